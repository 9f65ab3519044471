package decompose_test

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

func recurrence(t *testing.T, model, flags string) *result.Recurrence {
	system, options, err := newJob(t, model, flags).Prepare()
	if err != nil {
		t.Fatal(err)
	}
	scheme, err := decompose.Recurrence(t.Context(), system, options)
	if err != nil {
		t.Fatal(err)
	}
	return result.Open(scheme)
}

// A transformRun runs the rules of fdtm in floating point.
type transformRun struct {
	*result.Recurrence
	names  map[string]float64
	values map[string]float64 // by transform and index
}

func (r transformRun) value(n *expr.Node) float64 {
	return real(complexValue(n, func(n *expr.Node) complex128 { return complex(r.leaf(n), 0) }))
}

func (r transformRun) index(n *expr.Node) int { return int(math.Round(r.value(n))) }

func (r transformRun) leaf(n *expr.Node) float64 {
	if definition := tree.Definitions(r.System)[n.Text]; n.Op == expr.Name && definition != nil {
		return r.value(definition)
	}
	switch at := slices.IndexFunc(r.Sequences, func(s result.Sequence) bool { return s.Name == n.Text }); {
	case n.Op == expr.Name:
		return r.names[n.Text]
	case n.Text == tree.DeltaCall:
		return map[bool]float64{true: 1}[r.index(n.Args[0]) == 0]
	case n.Text == tree.SumCall:
		total := 0.0
		for l := r.index(n.Args[2]); l <= r.index(n.Args[3]); l++ {
			r.names[n.Args[1].Text] = float64(l)
			total += r.value(n.Args[0])
		}
		return total
	case at >= 0:
		return r.transformOf(r.Sequences[at].Of, r.index(n.Args[0]))
	}
	return r.values[fmt.Sprint(n.Text, r.index(n.Args[0]))]
}

// transformOf takes a coefficient in z = (t - t0)^(1/θ).
func (r transformRun) transformOf(of *expr.Node, k int) float64 {
	if k < 0 {
		return 0
	}
	return taylorCoefficient(func(z complex128) complex128 {
		return complexValue(of, func(n *expr.Node) (total complex128) {
			switch {
			case n.Text == r.System.Time:
				return complex(r.value(r.System.Start), 0) + cmplx.Pow(z, complex(r.value(r.Theta), 0))
			case r.Names[n.Text] == "":
				return complex(r.leaf(n), 0)
			}
			for j := 0; j <= k; j++ {
				total += complex(r.values[fmt.Sprint(r.Names[n.Text], j)], 0) * cmplx.Pow(z, complex(float64(j), 0))
			}
			return total
		})
	}, k)
}

func TestTransformRecurrenceGivesTheSeries(t *testing.T) {
	for _, c := range []struct{ model, flags string }{
		{example(t, "dengue"), "--set alpha=1/2"},
		{example(t, "dengue"), "--set alpha=1/2 --derivative conformable"},
		{example(t, "dengue"), ""},
		{example(t, "sir"), "--set alpha=1/2 --set beta=1 --set gamma=1/3"},
		{example(t, "pendulum"), "--set alpha=3/2 --set theta0=1"},
		{"y'' + D^1.5 y + y^3 = 1 + t^2; y(0) = 1; y'(0) = 2", ""},
		{"y' = t D^0.5 y + y D^0.5 y + 1; y(0) = 1", ""},
		{"derivative conformable; y' = y D^0.5 y + 1; y(0) = 1", ""},
		{"D^0.5 S = -S I/N + sqrt(t) S; I' = cos(t) I - (1 + t)(2 - S)^2; N = S + I; S(0) = 1; I(0) = 2", ""},
		{"y'' = D^1.5 y + t^(-1/2); y(0) = 0; y'(0) = 1", ""},
		{"y' = y/sqrt(t) + t^(-1/2); y(0) = 1", ""},
		{"D^0.5 y = t^2 y + exp(t); y(1) = 1", ""},
	} {
		r := transformRun{recurrence(t, c.model, c.flags+" --method fdtm"), map[string]float64{"alpha": 0.5, "theta": 2}, map[string]float64{}}
		set := func(rule result.Rule) {
			r.values[fmt.Sprint(rule.Left.Text, r.index(rule.Left.Args[0]))] = r.value(rule.Right)
		}
		for _, rule := range r.Start {
			set(rule)
		}
		const last = 6
		for k := -1; k <= last; k++ {
			for _, rule := range r.Steps {
				if r.names[r.Index] = float64(k); k >= r.index(rule.From) {
					set(rule)
				}
			}
		}
		theta := int64(r.index(r.Theta))
		solved := derive(t, c.model, c.flags+" --method fdtm --upto 7")
		for _, unknown := range solved.Unknowns {
			want := tabulate(t, solved, unknown.Series, evaltest.At("alpha", "1/2"))
			for k := range int64(last + 2) {
				got, want := r.values[fmt.Sprint(r.Names[unknown.Name], k)], want[big.NewRat(k, theta).RatString()].Float64()
				if math.Abs(got-want) > 1e-8*math.Abs(want)+map[bool]float64{true: 1e-9}[r.Sequences != nil] {
					t.Errorf("%s %s: %s(%d) = %g, want %g", c.model, c.flags, r.Names[unknown.Name], k, got, want)
				}
			}
		}
	}
}

