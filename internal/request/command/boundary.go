package command

import (
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/report"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
)

// shoot puts any boundary values to a series, and appends what they make of it.
func (s *invocation) shoot(found *derived, job request.Job, degrees *pade.Degrees, o write.Options, steps bool) error {
	guess, err := job.Guesses(found.series.System)
	if err != nil {
		return err
	}
	shot, err := shooting.Shoot(s.ctx, found.series, shooting.Options{Guess: guess, Pade: degrees, Digits: o.Digits})
	switch {
	case err != nil:
		return err
	case steps && degrees != nil && !shot.TakesPade():
		return errors.New("derive takes --pade only for a condition at infinity; fracas series prints approximants")
	case shot == nil:
		return nil
	}
	found.appendices = append(found.appendices, report.Shooting(shot, steps))
	if shot.Missing != "" && !slices.Contains(write.DocumentFormats(), o.Format) {
		s.warn("a sought initial value has no root: " + shot.Missing)
	}
	return nil
}
