// Package method is the table of methods. An entry holds a method's names, its options, its step on series,
// its rule for a recurrence, and its steps in a derivation.
//
// To add a method, write its file and list it in [All].
package method

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

type node = expr.Node

// A Method is one entry of the table.
type Method struct {
	Name     string
	Aliases  []string
	Help     string   // what the name stands for
	Legend   string   // its name in a figure, if not Name in capitals
	Options  []Option // those that apply to it, of the ones that do not apply to all
	Iterates bool     // its authors number their iterates, the sums of the components
	Solve    solve.Method
	Scheme   scheme.Method
}

// An Option is a choice that only some methods take.
type Option int

// The options.
const (
	Hbar          Option = iota // --hbar
	Linearization               // --linearize and --constant
)

// All returns the table, with the default first.
func All() []*Method {
	return []*Method{
		adomianDecomposition(), laplaceDecomposition(), differentialTransform(), optimizedDecomposition(),
		homotopyPerturbation(), homotopyAnalysis(), picardIteration(),
	}
}

// Lookup returns the method with a name or an alias, in any case. The empty name is the default.
func Lookup(name string) (*Method, error) {
	name = strings.ToLower(name)
	for _, m := range All() {
		if name == m.Name || name == "" || slices.Contains(m.Aliases, name) {
			return m, nil
		}
	}
	return nil, choiceError("--method", name, Names())
}

// Names returns the usual names of the methods that take all the given options.
func Names(taking ...Option) (names []string) {
	for _, m := range All() {
		if !slices.ContainsFunc(taking, func(option Option) bool { return !m.Takes(option) }) {
			names = append(names, m.Name)
		}
	}
	return names
}

// Abbreviation returns the name of a method in a figure.
func Abbreviation(name string) string {
	if m, err := Lookup(name); err == nil && m.Legend != "" {
		return m.Legend
	}
	return strings.ToUpper(name)
}

// Takes reports whether an option applies to the method.
func (m *Method) Takes(option Option) bool { return slices.Contains(m.Options, option) }

// Series derives the series of a system, which can then be asked for its working.
func (m *Method) Series(ctx context.Context, system *expr.System, options solve.Options) (*result.Series, error) {
	p, err := m.solve(ctx, system, options)
	if err != nil {
		return nil, err
	}
	p.Result.Working = func(ctx context.Context) *result.Working { return scheme.Work(ctx, p, m.Scheme) }
	return p.Result, nil
}

// Recurrence returns the scheme that the method follows on a system.
func (m *Method) Recurrence(ctx context.Context, system *expr.System, o solve.Options) (*result.Recurrence, error) {
	// The first steps show whether there is a series at all, and which powers it has.
	o.Terms, o.Upto, o.Nested, o.Digits, o.Progress = 2, nil, false, 0, nil
	if m.Solve.ByPowers {
		o.Terms = solve.DefaultTerms
	}
	p, err := m.solve(ctx, system, o)
	if err != nil {
		return nil, err
	}
	return scheme.Recurrence(p, m.Scheme)
}

func (m *Method) solve(ctx context.Context, system *expr.System, options solve.Options) (*solve.Problem, error) {
	if err := errors.Join(options.CheckSizes(), m.checkFit(options)); err != nil {
		return nil, err
	}
	options.Method = m.Name
	if m.Takes(Hbar) && options.Hbar == nil {
		options.Hbar = tree.Name("hbar")
	}
	return solve.Series(ctx, system, m.Solve, options)
}

// checkFit refuses a choice that the method would ignore.
func (m *Method) checkFit(o solve.Options) error {
	sources := solve.Sources()
	onlyTo := func(option Option) string { return "only to --method " + strings.Join(Names(option), " or ") }
	switch {
	case o.Source != "" && !slices.Contains(sources, o.Source):
		return choiceError("--source", o.Source, sources)
	case o.Linearize != "" && !slices.Contains(Linearizations(), o.Linearize):
		return choiceError("--linearize", o.Linearize, Linearizations())
	case o.Hbar != nil && !m.Takes(Hbar):
		return errors.New("--hbar applies " + onlyTo(Hbar))
	case (o.Linearize != "" || len(o.Constants) > 0) && !m.Takes(Linearization):
		return errors.New("--linearize and --constant apply " + onlyTo(Linearization))
	}
	return nil
}

func choiceError(flag, given string, choices []string) error {
	hint := suggest.Hint(given, choices)
	return fmt.Errorf("%s takes %s, not %.40q%s", flag, strings.Join(choices, ", "), given, hint)
}