// A componentRun runs the rules of a decomposition method on sums, in the space of the derived series.
type componentRun struct {
	*result.Recurrence
	t       *testing.T
	solved  *result.Series
	indices map[string]int
	sums    map[string]series.Sum // by name and index
}

func (r componentRun) config(grading taylor.Grading) taylor.Config {
	return taylor.Config{Space: r.solved.Space, Scope: r.solved.Scope, Grading: grading, Upto: series.Whole(6)}
}

func (r componentRun) index(n *expr.Node) int {
	return int(real(complexValue(n, func(n *expr.Node) complex128 { return complex(float64(r.indices[n.Text]), 0) })))
}

// sum evaluates a tree, feeding each part that only recurrences have to the graph as an input.
func (r componentRun) sum(n *expr.Node) series.Sum {
	g, inputs := taylor.New(r.config(taylor.Ungraded)), 0
	return g.At(g.Compile(tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		part, special := r.part(n)
		if !special {
			return nil
		}
		inputs++
		g.Feed(g.Input(taylor.ComponentName("part", inputs)), part, series.Infinity())
		return tree.Component("part", tree.Int(inputs))
	})), 0)
}

func (r componentRun) part(n *expr.Node) (series.Sum, bool) {
	space := r.solved.Space
	constant := slices.IndexFunc(r.Constants, func(c result.Constant) bool { return c.Name == n.Text })
	switch sequence := slices.IndexFunc(r.Sequences, func(s result.Sequence) bool { return s.Name == n.Text }); {
	case n.Op == expr.Name && constant >= 0:
		written := printer(r.Setting).Value(r.Constants[constant].Value)
		return r.sum(mustParse(r.t, written)), true
	case n.Op == expr.Component && sequence >= 0:
		return r.member(r.Sequences[sequence], r.index(n.Args[0])), true
	case n.Op == expr.Component:
		return r.sums[taylor.ComponentName(n.Text, r.index(n.Args[0]))], true
	case n.Text == tree.SumCall:
		var total series.Sum
		for l := r.index(n.Args[2]); l <= r.index(n.Args[3]); l++ {
			r.indices[n.Args[1].Text] = l
			total = space.Plus(total, r.sum(n.Args[0]))
		}
		return total, true
	case n.Text == tree.DerivativeCall:
		order, _ := r.solved.Scope.Constant(n.Args[1])
		return space.Apply(r.solved.Scope.Differentiate(space.PowerOf(order)), space.Zero(), r.sum(n.Args[0])), true
	case n.Text == tree.AppliedCall:
		at := slices.IndexFunc(r.Operators, func(o result.Operator) bool {
			return notation.Text(o.Power.Left.Args[1]) == notation.Text(n.Args[1])
		})
		return space.Apply(func(p *series.Power) series.Sum { return r.invert(r.Operators[at], p) }, space.Zero(), r.sum(n.Args[0])), true
	case n.Text == tree.IntegralCall:
		// J is taken from the recurrence's own formula for a power.
		return space.Apply(func(p *series.Power) series.Sum {
			given := map[string]*expr.Node{r.Power.Left.Args[1].Text: n.Args[1], r.Power.Left.Args[0].Args[1].Text: mustParse(r.t, printer(r.solved.Setting).Power(p))}
			return r.sum(tree.Rewrite(r.Power.Right, func(n *expr.Node) *expr.Node { return given[n.Text] }))
		}, space.Zero(), r.sum(n.Args[0])), true
	}
	return series.Sum{}, false
}

// invert follows the rule for the inverse of an operator on a power, and requires that the operator undo it.
func (r componentRun) invert(o result.Operator, p *series.Power) series.Sum {
	given := map[string]*expr.Node{o.Power.Left.Args[0].Args[1].Text: mustParse(r.t, printer(r.solved.Setting).Power(p))}
	image := r.sum(tree.Rewrite(o.Power.Right, func(n *expr.Node) *expr.Node { return given[n.Text] }))
	g := taylor.New(r.config(taylor.Ungraded))
	g.Feed(g.Input(o.Definition.Left.Args[0].Text), image, series.Infinity())
	r.requireSame("the operator at its inverse", g.At(g.Compile(o.Definition.Right), 0), series.Single(p, algebra.Int(1)))
	return image
}

// proofWork bounds the proof that a coefficient is 0.
const proofWork = 1e8

// requireSame compares two sums as far as both are known.
func (r componentRun) requireSame(what string, got, want series.Sum) {
	r.t.Helper()
	for _, term := range r.solved.Space.Tidy(r.solved.Space.Minus(got, want)).Terms {
		if !r.solved.Space.Ring.Vanishes(term.Coef, proofWork) {
			r.t.Errorf("%s is off by %s", what, notation.Clip(text(r.solved, 0, series.Single(term.Power, term.Coef))))
		}
	}
}

