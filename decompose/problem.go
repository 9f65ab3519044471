package decompose

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoEquation = errors.New("the model has no equation")

// A problem is a system made ready for a method: y_i = T_i + J_i f_i(t, y).
type problem struct {
	*scope
	options    Options
	equations  []equation
	scale      algebra.Value // 1/M
	assumed    []string      // warnings of what is taken for granted
	notes      []string      // other warnings
	settler    settler
	gain       series.Frac // the least degree of an order, less that of any inner derivative of its unknown
	irregular  bool        // some graph of the right sides was not regular
	milestones []milestone
}

type equation struct {
	expr.Equation
	order  *series.Power
	taylor series.Sum
}

// trees returns the expressions that the options bring.
func (o Options) trees() (trees []*expr.Node) {
	if o.Hbar != nil {
		trees = append(trees, o.Hbar)
	}
	for _, unknown := range slices.Sorted(maps.Keys(o.Constants)) {
		trees = append(trees, o.Constants[unknown])
	}
	return trees
}

func newProblem(ctx context.Context, system *expr.System, options Options) *problem {
	if options.Method == "ham" && options.Hbar == nil {
		options.Hbar = tree.Name("hbar")
	}
	space := series.NewSpace(algebra.NewRing(ctx, options.budget()))
	p := &problem{scope: newScope(space, system, options.trees()...), options: options, scale: algebra.Int(1), gain: series.Infinity()}
	if len(system.Equations) == 0 {
		p.ring.Fail(errNoEquation)
	}
	p.declareOrders()
	for _, given := range system.Equations {
		p.equations = append(p.equations, p.prepare(given))
	}
	if p.ring.Err() != nil {
		return p
	}
	p.assumed = p.declareInner()
	if m := system.Normalization; m != nil && p.derivative.jumps {
		p.scale = p.ring.Inverse(p.require(m, "the normalization"))
		p.ring.Locate(m.Pos)
	}
	return p
}

func (p *problem) prepare(given expr.Equation) equation {
	e := equation{Equation: given, order: p.space.PowerOf(p.require(given.Order, "an order"))}
	count := len(given.Initial)
	p.gain = p.gain.Min(e.order.Degree)
	switch {
	case e.order.IsNumber() && e.order.Degree.Ceil() != count || count == 0:
		p.ring.Fail(fmt.Errorf("the order %s does not suit %d initial values of %s: an order in (n-1, n] takes n of them",
			notation.Quote(given.Order), count, given.Unknown))
	case count > 1 && !p.derivative.aboveOne:
		p.ring.Fail(fmt.Errorf("the equation for %s has an order above 1, but the derivative %s takes orders in (0, 1] only; use caputo",
			given.Unknown, p.system.Operator))
	}
	p.space.Assume(p.space.Sub(e.order, p.space.Number(series.Whole(count-1))))
	for k, initial := range given.Initial {
		power := p.space.Number(series.Whole(k))
		coef := p.ring.Quo(p.require(initial, "an initial value"), p.space.Gamma(power))
		e.taylor = p.space.Plus(e.taylor, series.Single(power, coef))
	}
	p.ring.Locate(given.Pos)
	return e
}

// integrate returns J_i of a sum.
func (p *problem) integrate(i int, sum series.Sum) series.Sum {
	e, s := &p.equations[i], p.space
	shift := e.order
	if p.derivative.jumps {
		shift = s.Zero()
	}
	integral := s.Apply(func(power *series.Power) series.Sum {
		// The integral must vanish at the start, with each derivative that has an initial value.
		margin := s.Sub(s.Add(power, shift), s.Number(series.Whole(len(e.Initial)-1)))
		if sign := margin.Degree.Sign(); sign < 0 || sign == 0 && !p.derivative.jumps {
			p.ring.Fail(e.Right.Pos.Errorf("the right side for %s is too singular at the start: its term in %s has no integral that keeps the initial values",
				e.Unknown, p.printer().TimePower(power, p.shape(i))))
			return series.Sum{}
		}
		s.Assume(margin)
		return p.derivative.integral(s, e.order, power)
	}, shift, sum)
	if p.scale.Is(1) {
		return integral
	}
	return s.Scale(p.scale, integral)
}

// newGraph compiles the right sides.
func (p *problem) newGraph(config graph.Config) (g *graph.Graph, inputs, rights []*graph.Node) {
	config.Space, config.Scope = p.space, p.scope
	g = graph.New(config)
	for _, e := range p.equations {
		inputs = append(inputs, g.Input(e.Unknown))
	}
	for _, e := range p.equations {
		rights = append(rights, g.Compile(e.Right))
	}
	return g, inputs, rights
}

// evaluate returns the right sides at the given sums.
func (p *problem) evaluate(config graph.Config, at []series.Sum) []series.Sum {
	config.Grading = graph.Ungraded
	g, inputs, rights := p.newGraph(config)
	for i, input := range inputs {
		g.Feed(input, at[i], series.Infinity())
	}
	values := make([]series.Sum, len(rights))
	for i, right := range rights {
		values[i] = g.At(right, 0)
	}
	p.checkRegular(g, rights)
	return values
}

// checkRegular refuses a right side whose singularity at the start undoes what J gains, as 2y'/t does.
// Iterating would print a series that is not the solution's.
func (p *problem) checkRegular(g *graph.Graph, rights []*graph.Node) {
	p.irregular = p.irregular || !g.IsRegular()
	for i, right := range rights {
		response, culprit := g.Response(right, func(unknown string) *series.Power {
			if p.derivative.jumps {
				return p.space.Zero()
			}
			return p.equations[p.unknowns[unknown]].order
		})
		switch {
		case response == nil || p.ring.Err() != nil:
		case response.Degree.Sign() < 0 && culprit != nil || response.IsZero() && !p.derivative.jumps:
			if culprit == nil {
				culprit = p.equations[i].Right
			}
			p.ring.Fail(culprit.Pos.Errorf("%s is singular at the start, so the equation for %s has no series by this method",
				notation.Quote(culprit), p.equations[i].Unknown))
		default:
			p.space.Assume(response)
		}
	}
}

// printer writes values for messages.
func (p *problem) printer() *notation.Printer {
	return notation.NewPrinter(p.space, notation.Plain(), p.style(p.options.trees()...))
}

func (p *problem) shape(i int) notation.Shape {
	shape := notation.Shape{Time: p.system.Time, Start: p.start, Gamma: p.derivative.gamma}
	if order := p.equations[i].order; p.derivative.jumps {
		shape.Unit = p.derivative.integral(p.space, order, p.space.Zero())
		if !p.derivative.gamma {
			shape.Rate = p.space.Value(order)
		}
	}
	return shape
}

func (p *problem) setting() *result.Setting {
	return &result.Setting{
		System: p.system, Space: p.space, Scope: p.scope, Style: p.style(p.options.trees()...),
		Symbols: p.symbols, Budget: p.options.budget(), Warnings: slices.Concat(p.system.Warnings, p.assumed, p.notes),
	}
}
