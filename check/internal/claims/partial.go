package claims

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isPartial reports whether a left side adds things up.
func (r *resolver) isPartial(ts lex.Tokens) bool {
	return ts.Index("+") > 0 || ts[0].Is(lex.BigSum) ||
		strings.EqualFold(ts[0].Text, tree.SumCall) && !r.Knows(ts[0].Text) && ts.At(1).Opens()
}

// readPartial reads a left side such as y[0] + y[1], y_0 + ... + y_4 or sum(y[k], k, 0, 3).
func (r *resolver) readPartial(ts lex.Tokens) {
	f, at := &r.formula, ts[0]
	f.Kind = Partial
	ts, err := sums(ts, 0)
	r.Fail(err)
	for afterDots := false; len(ts) > 0 && !r.Failed(); {
		end := ts.Index("+")
		if end < 0 {
			end = len(ts)
		}
		term := ts[:end]
		if end == len(ts)-1 {
			r.Fail(ts[end].Errorf("a component must follow this sign"))
		}
		ts = ts[min(end+1, len(ts)):]
		if len(term) == 1 && term[0].Is(lex.Ellipsis) && f.Indices != nil && len(ts) > 0 {
			afterDots = true
			continue
		}
		unknown, from, to := r.summand(term)
		if afterDots && from > f.Index {
			from, afterDots = f.Index+1, false
		}
		if unknown == "" || f.Unknown != "" && unknown != f.Unknown || afterDots || to < from {
			r.Fail(at.Errorf("a sum on the left must add up components of one unknown, "+
				"as in %[1]s[0] + %[1]s[1] or sum(%[1]s[k], k, 0, 3)", r.unknowns[0]))
			return
		}
		for k := from; k <= to; k++ {
			f.Indices = append(f.Indices, k)
		}
		f.Unknown, f.Index = unknown, slices.Max(f.Indices)
	}
}

// summand reads a component, or a sum over a run of them. The unknown is "" for anything else.
func (r *resolver) summand(ts lex.Tokens) (unknown string, from, to int) {
	if len(ts) == 0 {
		return "", 0, 0
	}
	if !r.isPartial(ts) {
		if n := r.read(ts); n.Op == expr.Component {
			k := r.wholeIndex(n.Args[0])
			return n.Text, k, k
		}
		return "", 0, 0
	}
	items := ts.Inside(1).Listed()
	if ts.End(1) != len(ts) || len(items) != 4 || len(items[1]) != 1 {
		return "", 0, 0
	}
	index := items[1][0].Text
	r.indices[index] = 1
	term := r.read(items[0])
	delete(r.indices, index)
	if term.Op != expr.Component || term.Args[0].Op != expr.Name || term.Args[0].Text != index {
		return "", 0, 0
	}
	r.formula.Variable = index
	return term.Text, r.wholeIndex(r.read(items[2])), r.wholeIndex(r.read(items[3]))
}
