package main

import (
	"io"

	"github.com/fracas-cas/fracas/render"
)

type showCommand struct {
	Model string `arg:"" help:"A file, - for standard input, or @name."`
	modelFlags
}

func (c *showCommand) Run(s *invocation) error {
	work, err := s.newJob(c.Model, c.modelFlags, methodFlags{}, sizeFlags{})
	if err != nil {
		return err
	}
	system, _, err := work.Prepare()
	if err != nil {
		return err
	}
	s.warn(system.Warnings...)
	return s.write(func(w io.Writer) error { return render.System(w, system) })
}
