package poly

import (
	"math/big"
	"math/bits"
	"slices"
)

// Weighted returns p with each term times its exponent of x, which is x times the derivative by x. It must hold x.
func (p *Poly) Weighted(x Var) *Poly {
	if p.Exponents(x) == 1 && slices.Contains(p.Shared(0, p.Len()), Factor{x, 1}) {
		return p
	}
	weights, weighted := p.exponentsOf(x), *p
	if slices.Contains(weights, 0) {
		places := make([]int32, len(weights))
		for i, weight := range weights {
			if weight == 0 {
				places[i] = -1
			}
		}
		weighted = *p.distribute(p.heads, p.tails, places, 1)[0]
		weights = slices.DeleteFunc(weights, func(weight int32) bool { return weight == 0 })
	}
	weighted.coefs = weighted.coefs.timesEach(weights)
	return &weighted
}

// exponentsOf returns each term's exponent of a variable that p holds.
func (p *Poly) exponentsOf(x Var) []int32 {
	if x >= FirstInTail {
		return p.tails.column(x)
	}
	exps := make([]int32, 0, p.Len())
	for run, exp := range p.heads.column(x) {
		for from, to := p.run(run); from < to; from++ {
			exps = append(exps, exp)
		}
	}
	return exps
}

func (m *monomials) column(x Var) []int32 {
	exps := prefault(make([]int32, m.len()))
	if m.listed() {
		for i := range exps {
			exps[i] = int32(listedExponent(m.row(i), x))
		}
		return exps
	}
	w, _ := m.word(x)
	size, shift, half := m.size(), m.shift(x)&63, uint64(1)<<(m.width-1)
	for i := range exps {
		exps[i] = int32(m.rows[i*size+w]>>shift&(2*half-1) - half)
	}
	return exps
}

// timesEach returns v with each integer multiplied by a weight that is not 0.
func (v *integers) timesEach(weights []int32) integers {
	length := v.bits + bits.Len32(uint32(max(slices.Max(weights), -slices.Min(weights))))
	product := integers{stride: max(v.stride, limbsFor(length)), bits: length, negative: make([]bool, v.len())}
	product.limbs = prefault(make([]big.Word, product.stride*v.len()))
	for i, weight := range weights {
		limbs := product.limbs[i*product.stride:][:product.stride]
		if carry := scaleLimbs(limbs, v.limbs[i*v.stride:][:v.stride], uint(max(weight, -weight))); carry != 0 {
			limbs[v.stride] = carry
		}
		product.negative[i] = v.negative[i] != (weight < 0)
	}
	return product
}
