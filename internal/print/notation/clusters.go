package notation

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// In a long polynomial the same few powers stand side by side again and again.
// Keeping the text of such a cluster makes a term a few copies, in place of a choice per factor.

// A clusterText is where the factors of a cluster are in the cache's text, each with its multiplication sign before it.
type clusterText struct {
	key     poly.Cluster
	start   uint32    // of the numerator, which the denominator follows
	lengths [2]uint32 // in bytes, of the numerator and the denominator
	counts  [2]uint8  // of their factors
}

// A clusterCache has one slot for each hash, which the latest cluster takes.
type clusterCache struct {
	slots [1 << clusterBits]clusterText
	text  []byte // with room to spare for a copy that overshoots
}

const clusterBits = 13

type block = [16]byte

const copyBytes = 3 * len(block{})

// empty also touches all the slots, which is quicker than faulting them in by a read and again by a write.
func (c *clusterCache) empty() {
	clear(c.slots[:])
	c.text = slices.Grow(c.text[:0], 1<<17)
}

// appendClusters appends the rows with the factors of term i of a long polynomial without roots.
// The numerator goes straight to the text, and is taken back only if a fraction must open before it.
func (w *writer) appendClusters(text []byte, i int) []byte {
	start, cache, below := len(text), w.cache, w.below.text
	counts := [2]int{w.above.count, w.below.count}
	if counts[0] > 0 {
		text = append(text, w.above.text...)
	}
	clusters := w.clusterer.Clusters(i)
	for _, key := range clusters {
		slot := &cache.slots[key.Hash()>>(64-clusterBits)]
		if slot.key != key {
			w.describe(slot, key)
		}
		text = cache.appendFactors(text, slot.start, slot.lengths[0], counts[0])
		if slot.lengths[1] > 0 {
			below = cache.appendFactors(below, slot.start+slot.lengths[0], slot.lengths[1], counts[1])
		}
		counts[0], counts[1] = counts[0]+int(slot.counts[0]), counts[1]+int(slot.counts[1])
	}
	if counts[0] > 0 && counts[1] == 0 {
		return text
	}
	w.below.text, w.below.count = below, counts[1]
	if counts[0] > 0 && !w.typeset && len(clusters) > 0 {
		return w.below.appendAsDivisor(text)
	}
	w.above.text, w.above.count, w.above.symbols = append(w.above.text[:0], text[start:]...), counts[0], len(clusters)
	return w.appendRows(text[:start])
}

// appendFactors appends a part of the cache's text to a row, without the first sign if the row has no factor yet.
// Copying a fixed amount, and then cutting it short, is far quicker than append on so little.
func (c *clusterCache) appendFactors(row []byte, from, length uint32, factors int) []byte {
	sign := min(length, uint32(1-min(factors, 1)))
	source, end := c.text[from+sign:cap(c.text)], len(row)+int(length-sign)
	if int(length) > copyBytes || cap(row)-len(row) < copyBytes {
		return slices.Grow(append(row, source[:length-sign]...), copyBytes)
	}
	const n = len(block{})
	source, target := source[:copyBytes], row[len(row):][:copyBytes]
	*(*block)(target) = *(*block)(source)
	*(*block)(target[n:]) = *(*block)(source[n:])
	*(*block)(target[2*n:]) = *(*block)(source[2*n:])
	return row[:end]
}

// describe writes a cluster into the cache, in the place of the one that had its slot.
func (w *writer) describe(slot *clusterText, key poly.Cluster) {
	const mostText = 4 << 20
	cache := w.cache
	if len(cache.text) > mostText {
		cache.empty()
	}
	*slot = clusterText{key: key, start: uint32(len(cache.text))}
	w.factors = key.Factors(w.factors[:0])
	for side, sign := range [...]int{1, -1} {
		start := len(cache.text)
		for _, f := range w.factors {
			if exp, atom := sign*f.Exp, w.text(f.Var); exp > 0 {
				written := atom.asBase
				if exp == 1 {
					written = atom.asFactor
				}
				cache.text = w.appendPower(append(append(cache.text, w.times("x")...), written...), exp)
				slot.counts[side]++
			}
		}
		slot.lengths[side] = uint32(len(cache.text) - start)
	}
	cache.text = slices.Grow(cache.text, copyBytes)
}
