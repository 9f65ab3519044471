package render

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A schemeWriter writes the parts that a recurrence and a derivation share.
type schemeWriter struct {
	*document
	*result.Recurrence
}

// plural picks the words that suit the number of equations.
func plural(system *expr.System, one, several string) string {
	if len(system.Equations) == 1 {
		return one
	}
	return several
}

func (s schemeWriter) plural(one, several string) string { return plural(s.System, one, several) }

func (s schemeWriter) derivativeName() string {
	dash := s.either("-", "--")
	switch s.System.Operator {
	case expr.CaputoFabrizio:
		return "Caputo" + dash + "Fabrizio"
	case expr.AtanganaBaleanu:
		return "Atangana" + dash + "Baleanu"
	case expr.Conformable:
		return "conformable"
	}
	return "Caputo"
}

func (s schemeWriter) rules(rules ...result.Rule) []formula {
	formulas := make([]formula, len(rules))
	for i, rule := range rules {
		if formulas[i] = s.equation(rule.Left, positiveFirst(upright(rule.Right))); rule.From != nil {
			formulas[i].condition = s.Name(s.Index) + s.either(" >= ", ` \geq `) + s.Compact(rule.From)
		}
	}
	return formulas
}

func (s schemeWriter) definitions(definitions []expr.Definition) (formulas []formula) {
	for _, definition := range definitions {
		formulas = append(formulas, s.equation(tree.Name(definition.Name), definition.Value))
	}
	return formulas
}

// constants returns the derived values that the scheme names.
func (s schemeWriter) constants(p *notation.Printer) (formulas []formula) {
	for _, constant := range s.Constants {
		formulas = append(formulas, formula{left: s.Name(constant.Name), right: p.ValuePieces(constant.Value)})
	}
	return formulas
}

// grid says what θ is.
func (s schemeWriter) grid() string {
	var products []string
	for _, power := range s.Whole {
		products = append(products, s.inline(tree.Times(power, s.Theta)))
	}
	return fmt.Sprintf("where %s is a whole number that makes %s whole", s.inline(s.Theta), list(products))
}

// gridPower returns (t - t0)^(k/θ).
func (s schemeWriter) gridPower() *expr.Node {
	return tree.Pow(tree.Elapsed(s.System), tree.Div(tree.Name(s.Index), s.Theta))
}

// ifUses returns the words if the steps hold a call of that function.
func (s schemeWriter) ifUses(call, words string) (found string) {
	for _, rule := range s.Steps {
		tree.Walk(rule.Right, func(n *expr.Node) bool {
			if n.Op == expr.Call && n.Text == call {
				found = words
			}
			return found == ""
		})
	}
	return found
}

// startValues follows the recurrence of a differential transform.
func (s schemeWriter) startValues() {
	k := tree.Name(s.Index)
	s.say("%sThe initial values give", s.ifUses(tree.DeltaCall, fmt.Sprintf("Here %s is 1 for %s and 0 otherwise. ", s.inline(tree.Delta(k)), s.math(s.Write(k)+" = 0"))))
	s.show(display{end: ",", grid: true}, s.rules(s.Start...)...)
	s.say("and any other value that the recurrence does not reach is 0.")
}

func (s schemeWriter) sequences(kind result.SequenceKind) (found []result.Sequence) {
	for _, sequence := range s.Sequences {
		if sequence.Kind == kind {
			found = append(found, sequence)
		}
	}
	return found
}

// expanded writes the expression of each sequence as the sum of its members, weighted by powers of the embedding parameter, if any.
func (s schemeWriter) expanded(sequences []result.Sequence, embedding string) (formulas []formula) {
	k := tree.Name(s.Index)
	for _, sequence := range sequences {
		member := tree.Component(sequence.Name, k)
		if sequence.Kind == result.Transform {
			member = tree.Call(sequence.Name, k)
		}
		if s.Theta != nil {
			member = tree.Mul(member, s.gridPower())
		} else if embedding != "" {
			member = tree.Mul(tree.Pow(tree.Name(embedding), k), member)
		}
		formulas = append(formulas, s.equation(sequence.Of, tree.SumOver(member, s.Index, tree.Int(0), notation.Infinity())))
	}
	return formulas
}

// transforms defines the transforms that have no formula.
func (s schemeWriter) transforms() {
	s.define(result.Transform, "The other factors enter through their own transforms,", "%s is the transform of %s.")
}

// spreads defines the terms of a source that is spread over the components.
func (s schemeWriter) spreads() {
	s.define(result.Spread, "The source is split into its terms, one for each power in ascending order:", "%s, from 0, are the terms of %s in ascending powers.")
}

// define says what the sequences of a kind stand for: by a display in LaTeX, and in text by comments, which read back.
func (s schemeWriter) define(kind result.SequenceKind, introduction, comment string) {
	sequences := s.sequences(kind)
	if s.latex && sequences != nil {
		s.say("%s", introduction)
		s.show(display{end: ".", grid: true}, s.expanded(sequences, "")...)
		return
	}
	for _, sequence := range sequences {
		member := tree.Component(sequence.Name, tree.Name(s.Index))
		if kind == result.Transform {
			member = tree.Call(sequence.Name, tree.Name(s.Index))
		}
		s.say(comment, s.Write(member), s.Write(sequence.Of))
	}
}
