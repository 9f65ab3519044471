package render_test

import (
	"context"
	"io"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func TestEmptyResultsAndNilArguments(t *testing.T) {
	ctx, w, how := t.Context(), io.Discard, render.Options{}
	var none context.Context
	good := solve(t, "y' = y; y(0) = 1", parser.Options{}, decompose.Options{})
	system := result.Open(good).System
	errs := []error{
		render.Series(none, w, good, how), render.Series(ctx, nil, good, how), render.System(nil, system),
		failure(good.Terms(none, "y")),
		failure(decompose.Series(none, system, decompose.Options{})),
		failure(decompose.Recurrence(none, system, decompose.Options{})),
		failure(decompose.AdomianOfSystem(none, system, decompose.Options{})),
		failure(decompose.Adomian(none, tree.Name("u"), []string{"u"}, decompose.Options{})),
		failure(decompose.Adomian(ctx, nil, []string{"u"}, decompose.Options{})),
	}
	for _, s := range []*decompose.Solution{nil, {}} {
		errs = append(errs, render.Series(ctx, w, s, how), render.Derivation(ctx, w, s, how))
		errs = append(errs, failure(s.Terms(ctx, "y")))
		if s.Exact() || s.Warnings() != nil {
			t.Error("an empty solution is exact, or has warnings")
		}
	}
	for _, s := range []*decompose.Scheme{nil, {}} {
		errs = append(errs, render.Recurrence(ctx, w, s, how))
		if s.Warnings() != nil {
			t.Error("an empty scheme has warnings")
		}
	}
	for _, p := range []*decompose.Polynomials{nil, {}} {
		errs = append(errs, render.Adomian(ctx, w, p, how))
		if p.Warnings() != nil {
			t.Error("empty polynomials have warnings")
		}
	}
	for i, err := range errs {
		if err == nil {
			t.Errorf("call %d succeeds", i)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func systemWith(change func(*expr.System)) *expr.System {
	e := expr.Equation{Unknown: "y", Order: tree.Int(1), Right: tree.Name("y"), Initial: []*expr.Node{tree.Int(1)}}
	system := &expr.System{Time: "t", Equations: []expr.Equation{e}}
	change(system)
	return system
}

func TestMalformedSystemsAndTrees(t *testing.T) {
	ctx := t.Context()
	systems := []*expr.System{
		nil, {},
		systemWith(func(s *expr.System) { s.Operator = "hadamard" }),
		systemWith(func(s *expr.System) { s.Ranges = []expr.Range{{Of: tree.Name("a")}} }),
		systemWith(func(s *expr.System) { s.Equations[0].Order = nil }),
		systemWith(func(s *expr.System) { s.Definitions = []expr.Definition{{Name: "a", Value: tree.Name("a")}} }),
	}
	cycle := &expr.Node{Op: expr.Negate}
	cycle.Args = []*expr.Node{cycle}
	for i, n := range []*expr.Node{
		cycle, {}, {Op: 99}, {Op: expr.Quotient}, {Op: expr.Sum, Args: []*expr.Node{nil}},
		tree.Call(tree.IntegralCall, tree.Name("y")),
	} {
		systems = append(systems, systemWith(func(s *expr.System) { s.Equations[0].Right = n }))
		good := systemWith(func(*expr.System) {})
		constants := map[string]*expr.Node{"y": n}
		if failure(decompose.Adomian(ctx, n, []string{"y"}, decompose.Options{})) == nil ||
			failure(decompose.Series(ctx, good, decompose.Options{Method: "ham", Hbar: n})) == nil ||
			failure(decompose.Series(ctx, good, decompose.Options{Method: "lodm", Constants: constants})) == nil {
			t.Errorf("tree %d is accepted", i)
		}
	}
	for i, system := range systems {
		if failure(decompose.Series(ctx, system, decompose.Options{})) == nil ||
			failure(decompose.Recurrence(ctx, system, decompose.Options{})) == nil ||
			failure(decompose.AdomianOfSystem(ctx, system, decompose.Options{})) == nil ||
			render.System(io.Discard, system) == nil {
			t.Errorf("system %d is accepted", i)
		}
	}
}
