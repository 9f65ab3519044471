package notation

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// In a long polynomial the same few powers stand side by side again and again.
// Keeping the text of such a cluster makes a term a few copies, in place of a choice per factor.

// A clusterText is where the factors of a cluster are in the cache's text, each with its multiplication sign before it.
type clusterText struct {
	key          poly.Cluster
	start, split int32 // the numerator lies between these, and the denominator follows
	end          int32
	counts       [2]uint8
}

// A clusterCache has one slot for each hash, which the latest cluster takes.
type clusterCache struct {
	slots [1 << clusterBits]clusterText
	text  []byte // with room to spare for a copy that overshoots
}

const (
	clusterBits = 14
	copyBytes   = 32
)

// appendClusters appends the rows with the factors of term i of a long sheet without roots.
// The numerator goes straight to the text, and is taken back only if a fraction must open before it.
func (w *writer) appendClusters(text []byte, i int) []byte {
	start, count := len(text), w.above.count
	text = append(text, w.above.text...)
	w.clusters = w.clusterer.Clusters(w.clusters[:0], i)
	for _, key := range w.clusters {
		slot := &w.cache.slots[key.Hash()>>(64-clusterBits)]
		if slot.key != key {
			w.describe(slot, key)
		}
		if slot.counts[0] > 0 {
			text = w.cache.appendFactors(text, slot.start, slot.split, count == 0)
			count += int(slot.counts[0])
		}
		if slot.counts[1] > 0 {
			w.below.text = w.cache.appendFactors(w.below.text, slot.split, slot.end, w.below.count == 0)
			w.below.count += int(slot.counts[1])
		}
	}
	switch {
	case count > 0 && w.below.count == 0:
		return text
	case count > 0 && !w.typeset && len(w.clusters) > 0:
		return w.below.appendAsDivisor(text)
	}
	w.above.text, w.above.count, w.above.symbols = append(w.above.text[:0], text[start:]...), count, len(w.clusters)
	return w.appendRows(text[:start])
}

// appendFactors appends a part of the cache's text, without the first sign if it opens a row.
// Copying a fixed amount, and then cutting it short, is far quicker than append on so little.
func (c *clusterCache) appendFactors(text []byte, from, to int32, opens bool) []byte {
	type half = [copyBytes / 2]byte
	if opens {
		from++
	}
	if to-from > copyBytes || cap(text)-len(text) < copyBytes {
		return append(text, c.text[from:to]...)
	}
	source, target := c.text[from:from+copyBytes], text[len(text):len(text)+copyBytes]
	*(*half)(target), *(*half)(target[len(half{}):]) = half(source), half(source[len(half{}):])
	return text[:len(text)+int(to-from)]
}

func (w *writer) describe(slot *clusterText, key poly.Cluster) {
	const mostText = 4 << 20
	cache := w.cache
	if len(cache.text) > mostText {
		clear(cache.slots[:])
		cache.text = cache.text[:0]
	}
	*slot = clusterText{key: key, start: int32(len(cache.text))}
	w.factors = key.Factors(w.factors[:0])
	for side, sign := range [...]int{1, -1} {
		slot.split = int32(len(cache.text))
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
	}
	slot.end, cache.text = int32(len(cache.text)), slices.Grow(cache.text, copyBytes)
}
