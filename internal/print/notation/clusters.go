package notation

import (
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// In a long polynomial the same few powers stand side by side again and again.
// Keeping the text of such a cluster makes a term a few copies, in place of a choice per factor.

type clusterText struct {
	key          poly.Cluster
	above, below string // each factor with its multiplication sign before it
	counts       [2]int
}

// A clusterCache has one slot for each hash, which the latest cluster takes.
type clusterCache [1 << clusterBits]clusterText

const clusterBits = 13

// pushClusters is pushFactors for term i of a long sheet without roots.
func (w *writer) pushClusters(i int) {
	w.clusters = w.clusterer.Clusters(w.clusters[:0], i)
	for _, key := range w.clusters {
		text := &w.cache[key.Hash()>>(64-clusterBits)]
		if text.key != key {
			w.describe(text, key)
		}
		w.above.extend(text.above, text.counts[0])
		w.below.extend(text.below, text.counts[1])
	}
}

func (w *writer) describe(text *clusterText, key poly.Cluster) {
	var rows [2][]byte
	*text = clusterText{key: key}
	for _, f := range key.Factors() {
		atom, side := w.text(f.Var), 0
		if f.Exp < 0 {
			side, f.Exp = 1, -f.Exp
		}
		written := atom.asBase
		if f.Exp == 1 {
			written = atom.asFactor
		}
		rows[side] = w.appendPower(append(append(rows[side], w.times("x")...), written...), f.Exp)
		text.counts[side]++
	}
	text.above, text.below = string(rows[0]), string(rows[1])
}

// extend adds factors that each have a sign of one byte before them.
func (r *row) extend(factors string, count int) {
	if count == 0 {
		return
	}
	if r.count == 0 {
		factors = factors[1:]
	}
	r.text, r.count, r.symbols = append(r.text, factors...), r.count+count, r.symbols+count
}
