package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// history is an unknown before the start.
type history struct {
	value *expr.Node
	from  *expr.Node // where its stated range begins, or nil
	pos   expr.Pos
}

// pastRange finds the range of the time that follows a statement and ends at the start. Without one, at is -1.
func (m *model) pastRange(s *statement) (at int, from *expr.Node) {
	at, from, to := m.rangeAfter(s)
	if at < 0 || !tree.Same(to, m.Origin()) {
		return -1, nil
	}
	return at, from
}

// isHistory reports whether a statement without that word gives an unknown before the start.
func (m *model) isHistory(s *statement) bool {
	n := s.Sides[0].Named()
	if n == nil || n.Order != nil || !m.Unknowns[n.Name.Value] || len(s.Sides) != 2 ||
		integratedNames(s.Source) != nil {
		return false
	}
	at, _ := m.pastRange(s)
	return at >= 0
}

// rangeAfter finds a range with an upper end for the time, after a statement and on its line or the next.
func (m *model) rangeAfter(s *statement) (at int, from, to *expr.Node) {
	end := s.Source[len(s.Source)-1].Pos()
	for i, stated := range m.ranges {
		pos := stated.Tokens[0].Pos()
		if pos.File != end.File || pos.Line != end.Line+1 && (pos.Line != end.Line || pos.Column < end.Column) {
			continue
		}
		chains, _ := m.chainsOf(stated) // one that is not understood is warned of with the others
		if len(chains) != 1 {
			continue
		}
		members := chains[0].members
		if time := slices.IndexFunc(members, m.isTime); time >= 0 && time == len(members)-2 && members[time+1] != nil {
			if time > 0 {
				from = members[time-1]
			}
			return i, from, members[time+1]
		}
	}
	return -1, nil, nil
}

// endOfHistory returns the start of a model without initial values: the end of a history's range, or else 0.
// It is nil if there is no history.
func (m *model) endOfHistory() (start *expr.Node) {
	for _, s := range m.statements {
		if !s.history {
			continue
		}
		if _, from, to := m.rangeAfter(s); to != nil && (from == nil || !tree.IsInt(from, 0)) {
			return to
		}
		start = tree.Int(0)
	}
	return start
}

func (m *model) readHistory(s *statement) {
	unknown := s.Sum(s.Sides[0])
	past := &history{value: m.use(s.Sum(s.Sides[len(s.Sides)-1])), pos: s.Source[0].Pos()}
	if at, from := m.pastRange(s); at >= 0 {
		past.from, m.pastRanges = from, append(m.pastRanges, at)
		resolve.EachFree(past.from, func(n *expr.Node) { m.bounding[n.Text] = true })
	}
	switch earlier := m.histories[unknown.Text]; {
	case !isName(unknown) || !m.Unknowns[unknown.Text] || len(s.Sides) > 2:
		s.Errorf(s.Source[0], "a history is that of an unknown, as in history y = 1")
	case earlier != nil:
		s.Errorf(s.Source[0], "the history of %.40s is given twice, and a piecewise one is not supported; "+
			"the first is on line %d",
			unknown.Text, earlier.pos.Line)
	default:
		m.histories[unknown.Text] = past
	}
}

// endOf returns a whole derivative of a history at the start.
func (m *model) endOf(past *history, primes int) *expr.Node {
	value := m.WriteOut(m.Moved(past.value, []*expr.Node{tree.Name(m.Time)}))
	for range primes {
		value = m.Bounded(function.Differentiate(value, m.Time), past.pos)
	}
	return tree.Tidied(m.WriteOut(m.Moved(value, []*expr.Node{m.Start})))
}
