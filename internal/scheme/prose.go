package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// The labels of the numbered displays that others cite.
const (
	LabelSystem    = "system"
	LabelInitial   = "initial"
	LabelSolved    = "solved"
	LabelExpansion = "expansion"
	labelInterval  = "interval"
	labelHomotopy  = "homotopy"
	labelRecursion = "recursion"
)

// Prose adds to a document the parts that a recurrence and a derivation share.
type Prose struct {
	*document.Document
	r *result.Recurrence
}

// NewProse returns the prose of a recurrence.
func NewProse(d *document.Document, r *result.Recurrence) Prose { return Prose{Document: d, r: r} }

// Plural picks the words that suit a number of things.
func Plural(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}

// Plural picks the words that suit the number of equations.
func (p Prose) Plural(one, several string) string {
	return Plural(len(p.r.System.Equations), one, several)
}

// Cite refers to a display of the equations. In text, "equation" or "system" follows the words.
func (p Prose) Cite(label, words string) document.Reference {
	return document.Reference{Label: label, Words: words + p.Plural(" equation", " system")}
}

// TheSystem refers to the model or, under constant delays, to what it is on the first interval.
func (p Prose) TheSystem() document.Reference {
	if p.r.OnInterval {
		return p.Cite(labelInterval, "this")
	}
	return p.Cite(LabelSystem, "the")
}

// DerivativeName returns the name of the system's derivative.
func (p Prose) DerivativeName() document.Eponym { return document.Eponym(p.r.Derivative.Title) }

// InitialPoint returns t0.
func (p Prose) InitialPoint() *node { return tree.Start(p.r.System) }

// AtStart returns t = t0.
func (p Prose) AtStart() document.Math {
	return document.Relation(tree.Name(p.r.System.Time), "=", document.Compact(p.InitialPoint()))
}

func (p Prose) index() *node { return tree.Name(p.r.Index) }

// Rules returns rules as they read best, each with the range of its index.
func (p Prose) Rules(rules ...result.Rule) []document.Formula {
	formulas := make([]document.Formula, len(rules))
	for i, rule := range rules {
		formulas[i] = document.Formula{Left: rule.Left, Right: positiveFirst(Readable(rule.Right))}
		if rule.From != nil {
			formulas[i].Condition = expr.Range{Low: rule.From, LowIncluded: true, Of: p.index()}
		}
	}
	return formulas
}

// ShowAside displays rules that are no part of the recurrence. In text they are comments.
func (p Prose) ShowAside(end string, rules ...result.Rule) {
	p.Add(document.Display{End: end, Formulas: p.Rules(rules...), Comment: true})
}

// Constants returns the derived values that the scheme names.
func (p Prose) Constants() (formulas []document.Formula) {
	for _, constant := range p.r.Constants {
		formulas = append(formulas, document.Formula{Left: tree.Name(constant.Name), Right: constant.Value})
	}
	return formulas
}

// Grid says what θ is.
func (p Prose) Grid() document.Sentence {
	var products document.List
	for _, power := range p.r.Whole {
		products = append(products, tree.Times(power, p.r.Theta))
	}
	return document.Say("where %s is a whole number that makes %s whole", p.r.Theta, products)
}

// Uses reports whether the steps hold a call of a function.
func (p Prose) Uses(function string) bool {
	calls := func(rule result.Rule) bool { return tree.HoldsNamed(rule.Right, expr.Call, function) }
	return slices.ContainsFunc(p.r.Steps, calls)
}

// StartValues follows the recurrence of a differential transform.
func (p Prose) StartValues() {
	if k := p.index(); p.Uses(tree.DeltaCall) {
		p.Say("Here %s is 1 for %s and 0 otherwise.", tree.Delta(k), document.Relation(k, "=", 0))
	}
	vanishing := ""
	if p.r.Vanishing {
		vanishing = ", as is a term that it multiplies"
	}
	if p.r.Start == nil {
		p.Say("A value that the recurrence does not reach is 0%s.", vanishing)
		return
	}
	p.Say("The initial values give")
	p.ShowGrid(",", p.Rules(p.r.Start...)...)
	p.Say("and any other value that the recurrence does not reach is 0%s.", vanishing)
}

// State says what the recurrence is, with no derivation.
func (p Prose) State() {
	if p.r.ByPowers {
		p.stateTransform()
		return
	}
	p.Add(p.r.Preamble...)
	p.Say("Starting from")
	p.ShowGrid(",", p.Rules(p.r.Start...)...)
	p.Say("the %s follow from", p.Members())
	switch steps := p.Rules(p.r.Steps...); {
	case p.r.Transform != nil:
		p.Show(",", steps...)
		p.Say("with the %s transform", document.Eponym(p.r.Transform.Title))
		p.Show(".", p.Rules(p.r.Transform.Definition, p.r.Power)...)
	case p.r.Integrates:
		p.Show(",", steps...)
		p.Say("where %s is the integral that belongs to the %s derivative:",
			tree.Name(p.r.Integral), p.DerivativeName())
		p.Show(".", p.Rules(p.r.Power)...)
	default:
		p.Show(".", steps...)
	}
	p.defineOperators()
	p.definePolynomials("")
	p.DefineSpreads()
}

// Members says what y[k] are.
func (p Prose) Members() string {
	if p.r.Iterates {
		return "iterates"
	}
	return "components"
}

func (p Prose) stateTransform() {
	k, y := p.index(), p.r.System.Equations[0].Unknown
	sum := document.Say("Write %s as the sum over %s of %s%s", tree.At(tree.Name(y), tree.Name(p.r.System.Time)), k,
		p.seriesTerm(p.r.Member(p.r.Names[y], k)), p.Plural("", ", and likewise for the other unknowns"))
	if p.r.Whole != nil {
		sum = document.Say("%s, %s", sum, p.Grid())
	}
	p.Say("%s.", sum)
	p.Add(p.r.Preamble...)
	p.Say("Then")
	p.Show(".", p.Rules(p.r.Steps...)...)
	p.StartValues()
	p.definePolynomials(", with transforms in place of components")
	p.DefineTransforms()
}