func (r componentRun) member(sequence result.Sequence, k int) series.Sum {
	switch {
	case sequence.Kind == result.Spread:
		terms := r.sum(sequence.Of).Terms
		return series.Sum{Terms: terms[min(k, len(terms)):min(k+1, len(terms))]}
	case sequence.Formula != nil:
		r.indices = maps.Clone(r.indices)
		r.indices[r.Index] = k
		return r.sum(sequence.Formula)
	}
	g := taylor.New(r.config(taylor.ByLambda))
	for _, unknown := range r.solved.Unknowns {
		for j := 0; j <= k; j++ {
			g.Feed(g.Input(unknown.Name), r.sums[taylor.ComponentName(unknown.Name, j)], series.Whole(j))
		}
	}
	return g.At(g.Compile(sequence.Of), k)
}

func TestComponentRecurrenceGivesTheComponents(t *testing.T) {
	const (
		forced    = "D^0.5 x = (1 + t)(2 - x) - x y; D^0.5 y = x^2 y/3 + t; x(0) = 1; y(0) = 1/2"
		saturated = "D^a S = 2 - S I/N; D^a I = S I/N - sqrt(I); N = 1 + I; S(0) = 3; I(0) = 4"
		inner     = "y'' = y y' - D^1.5 y + 1; y(0) = 1; y'(0) = 2"
	)
	for _, c := range []struct {
		model, flags string
		last         int
	}{
		{example(t, "dengue"), "", 6},
		{example(t, "seir"), "--method ladm --set w=0", 6},
		{example(t, "dengue-lodm"), "--method lodm", 6},
		{example(t, "sir"), "--method lodm --linearize jacobian --set beta=alpha --set gamma=alpha", 6},
		{example(t, "riccati"), "--method ham --hbar -1/2", 6},
		{example(t, "relaxation"), "--method picard", 6},
		{saturated, "--method hpm", 6},
		{saturated, "--method nim", 1},
		{inner, "--method vim", 1},
		{inner, "--method ladm", 3},
		{inner, "--method picard", 2},
		{forced, "--source spread --derivative conformable", 3},
		{forced, "--method picard --source spread", 2},
		{forced + "; normalization 2", "--method ham --derivative abc --compatible", 2},
		{forced, "--method nim --source spread", 2},
		{forced, "--method vim --source 0", 1},
		{forced, "--method vim --derivative abc", 1},
		{forced, "--method vim --derivative cf --compatible --source 0", 1},
		{forced, "--method vim --multiplier classical", 1},
		{forced, "--method vim --multiplier classical --derivative conformable", 1},
		{forced, "--method qham --n 3 --hbar -2 --derivative cf --compatible", 2},
		{forced, "--method qhatm --n n --source 0", 2},
		{forced, "--first x=1+t", 2},
		{forced, "--first y=t^2 --method ladm --derivative abc --compatible", 1},
		{forced, "--method ladm --derivative cf --compatible", 2},
		{forced, "--method picard --source 0 --derivative cf --compatible", 1},
	} {
		t.Run(c.flags, func(t *testing.T) { runComponentRules(t, c.model, c.flags, c.last) })
	}
}

// runComponentRules requires the rules of a method, as printed and as claims are judged by, to give what it derives.
func runComponentRules(t *testing.T, model, flags string, last int) {
	t.Helper()
	solved, general := derive(t, model, fmt.Sprint(flags, " --terms ", last+2)), recurrence(t, model, flags)
	for _, scheme := range []*result.Recurrence{general, general.Published} {
		if scheme.Transform != nil {
			continue // TestTransformStepsHold shows that its rule is J's
		}
		r := componentRun{Recurrence: scheme, t: t, solved: solved, indices: map[string]int{}, sums: map[string]series.Sum{}}
		set := func(rule result.Rule) {
			r.sums[taylor.ComponentName(rule.Left.Text, r.index(rule.Left.Args[0]))] = solved.Space.Tidy(r.sum(rule.Right))
		}
		for _, rule := range r.Start {
			set(rule)
		}
		for k := 0; k <= last; k++ {
			for _, rule := range r.Steps {
				if r.indices[r.Index] = k; r.index(rule.Left.Args[0]) == k+1 && (rule.From == nil || k >= r.index(rule.From)) {
					set(rule)
				}
			}
		}
		for _, unknown := range solved.Unknowns {
			wanted := unknown.Components
			if scheme.Iterates {
				wanted = unknown.Iterates
			}
			for k, want := range wanted {
				name := taylor.ComponentName(unknown.Name, k)
				r.requireSame(name, r.sums[name], want)
			}
		}
	}
	if err := solved.Space.Ring.Err(); err != nil {
		t.Error(err)
	}
}

func mustParse(t *testing.T, written string) *expr.Node {
	n, err := parser.Expression("test", written, nil)
	if err != nil {
		t.Fatal(err)
	}
	return n
}
