package algebra

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// Coordinate makes a symbol a space variable, before any atom holds it. Components are then functions of it too.
func (r *Ring) Coordinate(name string) {
	r.intern(Atom{Kind: Symbol, Name: name}).Spatial = true
	r.coordinates = append(r.coordinates, name)
}

// Coordinates returns the names of the space variables.
func (r *Ring) Coordinates() []string { return r.coordinates }

// Partials returns the coordinates by which a component is differentiated, each as often as it is.
func (r *Ring) Partials(component *Atom) (coordinates []string) {
	for i, order := range component.Orders {
		coordinates = append(coordinates, slices.Repeat(r.coordinates[i:i+1], order)...)
	}
	return coordinates
}

// Diff returns the derivative of an exact value by a coordinate.
func (r *Ring) Diff(v Value, coordinate string) Value {
	var pairs []Pair
	for _, atom := range r.Atoms(v) {
		slope := r.slope(atom, coordinate)
		if slope.IsZero() {
			continue
		}
		// A root's slope has it as a factor, which must cancel before the normal form rewrites its reciprocal.
		relative := r.dot([]poly.Pair{{A: atom.pow(-1).exact, B: slope.exact}})
		pairs = append(pairs, Pair{A: Exact(relative), B: Exact(v.exact.Weighted(atom.Var))})
	}
	return r.DotInSpace(pairs)
}

func (r *Ring) slope(atom *Atom, coordinate string) Value {
	if !atom.Spatial || r.err != nil {
		return Value{}
	}
	slope, known := atom.slopes[coordinate]
	if !known {
		slope = r.findSlope(atom, coordinate)
	}
	if !known && r.err == nil {
		if atom.slopes == nil {
			atom.slopes = map[string]Value{}
		}
		atom.slopes[coordinate] = slope
	}
	return slope
}

func (r *Ring) findSlope(atom *Atom, coordinate string) Value {
	inner := r.Diff(atom.Arg, coordinate)
	switch atom.Kind {
	case Symbol:
		if atom.Name == coordinate {
			return Int(1)
		}
		return Value{}
	case Component:
		orders := make([]int, len(r.coordinates))
		copy(orders, atom.Orders)
		orders[slices.Index(r.coordinates, coordinate)]++
		return r.intern(Atom{
			Kind: Component, Name: atom.Name, Index: atom.Index, Exponent: atom.Exponent, Orders: orders,
		}).Value()
	case Exponential:
		return r.Mul(atom.Value(), inner)
	case Root:
		return r.Mul(atom.Value(), r.logarithmicSlope(atom, coordinate))
	case General:
		var terms []Value
		for i, arg := range atom.Args {
			orders := slices.Clone(atom.Orders)
			orders[i]++
			terms = append(terms, r.Mul(r.General(atom.Name, atom.Args, orders), r.Diff(arg, coordinate)))
		}
		return r.Add(terms...)
	case Function:
		return r.functionSlope(atom, inner)
	}
	return inner
}

func (r *Ring) logarithmicSlope(root *Atom, coordinate string) Value {
	base := root.Arg
	if whole := r.AsAtom(base); whole != nil && whole.Kind == Whole && !isWholeSum(whole) {
		base = whole.Arg // a product under a root, whose whole powers are multiplied out
	}
	if r.hasKink(root, base) {
		return r.Fail(kinkError("an even root of a square"))
	}
	slope := r.Mul(root.Exponent, r.Diff(base, coordinate), r.Inverse(base))
	if rise := r.Diff(root.Exponent, coordinate); !rise.IsZero() {
		slope = r.Add(slope, r.Mul(rise, r.Call("log", base)))
	}
	return slope
}

// hasKink reports whether a root holds the absolute value of what may change its sign in space.
func (r *Ring) hasKink(root *Atom, base Value) bool {
	if exponent, rational := root.Exponent.Rat(); !rational || exponent.Denom().Bit(0) == 1 {
		return false
	}
	var unit *poly.Poly
	var powers []factor.Power
	if !r.Try(tidyWork, func() { unit, powers = r.Polynomials().Factor(r.Opened(base).exact, nil) }) {
		return false
	}
	for _, f := range unit.Factors(nil, 0) {
		powers = append(powers, factor.Power{Base: r.Atom(f.Var).Value().exact, Times: f.Exp})
	}
	return slices.ContainsFunc(powers, func(p factor.Power) bool {
		return p.Times > 0 && p.Times%2 == 0 && r.IsSpatial(Exact(p.Base)) && r.Sign(Exact(p.Base)) == 0
	})
}

func kinkError(function string) error {
	return fmt.Errorf("%s of a space variable has a kink, which no such series sees; "+
		"state the side on which to solve, as in x > 0", function)
}

func (r *Ring) functionSlope(atom *Atom, inner Value) Value {
	switch f := atom.Function(); {
	case f.Series == function.NotAtAll || slices.ContainsFunc(atom.Args, r.IsSpatial):
		return r.Fail(fmt.Errorf("fracas does not differentiate this %s by a space variable", f.Name))
	case inner.IsZero():
		return inner
	case f.Series == function.BySign:
		return r.Fail(kinkError(f.Name))
	default:
		return r.Mul(r.apply(f, f.Slope, append(slices.Clip(atom.Args), atom.Arg)...), inner)
	}
}

// A Substitution puts values in the place of some symbols, all at once.
type Substitution struct {
	ring   *Ring
	values map[string]Value
	known  map[*Atom]Value
}

// Substitution returns a substitution of the named symbols.
func (r *Ring) Substitution(values map[string]Value) *Substitution {
	return &Substitution{ring: r, values: values, known: map[*Atom]Value{}}
}

// In returns an exact value with the substitution made.
func (s *Substitution) In(v Value) Value {
	r := s.ring
	var changed []poly.Var
	for _, atom := range r.Atoms(v) {
		if atom.Symbolic && s.atom(atom).Key() != atom.Value().Key() {
			changed = append(changed, atom.Var)
		}
	}
	if changed == nil {
		return v
	}
	var pairs []Pair
	for _, part := range v.exact.Split(changed) {
		factors := make([]Value, len(part.Key))
		for i, f := range part.Key {
			factors[i] = r.PowInt(s.atom(r.Atom(f.Var)), f.Exp)
		}
		pairs = append(pairs, Pair{A: r.Mul(factors...), B: Exact(part.Rest)})
	}
	return r.Tidy(r.Dot(pairs))
}

func (s *Substitution) atom(atom *Atom) Value {
	value, known := s.known[atom]
	if !known {
		value = s.rebuild(atom)
		s.known[atom] = value
	}
	return value
}

func (s *Substitution) rebuild(atom *Atom) Value {
	r, parts, changed := s.ring, atom.parts(), false
	if value, given := s.values[atom.Name]; given && atom.Kind == Symbol {
		return value
	}
	for i, part := range parts {
		parts[i] = s.In(part)
		changed = changed || parts[i] != part
	}
	switch arg, exponent, args := parts[0], parts[1], parts[2:]; {
	case !changed:
		return atom.Value()
	case atom.Kind == Root:
		return r.Pow(arg, exponent)
	case atom.Kind == Function || atom.Kind == Exponential:
		return r.Call(atom.Name, append(args, arg)...)
	case atom.Kind == General:
		return r.General(atom.Name, args, atom.Orders)
	case atom.Kind == Component:
		return r.Component(atom.Name, atom.Index, exponent)
	default:
		return arg
	}
}
