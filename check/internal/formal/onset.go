package formal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A mark is a quantity in a rule at whose zero a term may start or stop:
// an index, the length of a sum, or an argument of Γ.
type mark struct {
	of    *expr.Node
	value *big.Rat // nil unless it is a number
	kind  markKind
}

type markKind int

const (
	memberIndex markKind = iota // as the scheme counts it
	sourceIndex                 // of a delta, or of a source's transform less the place of one of its terms
	otherMark
)

// marks lists the marks of a tree, with the index of each sum at either end, even where the sum is empty.
// The list has the same shape for every value of the general index.
func (e *Evaluator) marks(root *expr.Node, f frame) (marks []mark) {
	f.inIndex = true
	add := func(of, n *expr.Node, kind markKind, less *big.Rat) {
		m := mark{of: of, kind: kind}
		e.ring.Try(quickWork, func() { m.value, _ = e.value(n, f).Rat() })
		if m.value != nil && less != nil {
			m.value = new(big.Rat).Sub(e.onScheme(m.value, f), less)
		}
		marks = append(marks, m)
	}
	tree.Walk(root, func(n *expr.Node) bool {
		switch {
		case e.ring.Err() != nil:
			return false
		case n.Op == expr.Call && n.Text == tree.SumCall:
			e.ring.Charge(termWork)
			add(n, tree.Sub(n.Args[3], n.Args[2]), otherMark, nil)
			for _, end := range n.Args[2:] {
				marks = append(marks, e.marks(n.Args[0], f.with(n.Args[1].Text, e.value(end, f)))...)
			}
			return false
		case n.Op == expr.Call && n.Text == tree.DeltaCall:
			add(n, n.Args[0], sourceIndex, nil)
		case n.Op == expr.Call && n.Text == "Gamma":
			add(n, n.Args[0], otherMark, nil)
		case n.Op == expr.Call && n.Text == claims.AdomianCall, n.Op == expr.Derivative && len(n.Args) == 2:
			add(n, n.Args[1], memberIndex, new(big.Rat))
		case IsMember(n):
			add(n, n.Args[0], memberIndex, new(big.Rat))
			if s, found := e.sequenceOf(n.Text); found && s.Kind == result.Transform && !e.holdsUnknown(s.Of) {
				for _, place := range e.sourcePlaces(s) {
					add(n, n.Args[0], sourceIndex, place)
				}
			}
		}
		return true
	})
	return marks
}

// IsMember reports whether a node is a component, a transform, or a member of one of the scheme's sequences.
func IsMember(n *expr.Node) bool {
	operators := []string{
		tree.SumCall, tree.DeltaCall, tree.IntegralCall, tree.DerivativeCall, claims.AdomianCall,
		tree.AppliedCall, tree.PlacedCall,
	}
	return n.Op == expr.Component ||
		n.Op == expr.Call && function.Named(n.Text) == nil && !slices.Contains(operators, n.Text)
}

// An onset is a value of the general index at which a mark is 0. It need not be whole.
type onset struct {
	at     *big.Rat
	period int // the steps after which the mark is whole again
	kind   markKind
}

// onsets finds the zeros of some marks, which are linear in the general index, from their values at k, k+1 and k+2.
func (e *Evaluator) onsets(k int, marksAt func(k *big.Rat) []mark) (onsets []onset) {
	first, second, third := marksAt(ratOf(k)), marksAt(ratOf(k+1)), marksAt(ratOf(k+2))
	for i, m := range first {
		if e.ring.Err() != nil || m.value == nil || second[i].value == nil || third[i].value == nil {
			continue
		}
		slope := new(big.Rat).Sub(second[i].value, m.value)
		linear := new(big.Rat).Add(second[i].value, slope).Cmp(third[i].value) == 0
		switch {
		case !linear && m.kind == sourceIndex:
			e.ring.Fail(m.of.Pos.Errorf("the index of %s is not linear, so fracas cannot tell where it sets in",
				notation.Quote(m.of)))
		case linear && slope.Sign() != 0:
			o := onset{at: new(big.Rat).Sub(ratOf(k), new(big.Rat).Quo(m.value, slope)), kind: m.kind}
			if period, small := algebra.Rat(new(big.Rat).SetInt(slope.Denom())).Int(); small && m.kind == memberIndex {
				o.period = period
			}
			onsets = append(onsets, o)
		}
	}
	return onsets
}

func ratOf(k int) *big.Rat { return big.NewRat(int64(k), 1) }
