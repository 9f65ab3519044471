package poly

import "math/bits"

// A Cluster is the powers that one term has of a few consecutive variables: half a word of its monomial.
// Equal clusters have equal factors. The zero Cluster is not that of any term.
type Cluster struct {
	first Var
	width int32
	exps  uint64 // as a word of a layout, with the other half empty
}

// Clusters appends the clusters of term i over a divisor, by ascending variable.
func (p *Poly) Clusters(buffer []Cluster, i int, divisor Divisor) []Cluster {
	const upper = 0xffffffff_00000000
	bias, width := p.layout.bias(), int32(p.layout.width)
	shift := uint(6-bits.TrailingZeros32(uint32(width))) & 7
	for w, word := range p.monomial(i) {
		if divisor != nil {
			word += bias - divisor[w]
		}
		first := Var(p.layout.blocks[w] << shift)
		if (word^bias)&upper != 0 {
			buffer = append(buffer, Cluster{first, width, word&upper | bias&^upper})
		}
		if (word^bias)&^upper != 0 {
			buffer = append(buffer, Cluster{first, width, word&^upper | bias&upper})
		}
	}
	return buffer
}

// First returns the first variable of the cluster's block.
func (c Cluster) First() Var { return c.first }

// Hash mixes the cluster into the top bits of a word.
func (c Cluster) Hash() uint64 {
	return ((c.exps^c.exps>>29)*0x9e3779b97f4a7c15 + uint64(c.first)) * 0xbf58476d1ce4e5b9
}

// Factors returns the cluster's factors.
func (c Cluster) Factors() []Factor {
	l := layout{width: int(c.width)}
	l.blocks = []int32{l.block(c.first)}
	return l.unpackWord(nil, 0, c.exps)
}
