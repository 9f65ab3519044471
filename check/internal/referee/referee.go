// Package referee chooses among the readings of a manuscript's results, by trying each as a claim.
//
// The conventions of a problem are those under which most of its formulas agree. A formula that then differs is
// accused only if the rest of its problem shows that the reading is right, and is otherwise skipped.
package referee

import (
	"context"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/request"
)

// Options say how a manuscript is judged.
type Options struct {
	Name     string   // of the manuscript
	Flags    []string // the user's, which go on top of what is read
	MaxSize  int
	Progress func(done, total int) // may be nil
}

type referee struct {
	Options
	ctx      context.Context
	checkers map[*problem.Model]*verdict.Checker
	trials   map[trialKey]*trial
}

// Judge reviews the results of a manuscript. The review is void if the context has ended.
func Judge(ctx context.Context, found problem.Findings, options Options) *Review {
	r := &referee{
		Options: options, ctx: ctx, checkers: map[*problem.Model]*verdict.Checker{}, trials: map[trialKey]*trial{},
	}
	var trials []*trial
	for _, run := range runs(found.Results) {
		if r.Progress != nil {
			r.Progress(len(trials), len(found.Results))
		}
		trials = append(trials, r.judgeRun(run)...)
	}
	findShifted(trials)
	findCarried(trials)
	review := r.review(trials)
	for _, pos := range found.Recurrences {
		review.Recurrences = append(review.Recurrences, r.place(pos))
	}
	return review
}

func (r *referee) checker(m *problem.Model) *verdict.Checker {
	if r.checkers[m] == nil {
		r.checkers[m] = verdict.NewChecker(r.ctx)
	}
	return r.checkers[m]
}

func (r *referee) job(m *problem.Model, flags request.Flags) request.Job {
	options := decompose.Options{MaxSize: r.MaxSize}
	return request.Job{Name: problem.ModelName, Source: []byte(m.Text), Options: options}.With(flags)
}
