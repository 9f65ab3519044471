package study

import (
	"fmt"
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
			if uses[c.System.Time] && t.Float != c.Start && breaks(r, c.System, t.Tree) {
				outside = append(outside, Spell(t.Float, 10))
			}
		}
		subject, verb := Describe(varied), "lies"
		switch {
		case outside != nil:
			subject = c.System.Time + " = " + notation.List(outside, 4)
		case varied == nil || !breaks(r, c.System, nil):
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
func breaks(r expr.Range, system *expr.System, time *expr.Node) bool {
	precise := function.Balls(ball.New(256), tree.Definitions(system))
	precise.Definitions[system.Time] = time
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

// statedEnd returns the time at which the model says that the problem ends, or +Inf.
func (c *Case) statedEnd() float64 {
	end := math.Inf(1)
	for _, r := range c.System.Ranges {
		if r.Of.Op != expr.Name || r.Of.Text != c.System.Time || r.High == nil {
			continue
		}
		if high, err := newNumber(c.System, r.High); err == nil && high.Float > c.Start {
			end = min(end, high.Float)
		}
	}
	return end
}
