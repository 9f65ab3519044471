package verdict

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// mostShown is the number of a claim's differences that are shown to a reader, and that get hints of their own.
const mostShown = 12

// A Description is a verdict in words and formulas, which need no ring to be written.
type Description struct {
	Line           int
	Result         equal.Result
	Formula        document.Math // the whole claim
	Subject, Basis prose.Sentence
	Hint           prose.Sentence // for the claim as a whole
	Notes          []prose.Sentence
	Warning        prose.Sentence // which the command writes beside the report
	Qualified      bool           // it agrees only under a reading, or only so far
	Differences    []Difference
}

// A Difference is one wrong coefficient.
type Difference struct {
	Power, Claimed, Derived string // exact, in the model language
	Step                    prose.Sentence

	// Only the differences that are shown have these.
	Place       prose.Sentence // the power or the step, if there is one
	Whole, Part Sides          // the part is the monomials that differ, where others agree
	Hint        prose.Sentence
}

// Sides are what is claimed and what is derived, as they read best.
type Sides struct{ Claimed, Derived document.Spelling }

// Shown returns the differences that a reader is shown.
func (d Description) Shown() []Difference { return d.Differences[:min(len(d.Differences), mostShown)] }

// IsExplained reports whether a hint explains the claim, or each of its differences as more than a missing term.
func (d Description) IsExplained() bool {
	return d.Hint.Format != "" || !slices.ContainsFunc(d.Differences, func(each Difference) bool {
		return each.Hint.Format == "" || each.Claimed == "0" || each.Derived == "0"
	})
}

// Describe puts a finding into words. The search for a slip that explains the whole claim may be left out.
func (f *Finding) Describe(searches bool) (Description, error) {
	c, s, o := f.checker, f.subject, f.outcome
	d := Description{
		Line: s.claim.Pos.Line, Result: o.result, Formula: s.asWritten(), Subject: s.title(), Basis: o.basis(),
	}
	if o.comparison != nil {
		d.Notes = slices.Concat(o.notes, o.assumptions())
		d.Qualified = d.Notes != nil || o.partly || o.vacuous
	}
	if f.Differs() {
		if searches {
			d.Hint = c.claimHint(s, o)
		}
		c.ready(o.Setting)
		if s.Kind == claims.Recurrence {
			o.differing = o.telling()
		}
		for i, p := range o.differing {
			var each Difference
			if i < mostShown {
				each = o.shown(s, p, d.Hint.Format != "")
			}
			d.Differences = append(d.Differences, o.withExactSides(each, p))
		}
		if err := o.ring.Err(); err != nil {
			return d, s.explain(err)
		}
	}
	if s.Kind == claims.Value {
		if warning := study.Distrust(c.ctx, s.system, s.options, s.Unknown, s.Point); warning != "" {
			c.warn(fmt.Sprintf("%s:%d: %s", s.claim.Pos.File, d.Line, warning))
			d.Warning, d.Qualified = prose.Say("%s", warning), true
		}
	}
	return d, nil
}

func (s *subject) isNumber() bool { return s.is(claims.Value, claims.Initial) }

func (s *subject) title() prose.Sentence {
	if s.Kind != claims.Adomian {
		return prose.Inline(s.left())
	}
	return prose.Say("%s", document.Spelling{
		Text:  prose.Plain(prose.Say("adomian(%s, %s)", prose.Inline(s.Function), s.Index)),
		LaTeX: prose.Typeset(prose.Say("%s of %s", tree.Component("A", tree.Int(s.Index)), prose.Inline(s.Function))),
	})
}

// asWritten returns a claim as one formula, with its lets written out.
func (s *subject) asWritten() document.Math {
	var left any = s.left()
	if s.Kind == claims.Adomian {
		left = document.Mathf("%s[%s]", tree.Component("A", tree.Int(s.Index)), s.Function)
	}
	whole := document.Mathf("%s = %s", left, s.written)
	for _, remainder := range s.Remainders {
		whole = document.Mathf("%s + O(%s)", whole, remainder)
	}
	if s.Open {
		whole = document.Mathf("%s + %s", whole, document.Spelling{Text: "...", LaTeX: `\cdots`})
	}
	return whole
}

