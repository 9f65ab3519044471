package decompose

import (
	"context"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// offerExtras lets a printer ask a solution for what only some outputs show.
func (p *problem) offerExtras(solved *result.Series) {
	region := p.space.Region() // later work may narrow it
	solved.IntegralResiduals = p.integralResiduals
	solved.ClosedForms = func() []result.ClosedForm { return p.closedForms(solved) }
	solved.Working = func(ctx context.Context) *result.Working {
		w := &worker{scheme: p.newScheme(solved)}
		w.steps = &result.Working{Recurrence: w.out, Ranges: region.Near(p.symbols...).Beyond(nil).Ranges()}
		w.work(ctx)
		return w.steps
	}
}

// freshNames knows the names of the model, of the options and of the nested form.
func (p *problem) freshNames() *fresh.Names {
	names := fresh.Of(p.system, p.options.trees()...)
	for _, stem := range p.settler.stems {
		names.Take(stem)
	}
	for _, atom := range p.settler.named {
		names.Take(atom.Name)
	}
	return names
}

// A worker writes out the steps around a scheme.
type worker struct {
	*scheme
	steps    *result.Working
	variable *node // of the Laplace transform; nil if the method has none
	letter   string

	initial       *graph.Graph // at the initial values; made on first use
	lambda, inner *node        // the variable and the index in the definition of an Adomian polynomial
}

func (w *worker) work(ctx context.Context) {
	switch w.options.Method {
	case "ladm", "lodm":
		w.variable, w.letter = tree.Name(w.names.Name("s", "z", "sigma", "zeta")), w.names.Stem("L", "Lap")
	case "hpm", "ham":
		w.steps.Embedding = w.names.Name("p", "q", "epsilon", "eta")
	}
	if w.derivative.jumps {
		w.nameNormalization()
		w.atStart = w.initialValues()
	}
	if w.options.Method == "fdtm" {
		w.describe()
		w.differentialTransform()
	} else {
		w.out.Integral = w.stem("J", "I", "K")
		w.solve()
		w.describe()
		w.defineOperator()
		w.expand()
		w.findJumps()
	}
	if w.options.Method == "lodm" && len(w.options.Constants) == 0 {
		if w.steps.Linearize = w.options.Linearize; w.steps.Linearize == "" {
			w.steps.Linearize = "rowsum"
		}
	}
	w.listPolynomials(ctx)
}

// nameNormalization gives M a letter, unless it is 1 or has one.
func (w *worker) nameNormalization() {
	given := w.system.Normalization
	if given == nil || given.Op == expr.Name {
		w.steps.Normalization.Left = given
		return
	}
	w.normalization = tree.Name(w.names.Stem("M", "B"))
	w.steps.Normalization = result.Rule{Left: w.normalization, Right: given}
}

// drive returns what J acts on after component 0, given what to put for each product of unknowns and for a spread source.
func (w *worker) drive(i int, member func(varying []*node) *node, spread func(name string) *node) *node {
	source, rest := w.source(i), w.withoutSource(i, member)
	switch {
	case tree.IsInt(source, 0) || w.options.Source == sourceInFirst:
		return rest
	case w.options.Source == sourceSpread:
		source = spread(w.sequence(result.Spread, []*node{source}, "").Name)
	}
	return tree.Add(source, rest)
}

// total returns the sum of a sequence over the index, weighted by powers of the embedding parameter if there is one.
func (w *worker) total(member *node) *node {
	if w.steps.Embedding != "" {
		member = tree.Mul(tree.Pow(tree.Name(w.steps.Embedding), tree.Name(w.out.Index)), member)
	}
	return tree.SumOver(member, w.out.Index, tree.Int(0), notation.Infinity())
}

// expand writes each unknown as a sum of components, and puts those into the equations or their homotopy.
func (w *worker) expand() {
	k := tree.Name(w.out.Index)
	spread := func(name string) *node { return w.total(tree.Component(name, k)) }
	for i, e := range w.equations {
		y, sum := tree.Name(e.Unknown), w.total(w.component(i, w.general(0)))
		w.steps.Expansions = append(w.steps.Expansions, result.Rule{Left: y, Right: sum})
		switch first := w.out.Start[i]; w.options.Method {
		case "fadm", "ladm":
			drive := w.drive(i, func(varying []*node) *node {
				if len(varying) == 1 && isPlain(varying[0]) {
					return w.total(memberOf(varying[0], varying[0].Text)(k))
				}
				return spread(w.sequence(result.Adomian, varying, "").Name)
			}, spread)
			w.steps.Substituted = append(w.steps.Substituted, result.Rule{Left: sum, Right: tree.Add(first.Right, w.integral(i, w.at(0), drive))})
		case "hpm", "ham":
			drive, p := e.Right, tree.Name(w.steps.Embedding)
			if w.options.Source != sourceInSecond && !tree.IsInt(w.source(i), 0) {
				drive = w.drive(i, func(varying []*node) *node { return tree.Times(varying...) }, spread)
			}
			integral := w.integral(i, w.at(0), drive)
			rule := result.Rule{Left: y, Right: tree.Add(first.Right, tree.Mul(p, integral))}
			if change := tree.Sub(y, first.Left); w.options.Method == "ham" {
				w.steps.Hbar = w.hbar()
				rule = result.Rule{Left: tree.Mul(tree.Sub(tree.Int(1), p), change), Right: tree.Mul(p, w.steps.Hbar, tree.Add(append([]*node{change}, negated(integral)...)...))}
			}
			w.steps.Homotopy = append(w.steps.Homotopy, rule)
		}
	}
	if w.variable == nil {
		return
	}
	for _, rules := range [][]result.Rule{w.out.Start, w.out.Steps, w.steps.Substituted} {
		for i := range rules {
			rules[i].Right = w.throughLaplace(rules[i].Right)
		}
	}
	w.out.Power.Left = w.throughLaplace(w.out.Power.Left)
}

// negated returns the terms of -n.
func negated(n *node) (terms []*node) {
	if n.Op != expr.Sum {
		return []*node{tree.Neg(n)}
	}
	for _, term := range n.Args {
		terms = append(terms, tree.Neg(term))
	}
	return terms
}

func (w *worker) findJumps() {
	if !w.derivative.jumps || w.solved.Compatible {
		return
	}
	for i, unknown := range w.solved.Unknowns {
		w.steps.Incompatible = w.steps.Incompatible || !w.valueAtStart(w.equations[i].Right).IsZero()
		atStart, initial := unknown.Series.Coefficient(w.space.Zero()), unknown.Taylor.Coefficient(w.space.Zero())
		if jump := w.ring.Sub(atStart, initial); !jump.IsZero() {
			w.steps.Jumps = append(w.steps.Jumps, result.Constant{Name: unknown.Name, Value: jump})
		}
	}
}

// differentialTransform writes each unknown as a sum of powers, and lists the coefficients under their indices.
func (w *worker) differentialTransform() {
	k := tree.Name(w.out.Index)
	for i, unknown := range w.solved.Unknowns {
		term := tree.Mul(tree.Call(w.capital(i), k), tree.Pow(tree.Elapsed(w.system), tree.Div(k, w.out.Theta)))
		w.steps.Expansions = append(w.steps.Expansions, result.Rule{Left: tree.Name(unknown.Name), Right: w.total(term)})
		for _, t := range unknown.Series.Terms {
			if !t.Power.IsWhole() || t.Power.Constant.Ceil() >= len(w.equations[i].Initial) {
				at := tree.Call(w.capital(i), w.scheme.steps(w.powerTree(t.Power)))
				w.steps.Coefficients = append(w.steps.Coefficients, result.Valued{Tree: at, Value: t.Coef})
			}
		}
	}
	order, y := w.orderTree(w.equations[0].Order), w.equations[0].Unknown
	w.steps.Operator = result.Rule{
		Left:  tree.Derivative(tree.Name(y), w.equations[0].Order),
		Right: w.differentiated(func(k *node) *node { return tree.Call(w.capital(0), k) }, order)(k),
	}
}
