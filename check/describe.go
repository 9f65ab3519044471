package check

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// mostShown is the number of a claim's differences that are shown to a reader, and that get hints of their own.
const mostShown = 12

// A view is what a reader is shown of a verdict.
type view struct {
	formula        document.Math // the whole claim
	subject, basis sentence
	orders         string   // in a manuscript, the values of its orders
	context        sentence // in a manuscript, its file, its example and its orders
	hint           sentence // for the claim as a whole
	notes          []sentence
	warning        sentence // which the command writes beside the report
	qualified      bool     // it agrees only under a reading, or only so far
	differences    []differenceView
}

type differenceView struct {
	place            sentence // the power or the step, if there is one
	claimed, derived document.Spelling
	// The monomials that differ, where others agree.
	claimedPart, derivedPart document.Spelling
	hint                     sentence
}

func (c *checker) describe(s *subject, o outcome) (Claim, error) {
	claim := Claim{Line: s.claim.Pos.Line, Verdict: Agrees, Differences: []Difference{}}
	v := &claim.view
	v.formula, v.subject, v.basis = s.asWritten(), s.title(), o.basis()
	if o.comparison != nil {
		v.notes = slices.Concat(o.notes, o.assumptions())
		v.qualified = v.notes != nil || o.partly || o.vacuous
	}
	switch o.result {
	case equal.Unknown:
		claim.Verdict = Undecided
	case equal.Different:
		claim.Verdict, v.hint = Differs, c.claimHint(s, o)
		c.ready(o.Setting)
		if s.Kind == claims.Recurrence {
			o.differing = o.telling()
		}
		for i := range o.differing {
			claim.add(s, o, i)
		}
		if err := o.ring.Err(); err != nil {
			return claim, s.explain(err)
		}
	}
	if s.Kind == claims.Value {
		if warning := study.Distrust(c.ctx, s.system, s.options, s.Unknown, s.Point); warning != "" {
			c.warn(fmt.Sprintf("%s:%d: %s", s.claim.Pos.File, claim.Line, warning))
			v.warning, v.qualified = say("%s", warning), true
		}
	}
	claim.Subject, claim.Basis = plain(v.subject), plain(v.basis)
	for _, note := range v.notes {
		claim.Notes = append(claim.Notes, plain(note))
	}
	return claim, nil
}

func (s *subject) isNumber() bool { return s.Kind == claims.Value || s.Kind == claims.Initial }

func (s *subject) title() sentence {
	if s.Kind != claims.Adomian {
		return inline(s.left())
	}
	return say("%s", document.Spelling{
		Text:  plain(say("adomian(%s, %s)", inline(s.Function), s.Index)),
		LaTeX: typeset(say("%s of %s", tree.Component("A", tree.Int(s.Index)), inline(s.Function))),
	})
}

func (o outcome) basis() sentence {
	if o.vacuous && o.result.Agrees() {
		return o.extent
	}
	switch digits := min(o.digits, equal.NoiseDigits); o.result {
	case equal.Proved:
		if o.partly {
			return join(", ", say("exactly"), o.extent)
		}
		return join(" ", say("proved"), o.extent)
	case equal.Confirmed:
		return join(" ", say("confirmed numerically"), o.extent)
	case equal.Rounded:
		return join(", ", say("to %s", counted(digits, "digit", "digits")), o.extent)
	case equal.Unknown:
		return say("%s", o.reason)
	}
	return sentence{}
}

func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", several)
}

// telling returns the steps of a recurrence at which a new kind of term differs, as they read best.
func (o outcome) telling() (kept []pair) {
	seen := map[string]bool{}
	for _, p := range o.differing {
		o.ring.Try(hintWork, func() {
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

// add describes difference i.
func (c *Claim) add(s *subject, o outcome, i int) {
	p := o.differing[i]
	exact := notation.NewPrinter(o.Space, notation.Plain(), notation.Style{})
	if o.approximate {
		exact = notation.NewPrinter(o.Space, notation.Plain(), notation.Style{Digits: quadratureDigits})
	}
	var hint sentence
	if i < mostShown {
		show := o.termWriter(s, p)
		v := differenceView{place: p.step, claimed: show(p.claimed), derived: show(p.derived)}
		if o.shape != nil {
			v.place = o.timePower(p.power)
			if p.power.IsZero() {
				v.place = say("the constant term")
			}
			v.place = join(", ", p.step, v.place)
		}
		claimed, derived, some := o.differingParts(p)
		if s.isNumber() && o.ring.IsNumeric(p.derived) {
			claimed, derived = p.claimed, p.derived // a number has no parts
		} else if some {
			v.claimedPart, v.derivedPart = show(claimed), show(derived)
		}
		o.ring.Try(hintWork, func() {
			hint = o.powerHint(s, p, pair{power: p.power, claimed: claimed, derived: derived}, c.view.hint.Format != "")
		})
		v.hint = hint
		c.view.differences = append(c.view.differences, v)
	}
	c.Differences = append(c.Differences, Difference{
		Power: exact.Power(p.power), Step: plain(p.step), Hint: plain(join("; ", c.view.hint, hint)),
		Claimed: exact.Value(o.decimals.Printed(p.claimed)),
		Derived: notation.Join(exact.Coefficient(p.derived, enclosedDigits/2)),
	})
}

// termWriter returns a function that writes the terms of a pair's power as the claim writes them: exactly, or
// in decimals.
func (m *comparison) termWriter(s *subject, p pair) func(algebra.Value) document.Spelling {
	const fewestDigits, mostDigits, valueDigits = 6, 17, 12
	style := m.Style
	_, digits := m.decimals.Digits(p.claimed)
	if digits > 0 || !p.derived.IsExact() || m.approximate || m.decimals.Len() > 0 && p.claimed.IsZero() {
		style.Digits = min(max(digits+1, fewestDigits), mostDigits)
		style.KeepGamma = style.KeepGamma || tree.HoldsNamed(s.Right, expr.Call, "Gamma")
	}
	return func(v algebra.Value) document.Spelling {
		term := m.term(p.power, m.ring.Folded(m.decimals.Printed(v), p.derived),
			m.decimals.Spellings(v))
		// An exact value at a point runs to lines, and says nothing.
		if shown := m.spellings(style, term); !s.isNumber() || style.Digits > 0 ||
			len(shown.Text) < 4*valueDigits {
			return shown
		}
		rounded := style
		rounded.Digits = valueDigits
		return m.spellings(rounded, term)
	}
}