func (o outcome) basis() prose.Sentence {
	if o.vacuous && o.result.Agrees() {
		return o.extent
	}
	switch digits := min(o.digits, equal.NoiseDigits); o.result {
	case equal.Proved:
		if o.partly {
			return prose.Join(", ", prose.Say("exactly"), o.extent)
		}
		return prose.Join(" ", prose.Say("proved"), o.extent)
	case equal.Confirmed:
		return prose.Join(" ", prose.Say("confirmed numerically"), o.extent)
	case equal.Rounded:
		return prose.Join(", ", prose.Say("to %s", prose.Counted(digits, "digit", "digits")), o.extent)
	case equal.Unknown:
		return prose.Say("%s", o.reason)
	}
	return prose.Sentence{}
}

// telling returns the steps of a recurrence at which a new kind of term differs, as they read best.
func (o outcome) telling() (kept []pair) {
	seen := map[string]bool{}
	for _, p := range o.differing {
		o.ring.Try(attemptWork, func() {
			if claimed, derived := p.show(); o.Compare(claimed, derived, o.decimals) == equal.Different {
				p.claimed, p.derived = claimed, derived
			}
		})
		claimed, derived, _ := o.differingParts(p)
		isNew := false
		for _, part := range o.ring.Parts(o.ring.Sub(claimed, derived), isMember) {
			kind := equal.KindOf(o.ring, part.Monomial)
			isNew, seen[kind] = isNew || !seen[kind], true
		}
		if isNew || kept == nil {
			kept = append(kept, p)
		}
	}
	return kept
}

func isMember(a *algebra.Atom) bool { return a.Kind == algebra.Component || a.Kind == algebra.General }

// differingParts returns a pair without the monomials that agree, and whether there were any.
func (m *comparison) differingParts(p pair) (claimed, derived algebra.Value, some bool) {
	if !p.derived.IsExact() {
		return p.claimed, p.derived, false
	}
	whole, right := m.ring.Opened(p.claimed), m.ring.Opened(p.derived)
	// A decimal may have swallowed the numeric factors that the derived value keeps.
	rounded := m.decimals.Occur(whole)
	chosen := func(a *algebra.Atom) bool { return !m.decimals.Has(a) && (a.Symbolic || !rounded) }
	parts := map[string]algebra.Value{}
	for _, part := range m.ring.Parts(right, chosen) {
		parts[part.Monomial.Key()] = part.Rest
	}
	var inClaim, inDerived []algebra.Pair
	for _, part := range m.ring.Parts(whole, chosen) {
		if other, shared := parts[part.Monomial.Key()]; shared && m.holds(part.Rest, other) {
			inClaim = append(inClaim, algebra.Pair{A: part.Monomial, B: part.Rest})
			inDerived = append(inDerived, algebra.Pair{A: part.Monomial, B: other})
		}
	}
	claimed, derived = m.ring.Sub(whole, m.ring.Dot(inClaim)), m.ring.Sub(right, m.ring.Dot(inDerived))
	if inClaim == nil || claimed.IsZero() && derived.IsZero() {
		return p.claimed, p.derived, false
	}
	return claimed, derived, true
}

// shown describes a difference for a reader. Explained says that the claim as a whole has a hint.
func (o outcome) shown(s *subject, p pair, explained bool) Difference {
	show := o.termWriter(s, p)
	d := Difference{Place: p.step, Whole: Sides{Claimed: show(p.claimed), Derived: show(p.derived)}}
	if o.shape != nil {
		power := prose.Say("the constant term")
		if !p.power.IsZero() {
			power = o.timePower(p.power)
		}
		d.Place = prose.Join(", ", p.step, power)
	}
	claimed, derived, some := o.differingParts(p)
	if s.isNumber() && o.ring.IsNumeric(p.derived) {
		claimed, derived = p.claimed, p.derived // a number has no parts
	} else if some {
		d.Part = Sides{Claimed: show(claimed), Derived: show(derived)}
	}
	part := pair{power: p.power, claimed: claimed, derived: derived}
	o.ring.Try(attemptWork, func() { d.Hint = o.powerHint(s, p, part, explained) })
	return d
}

func (m *comparison) withExactSides(d Difference, p pair) Difference {
	var style notation.Style
	if m.approximate {
		style.Digits = quadratureDigits
	}
	exact := notation.NewPrinter(m.Space, notation.Plain(), style)
	d.Power, d.Step, d.Claimed = exact.Power(p.power), p.step, exact.Value(m.decimals.Printed(p.claimed))
	d.Derived = notation.Join(exact.Coefficient(p.derived, enclosedDigits/2))
	return d
}
