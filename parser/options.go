package parser

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// parameters returns the names that can be given a value.
func (m *model) parameters() []string {
	names := maps.Clone(m.used)
	for _, d := range m.definitions {
		if !m.settings[d.Name] {
			names[d.Name] = true
		}
	}
	maps.DeleteFunc(names, func(name string, _ bool) bool { return m.Unknowns[name] || m.IsVariable(name) })
	return sorted(names)
}

// applyOptions checks the names of the settings, which are already in place, and drops the values that are freed.
func (m *model) applyOptions() {
	for _, d := range m.definitions {
		if m.settings[d.Name] && !m.used[d.Name] && !m.bounding[d.Name] {
			m.Fail(d.Pos.Errorf("the model has no parameter %.40s%s", d.Name, m.parameterHint(d.Name)))
		}
	}
	freed, all := map[string]bool{}, false
	for _, typed := range m.options.Free {
		name, err := resolve.Name(typed)
		switch {
		case err != nil:
			m.Fail(fmt.Errorf("--free: %w; to free an initial value, give it a name, as in --set 'y(0)=y0'", err))
		case strings.EqualFold(name, "all"):
			all = true
		case m.Unknowns[name] || m.IsVariable(name) || m.IsFunction(name):
			m.Fail(fmt.Errorf("--free: %.40s is not a parameter, and has no value to drop", name))
		case !m.used[name] && m.values[name] == nil:
			m.Fail(fmt.Errorf("--free: the model has no parameter %.40s%s", name, m.parameterHint(name)))
		default:
			freed[name] = true
		}
	}
	m.definitions = slices.DeleteFunc(m.definitions, func(d *definition) bool {
		derived := tree.Holds(d.Value, expr.Name, expr.Component)
		if m.settings[d.Name] || m.IsFunction(d.Name) || !freed[d.Name] && (!all || derived) {
			return false
		}
		m.timed[d.Name] = m.timed[d.Name] || freed[d.Name] && derived
		delete(m.values, d.Name)
		m.dropped = append(m.dropped, d)
		return true
	})
}

// boundFreedOrders keeps each inner order in the (n-1, n] of the value that was dropped, since the derivative has
// another formula in each. The initial values do that for the highest order.
func (m *model) boundFreedOrders() {
	if m.dropped == nil {
		return
	}
	values := tree.Definitions(&m.system)
	for _, d := range m.dropped {
		if m.form(d.Value).Number() != nil {
			values[d.Name] = d.Value
		}
	}
	valued := linear.NewReader(values)
	tree.Walk(tree.List(tree.Roots(&m.system)...), func(d *expr.Node) bool {
		if d.Op != expr.Derivative {
			return true
		}
		order, value := m.form(d.Args[0]), valued.Form(d.Args[0]).Number()
		if order == nil || order.Number() != nil || value == nil || value.Sign() <= 0 || value.Cmp(highestOrder) > 0 {
			return true
		}
		n := ceiling(value)
		r := expr.Range{
			Low: tree.Int(n - 1), Of: d.Args[0], High: tree.Int(n), HighIncluded: true, Inferred: true, Pos: d.Pos,
		}
		isImplied := m.above(order, linear.Int(n-1)) && m.atLeast(linear.Int(n), order)
		_, high := m.stated.Bounds(order) // without one, a series takes (0, 1] by itself
		if own := m.inequalities(r); (n > 1 || high != nil) && !isImplied && m.stated.Allows(own...) {
			m.stated, m.system.Ranges = append(m.stated, own...), append(m.system.Ranges, r)
		}
		return true
	})
}

func (m *model) parameterHint(name string) string {
	const most = 12
	names := m.parameters()
	if hint := suggest.Hint(name, names); hint != "" || len(names) == 0 || len(names) > most {
		return hint
	}
	return "; it has " + strings.Join(names, ", ")
}
