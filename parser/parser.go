package parser

import (
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Options change a model as it is read. The zero value changes nothing.
type Options struct {
	// Set gives or replaces values, each as "name=expr" or "S(0)=expr".
	// It wins over Free, and a later one over an earlier. The value of a space variable goes to [expr.System.Point].
	Set []string
	// Free drops the values of these names, so that they stay symbols.
	// "all" drops every value that holds no other name, so k = mu + gamma and N = S + I keep their meaning.
	Free []string
	// Derivative replaces the model's own: caputo, cf, abc, conformable or rl, or a full name.
	Derivative string
}

// Model reads a model, and solves each equation for its highest derivative.
// The name stands for the source in errors and warnings.
func Model(name string, source []byte, options Options) (*expr.System, error) {
	lines, err := lex.Lines(name, source)
	if err != nil {
		return nil, err
	}
	text, err := new(macro.Expander).Expand(lex.TextOf(lines))
	if err != nil {
		return nil, err
	}
	options.Free = lex.List(strings.Join(options.Free, ","))
	m := newModel(name, options)
	m.read(text)
	if !m.Failed() {
		return &m.system, nil
	}
	if literal := m.readLiterally(text); literal != nil {
		return literal, nil
	}
	return nil, m.Err()
}

func newModel(name string, options Options) *model {
	m := &model{
		Scope: resolve.NewScope(), file: name, options: options,
		values: map[string]*definition{}, initial: map[initialKey]*initialValue{}, timed: map[string]bool{},
		settings: map[string]bool{}, used: map[string]bool{},
		bounding: map[string]bool{}, declared: map[string]lex.Tokens{}, histories: map[string]*history{},
	}
	m.notation = syntax.Notation{
		Unknowns: m.Unknowns, Defined: m.Defined, Integrals: true,
		Started: map[string]bool{}, Points: map[string]bool{}, Times: map[string]bool{"t": true},
	}
	return m
}

func (m *model) read(text lex.Text) {
	// Each stage reports all that it finds. The next would only report what follows from that.
	for _, stage := range []func(){
		func() { m.gather(text); m.readStatements() },
		m.fileConditions, m.readChains, m.applyOptions, m.sortDefinitions, m.gatherRanges, m.checkPlaces,
		m.checkMembers, m.solve, m.boundFreedOrders, m.checkSupported, m.warnOfSlips,
	} {
		stage()
		if m.Failed() {
			return
		}
	}
	m.system.Time, m.system.Space, m.system.Start, m.system.Warnings = m.Time, m.Space, m.Start, m.Warnings
}

// Expression reads one expression in the given variables, as for Adomian polynomials. The label names it in errors.
//
// A name applied to variables, such as f(u) or N(u, v), is a call of a general function, but mu(1 - u) is a product.
// With no variables given, every name is a plain name.
func Expression(label, text string, variables []string) (*expr.Node, error) {
	n, _, err := resolve.General(label, text, variables)
	return n, err
}

// model is a model while it is read.
type model struct {
	*resolve.Scope
	file     string
	options  Options
	notation syntax.Notation
	system   expr.System

	statements []*statement
	ranges     []lex.Statement // such as 0 < alpha <= 1
	skipped    []lex.Tokens    // the words around the mathematics
	words      lex.Tokens      // such as at and inf, which may also be names
	timeLine   *lex.Token
	declared   map[string]lex.Tokens // the names on the lines "space" and "sought"
	operatorAt *lex.Token

	equations   []*equation
	definitions []*definition // in the order of the text
	values      map[string]*definition
	conditions  []*condition // as read; then those that are no initial values
	fractional  []*condition // the initial values of Riemann and Liouville
	pastRanges  []int        // the indices of the ranges that belong to histories
	histories   map[string]*history
	initials    []*initialValue
	initial     map[initialKey]*initialValue
	timed       map[string]bool // defined as name(t)
	settings    map[string]bool // defined by Options.Set
	used        map[string]bool // on some right side of the model as written, or of a setting
	dropped     []*definition   // by Options.Free
	varying     map[string]bool
	forms       *linear.Reader

	chains   []chain
	bounding map[string]bool       // in a range of something that the model uses
	stated   linear.Region         // what the ranges say
	precise  *tree.Fold[ball.Ball] // the values of constants
}

func sorted(set map[string]bool) []string { return slices.Sorted(maps.Keys(set)) }

// only returns the items that pass a test.
func only[T any](items []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !test(item) })
}
