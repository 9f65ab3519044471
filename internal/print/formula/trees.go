package formula

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (b *Builder) isState(atom *algebra.Atom) bool {
	return atom.Kind == algebra.Symbol && b.states[atom.Name] ||
		atom.Kind == algebra.Component || atom.Kind == algebra.Named
}

// The places of the factors in a product, as in 2 μ (a + b) y0 e^x (1 - y0) Γ(α+1).
const (
	ofRates = iota
	ofPlainBrackets
	ofStates
	ofFunctions
	ofBrackets
	ofGammas
)

type placed struct {
	*expr.Node
	place int
}

// A fraction is the factors of a term, but for its number.
type fraction struct{ above, below []placed }

func (f *fraction) add(n *expr.Node, exp, place int) {
	if exp > 0 {
		f.above = append(f.above, placed{Node: tree.Pow(n, tree.Int(exp)), place: place})
	} else {
		f.below = append(f.below, placed{Node: tree.Pow(n, tree.Int(-exp)), place: place})
	}
}

func (a *arranger) fraction(t term) (f fraction) {
	exps := map[poly.Var]int{}
	for _, factor := range t.atoms {
		exps[factor.Var] = factor.Exp
	}
	// A root takes the whole powers of its base, and the powers of e are one exponential.
	var exponent algebra.Value
	for _, factor := range t.atoms {
		atom := a.ring.Atom(factor.Var)
		if part, isPower := a.exponentOfE(atom); isPower {
			exponent = a.ring.Add(exponent, a.ring.Mul(algebra.Int(factor.Exp), part))
			delete(exps, factor.Var)
		} else if atom.Kind == algebra.Root && factor.Exp == 1 {
			whole := 0
			if base := a.ring.AsAtom(atom.Arg); base != nil {
				whole = exps[base.Var]
				delete(exps, base.Var)
			}
			n, exp := a.root(atom, whole)
			f.add(n, exp, a.placeOf(n, min(ofFunctions, a.placeOfAtom(atom))))
			delete(exps, factor.Var)
		}
	}
	if exponent.Is(1) {
		f.add(&expr.Node{Op: expr.Constant, Text: "e"}, 1, ofFunctions)
	} else if !exponent.IsZero() {
		f.add(tree.Call("exp", a.argument(exponent)), 1, ofFunctions)
	}
	for _, factor := range t.atoms {
		if n := a.atom(factor.Var).Node; exps[factor.Var] != 0 {
			f.add(n, factor.Exp, a.placeOf(n, a.placeOfAtom(a.ring.Atom(factor.Var))))
		}
	}
	brackets := slices.Clone(t.brackets)
	slices.SortStableFunc(brackets, func(p, q power) int { return p.cost - q.cost })
	for _, p := range brackets {
		n := cmp.Or(p.writer, a).sumTree(p.terms)
		f.add(n, p.exp, a.placeOf(n, ofBrackets))
	}
	for _, row := range [][]placed{f.above, f.below} {
		slices.SortStableFunc(row, func(p, q placed) int { return p.place - q.place })
	}
	return f
}

func (b *Builder) exponentOfE(atom *algebra.Atom) (algebra.Value, bool) {
	switch {
	case atom.Kind == algebra.Exponential:
		return atom.Arg, true
	case atom.Kind == algebra.Root && b.ring.AsAtom(atom.Arg) != nil:
		if _, isPower := b.exponentOfE(b.ring.AsAtom(atom.Arg)); isPower {
			return atom.Exponent, true
		}
	}
	return algebra.Int(1), atom.Kind == algebra.Constant && atom.Name == "e"
}

func (b *Builder) placeOfAtom(atom *algebra.Atom) int {
	switch {
	case atom.IsGamma():
		return ofGammas
	case b.isState(atom):
		return ofStates
	case atom.Kind == algebra.Symbol || atom.Kind == algebra.Constant:
		return ofRates
	case atom.Kind == algebra.Root && !atom.Symbolic:
		return ofRates - 1
	}
	return ofFunctions
}

