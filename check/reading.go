package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

const picard = "picard"

// isNumbered reports whether the claim's left side is a y[k] that may be a component or an iterate.
func (s *subject) isNumbered() bool {
	return s.Kind == claims.Component || s.Kind == claims.General && s.rule.Left.Text == s.Unknown && s.method != fdtm
}

// member returns what y[k] means in the claim.
func (s *subject) member(solved *result.Series, k int) series.Sum {
	components := s.unknownIn(solved).Components
	if s.iterates {
		return solved.Space.Plus(components[:k+1]...)
	}
	return components[k]
}

// inComponents returns the claim with each iterate on its right side written as a sum of components.
func (s *subject) inComponents() *subject {
	written := *s
	written.Right = edit(s.Right, func(n *expr.Node) *expr.Node {
		if componentIndex(n) < 0 {
			return nil
		}
		terms := make([]*expr.Node, componentIndex(n)+1)
		for k := range terms {
			term := *n
			term.Args = append(slices.Clone(n.Args[:len(n.Args)-1]), tree.Int(k))
			terms[k] = &term
		}
		return tree.Add(terms...)
	})
	return &written
}

// chooseNumbering settles whether y[k] is a component or an iterate, once for all claims under a with line.
// It takes the reading under which more of them agree, and puts that reading's outcomes in place.
//
// Authors who iterate number their iterates. Under other methods that is rare, and one claim is no evidence of it.
func (c *checker) chooseNumbering(with *claims.With, outcomes map[*subject]outcome) error {
	numbered := slices.DeleteFunc(slices.Clone(c.sections[with]), func(s *subject) bool { return !s.isNumbered() })
	failing := slices.DeleteFunc(slices.Clone(numbered), func(s *subject) bool { return outcomes[s].result.Agrees() })
	if len(failing) == 0 || len(failing) == 1 && failing[0].method != picard {
		return nil
	}
	others, moreAgree, fewerDifferences := map[*subject]outcome{}, 0, 0
	for _, s := range numbered {
		other := *s
		other.iterates = true
		o, err := c.judge(&other)
		if err != nil {
			return c.ctx.Err()
		}
		others[s] = o
		moreAgree += o.agreements() - outcomes[s].agreements()
		fewerDifferences += len(outcomes[s].differing) - len(o.differing)
	}
	if moreAgree < 2 && (numbered[0].method != picard || moreAgree < 0 || moreAgree == 0 && fewerDifferences <= 0) {
		return nil
	}
	c.iterates[with] = true
	for s, o := range others {
		s.iterates, outcomes[s] = true, o
	}
	return nil
}

func (o outcome) agreements() int {
	if o.result.Agrees() && !o.vacuous {
		return 1
	}
	return 0
}
