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
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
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
	// Defaults, if not nil, fills in the options that were not given.
	Defaults func(o *solve.Options)
	// Admit, if not nil, says why a problem that the engine has solved lies outside the method's range.
	Admit func(p *solve.Problem) error
	// Same, if not nil, says which plain method gives the same result under the name typed, or returns "".
	Same   func(typed string, p *solve.Problem) string
	Solve  solve.Method
	Scheme scheme.Method
}

// An Option is a choice that only some methods take.
type Option int

// The options.
const (
	Hbar          Option = iota // --hbar
	Linearization               // --linearize and --constant
	Divisor                     // --n
	Multiplier                  // --multiplier
	First                       // --first
	Transform                   // --transform
)

// All returns the table, with the default first.
func All() []*Method {
	return []*Method{
		adomianDecomposition(), laplaceDecomposition(), differentialTransform(), optimizedDecomposition(),
		homotopyPerturbation(), homotopyAnalysis(), picardIteration(), newIterative(), variationalIteration(),
		qHomotopyAnalysis(), qHomotopyTransform(), residualPowerSeries(), laplaceResidualPowerSeries(),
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
	recurrence, err := scheme.Recurrence(p, m.Scheme)
	recurrence.Notes = p.Result.Notes
	return recurrence, err
}

func (m *Method) solve(ctx context.Context, system *expr.System, options solve.Options) (*solve.Problem, error) {
	typed, chosen := strings.ToLower(options.Method), strings.ToLower(options.Transform)
	options.Method, options.Transform = m.Name, chosen
	if err := errors.Join(options.CheckSizes(), m.checkFit(options)); err != nil {
		return nil, err
	}
	if m.Defaults != nil {
		m.Defaults(&options)
	}
	p, err := solve.Series(ctx, system, m.Solve, options)
	if err != nil {
		return nil, err
	}
	if err := m.admit(p, chosen); err != nil {
		return nil, err
	}
	if m.Same != nil && m.Same(typed, p) != "" {
		p.Result.Notes = append(p.Result.Notes, m.Same(typed, p))
	}
	if chosen != "" {
		p.Result.Notes = append(p.Result.Notes, fmt.Sprintf(
			"the %s transform changes only the steps: %s gives the same result without it",
			transform.Named(chosen).Title, m.Name))
	}
	return p, nil
}
