package solve

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A Problem is a system made ready for a method: y_i = T_i + J_i f_i(t, y).
type Problem struct {
	*scope
	Options   Options
	Method    Method
	Equations []Equation
	Result    *result.Series
	Region    linear.Region   // of the symbols, as the series left it; later work may narrow that of the space
	Lags      []algebra.Value // how long after the start each constant delay leaves the history
	Assumed   []string        // warnings of what is taken for granted

	notes      []string // other warnings
	storage    storage
	gains      []*series.Power // the orders, and each less that of any inner derivative of its unknown
	stated     linear.Region   // the ranges that the model states
	irregular  bool            // some graph of the right sides was not regular
	aboutFirst bool            // the right sides were expanded about the first components
	milestones []milestone
}

// An Equation is one of the system, with its constants evaluated.
type Equation struct {
	expr.Equation
	Power  *series.Power // the value of the order
	Taylor series.Sum    // of the initial values
	Posed  *expr.Node    // the right side with its histories put in, before any term leaves it
	// Balanced are the terms that have left Right. J is then the inverse of the derivative less these.
	Balanced []Balanced
	scale    algebra.Value // 1/M
}

// setUp evaluates the equations. Needed are the conditions on the orders that an earlier attempt has come upon.
func (p *Problem) setUp(needed linear.Region) {
	p.declareOrders(needed)
	for _, given := range p.System.Equations {
		p.Equations = append(p.Equations, p.prepare(given))
	}
	p.findFixedRange()
	for i := range p.Equations {
		if e := &p.Equations[i]; p.Ring.Err() == nil {
			e.Right = p.withHistories(e.Right)
			e.Posed = e.Right
			p.balance(e)
		}
	}
	if p.Ring.Err() == nil {
		p.findGains()
	}
	if p.Options.Nested && p.System.Space != nil {
		p.Ring.Fail(errors.New("--form nested does not apply to a partial differential equation, " +
			"whose coefficients must be known in full to be differentiated; use the compact form"))
	}
}

func (p *Problem) prepare(given expr.Equation) Equation {
	e := Equation{Equation: given, Power: p.Space.PowerOf(p.Require(given.Order, "an order")), scale: algebra.Int(1)}
	count := len(given.Initial)
	switch {
	case e.Power.IsNumber() && e.Power.Degree.Ceil() != count || count == 0 && !e.Power.IsZero():
		p.Ring.Fail(fmt.Errorf("the order %s does not suit %d initial values of %s: "+
			"an order in (n-1, n] takes n of them", notation.Quote(given.Order), count, given.Unknown))
	case count > 1 && !p.Derivative.AboveOne:
		others := derivative.Choices(func(d *derivative.Derivative) bool { return d.AboveOne })
		p.Ring.Fail(fmt.Errorf("the equation for %s has an order above 1, "+
			"but the derivative %s takes orders in (0, 1] only; use %s", given.Unknown, p.System.Operator, others))
	}
	if m := derivative.Normalization(p.System, given); m != nil {
		e.scale = p.Ring.Inverse(p.Require(m, "the normalization"))
		p.Ring.Locate(m.Pos)
	}
	for k, initial := range given.Initial {
		power := p.Space.Number(series.Whole(k))
		if p.Derivative.FractionalData {
			power = p.Space.Add(e.Power, p.Space.Number(series.Whole(k-count)))
		}
		coef := p.Ring.Quo(p.Require(initial, "an initial value"), p.Space.Gamma(power))
		e.Taylor = p.Space.Plus(e.Taylor, series.Single(power, coef))
	}
	p.Ring.Locate(given.Pos)
	return e
}

// integrate returns J_i of a sum.
func (p *Problem) integrate(i int, sum series.Sum) series.Sum {
	e, s := &p.Equations[i], p.Space
	shift := e.Power
	jumps := p.Derivative.Jumps && !e.Power.IsZero()
	if jumps {
		shift = s.Zero()
	}
	for _, power := range s.Leads(sum) {
		// The integral must vanish at the start, with each derivative that has an initial value.
		margin := s.Sub(s.Add(power, shift), p.HighestDatum(e))
		switch needed := (series.Condition{Of: margin, OrZero: jumps}); {
		case !s.Possible(needed) && len(sum.Terms) == 0: // a longer expansion will tell
		case !s.Possible(needed):
			p.refuseIntegral(i, power)
			return series.Sum{}
		case needed.OrZero:
			s.Assume(needed)
		default:
			s.AssumeRising(margin)
		}
	}
	if e.Power.IsZero() {
		return sum
	}
	ofPower := func(power *series.Power) series.Sum {
		if e.Balanced != nil {
			return p.invert(e, power)
		}
		return p.Derivative.Integral(s, e.Power, power)
	}
	integral := s.Apply(ofPower, shift, sum)
	if e.scale.Is(1) {
		return integral
	}
	return s.Scale(e.scale, integral)
}

// OrdinaryIntegral integrates a sum as many times as equation i has initial values.
func (p *Problem) OrdinaryIntegral(i int, sum series.Sum) series.Sum {
	s, times := p.Space, p.Space.Number(series.Whole(len(p.Equations[i].Initial)))
	for _, power := range s.Leads(sum) {
		if margin := s.Add(power, s.Number(series.Whole(1))); s.Possible(series.Positive(margin)) {
			s.AssumeRising(margin)
		} else if len(sum.Terms) > 0 {
			p.refuseIntegral(i, power)
			return series.Sum{}
		}
	}
	repeated := derivative.Default().Integral
	return s.Apply(func(power *series.Power) series.Sum { return repeated(s, times, power) }, times, sum)
}

