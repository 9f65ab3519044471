package verdict

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// spellings writes mathematics of the comparison's space in both dialects, so that a report needs no ring.
func (m *comparison) spellings(style notation.Style, math any) document.Spelling {
	write := func(dialect notation.Dialect) string {
		w := prose.Writer(dialect)
		w.Printer = notation.NewPrinter(m.Space, dialect, style)
		return w.Formula(math)
	}
	return document.Spelling{Text: write(notation.Plain()), LaTeX: write(notation.LaTeX())}
}

// spell is [comparison.spellings] as part of a sentence.
func (m *comparison) spell(style notation.Style, math any) prose.Sentence {
	return prose.Say("%s", document.Mathf("%s", m.spellings(style, math)))
}

func (m *comparison) timePower(p *series.Power) prose.Sentence {
	return m.spell(m.Style, document.Written(func(w *document.Writer) string {
		return w.Printer.TimePower(p, *m.shape)
	}))
}

// termWriter returns a function that writes the terms of a pair's power as the claim writes them: exactly, or
// in decimals.
func (m *comparison) termWriter(s *subject, p pair) func(algebra.Value) document.Spelling {
	const fewestDigits, mostDigits, valueDigits = 6, 17, 12
	style := m.Style
	_, digits := m.decimals.Digits(p.claimed)
	if digits > 0 || !p.derived.IsExact() || m.approximate || m.decimals.Len() > 0 && p.claimed.IsZero() {
		style.Digits = min(max(digits+1, fewestDigits), mostDigits)
		style.Digits = max(style.Digits, m.digitsToTell(p))
		style.KeepGamma = style.KeepGamma || tree.HoldsNamed(s.Right, expr.Call, "Gamma")
	}
	return func(v algebra.Value) document.Spelling {
		term := m.term(p.power, m.ring.Folded(m.decimals.Printed(v), p.derived), m.decimals.Spellings(v))
		// An exact value at a point runs to lines, and says nothing.
		shown := m.spellings(style, term)
		if !s.isNumber() || style.Digits > 0 || len(shown.Text) < 4*valueDigits {
			return shown
		}
		rounded := style
		rounded.Digits = valueDigits
		return m.spellings(rounded, term)
	}
}

// digitsToTell returns how many digits show that two exact sides differ, or 0.
func (m *comparison) digitsToTell(p pair) int {
	const most = 200
	if !p.derived.IsExact() || m.approximate {
		return 0
	}
	gap := math.Abs(m.Estimate(m.ring.Sub(m.decimals.Printed(p.claimed), p.derived)) / m.Estimate(p.derived))
	if !(gap > 0 && gap < 1) {
		return 0
	}
	return min(int(math.Ceil(-math.Log10(gap)))+1, most)
}

// term returns a coefficient in its compact form, on its power if the claim is a series.
// Its numbers keep the closing zeros of the decimals that were written.
func (m *comparison) term(power *series.Power, v algebra.Value, written []*expr.Node) document.Math {
	return document.Written(func(w *document.Writer) string {
		b := formula.New(w.Printer)
		if !b.Suits(v) && (written == nil || !m.ring.IsNumeric(v)) {
			if m.shape == nil {
				return w.Formula(v)
			}
			return w.Formula(document.Sum(series.Single(power, v), *m.shape))
		}
		b.Model(m.System)
		if m.shape == nil {
			return w.Write(padded(b.Value(v), written))
		}
		return w.Write(padded(b.Term(series.Term{Power: power, Coef: v}, *m.shape), written))
	})
}

// padded gives each written decimal's closing zeros to the first factor that has its digits.
func padded(root *expr.Node, written []*expr.Node) *expr.Node {
	written = slices.Clone(written)
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		if n.Op == expr.Power || n.Op == expr.Call || n.Op == expr.Component {
			return n
		}
		for i, decimal := range written {
			if longer := equal.PadLike(n, decimal); longer != nil {
				written = slices.Delete(written, i, i+1)
				return longer
			}
		}
		return nil
	})
}
