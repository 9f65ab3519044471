package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Expand shows each unknown as a sum of components, or of powers.
func (w *Working) Expand(end string) {
	var formulas []document.Formula
	for i, e := range w.Equations {
		formulas = append(formulas, document.Formula{Left: tree.Name(e.Unknown), Right: w.expansion(i)})
	}
	w.Add(document.Display{Label: LabelExpansion, End: end, Grid: true, Formulas: formulas})
}

func (w *Working) expansion(i int) *node {
	return w.total(w.member(tree.Name(w.Equations[i].Unknown), w.General().Tree()), w.Embedding)
}

// Decompose writes the unknowns, the nonlinear terms and a spread source as series.
func (w *Working) Decompose() {
	w.Say("We look for the solution as a series of components,")
	w.Expand(".")
	w.NonlinearTerms()
	w.DefineSpreads()
}

// Substitute puts those series into the solved form, after a lead, and matches terms.
func (w *Working) Substitute(lead document.Sentence) {
	k := w.General().Tree()
	var rules []result.Rule
	for i, first := range w.Out.Start {
		drive := w.drive(i, func(varying []*node) *node {
			if len(varying) == 1 && solve.IsPlain(varying[0]) {
				return w.total(w.member(varying[0], k), w.Embedding)
			}
			return w.total(w.memberOf(*w.sequence(result.Adomian, varying, "")), w.Embedding)
		})
		right := w.inverted(tree.Add(first.Right, w.Integral(i, At(0), drive)))
		rules = append(rules, result.Rule{Left: w.expansion(i), Right: right})
	}
	w.Add(lead)
	w.Show(".", w.Rules(rules...)...)
	w.Recursion(document.Say("Matching the two sides term by term gives the recursion"), w.Out.Start, w.Out.Steps)
}

// drive returns what J acts on after component 0, given what to put for each product of unknowns.
func (w *Working) drive(i int, member func(varying []*node) *node) *node {
	source, rest := w.Source(i), w.withoutSource(i, member)
	switch {
	case tree.IsInt(source, 0) || w.Options.Source == solve.SourceInFirst:
		return rest
	case w.Options.Source == solve.SourceSpread:
		source = w.total(w.memberOf(*w.sequence(result.Spread, []*node{source}, "")), w.Embedding)
	}
	return tree.Add(source, rest)
}

// EmbeddingRange returns p ∈ [0, 1].
func (w *Working) EmbeddingRange() document.Math {
	return document.Relation(w.Embedding, "in", "[0, 1]")
}

// Homotopy shows the rule that a function makes of each unknown, its first component, and the integral of the rest.
func (w *Working) Homotopy(end string, rule func(y *node, first result.Rule, integral *node) result.Rule) {
	var rules []result.Rule
	for i, e := range w.Equations {
		drive := e.Right
		if w.Options.Source != solve.SourceInSecond && !tree.IsInt(w.Source(i), 0) {
			drive = w.drive(i, product)
		}
		rules = append(rules, rule(tree.Name(e.Unknown), w.Out.Start[i], w.inverted(w.Integral(i, At(0), drive))))
	}
	w.Add(document.Display{Label: labelHomotopy, End: end, Formulas: w.Rules(rules...)})
}

// EquatePowers expands a homotopy in its parameter, which gives the rules. The words say what those are.
func (w *Working) EquatePowers(words string, rules ...[]result.Rule) {
	p, homotopy := w.Embedding, document.Reference{Label: labelHomotopy, Words: "the homotopy"}
	w.DefineSpreads()
	w.Say("We expand the solution in powers of %s,", p)
	w.Expand(",")
	w.Say("and set %s at the end.", document.Relation(p, "=", 1))
	w.NonlinearTerms()
	w.Recursion(document.Say("Equating like powers of %s in %s gives the %s", p, homotopy, words), rules...)
}

// Recursion shows, after a lead, the rules for single components and then those for a general index.
func (w *Working) Recursion(lead document.Sentence, rules ...[]result.Rule) {
	var single, general []result.Rule
	for _, rule := range slices.Concat(rules...) {
		if rule.From == nil {
			single = append(single, rule)
		} else {
			general = append(general, rule)
		}
	}
	slices.SortStableFunc(single, func(a, b result.Rule) int { return a.Left.Args[0].Value.Cmp(b.Left.Args[0].Value) })
	formulas, from := w.Rules(general...), notation.Text(general[0].From)
	condition := formulas[0].Condition
	shared := !slices.ContainsFunc(general, func(rule result.Rule) bool { return notation.Text(rule.From) != from })
	if shared {
		for i := range formulas {
			formulas[i].Condition = nil
		}
	}
	if shared && single == nil {
		lead = document.Say("%s, for %s,", lead, condition)
	}
	w.Add(lead)
	w.ShowGrid(",", w.Rules(single...)...)
	switch {
	case single != nil && shared:
		w.Say("and, for %s,", condition)
	case single != nil:
		w.Say("and then")
	}
	w.Add(document.Display{Label: labelRecursion, End: ".", Formulas: formulas})
}
