package solve

import (
	"context"
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/partition"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// Adomian returns the Adomian polynomials of an expression in some variables, of which there is at least one.
func Adomian(ctx context.Context, of *expr.Node, variables []string, options Options) (*result.Polynomials, error) {
	system := new(expr.System)
	for _, variable := range variables {
		system.Equations = append(system.Equations, expr.Equation{Unknown: variable, Order: tree.Int(1), Right: of})
	}
	// A variable may be named twice, so one equation stands for all.
	if _, err := derivative.Of(&expr.System{Equations: system.Equations[:1]}); err != nil {
		return nil, err
	}
	tree.Walk(of, func(n *expr.Node) bool {
		if n.Op == expr.Partial && !slices.Contains(system.Space, n.Text) {
			system.Space = append(system.Space, n.Text)
		}
		return true
	})
	return adomian(ctx, system, []result.Row{{Expression: of}}, options)
}

// AdomianOfSystem is [Adomian] for each right side of a system, in its unknowns.
func AdomianOfSystem(ctx context.Context, system *expr.System, options Options) (*result.Polynomials, error) {
	if _, err := derivative.Of(system); err != nil {
		return nil, err
	}
	rows := make([]result.Row, len(system.Equations))
	for i, equation := range system.Equations {
		rows[i] = result.Row{Unknown: equation.Unknown, Expression: equation.Right}
	}
	return adomian(ctx, system, rows, options)
}

func adomian(ctx context.Context, system *expr.System, rows []result.Row, given Options) (*result.Polynomials, error) {
	options := Options{Terms: given.Terms, MaxSize: given.MaxSize, Progress: given.Progress}.withDefaults(Method{})
	if err := options.CheckSizes(); err != nil {
		return nil, err
	}
	kind, err := derivative.Lookup(system.Operator)
	if err != nil {
		return nil, err
	}
	flat, variables := flatten(system, rows)
	p := &Problem{scope: newScope(ctx, flat, derivative.Default(), options), Options: options}
	out := &result.Polynomials{Terms: options.Terms, Rows: rows, Letter: fresh.Of(system).Stem("A", "P", "Q", "B")}

	if only := rows[0].Expression; len(rows) == 1 && only.Op == expr.Call && function.Named(only.Text) == nil &&
		len(only.Args) == 1 && only.Args[0].Op == expr.Name && p.Dependence(only) != 0 {
		const bytesEach = 80
		if fit := partition.MostWithin(options.budget().Bytes / bytesEach); fit < options.Terms {
			p.milestones = []milestone{{terms: fit}}
			p.Ring.Fail(poly.ErrBudget)
		}
	} else {
		p.expandRows(rows, variables)
	}
	if err := p.Ring.Err(); errors.Is(err, poly.ErrBudget) {
		return nil, limit.Errorf("the polynomials outgrow --max-size %d (megabytes, and work in proportion). "+
			"--terms %d fits; for more, raise --max-size",
			options.MaxSize, p.fitted())
	} else if err != nil {
		return nil, err
	}
	out.Setting = p.Setting()
	out.System, out.Derivative = system, kind
	return out, nil
}
