package study

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// outsideRanges returns a warning for each range of the model that a time or a varied value breaks.
func (c *Case) outsideRanges() (warnings []string) {
	definitions := tree.Definitions(c.System)
	for _, r := range c.System.Ranges {
		uses := map[string]bool{}
		tree.WalkThrough(definitions, func(n *expr.Node) bool {
			uses[n.Text] = uses[n.Text] || n.Op == expr.Name
			return true
		}, r.Low, r.Of, r.High)
		varied := slices.DeleteFunc(slices.Clone(c.Settings), func(s Setting) bool { return !uses[s.Name] })
		var outside []string
		for _, t := range c.asked {
			// The start belongs to every problem, though papers write t > 0.
			if uses[c.System.Time] && t.Float != c.Start && c.breaks(r, t.Tree) {
				outside = append(outside, Spell(t.Float, 10))
			}
		}
		subject, verb := Describe(varied), "lies"
		switch {
		case outside != nil:
			subject = c.System.Time + " = " + notation.List(outside, 4)
		case varied == nil || !c.breaks(r, nil):
			continue
		}
		if len(outside) > 1 || outside == nil && len(varied) > 1 {
			verb = "lie"
		}
		stated := notation.Clip(notation.TreeWriter{Dialect: notation.Plain()}.Condition(r))
		warnings = append(warnings,
			fmt.Sprintf("%s %s outside the range that the model states, %s", subject, verb, stated))
	}
	return warnings
}

// breaks reports whether a range fails at a time, which may be nil. A bound without a value decides nothing.
func (c *Case) breaks(r expr.Range, time *expr.Node) bool {
	precise := function.Balls(ball.New(256), tree.Definitions(c.System))
	maps.Copy(precise.Definitions, c.place)
	precise.Definitions[c.System.Time] = time
	fails := func(lower, upper *expr.Node, included bool) bool {
		if lower == nil || upper == nil {
			return false
		}
		gap, err := precise.Value(tree.Sub(upper, lower))
		sign, _ := gap.Sign()
		return err == nil && (sign < 0 || sign == 0 && !included)
	}
	return fails(r.Low, r.Of, r.LowIncluded) || fails(r.Of, r.High, r.HighIncluded)
}

// statedRange returns the bounds that the model gives a name, which are infinite where it gives none.
func (c *Case) statedRange(name string) (low, high float64) {
	bound := func(n *expr.Node, otherwise float64) float64 {
		if n != nil {
			if value, err := newNumber(c.System, n); err == nil {
				return value.Float
			}
		}
		return otherwise
	}
	low, high = math.Inf(-1), math.Inf(1)
	for _, r := range c.System.Ranges {
		if tree.IsName(r.Of, name) {
			low, high = max(low, bound(r.Low, low)), min(high, bound(r.High, high))
		}
	}
	return low, high
}

// statedEnd returns the time at which the model says that the problem ends, or +Inf.
func (c *Case) statedEnd() float64 {
	if _, end := c.statedRange(c.System.Time); end > c.Start {
		return end
	}
	return math.Inf(1)
}
