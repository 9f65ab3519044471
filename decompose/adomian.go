package decompose

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/partition"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Polynomials are Adomian polynomials. They are safe for concurrent use.
type Polynomials result.Handle[result.Polynomials]

// Adomian returns A_0 to A_(Terms-1) of an expression: A_k is the coefficient of λ^k when each
// variable u is Σ λ^j u[j]. Other names are constants. Of the options it uses Terms, MaxSize and Progress.
func Adomian(ctx context.Context, expression *expr.Node, variables []string, options Options) (*Polynomials, error) {
	if len(variables) == 0 {
		return nil, errors.New("name the variables of the expression with --vars")
	}
	system := new(expr.System)
	for _, variable := range variables {
		system.Equations = append(system.Equations, expr.Equation{Unknown: variable, Order: tree.Int(1), Right: expression})
	}
	return adomian(ctx, system, []result.Row{{Expression: expression}}, options)
}

// AdomianOfSystem is [Adomian] for each right side of a system, in its unknowns. The time counts as a constant.
func AdomianOfSystem(ctx context.Context, system *expr.System, options Options) (*Polynomials, error) {
	if len(system.Equations) == 0 {
		return nil, errNoEquation
	}
	rows := make([]result.Row, len(system.Equations))
	for i, equation := range system.Equations {
		rows[i] = result.Row{Unknown: equation.Unknown, Expression: equation.Right}
	}
	return adomian(ctx, system, rows, options)
}

func adomian(ctx context.Context, system *expr.System, rows []result.Row, options Options) (*Polynomials, error) {
	options, err := Options{Terms: options.Terms, MaxSize: options.MaxSize, Progress: options.Progress}.complete()
	if err != nil {
		return nil, err
	}
	flat, variables := flatten(system, rows)
	p := &problem{scope: newScope(series.NewSpace(algebra.NewRing(ctx, options.budget())), flat), options: options}
	out := &result.Polynomials{Terms: options.Terms, Rows: rows, Letter: fresh.Of(system).Stem("A", "P", "Q", "B")}

	if only := rows[0].Expression; len(rows) == 1 && only.Op == expr.Call && function.Named(only.Text) == nil &&
		len(only.Args) == 1 && only.Args[0].Op == expr.Name && p.dependence(only) != 0 {
		const bytesEach = 80
		if fit := partition.MostWithin(options.budget().Bytes / bytesEach); fit < options.Terms {
			p.milestones = []milestone{{terms: fit}}
			p.ring.Fail(poly.ErrBudget)
		}
	} else {
		p.expandRows(rows, variables)
	}
	if err := p.ring.Err(); errors.Is(err, poly.ErrBudget) {
		return nil, limit.Errorf("the polynomials outgrow --max-size %d (megabytes, and work in proportion). --terms %d fits; for more, raise --max-size",
			options.MaxSize, p.fitted())
	} else if err != nil {
		return nil, err
	}
	out.Setting = p.setting()
	out.System = system
	polynomials := Polynomials(result.Wrap(out))
	return &polynomials, nil
}

// A variable of Adomian polynomials is an unknown, or a derivative of one.
type variable struct {
	input, unknown string
	order          *expr.Node
}

// flatten returns a system without a time, in which each inner derivative is an unknown of its own.
// Its first equations hold the rows' expressions.
func flatten(system *expr.System, rows []result.Row) (*expr.System, []variable) {
	var variables []variable
	for _, equation := range system.Equations {
		variables = append(variables, variable{equation.Unknown, equation.Unknown, tree.Int(0)})
	}
	rewrite := func(root *expr.Node) *expr.Node {
		return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
			if n.Op != expr.Derivative {
				return nil
			}
			input := notation.Text(n)
			if !slices.ContainsFunc(variables, func(v variable) bool { return v.input == input }) {
				variables = append(variables, variable{input, n.Text, n.Args[0]})
			}
			return tree.Name(input)
		})
	}
	flat := &expr.System{Warnings: system.Warnings}
	for _, definition := range system.Definitions {
		flat.Definitions = append(flat.Definitions, expr.Definition{Name: definition.Name, Value: rewrite(definition.Value)})
	}
	rights := make([]*expr.Node, len(rows))
	for i, row := range rows {
		rights[i] = rewrite(row.Expression)
	}
	for i, v := range variables {
		flat.Equations = append(flat.Equations, expr.Equation{Unknown: v.input, Order: tree.Int(1), Right: rights[min(i, len(rows)-1)]})
	}
	return flat, variables
}

func (p *problem) expandRows(rows []result.Row, variables []variable) {
	terms := p.options.Terms
	if p.ring.Charge(1000 * terms * len(variables)); p.ring.Err() != nil {
		return
	}
	g := graph.New(graph.Config{Space: p.space, Scope: p.scope})
	for _, v := range variables {
		order := p.require(v.order, fmt.Sprint("the order of ", v.input))
		for k := range terms {
			g.Feed(g.Input(v.input), p.space.Constant(p.ring.Component(v.unknown, k, order)), series.Whole(k))
		}
	}
	for k := 0; k < terms && p.ring.Err() == nil; k++ {
		for i := range rows {
			polynomial := g.At(g.Compile(p.system.Equations[i].Right), k).Coefficient(p.space.Zero())
			rows[i].Polynomials = append(rows[i].Polynomials, p.ring.Tidy(polynomial))
		}
		p.progress(k+1, terms)
	}
}

// Warnings returns the likely slips in the model.
func (p *Polynomials) Warnings() []string { return slices.Clone(result.Open(p).Warnings) }
