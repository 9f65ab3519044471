package parser

import (
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// hasFractionalData reports whether the initial values of an unknown are those of Riemann and Liouville.
func (s *solver) hasFractionalData(u *unknown) bool {
	order := s.orders[u.top].Number()
	return s.system.Operator == expr.RiemannLiouville && (order == nil || !order.IsInt())
}

// placeFractional files the values of D^(a-n+k) y at the start as initial value k, for an order a in (n-1, n].
func (s *solver) placeFractional(u *unknown, n int) {
	for k := range n {
		initial := s.initial[initialKey{unknown: u.name, primes: k}]
		if initial != nil && s.hasFractionalData(u) && !initial.sought && !s.isZero(initial.value) {
			s.Fail(initial.pos.Errorf("under the Riemann-Liouville derivative %s is 0 or infinite, "+
				"so it cannot be given another value; "+
				"give %s = ..., or use the derivative caputo", s.spell(initial.initialKey), s.spellFractional(u, k, n)))
		}
	}
	for _, c := range s.fractional {
		of := c.left.Args[0]
		if of.Text != u.name {
			continue
		}
		var index *big.Rat
		if order := s.form(of.Args[0]); order != nil {
			index = order.Minus(s.orders[u.top]).Minus(linear.Int(-n)).Number()
		}
		if index == nil || !index.IsInt() || index.Sign() < 0 || index.Cmp(big.NewRat(int64(n), 1)) >= 0 {
			s.Fail(c.pos.Errorf("this is not an initial value of %.40s, whose equation takes %s", u.name,
				s.spellFractional(u, 0, n)))
			continue
		}
		key := initialKey{unknown: u.name, primes: ceiling(index)}
		if earlier := s.initial[key]; earlier != nil && !c.setting {
			s.Fail(c.pos.Errorf("%s is given twice; the first is on line %d", s.spellFractional(u, key.primes, n),
				earlier.pos.Line))
		}
		initial := s.give(&initialValue{initialKey: key, value: c.right, pos: c.pos, state: visited, fractional: true})
		initial.sought = s.isDeclaredSought(c.right)
	}
	// With a term in t^(a-n), no derivative is 0 at the start.
	singular := false
	for k := 0; k < n && s.hasFractionalData(u); k++ {
		initial := s.initial[initialKey{unknown: u.name, primes: k}]
		if initial != nil && singular && !initial.fractional {
			s.Fail(initial.pos.Errorf("%s is infinite unless the lower initial values are 0; give %s = ...",
				s.spell(initial.initialKey), s.spellFractional(u, k, n)))
		}
		singular = singular || initial == nil || !s.isZero(initial.value)
	}
}

// spellFractional writes initial value k of n as the user would.
func (s *solver) spellFractional(u *unknown, k, n int) string {
	order := tree.Plus(u.top.Args[0], tree.Int(k-n))
	return fmt.Sprintf("D^(%s) %s", notation.Quote(order), s.spell(initialKey{unknown: u.name}))
}
