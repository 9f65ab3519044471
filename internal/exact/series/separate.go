package series

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// A Group is one factor, with its multiple in each of several values.
type Group struct {
	Factor    algebra.Value
	Multiples []algebra.Value
}

// Separate writes some exact values as sums over groups, where the multiples hold only what the derivative brings:
// numbers, Γ and the orders. Under cf a component is then a few factors, each times a polynomial in the time.
func (s *Space) Separate(values []algebra.Value) (groups []Group) {
	ring := s.Ring
	ofModel := func(atom *algebra.Atom) bool {
		if atom.Kind == algebra.Named || atom.IsGamma() {
			return !atom.IsGamma()
		}
		symbols := ring.Symbols(atom.Value())
		return len(symbols) == 0 || slices.ContainsFunc(symbols, func(name string) bool { return !s.Has(name) })
	}
	var rows []Group
	index := map[string]int{}
	for i, v := range values {
		for _, part := range ring.Parts(v, ofModel) {
			at, seen := index[part.Monomial.Key()]
			if !seen {
				at, index[part.Monomial.Key()] = len(rows), len(rows)
				rows = append(rows, Group{Factor: part.Monomial, Multiples: make([]algebra.Value, len(values))})
			}
			rows[at].Multiples[i] = part.Rest
		}
	}
	clear(index)
	for _, row := range rows {
		first := slices.IndexFunc(row.Multiples, func(v algebra.Value) bool { return !v.IsZero() })
		number := row.Multiples[first].Poly().Coefficient(0)
		row.Factor = ring.Mul(algebra.Rat(number), row.Factor)
		inverse, key := algebra.Rat(number.Inv(number)), ""
		for i, multiple := range row.Multiples {
			row.Multiples[i] = ring.Mul(inverse, multiple)
			key += row.Multiples[i].Key() + ";"
		}
		if at, seen := index[key]; seen {
			groups[at].Factor = ring.Add(groups[at].Factor, row.Factor)
		} else {
			index[key], groups = len(groups), append(groups, row)
		}
	}
	return groups
}
