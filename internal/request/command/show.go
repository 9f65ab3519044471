package command

import (
	"io"

	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
)

type showCommand struct {
	modelArgument
	request.ModelFlags
	Format string `group:"Output" placeholder:"NAME" choices:"documentFormats" help:"${documentFormats}."`
	pageFlags
}

func (c *showCommand) Run(s *invocation) error {
	system, _, err := s.prepare(c.Model, request.Flags{ModelFlags: c.ModelFlags})
	if err != nil {
		return err
	}
	s.warn(system.Warnings...)
	options := s.printOptions(c.Format, numberFlags{}, c.pageFlags)
	return s.write(func(w io.Writer) error { return write.Model(s.ctx, w, system, options) })
}
