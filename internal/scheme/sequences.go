package scheme

import (
	"cmp"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (p Prose) ofKind(kind result.SequenceKind) (found []result.Sequence) {
	for _, sequence := range p.r.Sequences {
		if sequence.Kind == kind {
			found = append(found, sequence)
		}
	}
	return found
}

// memberOf returns the member of a sequence that has the general index.
func (p Prose) memberOf(sequence result.Sequence) *node {
	if sequence.Kind == result.Transform {
		return p.r.Member(sequence.Name, p.index())
	}
	return tree.Component(sequence.Name, p.index())
}

// generalPower returns the power of the time that has the general index.
func (p Prose) generalPower() *node {
	return tree.Pow(tree.Elapsed(p.r.System), p.r.Exponent(p.index()))
}

// weighted returns a member times its power of the time, or of the embedding parameter if that is not nil.
func (p Prose) weighted(member, embedding *node) *node {
	switch {
	case p.r.ByPowers:
		return tree.Mul(member, p.generalPower())
	case embedding != nil:
		return tree.Mul(tree.Pow(embedding, p.index()), member)
	}
	return member
}

// seriesTerm returns the general term of an unknown's series by powers, given its coefficient.
func (p Prose) seriesTerm(coefficient *node) *node {
	if p.r.System.Space != nil {
		coefficient = tree.Placed(coefficient, Coordinates(p.r.System)...)
	}
	return tree.Mul(coefficient, tree.Div(p.generalPower(), cmp.Or(p.r.Divisor, tree.Int(1))))
}

// total returns the sum of the weighted members of a sequence.
func (p Prose) total(member, embedding *node) *node {
	return tree.SumOver(p.weighted(member, embedding), p.r.Index, tree.Int(0), notation.Infinity())
}

// expanded writes the expression of each sequence as its total.
func (p Prose) expanded(sequences []result.Sequence, embedding *node) (formulas []document.Formula) {
	for _, sequence := range sequences {
		sum := p.total(p.memberOf(sequence), embedding)
		formulas = append(formulas, document.Formula{Left: sequence.Of, Right: sum})
	}
	return formulas
}

// definePolynomials says what the Adomian polynomials in the rules are. The clause says how they are taken.
func (p Prose) definePolynomials(clause string) {
	var products []document.Formula
	var others []result.Sequence
	for _, sequence := range p.ofKind(result.Adomian) {
		if sequence.Formula == nil {
			others = append(others, sequence)
		} else {
			products = append(products, document.Formula{Left: p.memberOf(sequence), Right: sequence.Formula})
		}
	}
	if products != nil {
		p.Say("The Adomian polynomials of the products are")
		p.ShowGrid(".", products...)
	}
	lead := "The nonlinear terms are expanded in Adomian polynomials" + clause + ":"
	p.define(others, lead, func(member, of string) document.Block {
		return document.Remarkf("%s is Adomian polynomial %s of %s%s.", member, p.r.Index, of, clause)
	})
}

// DefineTransforms defines the transforms that have no formula.
func (p Prose) DefineTransforms() {
	const lead = "The other factors enter through their own transforms,"
	p.define(p.ofKind(result.Transform), lead, func(member, of string) document.Block {
		return document.Say("%s is the differential transform of %s.", member, of)
	})
}

// DefineSpreads defines the terms of a source that is spread over the components.
func (p Prose) DefineSpreads() {
	const lead = "The source is split into its terms, one for each power in ascending order:"
	p.define(p.ofKind(result.Spread), lead, func(member, of string) document.Block {
		return document.Say("%s, from 0, are the terms of %s in ascending powers.", member, of)
	})
}

// define says what sequences stand for: by a display in LaTeX, and in text by comments, which read back.
func (p Prose) define(sequences []result.Sequence, lead string, comment func(member, of string) document.Block) {
	if sequences == nil {
		return
	}
	display := document.Display{End: ".", Grid: true, Formulas: p.expanded(sequences, nil)}
	both := document.Alternative{LaTeX: []document.Block{document.Say(lead), display}}
	for _, sequence := range sequences {
		both.Text = append(both.Text, comment(notation.Text(p.memberOf(sequence)), notation.Text(sequence.Of)))
	}
	p.Add(both)
}
