package verdict

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/request"
)

// A section is the claims under one with line, which share one reading.
type section struct {
	stems    []string // the names that their left sides start with
	subjects []*subject

	isNumberingChosen bool
	iterates          bool // if so, whether y[k] is an iterate
}

// OnFile decides the claims of a file, whose with lines go on top of a job. Progress may be nil.
func OnFile(
	ctx context.Context, list []claims.Claim, base request.Job, progress func(done, total int),
) (described []Description, warnings []string, err error) {
	c := NewChecker(ctx)
	c.list, c.hintWork = list, fileHintWork
	subjects, err := c.readAll(base)
	if err != nil {
		return nil, nil, err
	}
	findings, err := c.judgeAll(subjects, progress)
	if err != nil {
		return nil, nil, err
	}
	described = make([]Description, len(findings))
	for i, f := range findings {
		if described[i], err = f.Describe(true); err != nil {
			return nil, nil, err
		}
	}
	return described, c.warnings, nil
}

// readAll reads every claim before any is judged, so that one run shows several slips of the pen.
func (c *Checker) readAll(base request.Job) (subjects []*subject, err error) {
	const mostErrors = 10
	var failures []error
	sections := map[*claims.With]*section{}
	for _, claim := range c.list {
		in := cmp.Or(sections[claim.With], &section{})
		sections[claim.With], in.stems = in, append(in.stems, claim.Stem())
	}
	for i, claim := range c.list {
		s, err := c.read(&c.list[i], sections[claim.With], base.With(claim.With.Flags))
		switch {
		case isFatal(err):
			return nil, err
		case errors.Is(err, claims.ErrPassedOver):
		case err == nil:
			subjects, s.section.subjects = append(subjects, s), append(s.section.subjects, s)
			c.warn(s.system.Warnings...)
			c.warn(s.Warnings...)
		case !slices.ContainsFunc(failures, func(earlier error) bool { return earlier.Error() == err.Error() }):
			failures = append(failures, err)
		}
		if len(failures) == mostErrors {
			break
		}
	}
	return subjects, errors.Join(failures...)
}

// judgeAll decides the claims, and settles the reading of each section at its end.
func (c *Checker) judgeAll(subjects []*subject, progress func(done, total int)) (findings []*Finding, err error) {
	for i, s := range subjects {
		if progress != nil {
			progress(i, len(subjects))
		}
		o, err := c.judge(s)
		if err != nil {
			return nil, err
		}
		findings = append(findings, &Finding{checker: c, subject: s, outcome: o})
		if size := len(s.section.subjects); s == s.section.subjects[size-1] {
			chooseNumbering(findings[len(findings)-size:])
			chooseMeanings(findings[len(findings)-size:])
			chooseGrids(findings[len(findings)-size:])
		}
		if err := c.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return findings, nil
}
