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
	if w.Out.ByPowers {
		return w.PartialSum(i, w.General().Tree(), notation.Infinity())
	}
	return w.total(w.Component(i, w.General()), w.Embedding)
}

// PartialSum returns the series by powers of unknown i, as an index runs up to a bound.
func (s *Scheme) PartialSum(i int, index, bound *node) *node {
	k := s.General().Tree()
	term := substitute(Prose{r: s.Out}.seriesTerm(s.Coefficient(i, k)), k, index)
	return tree.SumOver(term, index.Text, tree.Int(0), bound)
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
	for i := range w.Equations {
		drive := w.drive(i, func(varying []*node) *node { return w.total(w.polynomialAt(k)(varying), w.Embedding) })
		right := w.inverted(tree.Add(w.usualFirst(i), w.integralLessJump(i, drive)))
		rules = append(rules, result.Rule{Left: w.expansion(i), Right: right})
	}
	w.Add(lead)
	w.Show(".", w.Rules(rules...)...)
	w.Recursion(document.Say("Matching the two sides term by term gives the recursion"), w.Out.Start, w.Out.Steps)
}

// drive returns what J acts on after component 0, given what to put for each product of unknowns.
func (w *Working) drive(i int, member mapping) *node {
	source, rest := w.Source(i), w.mapTerms(w.terms[i], member)
	switch {
	case tree.IsInt(source, 0) || w.Options.Source == solve.SourceInFirst:
		return rest
	case w.Options.Source == solve.SourceSpread:
		source = w.total(w.memberOf(*w.spread(source)), w.Embedding)
	}
	return tree.Add(source, rest)
}

// EmbeddingRange returns p ∈ [0, end].
func (w *Working) EmbeddingRange(end *node) document.Math {
	return document.Relation(w.Embedding, "in", document.Mathf("[0, %s]", document.Compact(end)))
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

// EquatePowers expands a homotopy in its parameter, which gives the rules, and is then set to an end.
// The words say what the rules are.
func (w *Working) EquatePowers(end *node, words string, rules ...[]result.Rule) {
	p, homotopy := w.Embedding, document.Reference{Label: labelHomotopy, Words: "the homotopy"}
	w.DefineSpreads()
	w.Say("We expand the solution in powers of %s,", p)
	w.Expand(",")
	w.Say("and set %s at the end.", document.Relation(p, "=", document.Compact(end)))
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
	formulas := w.Rules(general...)
	condition := formulas[0].Condition
	shared := !slices.ContainsFunc(general, func(rule result.Rule) bool { return !same(rule.From, general[0].From) })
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
