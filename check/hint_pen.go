package check

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A mending is a claim with one slip of the pen undone.
type mending struct {
	right  *expr.Node
	hint   func() words
	single bool // it puts one name in place of another
}

// slipOfThePen looks for a sign, a name or an index in the claim that, once changed, makes all of it true.
func (o outcome) slipOfThePen(s *subject) words {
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
	var hints []words
	for m := range o.mendings(s) {
		// Two names may stand so that either mends the claim, and only the author knows which was meant.
		if visits += size; visits > mostVisits || verified == mostVerified || o.ring.Err() != nil || hints != nil && (!m.single || len(hints) == 2) {
			break
		}
		// A true mending removes nearly all that the claim is off by.
		if o.estimate != nil && !(math.Abs(o.estimate(m.right)) < off/20) {
			continue
		}
		verified++
		o.ring.Charge(1000 * size)
		if mended := false; o.ring.Try(hintWork/10, func() { mended = o.isTrue(m.right) }) && mended {
			if hints = append(hints, m.hint()); !m.single {
				break
			}
		}
	}
	return join(", or ", hints...)
}

// mendings yields the changes to try, the likeliest first.
func (o outcome) mendings(s *subject) iter.Seq[mending] {
	const mostPaired = 12
	terms, names, components := o.places()
	// A coefficient's own hint says it better where a whole term of a series has the wrong sign.
	if o.shape != nil && o.right.Op == expr.Sum && len(o.differing) == 1 {
		terms = slices.DeleteFunc(terms, func(n *expr.Node) bool { return slices.Contains(o.right.Args, n) })
	}
	parameters, highest := o.parameters(), max(s.Index, highestComponent(o.right))
	return func(yield func(mending) bool) {
		going := true
		try := func(right func() *expr.Node, single bool, hint func() words) {
			going = going && yield(mending{right(), hint, single})
		}
		instead := func(old, other *expr.Node) {
			try(func() *expr.Node { return swap(o.right, old, other) }, true, func() words {
				return say("%s in place of %s%s", formula(old), formula(other), s.where(old))
			})
		}
		for _, a := range terms {
			try(func() *expr.Node { return negate(o.right, a) }, false, func() words { return say("the sign of %s is wrong", o.quote(a)) })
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
			for _, name := range parameters {
				if going && name != old && slices.ContainsFunc(names, func(n *expr.Node) bool { return n.Text == old }) {
					try(func() *expr.Node { return replaceName(o.right, old, tree.Name(name)) }, false, func() words {
						return say("%s in place of %s throughout", formula(tree.Name(old)), formula(tree.Name(name)))
					})
				}
			}
		}
		for i, b := range terms[:min(len(terms), mostPaired)] {
			for _, a := range terms[:i] {
				try(func() *expr.Node { return negate(negate(o.right, a), b) }, false, func() words {
					return say("the signs of %s and of %s are wrong", o.quote(a), o.quote(b))
				})
			}
		}
	}
}

func swap(root, old, other *expr.Node) *expr.Node {
	return edit(root, func(n *expr.Node) *expr.Node {
		if n == old {
			return other
		}
		return nil
	})
}

func negate(root, term *expr.Node) *expr.Node { return swap(root, term, tree.Neg(term)) }

// places returns what a pen may slip on: the terms of sums, the parameters, and the components and transforms.
func (m *comparison) places() (terms, names, components []*expr.Node) {
	parameters, seen := m.parameters(), map[*expr.Node]bool{}
	var visit func(n *expr.Node) bool
	visit = func(n *expr.Node) bool {
		if seen[n] {
			return false
		}
		switch seen[n] = true; {
		case n.Op == expr.Sum:
			terms = append(terms, n.Args...)
		case n.Op == expr.Name && slices.Contains(parameters, n.Text):
			names = append(names, n)
		case n.Op == expr.Component:
			components = append(components, n)
		case n.Op == expr.Call && n.Text == tree.IntegralCall:
			tree.Walk(n.Args[0], visit)
			tree.Walk(n.Args[1], visit)
			return false
		}
		return true
	}
	tree.Walk(m.right, visit)
	return terms, names, components
}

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
		if own := componentIndex(n); own >= 0 && own != k {
			others = append(others, tree.Component(n.Text, tree.Int(k)))
		}
	}
	return others
}

// quote writes a term without its sign, and with its decimals as they were printed.
func (m *comparison) quote(term *expr.Node) words {
	if term.Op == expr.Negate {
		term = term.Args[0]
	}
	return formula(edit(term, m.decimals.Written))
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
