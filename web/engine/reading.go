package engine

import (
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Reading is a model as it was understood.
type Reading struct {
	Symbols []Symbol        `json:"symbols"`
	Span    Interval        `json:"span"`    // of the times that a table or a plot covers unless told otherwise
	Outline []document.Part `json:"outline"` // of what fracas show prints
}

// A Symbol is a name that the page offers a field for: an order, a free symbol or a space variable.
type Symbol struct {
	Name  string    `json:"name"`
	LaTeX string    `json:"latex"`
	Given string    `json:"given"` // the value that the model gives it, or ""
	Space bool      `json:"space"`
	Order *Interval `json:"order"` // where it may lie, if it is an order
}

// An Interval is the numbers above Low, up to High.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

func read(q Question) (Reading, error) {
	if len(q.Args) < 2 {
		return Reading{}, errors.New("name the model and the width")
	}
	name, width := q.Args[0], q.Args[1]
	flags, err := request.ParseWords(q.Args[2:])
	if err != nil {
		return Reading{}, err
	}
	system, _, err := request.Job{Name: name, Source: []byte(q.Inputs[name])}.With(flags).Prepare()
	if err != nil {
		return Reading{}, err
	}
	outline, err := write.ModelOutline(system, width)
	return Reading{Symbols: symbols(system), Span: span(system), Outline: outline}, err
}

// span runs from the start to the farthest boundary value, or else for one unit of time.
func span(system *expr.System) Interval {
	start := numberOr(system.Start, 0)
	end := start
	for _, b := range system.Boundary {
		tree.Walk(tree.Sub(b.Left, b.Right), func(n *expr.Node) bool {
			if n.Op == expr.At {
				end = max(end, numberOr(n.Args[1], end))
			}
			return true
		})
	}
	if end == start {
		end++
	}
	return Interval{Low: start, High: end}
}

func symbols(system *expr.System) []Symbol {
	values := tree.Definitions(system)
	for _, coordinate := range system.Point {
		values[coordinate.Name] = coordinate.Value
	}
	names, intervals := orders(system)
	list := []Symbol{}
	for _, name := range slices.Concat(names, write.FreeSymbols(system), system.Space) {
		if slices.ContainsFunc(list, func(s Symbol) bool { return s.Name == name }) {
			continue
		}
		symbol := Symbol{
			Name: name, LaTeX: notation.LaTeX().Name(name),
			Space: slices.Contains(system.Space, name), Order: intervals[name],
		}
		if value := values[name]; value != nil {
			symbol.Given = notation.Text(value)
		}
		list = append(list, symbol)
	}
	return list
}

// orders returns the names in the orders of derivatives, but for those that stand for other names.
// An order with n initial values lies in (n-1, n].
func orders(system *expr.System) (names []string, intervals map[string]*Interval) {
	definitions, intervals := tree.Definitions(system), map[string]*Interval{}
	add := func(order *expr.Node, interval Interval) {
		tree.WalkThrough(definitions, func(n *expr.Node) bool {
			if n.Op == expr.Name && intervals[n.Text] == nil && !holdsAName(definitions[n.Text]) {
				names, intervals[n.Text] = append(names, n.Text), new(interval.within(n.Text, system.Ranges))
			}
			return true
		}, order)
	}
	for _, e := range system.Equations {
		if count := float64(len(e.Initial)); e.Order.Op == expr.Name && count > 0 {
			add(e.Order, Interval{Low: count - 1, High: count})
		}
	}
	for _, e := range system.Equations {
		add(e.Order, Interval{High: 1})
		tree.WalkThrough(definitions, func(n *expr.Node) bool {
			if n.Op == expr.Derivative {
				add(n.Args[0], Interval{High: 1})
			}
			return true
		}, e.Right)
	}
	return names, intervals
}

func holdsAName(value *expr.Node) bool { return value != nil && tree.Holds(value, expr.Name) }

// within returns the interval with the bounds that a model states for a name.
func (i Interval) within(name string, ranges []expr.Range) Interval {
	for _, r := range ranges {
		if tree.IsName(r.Of, name) {
			i = Interval{Low: numberOr(r.Low, i.Low), High: numberOr(r.High, i.High)}
		}
	}
	return i
}

func numberOr(n *expr.Node, otherwise float64) float64 {
	if n == nil {
		return otherwise
	}
	exact, ok := tree.Rational(n)
	if !ok {
		return otherwise
	}
	number, _ := exact.Float64()
	return number
}
