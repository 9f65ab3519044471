package poly

import "slices"

// A Cluster is the powers that one term has of a few consecutive variables. Its low 32 bits are half a word of the
// monomial, the next 2 tell the width of the fields, and the rest are the first variable. It is never 0.
type Cluster uint64

// Hash mixes the cluster into the top bits of a word.
func (c Cluster) Hash() uint64 { return uint64(c^c>>19) * 0x9e3779b97f4a7c15 }

// Factors appends the cluster's factors.
func (c Cluster) Factors(buffer []Factor) []Factor {
	l := layout{width: narrowest << (c >> 32 & 3)}
	first := Var(c >> 34)
	l.blocks = []int32{l.block(first)}
	word := uint64(uint32(c))
	if l.shift(first) >= 32 {
		word <<= 32
	}
	return l.unpack(buffer, []uint64{word ^ l.bias()})
}

// A Clusterer cuts the terms of a polynomial into clusters, after dividing them by a monomial that they share.
// It is quickest on one term after another. One goroutine uses it at a time.
type Clusterer struct {
	p            *Poly
	heads, tails []clusterWord

	run, from, to int  // the latest run
	dividedOut    bool // its head is known to be that of the divisor
	clusters      []Cluster
}

// A clusterWord is how to cut one word of a row.
type clusterWord struct {
	at            int
	divisor, bias uint64
	upper, lower  Cluster // without their exponents
}

// Clusterer returns one whose clusters start at the variable lead, go to the end of the tail, and then take the rest
// of the tail and the head. It returns nil if the polynomial has too many variables for clusters to recur.
func (p *Poly) Clusterer(lead Var) *Clusterer {
	if p.heads != nil && p.heads.listed() || p.tails != nil && p.tails.listed() {
		return nil
	}
	c := &Clusterer{p: p, heads: p.heads.clusterWords(), tails: p.tails.clusterWords()}
	c.clusters = make([]Cluster, 2*(len(c.heads)+len(c.tails)))
	if p.tails != nil {
		first, _ := p.tails.word(lead)
		c.tails = slices.Concat(c.tails[first:], c.tails[:first])
	}
	return c
}

func (m *monomials) clusterWords() (words []clusterWord) {
	if m == nil {
		return nil
	}
	fields := 64 / m.width
	for w, block := range m.blocks {
		upper := Cluster(int(block)*fields)<<34 | Cluster(m.logWidth()-3)<<32
		words = append(words, clusterWord{at: w, bias: m.bias(), upper: upper, lower: upper + Cluster(fields/2)<<34})
	}
	return words
}

// DivideBy sets the monomial that the terms are divided by.
func (c *Clusterer) DivideBy(factors []Factor) {
	head, tail := headAndTail(factors)
	c.p.heads.setDivisors(c.heads, head)
	c.p.tails.setDivisors(c.tails, tail)
	c.dividedOut = false
}

func (m *monomials) setDivisors(words []clusterWord, factors []Factor) {
	if m == nil {
		return
	}
	var room [8]uint64
	row := slices.Grow(room[:0], len(words))[:len(words)]
	m.pack(row, factors)
	for i := range words {
		words[i].divisor = row[words[i].at] - words[i].bias
	}
}

// Clusters returns those of term i, which are valid until the next call.
func (c *Clusterer) Clusters(i int) []Cluster {
	p, count := c.p, 0
	if p.tails != nil {
		count = cut(c.clusters, c.tails, p.tails.rows[i*len(c.tails):])
	}
	if p.heads == nil {
		return c.clusters[:count]
	}
	if i < c.from || i >= c.to {
		c.moveTo(i)
	}
	if !c.dividedOut {
		ofHead := cut(c.clusters[count:], c.heads, p.heads.rows[c.run*len(c.heads):])
		count, c.dividedOut = count+ofHead, ofHead == 0
	}
	return c.clusters[:count]
}

func (c *Clusterer) moveTo(i int) {
	if i > 0 && i == c.to {
		c.run++
	} else {
		c.run = c.p.runOf(i)
	}
	c.from, c.to = c.p.run(c.run)
	c.dividedOut = false
}

// cut writes the clusters of a row that are not 1, and returns their number.
func cut(clusters []Cluster, words []clusterWord, row []uint64) (count int) {
	for i := range words {
		w := &words[i]
		exps := (row[w.at] - w.divisor) ^ w.bias
		clusters[count] = w.upper | Cluster(exps>>32)
		count += int(min(exps>>32, 1))
		clusters[count] = w.lower | Cluster(uint32(exps))
		count += int(min(uint32(exps), 1))
	}
	return count
}
