package solve

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Balanced term is linear in its equation's unknown, and lowers a power of the time as far as the equation's own
// derivative does: Weight·t^(Order-q)·(D^Order y)(Rate·t). Iterating on it gains nothing, so it joins the left side.
type Balanced struct {
	Weight, Rate algebra.Value
	Order        *series.Power
	Tree         *node // the whole term
}

// balance moves the balanced terms of an equation out of its right side: those that are singular at the start, as
// 2y'/t is, and for a method by powers the neutral ones, such as y'(t/2).
func (p *Problem) balance(e *Equation) {
	if p.Derivative.Jumps || e.Power.IsZero() || !p.mayBalance(e.Right) {
		return
	}
	var kept []*node
	left := *e // with the neutral terms too, which decide whether the solution is unique under any method
	for _, t := range p.TermsOf(p.Written(e.Right)) {
		timed, varying := p.Partition(t)
		coefficient := tree.Times(append([]*node{t.Weight, p.TimePower(t)}, timed...)...)
		found, rest, ok := p.balancedPart(e, coefficient, varying)
		if ok {
			left.Balanced = append(left.Balanced, found)
		}
		if ok && (found.Order != e.Power || p.Method.ByPowers) {
			e.Balanced, coefficient = append(e.Balanced, found), rest
		}
		kept = append(kept, tree.Mul(coefficient, tree.Times(varying...)))
	}
	if left.Balanced != nil {
		p.noteOtherSolutions(&left)
	}
	if e.Balanced == nil {
		return
	}
	// What the terms make of the initial values stays on the right, where a singular source may cancel it.
	ofTaylor := p.Space.Apply(func(power *series.Power) series.Sum { return p.applyBalanced(e, power) }, nil, e.Taylor)
	pos := e.Right.Pos
	e.Right = tree.Add(append(kept, p.treeOf(ofTaylor))...)
	if e.Right.Pos.Line == 0 {
		placed := *e.Right
		placed.Pos, e.Right = pos, &placed
	}
	const searched = 64
	for power := len(e.Initial); power < searched && e.Power.IsWhole(); power++ {
		p.indicial(e, p.Space.Number(series.Whole(power)))
	}
}

// noteOtherSolutions looks for a root of L(p) above the powers that the initial values fix. L is positive in the end,
// so it has one wherever it is not.
func (p *Problem) noteOtherSolutions(e *Equation) {
	const steps, reach = 8, 8
	if !e.Power.IsNumber() || slices.ContainsFunc(e.Balanced, func(b Balanced) bool { return !b.Order.IsNumber() }) {
		return
	}
	for step := 1; step < steps*reach && p.Ring.Err() == nil; step++ {
		above := p.Space.Number(series.FracOf(big.NewRat(int64(step), steps)))
		value := p.leftFactor(e, p.Space.Add(p.HighestDatum(e), above))
		if !p.Ring.IsNumeric(value) {
			return
		}
		if p.Ring.Sign(value) <= 0 {
			p.note("the initial values do not fix %s: other solutions add a further power of the time", e.Unknown)
			return
		}
	}
}

// mayBalance reports whether a right side divides by a function of the time, or has a delay.
func (p *Problem) mayBalance(right *node) bool {
	timed := func(n *node) bool { return p.Dependence(n) == OnTime }
	return tree.Reaches(p.definitions, right, func(n *node) bool {
		isDelayed := n.Op == expr.At && (p.Method.ByPowers || n.Args[0].Op == expr.Derivative)
		return isDelayed || n.Op == expr.Quotient && timed(n.Args[1]) ||
			n.Op == expr.Power && timed(n.Args[0]) && n.Args[1].Op != expr.Number ||
			n.Op == expr.Call && timed(n) && function.Named(n.Text).Poles != nil
	})
}

