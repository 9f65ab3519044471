package parser

import (
	"errors"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
)

// chain is a condition with its members in rising order, as in 0 < beta < alpha <= 1.
type chain struct {
	members  []*expr.Node // nil is infinity
	included []bool       // whether each member may equal the next
	reversed bool         // it was written in falling order
	pos      expr.Pos
}

var errNoRange = errors.New("write it as 0 < alpha <= 1 or k > 0")

// readChains reads the conditions. One that cannot be read changes no equation, so it is only warned of.
func (m *model) readChains() {
	const mostRanges = 1000
	for i, condition := range m.ranges {
		if i == mostRanges {
			m.Warn(condition.Tokens[0].Pos(), "only the first %d ranges are used", mostRanges)
			return
		}
		if slices.Contains(m.pastRanges, i) {
			continue
		}
		chains, err := m.chainsOf(condition)
		if err != nil {
			var placed *expr.Error
			if errors.As(err, &placed) {
				err = placed.Err
			}
			m.Warn(condition.Tokens[0].Pos(), "this range is not understood, and is not used: %v", err)
			continue
		}
		for _, c := range chains {
			m.noteBounds(c)
		}
		m.chains = append(m.chains, chains...)
	}
}

// noteBounds records the names that bound something of the model, as T does in 0 <= t <= T.
func (m *model) noteBounds(c chain) {
	if !slices.ContainsFunc(c.members, m.isOfModel) {
		return
	}
	for _, member := range c.members {
		if member == nil {
			continue
		}
		tree.Walk(member, func(n *expr.Node) bool {
			if n.Op == expr.Name {
				m.bounding[n.Text] = true
			}
			return true
		})
	}
}

// chainsOf returns a chain for each name that a condition lists.
func (m *model) chainsOf(condition lex.Statement) ([]chain, error) {
	if condition.Err != nil {
		return nil, condition.Err
	}
	sides, included, reversed, err := sidesOf(condition.Tokens)
	if err != nil {
		return nil, err
	}
	chains := []chain{{included: included, reversed: reversed, pos: condition.Tokens[0].Pos()}}
	for _, side := range sides {
		items := side.Listed()
		if len(items) == 0 || len(items) > 1 && len(chains) > 1 {
			return nil, errNoRange
		}
		var longer []chain
		for _, item := range items {
			var member *expr.Node
			if !isInfinite(item) {
				if member, err = m.Aside(item); err != nil {
					return nil, err
				}
			}
			for _, c := range chains {
				c.members = append(slices.Clip(c.members), member)
				longer = append(longer, c)
			}
		}
		chains = longer
	}
	return chains, nil
}

func isInfinite(ts lex.Tokens) bool {
	word := strings.TrimLeft(ts.Joined(), "+-")
	return word == lex.Infinity || lex.SpellsInfinity(word)
}

// sidesOf cuts a condition at its relations, and puts the sides in rising order.
func sidesOf(ts lex.Tokens) (sides []lex.Tokens, included []bool, reversed bool, err error) {
	const mostSides = 100
	at := ts.Index(lex.Relation)
	if ts[at].Comparison() == lex.Within {
		sides, included, err = intervalOf(ts[:at], ts[at+1:])
		return sides, included, false, err
	}
	rises := ts[at].Comparison().Rises()
	for ; at >= 0; at = ts.Index(lex.Relation) {
		comparison := ts[at].Comparison()
		if comparison == lex.Within || comparison.Rises() != rises || len(sides) > mostSides {
			return nil, nil, false, errNoRange
		}
		sides, ts = append(sides, ts[:at]), ts[at+1:]
		included = append(included, comparison == lex.AtMost || comparison == lex.AtLeast)
	}
	sides = append(sides, ts)
	if !rises {
		slices.Reverse(sides)
		slices.Reverse(included)
	}
	return sides, included, !rises, nil
}

// intervalOf writes membership of an interval, or of a set of numbers, as two inequalities.
func intervalOf(names, set lex.Tokens) (sides []lex.Tokens, included []bool, err error) {
	infinity := lex.Tokens{names[0].As(lex.Symbol, lex.Infinity)}
	switch strings.NewReplacer("{", "", "}", "", "^", "", "_", "").Replace(set.Joined()) {
	case "R":
		return []lex.Tokens{infinity, names, infinity}, []bool{false, false}, nil
	case "R+", "N", "Z+": // authors differ on whether these hold 0
		return []lex.Tokens{{names[0].As(lex.Number, "0")}, names, infinity}, []bool{true, false}, nil
	}
	opening, closing := set.At(0), set.Last()
	// The braces of a finite set are written as such, though they read as round brackets.
	if len(set) < 2 || !opening.Is("(", "[") || !closing.Is(")", "]") || set.End(0) < len(set) ||
		opening.Written == "{" || opening.Written == "lbrace" {
		return nil, nil, errNoRange
	}
	ends := set.Inside(0).Listed()
	if len(ends) != 2 {
		return nil, nil, errNoRange
	}
	return []lex.Tokens{ends[0], names, ends[1]}, []bool{opening.Is("["), closing.Is("]")}, nil
}
