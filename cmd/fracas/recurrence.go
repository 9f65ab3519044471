package main

import (
	"io"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/render"
)

type recurrenceCommand struct {
	Model string `arg:"" help:"A file, - for standard input, or @name."`
	modelFlags
	methodFlags
	Terms  count  `hidden:""` // taken and unused, so that a series command can be repeated as it stands
	Format string `group:"Output" placeholder:"NAME" choices:"text latex json" help:"text (the default), latex or json."`
	pageFlags
}

func (*recurrenceCommand) Help() string {
	return `Examples:

    fracas recurrence @dengue --method fdtm
    fracas recurrence @dengue-lodm --method lodm --free all --format latex`
}

func (c *recurrenceCommand) Run(s *invocation) error {
	work, err := s.newJob(c.Model, c.modelFlags, c.methodFlags, sizeFlags{})
	if err != nil {
		return err
	}
	system, options, err := work.Prepare()
	if err != nil {
		return err
	}
	scheme, err := decompose.Recurrence(s.ctx, system, options)
	if err != nil {
		return err
	}
	s.warn(scheme.Warnings()...)
	page := s.renderOptions(c.Format, numberFlags{}, c.pageFlags)
	return s.write(func(w io.Writer) error { return render.Recurrence(s.ctx, w, scheme, page) })
}
