package write

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// typeset returns LaTeX with the derivative of a system, and with letters that the system leaves free.
func typeset(setting *result.Setting) notation.Dialect {
	system := setting.System
	d, names := notation.LaTeX(), fresh.Of(system)
	if system.Time == "" { // a bare expression has no derivative
		return d
	}
	letter := "D"
	if names.Has(letter) {
		letter = `\mathcal{D}`
	}
	before := ""
	if prescript := setting.Derivative.Prescript; prescript != "" {
		before = "^{" + prescript + "}"
	}
	if system.Start != nil && !tree.IsInt(system.Start, 0) {
		before += "_{" + notation.TreeWriter{Dialect: d}.Compact(system.Start) + "}"
	}
	if before != "" {
		before = "{}" + before
	}
	d.Operator = before + letter + "_{" + d.Name(system.Time) + "}"
	d.Scaled = setting.Derivative.Jumps && system.Normalization != nil
	d.Functions[tree.DeltaCall] = d.Name(names.Name("delta", "chi", "Delta", "psi"))
	return d
}

// keepComponentsApart writes the components of y as y_(1) in LaTeX, if one of the names would be typeset as y_1.
func (o *output) keepComponentsApart(index string, names []string) {
	if !o.isLaTeX() {
		return
	}
	unknowns, plain := map[string]bool{}, o.writer.Dialect
	for _, e := range o.setting.System.Equations {
		unknowns[e.Unknown], names = true, append(slices.Clip(names), e.Unknown)
	}
	if slices.ContainsFunc(names, func(name string) bool {
		unknown, subscript := notation.AsComponent(name)
		isIndex := subscript == index || strings.Trim(subscript, "0123456789") == ""
		return unknowns[unknown] && subscript != "" && isIndex
	}) {
		o.writer.Indexed = func(name, index string) (string, bool) {
			return plain.Component(name, "("+index+")"), unknowns[name]
		}
	}
}

// modelNames returns the free symbols and the names with definitions.
func modelNames(setting *result.Setting) []string {
	names := slices.Clone(setting.Symbols)
	for _, definition := range setting.System.Definitions {
		names = append(names, definition.Name)
	}
	return names
}

// unlessFirstComponent leaves out each name y0 that is the whole of component 0 of y, since the two may share a symbol.
func unlessFirstComponent(solved *result.Series, names []string) []string {
	same := map[string]bool{}
	for i, unknown := range solved.Unknowns {
		if len(solved.System.Equations[i].Initial) == 0 {
			continue
		}
		initial := solved.System.Equations[i].Initial[0]
		of, index := notation.AsComponent(initial.Text)
		if initial.Op == expr.Name && of == unknown.Name && index == "0" && unknown.Components != nil {
			value, _ := solved.Scope.Constant(initial)
			same[initial.Text] = solved.Space.Minus(unknown.Components[0], solved.Space.Constant(value)).IsZero()
		}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return same[name] })
}
