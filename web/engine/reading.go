package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Reading is a model as it was understood.
type Reading struct {
	Symbols []Symbol        `json:"symbols"`
	Times   Times           `json:"times"`
	Outline []document.Part `json:"outline"` // of what fracas show prints
}

// A Symbol is a name that the page offers a field for: an order, a free symbol, a space variable or a method's ħ.
type Symbol struct {
	Name    string    `json:"name"`
	LaTeX   string    `json:"latex"`
	Given   string    `json:"given"`   // the value that the model gives it, or ""
	StandIn string    `json:"standIn"` // its number in a table or a plot, if it has no value
	Flag    string    `json:"flag"`    // the flag that takes its value, if that is not --set
	Space   bool      `json:"space"`
	Order   *Interval `json:"order"` // where it may lie, if it is an order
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
	job := request.Job{Name: name, Source: []byte(q.Inputs[name])}.With(flags)
	system, _, err := job.Prepare()
	if err != nil {
		return Reading{}, err
	}
	outline, err := write.ModelOutline(system, width)
	system, list := withValues(job, system, q.Values)
	if lacksHbar(job) && !isListed(list, "hbar") {
		list = append(list, Symbol{Name: "hbar", LaTeX: notation.LaTeX().Name("hbar"), StandIn: "-1", Flag: "--hbar"})
	}
	values := chooseStandIns(system, list)
	return Reading{Symbols: list, Times: values.times(system), Outline: outline}, err
}

func lacksHbar(job request.Job) bool {
	m, err := method.Lookup(job.Options.Method)
	return err == nil && m.Takes(method.Hbar) && job.Hbar == ""
}

// withValues returns a job's system under the values typed for its symbols.
// It lists those symbols, and then the ones that their values bring in.
func withValues(job request.Job, system *expr.System, typed map[string]string) (*expr.System, []Symbol) {
	list := withSymbols([]Symbol{}, system)
	for done := 0; done < len(list); list = withSymbols(list, system) {
		var flags request.Flags
		for _, s := range list[done:] {
			if strings.TrimSpace(typed[s.Name]) != "" {
				flags.Set = append(flags.Set, s.Name+"="+typed[s.Name])
			}
		}
		if flags.Set == nil {
			break
		}
		job, done = job.With(flags), len(list)
		valued, _, err := job.Prepare()
		if err != nil {
			break // the command reports it, and the fields must stay for it to be mended
		}
		system = valued
	}
	return system, list
}

func isListed(list []Symbol, name string) bool {
	return slices.ContainsFunc(list, func(s Symbol) bool { return s.Name == name })
}

// withSymbols returns a list with those symbols of a system that it lacks.
func withSymbols(list []Symbol, system *expr.System) []Symbol {
	values := valuationOf(system)
	names, intervals := orders(system)
	for _, name := range slices.Concat(names, write.FreeSymbols(system), system.Space) {
		if isListed(list, name) {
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
				names = append(names, n.Text)
				intervals[n.Text] = new(valuation(nil).within(interval, n.Text, system.Ranges))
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
