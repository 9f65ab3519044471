package command

import (
	"io"

	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
)

type showCommand struct {
	modelArgument
	request.ModelFlags
}

func (c *showCommand) Run(s *invocation) error {
	work, err := s.load(c.Model, request.Job{}.With(request.Flags{ModelFlags: c.ModelFlags}))
	if err != nil {
		return err
	}
	system, _, err := work.Prepare()
	if err != nil {
		return err
	}
	s.warn(system.Warnings...)
	return s.write(func(w io.Writer) error { return write.System(w, system) })
}
