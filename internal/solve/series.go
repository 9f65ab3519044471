// Package solve is the engine that derives a series. It knows a method only by the properties in its [Method].
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Method is what the engine needs of one.
type Method struct {
	// ByPowers says that it finds the full series power by power. It then has no components, and no Begin.
	ByPowers bool
	// RaisesPowers says that each component starts at a higher power than the one before, where J raises powers.
	RaisesPowers bool
	// Iterates says that the result lists the partial sums too.
	Iterates bool
	// Source is the default of [Options.Source].
	Source string
	// Instead names the method to advise where this one does not apply.
	Instead string
	// Begin starts a run.
	Begin func(d *Decomposition) Step
}

// A Step returns component k+1 of every unknown.
type Step func(k int) []series.Sum

// Series derives the series of a system, which it leaves in [Problem.Result]. The options have been checked.
func Series(ctx context.Context, system *expr.System, method Method, options Options) (*Problem, error) {
	kind, err := derivative.Of(system, options.trees()...)
	if err != nil {
		return nil, err
	}
	// An integral equation has no initial value, so its series starts from the source.
	isIntegral := func(e expr.Equation) bool { return tree.IsInt(e.Order, 0) }
	if !method.ByPowers && slices.ContainsFunc(system.Equations, isIntegral) {
		options.Source = cmp.Or(options.Source, SourceInFirst)
	}
	options = options.withDefaults(method)
	// Balls too wide to round are met with more precision. One that holds an exact 0 stays so, and needs exact work.
	const doublings = 5
	const mostNeeded = 16
	precision := algebra.Precision(options.Digits) + 128
	var needed linear.Region
	for attempt := 0; ; {
		p := &Problem{scope: newScope(ctx, system, kind, options), Options: options, Method: method}
		p.setUp(needed)
		switch {
		case options.Nested:
			p.storage.stems = p.stems()
		case options.Digits > 0 && len(p.Symbols) == 0 && attempt <= doublings:
			p.storage.precision = precision << attempt
		}
		p.Result = p.solve()
		var need *series.NeedError
		switch err := p.Ring.Err(); {
		case errors.As(err, &need) && need.Possible && len(needed) < mostNeeded:
			needed = needed.With(need.Condition)
		case p.storage.precision > 0 && errors.Is(err, ball.ErrPrecision):
			attempt++
		default:
			return p, p.Explain(err)
		}
	}
}

func (p *Problem) solve() *result.Series {
	if p.Ring.Err() != nil {
		return nil
	}
	o := p.Options
	out := &result.Series{
		Method: o.Method, ByPowers: p.Method.ByPowers, Terms: o.Terms,
		Compatible: o.Compatible && p.Derivative.Jumps, Digits: o.Digits, Start: p.Start,
	}
	for i, e := range p.Equations {
		unknown := result.Unknown{Name: e.Unknown, Order: e.Power, Taylor: e.Taylor, Shape: p.shape(i)}
		out.Unknowns = append(out.Unknowns, unknown)
	}
	p.run(out)
	if p.Ring.Err() != nil {
		return nil
	}
	p.checkRounding(out)
	out.Conditions = p.noteAssumptions()
	p.noteJumps(out)
	p.proveEnd(out)
	p.noteWhile(out)
	p.firstInterval(out)
	p.checkBoundary(out)
	p.moveToPoint(out)
	out.Named, out.Setting = p.storage.named, p.Setting()
	p.Region = p.Space.Region()
	out.IntegralResiduals = p.integralResiduals
	out.ByHand = func() []result.Unknown { return p.byHand(out) }
	out.ClosedForms = func() []result.ClosedForm { return p.closedForms(out) }
	return out
}

func (p *Problem) run(out *result.Series) {
	if p.Method.ByPowers {
		p.solveByPowers(out)
	} else {
		p.decompose(out)
	}
}

// checkRounding fails with [ball.ErrPrecision] unless every inexact coefficient rounds to the digits wanted.
func (p *Problem) checkRounding(out *result.Series) {
	for _, unknown := range out.Unknowns {
		for _, sum := range slices.Concat([]series.Sum{unknown.Series}, unknown.Components, unknown.Iterates) {
			for _, term := range sum.Terms {
				if !term.Coef.IsExact() {
					_, err := p.Ring.Round(term.Coef, p.Options.Digits)
					p.Ring.Fail(err)
					out.Inexact = true
				}
			}
		}
	}
}

// Explain turns a spent budget into advice.
func (p *Problem) Explain(err error) error {
	if !errors.Is(err, poly.ErrBudget) {
		return err
	}
	advice := "Make the model smaller"
	if p.fitted() > 0 {
		advice = fmt.Sprintf("--terms %d fits. For more, %s", p.fitted(), p.waysToFit())
	}
	return limit.Errorf("the derivation outgrows --max-size %d (megabytes, and work in proportion). %s, "+
		"or raise --max-size", p.Options.MaxSize, advice)
}

// waysToFit advises only what can be done: neither a space variable nor a sought value can be given a number.
func (p *Problem) waysToFit() string {
	isParameter := func(name string) bool {
		return !slices.Contains(p.System.Space, name) && !slices.ContainsFunc(p.Equations, func(e Equation) bool {
			return slices.ContainsFunc(e.Sought, func(k int) bool { return tree.IsName(e.Initial[k], name) })
		})
	}
	switch hasParameters := slices.ContainsFunc(p.Symbols, isParameter); {
	case hasParameters && (p.System.Space != nil || p.Options.Digits > 0 && !p.Options.Nested):
		return "give the symbols values with --set"
	case hasParameters && !p.Options.Nested:
		return "use --form nested, which multiplies nothing out"
	case len(p.Symbols) == 0 && p.Options.Digits == 0 && !p.Options.Nested:
		return "ask for decimals with --digits, use --form nested"
	}
	return "cut the powers off with --upto"
}
