package decompose

import (
	"context"
	"errors"
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/ball"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/linear"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// Series derives the series solution of a system.
//
// It refuses what has no series, with the term and the reason. An error that reports a limit matches [expr.ErrLimit].
func Series(ctx context.Context, system *expr.System, options Options) (*Solution, error) {
	solved, _, err := solve(ctx, system, options)
	if err != nil {
		return nil, err
	}
	solution := Solution(result.Wrap(solved))
	return &solution, nil
}

func solve(ctx context.Context, system *expr.System, options Options) (*result.Series, *problem, error) {
	options, err := options.complete()
	if err != nil {
		return nil, nil, err
	}
	// Balls too wide to round are met with more precision. One that holds an exact 0 stays so, and needs exact work.
	const doublings = 5
	const mostNeeded = 16
	precision := algebra.Precision(options.Digits) + 128
	var needed linear.Region
	for attempt := 0; ; {
		p := newProblem(ctx, system, options, needed)
		switch {
		case options.Nested:
			p.settler.stems = p.stems()
		case options.Digits > 0 && len(p.symbols) == 0 && attempt <= doublings:
			p.settler.precision = precision << attempt
		}
		solved := p.solve()
		var need *series.NeedError
		switch err := p.ring.Err(); {
		case errors.As(err, &need) && need.Possible && len(needed) < mostNeeded:
			needed = needed.With(need.Condition)
		case p.settler.precision > 0 && errors.Is(err, ball.ErrPrecision):
			attempt++
		default:
			return solved, p, p.explain(err)
		}
	}
}

func (p *problem) solve() *result.Series {
	if p.ring.Err() != nil {
		return nil
	}
	o := p.options
	out := &result.Series{Method: o.Method, Terms: o.Terms, Source: o.Source, Compatible: o.Compatible && p.derivative.jumps, Digits: o.Digits, Start: p.start}
	for i, e := range p.equations {
		out.Unknowns = append(out.Unknowns, result.Unknown{Name: e.Unknown, Order: e.order, Taylor: e.taylor, Shape: p.shape(i)})
	}
	if o.Method == "fdtm" {
		out.Source = ""
		p.transform(out)
	} else {
		p.decompose(out)
	}
	if p.ring.Err() != nil {
		return nil
	}
	p.checkRounding(out)
	out.Conditions = p.noteAssumptions()
	p.noteJumps(out)
	p.proveEnd(out)
	out.Named, out.Setting = p.settler.named, p.setting()
	p.offerExtras(out)
	return out
}

// checkRounding fails with [ball.ErrPrecision] unless every inexact coefficient rounds to the digits wanted.
func (p *problem) checkRounding(out *result.Series) {
	for _, unknown := range out.Unknowns {
		for _, sum := range append([]series.Sum{unknown.Series}, unknown.Components...) {
			for _, term := range sum.Terms {
				if !term.Coef.IsExact() {
					_, err := p.ring.Round(term.Coef, p.options.Digits)
					p.ring.Fail(err)
					out.Inexact = true
				}
			}
		}
	}
}

// explain turns a spent budget into advice.
func (p *problem) explain(err error) error {
	if !errors.Is(err, poly.ErrBudget) {
		return err
	}
	advice := "Make the model smaller"
	if p.fitted() > 0 {
		advice = fmt.Sprintf("--terms %d fits. For more, ", p.fitted())
		switch numeric := len(p.symbols) == 0; {
		case p.options.Nested || numeric && p.options.Digits > 0:
			advice += "cut the powers off with --upto"
		case numeric:
			advice += "ask for decimals with --digits, use --form nested"
		default:
			advice += "use --form nested, which multiplies nothing out"
		}
	}
	return limit.Errorf("the derivation outgrows --max-size %d (megabytes, and work in proportion). %s, or raise --max-size", p.options.MaxSize, advice)
}
