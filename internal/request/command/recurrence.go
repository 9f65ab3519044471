package command

import (
	"io"

	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"

	"github.com/fracas-cas/fracas/decompose"
)

type recurrenceCommand struct {
	modelArgument
	request.ModelFlags
	request.MethodFlags
	Terms  request.Count `hidden:""` // taken and unused, so that a series command can be repeated as it stands
	Format string        `group:"Output" placeholder:"NAME" choices:"resultFormats" help:"${resultFormats}."`
	Form   string        `group:"Output" placeholder:"NAME" choices:"arrangements" help:"How the constants of a method are written: ${arrangements}."`
	pageFlags
}

func (*recurrenceCommand) Help() string {
	return `Examples:

    fracas recurrence @dengue --method fdtm
    fracas recurrence @dengue-lodm --method lodm --free all --format latex`
}

func (c *recurrenceCommand) Run(s *invocation) error {
	system, options, err := s.prepare(c.Model, request.Flags{ModelFlags: c.ModelFlags, MethodFlags: c.MethodFlags})
	if err != nil {
		return err
	}
	scheme, err := decompose.Recurrence(s.ctx, system, options)
	if err != nil {
		return err
	}
	s.warn(scheme.Warnings()...)
	s.note(result.Open(scheme).Notes...)
	page := s.printOptions(c.Format, numberFlags{}, c.pageFlags)
	page.Form = c.Form
	return s.write(func(w io.Writer) error { return write.Recurrence(s.ctx, w, result.Open(scheme), page) })
}
