package decompose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/linear"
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
	assumed    []string // warnings of what is taken for granted
	notes      []string // other warnings
	settler    settler
	gains      []*series.Power // the orders, and each less that of any inner derivative of its unknown
	stated     linear.Region   // the ranges that the model states
	irregular  bool            // some graph of the right sides was not regular
	milestones []milestone
}

type equation struct {
	expr.Equation
	order  *series.Power
	taylor series.Sum
	scale  algebra.Value // 1/M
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

// newProblem prepares a system. Needed are the conditions on the orders that an earlier attempt has come upon.
func newProblem(ctx context.Context, system *expr.System, options Options, needed linear.Region) *problem {
	if options.Method == "ham" && options.Hbar == nil {
		options.Hbar = tree.Name("hbar")
	}
	space := series.NewSpace(algebra.NewRing(ctx, options.budget()))
	p := &problem{scope: newScope(space, system, options.trees()...), options: options}
	if len(system.Equations) == 0 {
		p.ring.Fail(errNoEquation)
	}
	p.declareOrders(needed)
	for _, given := range system.Equations {
		p.equations = append(p.equations, p.prepare(given))
	}
	if p.ring.Err() != nil {
		return p
	}
	p.findGains()
	return p
}

func (p *problem) prepare(given expr.Equation) equation {
	e := equation{Equation: given, order: p.space.PowerOf(p.require(given.Order, "an order")), scale: algebra.Int(1)}
	count := len(given.Initial)
	switch {
	case e.order.IsNumber() && e.order.Degree.Ceil() != count || count == 0:
		p.ring.Fail(fmt.Errorf("the order %s does not suit %d initial values of %s: an order in (n-1, n] takes n of them",
			notation.Quote(given.Order), count, given.Unknown))
	case count > 1 && !p.derivative.aboveOne:
		p.ring.Fail(fmt.Errorf("the equation for %s has an order above 1, but the derivative %s takes orders in (0, 1] only; use caputo",
			given.Unknown, p.system.Operator))
	}
	if m := tree.Normalization(p.system, given); m != nil {
		e.scale = p.ring.Inverse(p.require(m, "the normalization"))
		p.ring.Locate(m.Pos)
	}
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
	for _, power := range s.Leads(sum) {
		// The integral must vanish at the start, with each derivative that has an initial value.
		margin := s.Sub(s.Add(power, shift), s.Number(series.Whole(len(e.Initial)-1)))
		switch needed := (series.Condition{Of: margin, OrZero: p.derivative.jumps}); {
		case !s.Possible(needed) && len(sum.Terms) == 0: // a longer expansion will tell
		case !s.Possible(needed):
			p.ring.Fail(e.Right.Pos.Errorf("the right side for %s is too singular at the start: its term in %s has no integral that keeps the initial values",
				e.Unknown, p.printer().TimePower(power, p.shape(i))))
			return series.Sum{}
		case needed.OrZero:
			s.Assume(needed)
		default:
			s.AssumeRising(margin)
		}
	}
	integral := s.Apply(func(power *series.Power) series.Sum { return p.derivative.integral(s, e.order, power) }, shift, sum)
	if e.scale.Is(1) {
		return integral
	}
	return s.Scale(e.scale, integral)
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

// evaluate returns the right sides at the given sums, and the even roots in them that came out as finite sums.
func (p *problem) evaluate(config graph.Config, at []series.Sum) (values, evenRoots []series.Sum) {
	config.Grading = graph.Ungraded
	g, inputs, rights := p.newGraph(config)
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
func (p *problem) checkRegular(g *graph.Graph, rights []*graph.Node) {
	p.irregular = p.irregular || !g.IsRegular()
	for i, right := range rights {
		responses, culprit := g.Response(right, func(unknown string) *series.Power {
			if p.derivative.jumps {
				return p.space.Zero()
			}
			return p.equations[p.unknowns[unknown]].order
		})
		for _, response := range responses {
			needed := series.Condition{Of: response, OrZero: p.derivative.jumps}
			if p.space.Possible(needed) {
				p.space.Assume(needed)
				continue
			}
			culprit = cmp.Or(culprit, p.equations[i].Right)
			p.ring.Fail(culprit.Pos.Errorf("%s is singular at the start, so the equation for %s has no series by this method",
				notation.Quote(culprit), p.equations[i].Unknown))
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
