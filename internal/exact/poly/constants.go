package poly

import "math/big"

// dotConstants sums products of plain numbers. A long sum is taken in parts, the same on any number of cores.
func (k *Kernel) dotConstants(pairs []Pair, work int64) *Poly {
	const pairsEach, mostParts = 12, 8
	count := min(len(pairs)/pairsEach, mostParts)
	for len(k.summers) < max(count, 1) {
		k.summers = append(k.summers, new(summer))
	}
	if work >= parallelWork/2 && count > 1 {
		whole, parts := pairs, make([]Pair, count)
		k.crew.Each(count, func(i int) {
			parts[i] = Pair{Int(1), k.summers[i].sum(whole[i*len(whole)/count : (i+1)*len(whole)/count])}
		})
		pairs = shortFirst(parts)
	}
	return k.summers[0].sum(pairs)
}

// A summer is the scratch space for a sum of products of numbers.
type summer struct {
	scales                       scaler
	total, view, scaled, product big.Int
}

func (s *summer) sum(pairs []Pair) *Poly {
	common := s.scales.common(pairs)
	s.total.SetInt64(0)
	for i, pair := range pairs {
		s.scaled.Mul(s.view.SetBits(pair.A.coefs.magnitude(0)), s.scales.multiplier(i))
		s.product.Mul(&s.scaled, s.view.SetBits(pair.B.coefs.magnitude(0)))
		if pair.A.Negative(0) != pair.B.Negative(0) {
			s.product.Neg(&s.product)
		}
		s.total.Add(&s.total, &s.product)
	}
	if s.total.Sign() == 0 {
		return nil
	}
	return &Poly{scale: common, coefs: oneInteger(new(big.Int).Set(&s.total))}
}
