package report

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// rootDigits are those of a root, unless others are asked for.
const rootDigits = 12

// Shooting returns what the boundary values make of a series, to follow it. The conditions on the sought symbols
// are shown in a derivation, and wherever no root is sought.
func Shooting(shot *shooting.Shot, derivation bool) write.Appendix {
	var d document.Document
	d.Add(document.Break{})
	if derivation || shot.Free != nil {
		showConditions(&d, shot)
	}
	for _, sentence := range roots(shot) {
		if derivation {
			d.Add(sentence)
		} else {
			d.Add(document.Line(sentence))
		}
	}
	appendix := write.Appendix{Blocks: d.Blocks, Fields: []write.Field{{Name: "shooting", Value: shootingJSON(shot)}}}
	names := fresh.Of(shot.Solved.System)
	for _, v := range shot.Values {
		given := write.Given{Name: v.Symbol}
		switch {
		case v.Root != nil:
			given.Value, given.Comment = rounded(shot, v), "from the boundary values, put to this series"
		case v.HasReference:
			given.Name, given.Value = names.Name(v.Symbol+"_reference"), v.RoundedReference()
			given.Comment = "from the numerical solution: this series gives no root"
		default:
			continue
		}
		given.Comment = fmt.Sprintf("%s, %s.", notation.Text(v.Of), given.Comment)
		appendix.Given = append(appendix.Given, given)
	}
	return appendix
}

func rounded(shot *shooting.Shot, v shooting.Value) decimal.Decimal {
	root := decimal.Round(v.Root, cmp.Or(shot.Digits, rootDigits))
	if root.Rat().Cmp(v.Root) == 0 {
		return root.Trim()
	}
	return root
}

func decimalTree(d decimal.Decimal) *expr.Node {
	if d.Digits == "" {
		return tree.Int(0)
	}
	number := notation.Decimal(new(big.Rat).Abs(d.Rat()), len(d.Digits))
	if d.Negative {
		return tree.Neg(number)
	}
	return number
}

func showConditions(d *document.Document, shot *shooting.Shot) {
	const mostMonomials, mostOnTheLeft = 120, 5
	length := func(v algebra.Value) int { return v.Poly().Len() }
	for _, c := range shot.Conditions {
		stated := document.Relation(c.Stated.Left, "=", c.Stated.Right)
		switch {
		case c.Missing != "" && shot.Free != nil:
			d.Say("The condition %s gives no equation: %s.", stated, c.Missing)
			continue
		case c.Missing != "":
			continue
		case c.AtInfinity:
			d.Say("On the %s %s approximant of its left side, the condition %s becomes",
				shot.Pade.String(), padeName(), stated)
		default:
			d.Say("The condition %s becomes", stated)
		}
		monomials, equation := length(c.Left)+length(c.Right), document.Formula{Left: c.Left, Right: c.Right}
		if monomials > mostMonomials && shot.Free == nil {
			d.Say("an equation of %s terms.", fmt.Sprint(monomials))
			continue
		}
		if length(c.Left) > mostOnTheLeft { // only a right side is broken into lines
			equation.Left, equation.Right = c.Right, c.Left
		}
		d.Add(document.Display{Formulas: []document.Formula{equation}, End: ".", Comment: true})
	}
}

func padeName() document.Spelling { return document.Spelling{Text: "Pade", LaTeX: `Pad\'e`} }

// roots says what the series and the reference give for the sought values.
func roots(shot *shooting.Shot) (sentences []document.Sentence) {
	about := func(left any, value decimal.Decimal) document.Math {
		return document.Mathf("%s %s %s", left, document.Spelling{Text: "=", LaTeX: `\approx`}, decimalTree(value))
	}
	var found, lacking, references, free document.List
	for _, v := range shot.Values {
		named := document.Relation(v.Of, "=", tree.Name(v.Symbol))
		if v.Root != nil {
			found = append(found, about(named, rounded(shot, v)))
		} else {
			lacking = append(lacking, named)
		}
		if v.HasReference {
			references = append(references, about(v.Of, v.RoundedReference()))
		}
	}
	for _, symbol := range shot.Free {
		free = append(free, tree.Name(symbol))
	}
	say := func(format string, args ...any) { sentences = append(sentences, document.Say(format, args...)) }
	conditions := scheme.Plural(len(shot.Conditions), "condition gives", "conditions give")
	switch {
	case found != nil && shot.TakesPade():
		say("With the %s %s approximant, the boundary %s %s.", shot.Pade.String(), padeName(), conditions, found)
	case found != nil:
		say("The boundary %s %s on the truncated series.", conditions, found)
	}
	switch {
	case free != nil:
		say("No root is sought for %s, as %s %s.", lacking, free,
			scheme.Plural(len(free), "has no value", "have no values"))
	case lacking != nil:
		say("No root is given for %s: %s.", lacking, shot.Missing)
	}
	if references != nil {
		say("The numerical solution, by shooting, has %s.", references)
	}
	return sentences
}

// shots says which values a study put into the series of a boundary value problem.
func shots(s *study.Study) (blocks []document.Block) {
	for _, c := range s.Cases {
		for _, r := range c.Runs {
			if r.Shot() == nil {
				continue
			}
			blocks = append(blocks, document.Break{})
			switch {
			case len(c.Settings) > 0:
				blocks = append(blocks, line("Under %s, with %s:", r.Method, list(settings(c))))
			case len(c.Runs) > 1:
				blocks = append(blocks, line("Under %s:", r.Method))
			}
			for _, sentence := range roots(r.Shot()) {
				blocks = append(blocks, document.Line(sentence))
			}
		}
	}
	return blocks
}

type shootingObject struct {
	Condition string `json:"condition"`
	Symbol    string `json:"symbol"`
	Value     string `json:"value,omitempty"`
	Reference string `json:"reference,omitempty"`
	Method    string `json:"method,omitempty"` // in a table
}

func shootingJSON(shot *shooting.Shot) (objects []shootingObject) {
	if shot == nil {
		return nil
	}
	for _, v := range shot.Values {
		object := shootingObject{Condition: notation.Text(v.Of), Symbol: v.Symbol}
		if v.Root != nil {
			object.Value = rounded(shot, v).Scientific()
		}
		if v.HasReference {
			object.Reference = v.RoundedReference().Scientific()
		}
		objects = append(objects, object)
	}
	return objects
}
