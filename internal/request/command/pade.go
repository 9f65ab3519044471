package command

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/print/write"

	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/report"
	"github.com/fracas-cas/fracas/render"
)

// runPade is the series command under --pade.
func (c *seriesCommand) runPade(s *invocation, options write.Options) error {
	if err := c.prepare(s, c.Model); err != nil {
		return err
	}
	system, derivation, err := c.work.Prepare()
	if err != nil {
		return err
	}
	approximants, err := pade.Derive(s.ctx, system, derivation, *c.Pade)
	if err != nil {
		return err
	}
	warnings := slices.Concat(approximants.Solution.Warnings(), approximants.Warnings)
	s.warn(warnings...)
	document, err := report.Pade(s.ctx, approximants, render.Options(options))
	if err != nil {
		return err
	}
	return c.writeWithNotes(s, c.work, c.Pade, c.Format, warnings, copyOf(document))
}