// HighestDatum returns the highest power of the time that an equation's initial values fix.
func (p *Problem) HighestDatum(e *Equation) *series.Power {
	if p.Derivative.FractionalData {
		return p.Space.Sub(e.Power, p.Space.Number(series.Whole(1)))
	}
	return p.Space.Number(series.Whole(len(e.Initial) - 1))
}

func (p *Problem) refuseIntegral(i int, power *series.Power) {
	e, term := p.Equations[i], p.printer().TimePower(power, p.shape(i))
	switch {
	case p.gain().Sign() <= 0 && p.fitted() > 0:
		p.Refuse(e.Right.Pos, "component %d of %s does not exist, or breaks the initial value: "+
			"a derivative of the right side lowers the powers at each step, here to %s; "+
			"--terms %[1]d is the most that this order allows", p.fitted(), e.Unknown, term)
	case e.Balanced != nil:
		p.Refuse(e.Right.Pos, "the equation for %s is singular at the start, "+
			"and with these initial values a term in %s is left over, so it has no regular solution",
			e.Unknown, term)
	default:
		p.Refuse(e.Right.Pos, "the right side for %s is too singular at the start: "+
			"its term in %s has no integral that keeps the initial values", e.Unknown, term)
	}
}

func (p *Problem) taylors() []series.Sum {
	taylors := make([]series.Sum, len(p.Equations))
	for i, e := range p.Equations {
		taylors[i] = e.Taylor
	}
	return taylors
}

// NewGraph compiles the right sides.
func (p *Problem) NewGraph(config taylor.Config) (g *taylor.Graph, inputs, rights []*taylor.Node) {
	g = p.Graph(config)
	for _, e := range p.Equations {
		inputs = append(inputs, g.Input(e.Unknown))
	}
	for _, e := range p.Equations {
		rights = append(rights, g.Compile(e.Right))
	}
	return g, inputs, rights
}

// Evaluate returns the right sides at the given sums, and the even roots in them that came out as finite sums.
func (p *Problem) Evaluate(config taylor.Config, at []series.Sum) (values, evenRoots []series.Sum) {
	config.Grading = taylor.Ungraded
	g, inputs, rights := p.NewGraph(config)
	for i, input := range inputs {
		g.Feed(input, at[i], series.Infinity())
	}
	values = make([]series.Sum, len(rights))
	for i, right := range rights {
		values[i] = g.At(right, 0)
	}
	p.checkRegular(g, rights)
	return values, g.EvenRoots
}

// checkRegular refuses a right side whose singularity at the start undoes what J gains, as 2y'/t does.
// Iterating would print a series that is not the solution's.
func (p *Problem) checkRegular(g *taylor.Graph, rights []*taylor.Node) {
	p.irregular = p.irregular || !g.IsRegular()
	for i, right := range rights {
		responses, culprit := g.Response(right, func(unknown string) *series.Power {
			if p.Derivative.Jumps {
				return p.Space.Zero()
			}
			if order := p.Equations[p.Unknowns[unknown]].Power; !order.IsZero() {
				return order
			}
			return p.Equations[i].Power // an integral equation has no J, but this one follows it
		})
		for _, response := range responses {
			needed := series.Condition{Of: response, OrZero: p.Derivative.Jumps}
			if p.Space.Possible(needed) {
				p.Space.Assume(needed)
				continue
			}
			culprit = cmp.Or(culprit, p.Equations[i].Right)
			p.Refuse(culprit.Pos, "%s is singular at the start, so the equation for %s has no series by this method",
				notation.Quote(culprit), p.Equations[i].Unknown)
		}
	}
}

// printer writes values for messages.
func (p *Problem) printer() *notation.Printer {
	return notation.NewPrinter(p.Space, notation.Plain(), p.style(p.Options.trees()...))
}

func (p *Problem) shape(i int) notation.Shape {
	shape := notation.Shape{Time: p.System.Time, Start: p.Start, Gamma: p.Derivative.Gamma}
	if order := p.Equations[i].Power; p.Derivative.Jumps && !order.IsZero() {
		shape.Unit = p.Derivative.Integral(p.Space, order, p.Space.Zero())
		if p.Derivative.WholeSteps {
			shape.Rate = p.Space.Value(order)
		}
	}
	return shape
}

// Setting returns what every result of the problem carries.
func (p *Problem) Setting() *result.Setting {
	return &result.Setting{
		System: p.System, Derivative: p.Derivative, Space: p.Space, Scope: p.scope,
		Style: p.style(p.Options.trees()...), Symbols: p.Symbols, Budget: p.Options.budget(),
		Warnings: slices.Concat(p.System.Warnings, p.Assumed, p.notes),
	}
}

// FreshNames knows the names of the model, of the options and of the nested form.
func (p *Problem) FreshNames() *fresh.Names {
	names := fresh.Of(p.System, p.Options.trees()...)
	for _, name := range slices.Concat(p.Symbols, p.storage.stems) {
		names.Take(name)
	}
	for _, atom := range p.storage.named {
		names.Take(atom.Name)
	}
	return names
}
