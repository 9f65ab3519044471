package poly

import (
	"math/big"
	"slices"
)

// A scaler brings products over one scale. It reuses its memory.
type scaler struct {
	pairs        []Pair
	products     [][]primePower // of each pair's scales
	least, spare []primePower
	rest         *big.Int
	value        big.Int
}

// common returns a positive scale of which each pair's is a whole multiple.
func (s *scaler) common(pairs []Pair) scale {
	s.pairs, s.least, s.rest = pairs, s.least[:0], nil
	for i, pair := range pairs {
		if i == len(s.products) {
			s.products = append(s.products, nil)
		}
		if s.products[i] = combine(s.products[i][:0], pair.A.scale.powers, pair.B.scale.powers, plus); i == 0 {
			s.least = append(s.least, s.products[i]...)
		} else {
			s.least, s.spare = combine(s.spare[:0], s.least, s.products[i], least), s.least
		}
		switch rest := restProduct(pair.A.scale, pair.B.scale); {
		case rest == nil:
		case s.rest == nil:
			s.rest = rest
		default:
			shared := new(big.Int).GCD(nil, nil, s.rest, rest)
			s.rest = shared.Mul(shared.Quo(rest, shared), s.rest)
		}
	}
	return scale{powers: slices.Clone(s.least), rest: s.rest}
}

// multiplier returns the size of that multiple for pair i, valid until the next call.
func (s *scaler) multiplier(i int) *big.Int {
	s.spare = combine(s.spare[:0], s.products[i], s.least, minus)
	expand(&s.value, s.spare, 1)
	if s.rest != nil {
		s.value.Mul(&s.value, s.rest)
		if rest := restProduct(s.pairs[i].A.scale, s.pairs[i].B.scale); rest != nil {
			s.value.Quo(&s.value, rest)
		}
	}
	return &s.value
}
