package problem

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Lets returns the lines that define the paper's abbreviations in the result, each after those that it uses.
func (r *Result) Lets(m *Model) (lines []string) {
	for _, d := range r.abbreviations(m) {
		lines = append(lines, "let "+d.line())
	}
	return lines
}

func (r *Result) abbreviations(m *Model) (used []*definition) {
	const mostAbbreviations = 500
	seen := map[string]bool{}
	var visit func(ts lex.Tokens)
	visit = func(ts lex.Tokens) {
		for _, name := range names(ts) {
			if seen[name] || m.scope.Knows(name) || r.isOrder(name) || m.system.hasComponent(name) ||
				len(seen) > mostAbbreviations {
				continue
			}
			seen[name] = true
			d := r.paper.definitionAt(name, r.statement, func(d *definition) bool {
				return !d.taken && !d.Theorem && d.others == nil && !d.isIndex() &&
					(d.Example == nil && !basics().MatchString(d.Titles) || m.system.sees(d.statement, r.statement))
			})
			if d != nil {
				visit(d.valueTokens)
				used = append(used, d)
			}
		}
	}
	visit(r.right())
	return used
}

// isOrder reports whether a name is an order under any reading, so that no other reading gives it a value.
func (r *Result) isOrder(name string) bool {
	return slices.ContainsFunc(r.Models, func(m *Model) bool { return slices.Contains(m.Orders, name) })
}

// isIndex reports whether a definition is such as the k = 0 of "taking k = 0", or gives the parameter of a method.
func (d *definition) isIndex() bool {
	return d.isNumber && isLetterOf("ijkmnph", d.name) || d.name == "hbar" ||
		function.Spelled(d.name) != nil || d.name == "e" || d.name == "pi"
}