// balancedPart returns the leading part of a term, if that is balanced, and what is left of its coefficient.
func (p *Problem) balancedPart(e *Equation, coefficient *node, varying []*node) (found Balanced, rest *node, ok bool) {
	if len(varying) != 1 {
		return found, nil, false
	}
	// A divisor such as sin(t)^2 must be expanded as far as its first term.
	const degree = 6
	g, of := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: series.Whole(degree)}), varying[0]
	found = Balanced{Rate: algebra.Int(1), Order: p.Space.Zero()}
	if of.Op == expr.At && len(of.Args) == 2 {
		moment, _ := g.MomentOf(of.Args[1])
		found.Rate, of = moment.Rate, of.Args[0]
	}
	if of.Op == expr.Derivative {
		found.Order = p.Space.PowerOf(p.Require(of.Args[0], "an order"))
	}
	isOwn := (of.Op == expr.Name || of.Op == expr.Derivative) && of.Text == e.Unknown
	if !isOwn {
		return found, nil, false
	}
	sum := g.At(g.Compile(coefficient), 0)
	if len(sum.Terms) == 0 || sum.Lead() != p.Space.Sub(found.Order, e.Power) || p.Ring.IsSpatial(sum.Terms[0].Coef) {
		return found, nil, false
	}
	lead := p.treeOf(series.Sum{Terms: sum.Terms[:1]})
	found.Weight, found.Tree = sum.Terms[0].Coef, tree.Mul(lead, varying[0])
	if len(sum.Terms) == 1 && sum.Rest == nil {
		return found, tree.Int(0), true
	}
	return found, tree.Sub(coefficient, lead), true
}

func (p *Problem) treeOf(sum series.Sum) *node {
	return formula.New(p.printer()).Sum(sum, notation.Shape{Time: p.System.Time, Start: p.Start})
}

// Tree returns a value as it is written.
func (p *Problem) Tree(v algebra.Value) *node { return formula.New(p.printer()).Value(v) }

// applyBalanced returns the balanced terms of an equation at a power of the time.
func (p *Problem) applyBalanced(e *Equation, power *series.Power) series.Sum {
	var total []algebra.Value
	for _, b := range e.Balanced {
		scale := p.Ring.Pow(b.Rate, p.Space.Value(p.Space.Sub(power, b.Order)))
		total = append(total, p.Ring.Mul(b.Weight, p.derivativeFactor(b.Order, power), scale))
	}
	return series.Single(p.Space.Sub(power, e.Power), p.Ring.Add(total...))
}

// derivativeFactor returns the coefficient in a derivative of a power. For a whole order it holds no Γ.
func (p *Problem) derivativeFactor(order, power *series.Power) algebra.Value {
	if !order.IsWhole() {
		return p.Differentiate(order)(power).Coefficient(p.Space.Sub(power, order))
	}
	falling := algebra.Int(1)
	for k := range order.Constant.Ceil() {
		falling = p.Ring.Mul(falling, p.Ring.Sub(p.Space.Value(power), algebra.Int(k)))
	}
	return falling
}

// invert returns what the inverse of an equation's left side, with its balanced terms, makes of a power.
func (p *Problem) invert(e *Equation, power *series.Power) series.Sum {
	raised := p.Space.Add(power, e.Power)
	unit, factors := p.Ring.Polynomials().Factor(p.indicial(e, raised).Poly(), nil)
	inverse := p.Ring.Inverse(algebra.Exact(unit))
	for _, f := range factors {
		inverse = p.Ring.Mul(inverse, p.Ring.PowInt(algebra.Exact(f.Base), -f.Times))
	}
	return series.Single(raised, inverse)
}

// leftFactor returns L(p), for which the left side takes t^p to L(p) t^(p-q).
func (p *Problem) leftFactor(e *Equation, power *series.Power) algebra.Value {
	balanced := p.applyBalanced(e, power).Coefficient(p.Space.Sub(power, e.Power))
	return p.Ring.Tidy(p.Ring.Sub(p.derivativeFactor(e.Power, power), balanced))
}

// indicial is leftFactor that refuses a power at which it is 0.
func (p *Problem) indicial(e *Equation, power *series.Power) algebra.Value {
	value := p.leftFactor(e, power)
	if value.IsZero() && p.Ring.Err() == nil {
		cause := "is singular at the start, with a resonance: its most singular terms"
		if !slices.ContainsFunc(e.Balanced, func(b Balanced) bool { return b.Order != e.Power }) {
			cause = "is neutral, with a resonance: its highest derivatives"
		}
		p.Refuse(e.Right.Pos, "the equation for %s %s take %s to 0, "+
			"so the solution has a logarithm or is not unique, and has no such series",
			e.Unknown, cause, p.printer().TimePower(power, notation.Shape{Time: p.System.Time, Start: p.Start}))
	}
	return value
}
