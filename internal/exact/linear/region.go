package linear

import (
	"math/big"
	"slices"
)

// A Condition says that a form is positive or, with OrZero, not negative.
type Condition struct {
	Form   Form
	OrZero bool
}

// Above returns the condition a > b.
func Above(a, b Form) Condition { return Condition{Form: a.Minus(b)} }

// AtLeast returns the condition a ≥ b.
func AtLeast(a, b Form) Condition { return Condition{Form: a.Minus(b), OrZero: true} }

// Not returns the opposite condition.
func (c Condition) Not() Condition { return Condition{Form: c.Form.Neg(), OrZero: !c.OrZero} }

// A Region is the points that meet some conditions. The methods take it not to be empty.
type Region []Condition

// With returns the part of the region that meets further conditions.
func (r Region) With(conditions ...Condition) Region { return slices.Concat(r, conditions) }

// Closure returns the region with its boundary.
func (r Region) Closure() Region {
	closure := slices.Clone(r)
	for i := range closure {
		closure[i].OrZero = true
	}
	return closure
}

// Contains reports whether a point meets every condition whose symbols it gives values.
func (r Region) Contains(point func(symbol string) *big.Rat) bool {
	return !slices.ContainsFunc(r, func(c Condition) bool {
		x := c.Form.At(point)
		return x != nil && (x.Sign() < 0 || x.Sign() == 0 && !c.OrZero)
	})
}

// Allows reports whether some point of the region meets all the conditions.
func (r Region) Allows(conditions ...Condition) bool {
	// The strict conditions can hold together just when they can all hold by some positive margin.
	margin := Symbol("#margin")
	var symbols []string
	for _, c := range conditions {
		symbols = append(symbols, c.Form.Symbols()...)
	}
	forms := []Form{Int(1).Minus(margin)}
	for _, c := range r.Near(symbols...).With(conditions...) {
		if c.OrZero {
			forms = append(forms, c.Form)
		} else {
			forms = append(forms, c.Form.Minus(margin))
		}
	}
	least := minimize(margin.Neg(), forms)
	return least != nil && least.Sign() < 0
}

// Implies reports whether every point of the region meets the condition.
func (r Region) Implies(c Condition) bool { return !r.Allows(c.Not()) }

// Bounds returns the infimum and the supremum of a form. Either is nil if there is none.
func (r Region) Bounds(of Form) (low, high *big.Rat) {
	var forms []Form
	for _, c := range r.Near(of.Symbols()...) {
		forms = append(forms, c.Form)
	}
	if high = minimize(of.Neg(), forms); high != nil {
		high.Neg(high)
	}
	return minimize(of, forms), high
}

// Near returns the conditions that bear on some symbols, directly or through others.
func (r Region) Near(symbols ...string) (near Region) {
	reached, taken := map[string]bool{}, make([]bool, len(r))
	for _, symbol := range symbols {
		reached[symbol] = true
	}
	touches := func(f Form) bool {
		for symbol := range f {
			if reached[symbol] {
				return true
			}
		}
		return false
	}
	for grew := true; grew; {
		grew = false
		for i, c := range r {
			if !taken[i] && touches(c.Form) {
				taken[i], grew = true, true
				for _, symbol := range c.Form.Symbols() {
					reached[symbol] = true
				}
			}
		}
	}
	for i, c := range r {
		if taken[i] {
			near = append(near, c)
		}
	}
	return near
}

// Beyond returns the conditions of r that do not follow from the others and from known ones.
func (r Region) Beyond(known Region) Region {
	kept := slices.Clone(r)
	for i := len(kept) - 1; i >= 0; i-- {
		if slices.Concat(known, kept[:i], kept[i+1:]).Implies(kept[i]) {
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return kept
}
