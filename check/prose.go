package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

type sentence = document.Sentence

func say(format string, args ...any) sentence { return document.Say(format, args...) }

func writerOf(dialect notation.Dialect) *document.Writer {
	return &document.Writer{TreeWriter: notation.TreeWriter{Dialect: dialect}}
}

func plain(s sentence) string   { return writerOf(notation.Plain()).Words(s) }
func typeset(s sentence) string { return writerOf(notation.LaTeX()).Words(s) }

// join puts together the sentences that say something.
func join(separator string, all ...sentence) (joined sentence) {
	for _, s := range all {
		if joined.Format == "" {
			joined = s
		} else if s.Format != "" {
			joined = say("%s%s%s", joined, separator, s)
		}
	}
	return joined
}

// inline returns a tree as it is written, or the start of a long one.
func inline(n *expr.Node) sentence {
	if text := notation.Text(n); notation.Clip(text) != text {
		return say("%s", notation.Clip(text))
	}
	return say("%s", n)
}

// spellings writes mathematics of the comparison's space in both dialects, so that a report needs no ring.
func (m *comparison) spellings(style notation.Style, math any) document.Spelling {
	write := func(dialect notation.Dialect) string {
		w := writerOf(dialect)
		w.Printer = notation.NewPrinter(m.Space, dialect, style)
		return w.Formula(math)
	}
	return document.Spelling{Text: write(notation.Plain()), LaTeX: write(notation.LaTeX())}
}

// spell is [comparison.spellings] as part of a sentence.
func (m *comparison) spell(style notation.Style, math any) sentence {
	return say("%s", document.Mathf("%s", m.spellings(style, math)))
}

func (m *comparison) timePower(p *series.Power) sentence {
	return m.spell(m.Style, document.Written(func(w *document.Writer) string {
		return w.Printer.TimePower(p, *m.shape)
	}))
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
