package verdict

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A mending is a claim with one slip of the pen undone.
type mending struct {
	right  *expr.Node
	hint   func() prose.Sentence
	single bool // it puts one name in place of another
	isSign bool // it is one sign of a term, which is no guess even in short decimals
	// unless, if not nil, is the claim without the part that was changed.
	// Were that true, the change would only hide a term.
	unless *expr.Node
}

// slipOfThePen looks for a sign, a name or an index in the claim that, once changed, makes all of it true.
func (o outcome) slipOfThePen(s *subject) prose.Sentence {
	const mostVisits, mostVerified = 2_000_000, 400
	size := 0
	tree.Walk(o.right, func(*expr.Node) bool {
		size++
		return true
	})
	off, visits, verified := math.NaN(), 0, 0
	if o.estimate != nil {
		off = math.Abs(o.estimate(o.right))
	}
	var hints []prose.Sentence
	for m := range o.mendings(s) {
		// Two names may stand so that either mends the claim, and only the author knows which was meant.
		visits += size
		if visits > mostVisits || verified == mostVerified || o.ring.Err() != nil ||
			hints != nil && (!m.single || len(hints) == 2) {
			break
		}
		// A true mending removes nearly all that the claim is off by.
		if !math.IsNaN(off) && !(math.Abs(o.estimate(m.right)) < off/20) {
			continue
		}
		verified++
		o.ring.Charge(1000 * size)
		mended := false
		finished := o.ring.Try(attemptWork/10, func() { mended = o.isMendedBy(m) })
		if finished && mended {
			hints = append(hints, m.hint())
			if !m.single {
				break
			}
		}
	}
	return prose.Join(", or ", hints...)
}

// isMendedBy reports whether a change makes the claim true, and not by chance.
func (o outcome) isMendedBy(m mending) bool {
	const convincingDigits = 3
	if !o.isTrue(m.right) {
		return false
	}
	hidden := false
	if m.unless != nil {
		o.ring.Try(attemptWork/10, func() { hidden = o.isTrue(m.unless) }) // it fails where the part is a divisor
	}
	if hidden {
		return false
	}
	if m.isSign || o.decimals.Len() == 0 {
		return true
	}
	digits := o.compare(m.right).digits
	return digits == 0 || digits >= convincingDigits
}

// mendings yields the changes to try, the likeliest first.
func (o outcome) mendings(s *subject) iter.Seq[mending] {
	const mostPaired = 12
	found := o.places()
	terms, names, components := found.terms, found.names, found.components
	// A coefficient's own hint says it better where a whole term of a series has the wrong sign.
	if o.shape != nil && o.right.Op == expr.Sum && len(o.differing) == 1 {
		terms = slices.DeleteFunc(terms, func(n *expr.Node) bool { return slices.Contains(o.right.Args, n) })
	}
	parameters, highest := o.parameters(), max(s.Index, expansion.HighestComponent(o.right))
	return func(yield func(mending) bool) {
		going := true
		try := func(m mending) { going = going && yield(m) }
		instead := func(old, other *expr.Node) {
			try(mending{right: swap(o.right, old, other), single: true, hint: func() prose.Sentence {
				return prose.Say("%s in place of %s%s", prose.Inline(old), prose.Inline(other), s.where(old))
			}})
		}
		for _, a := range terms {
			try(mending{right: negate(o.right, a), isSign: true, hint: func() prose.Sentence {
				return prose.Say("the sign of %s is wrong", o.quote(a))
			}})
		}
		for _, inner := range found.inner {
			old, changed := inner.within, negate(inner.within, inner.term)
			hint := func() prose.Sentence { return prose.Say("%s in place of %s", o.quote(old), o.quote(changed)) }
			try(mending{right: swap(o.right, old, changed), unless: swap(o.right, old, tree.Int(0)), hint: hint})
		}
		for _, n := range components {
			for _, other := range o.otherComponents(n, highest) {
				instead(n, other)
			}
		}
		for _, n := range names {
			for _, name := range parameters {
				if going && name != n.Text {
					instead(n, tree.Name(name))
				}
			}
		}
		for _, old := range parameters {
			isWritten := slices.ContainsFunc(names, func(n *expr.Node) bool { return n.Text == old })
			for _, name := range parameters {
				if going && name != old && isWritten {
					hint := func() prose.Sentence {
						return prose.Say("%s in place of %s throughout", tree.Name(old), tree.Name(name))
					}
					try(mending{right: expansion.ReplaceName(o.right, old, tree.Name(name)), hint: hint})
				}
			}
		}
		for i, b := range terms[:min(len(terms), mostPaired)] {
			for _, a := range terms[:i] {
				if found.isWholeBracket(a, b, o.right) {
					continue
				}
				try(mending{right: negate(negate(o.right, a), b), hint: func() prose.Sentence {
					return prose.Say("the signs of %s and of %s are wrong", o.quote(a), o.quote(b))
				}})
			}
		}
	}
}

func swap(root, old, other *expr.Node) *expr.Node {
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		if n == old {
			return other
		}
		return nil
	})
}

func negate(root, term *expr.Node) *expr.Node { return swap(root, term, tree.Neg(term)) }

// parameters returns the model's names for constants.
func (m *comparison) parameters() []string {
	names := slices.Clone(m.Symbols)
	for _, definition := range m.System.Definitions {
		if _, constant := m.Scope.Constant(definition.Value); constant {
			names = append(names, definition.Name)
		}
	}
	return names
}

// otherComponents returns the same component of the other unknowns, and the others of the same unknown.
func (m *comparison) otherComponents(n *expr.Node, highest int) (others []*expr.Node) {
	for _, equation := range m.System.Equations[:min(len(m.System.Equations), mostOthers)] {
		if equation.Unknown != n.Text {
			others = append(others, tree.Component(equation.Unknown, n.Args[0]))
		}
	}
	for k := range min(highest+1, mostOthers) {
		if own := expansion.ComponentIndex(n); own >= 0 && own != k {
			others = append(others, tree.Component(n.Text, tree.Int(k)))
		}
	}
	return others
}

// quote writes a term without its sign, and with its decimals as they were printed.
func (m *comparison) quote(term *expr.Node) prose.Sentence {
	if term.Op == expr.Negate {
		term = term.Args[0]
	}
	return prose.Inline(expansion.Edit(term, m.decimals.Written))
}

func (s *subject) where(n *expr.Node) string {
	switch at := n.Pos; {
	case at.File != s.claim.Pos.File:
		return ""
	case at.Line != s.claim.Pos.Line:
		return fmt.Sprintf(" at line %d, column %d", at.Line, at.Column)
	default:
		return fmt.Sprintf(" at column %d", at.Column)
	}
}