// placeOf returns the place of a bracket, and for any other factor the one given.
func (b *Builder) placeOf(factor *expr.Node, otherwise int) int {
	if factor.Op != expr.Sum {
		return otherwise
	}
	isState := func(n *expr.Node) bool { return n.Op == expr.Name && b.states[n.Text] }
	if tree.Holds(factor, expr.Call, expr.Component) || tree.Find(factor, isState) != nil {
		return ofBrackets
	}
	return ofPlainBrackets
}

func (a *arranger) sumTree(terms sum) *expr.Node {
	var nodes []*expr.Node
	for _, t := range terms {
		nodes = append(nodes, tree.Terms(a.termTree(t, basis{}))...)
	}
	return tree.Add(nodes...)
}

// A basis is the part of a term that holds the time. Its trees may be nil.
type basis struct{ above, below *expr.Node }

func (a *arranger) termTree(t term, time basis) *expr.Node {
	t = t.withSignInside()
	if t.number.Sign() < 0 {
		return tree.Neg(a.termTree(t.negated(), time))
	}
	f, one := a.fraction(t), tree.Int(1)
	numerator := tree.Rat(new(big.Rat).SetInt(t.number.Num()))
	denominator := tree.Rat(new(big.Rat).SetInt(t.number.Denom()))
	_, pointed := a.decimalPlaces(t.number)
	if isUnit(t.number) && len(t.brackets) > 0 && t.brackets[0].writer == nil {
		pointed = false // the 1 before a bracket of rounded numbers was not rounded itself
	}
	if pointed {
		numerator, denominator = notation.Decimal(t.number, a.digits), one
	}
	timeAbove, timeBelow := cmp.Or(time.above, one), cmp.Or(time.below, one)
	below := row(denominator, f.below)
	if !a.printer.IsLaTeX() {
		// A coefficient joins the basis, as in t^p/(76*Gamma(p+1)), unless it divides by Γ itself.
		if time.above != nil && slices.ContainsFunc(f.below, func(p placed) bool { return p.place == ofGammas }) {
			return times(tree.Div(row(numerator, f.above), below), tree.Div(timeAbove, timeBelow))
		}
		return tree.Div(times(row(numerator, f.above), timeAbove), times(below, timeBelow))
	}
	if tree.IsInt(below, 1) {
		return times(row(numerator, f.above), tree.Div(timeAbove, timeBelow))
	}
	// Typeset, a decimal stands before a fraction, and a bracket beside it unless it is short and low.
	before, beside := one, []placed(nil)
	f.above = slices.DeleteFunc(f.above, func(p placed) bool {
		apart := (p.place == ofBrackets || p.place == ofPlainBrackets) && (f.below == nil || !isLow(p.Node))
		if apart {
			beside = append(beside, p)
		}
		return apart
	})
	if pointed && len(f.above) > 0 {
		before, numerator = numerator, one
	}
	return times(before, tree.Div(row(numerator, f.above), below), row(one, beside), tree.Div(timeAbove, timeBelow))
}

// isLow reports whether a tree suits a numerator.
func isLow(root *expr.Node) bool {
	const longest = 16
	low := sizeOf(root) <= longest
	tree.Walk(root, func(n *expr.Node) bool {
		low = low && n.Op != expr.Quotient
		return low && n.Op != expr.Call
	})
	return low
}

func row(number *expr.Node, factors []placed) *expr.Node {
	nodes := []*expr.Node{number}
	for _, f := range factors {
		nodes = append(nodes, f.Node)
	}
	return times(nodes...)
}

// times is a product without inner products, in which a rounded 1 stays.
func times(factors ...*expr.Node) *expr.Node {
	var flat []*expr.Node
	for _, f := range factors {
		switch {
		case f.Op == expr.Product:
			flat = append(flat, f.Args...)
		case !tree.IsInt(f, 1) || f.Text != "" && f.Text != "1":
			flat = append(flat, f)
		}
	}
	return tree.Join(expr.Product, flat)
}
