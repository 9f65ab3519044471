package report

import (
	"math"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A label is a heading, a cell or a part of a sentence: any argument of [document.Say].
type label = any

// spelled returns a fixed formula or sign.
func spelled(text, latex string) document.Math {
	return document.Mathf("%s", document.Spelling{Text: text, LaTeX: latex})
}

// inWords writes a label in a dialect.
func inWords(dialect notation.Dialect, l label) string {
	writer := document.Writer{TreeWriter: notation.TreeWriter{Dialect: dialect}}
	return writer.Words(l)
}

func list(parts []label) label {
	return document.Say(strings.TrimPrefix(strings.Repeat(", %s", len(parts)), ", "), parts...)
}

// varied labels what --vary names: a name of the model, or an initial value such as S(0).
func varied(setting study.Setting) label {
	stem := setting.Name[:strings.IndexAny(setting.Name+"(", "('")]
	place := document.Written(func(w *document.Writer) string { return w.Words(setting.Name[len(stem):]) })
	return document.Mathf("%s%s", tree.Name(stem), place)
}

func value(n study.Number) label {
	return document.Written(func(w *document.Writer) string {
		if w.IsLaTeX() {
			return w.Compact(n.Shown)
		}
		return w.Write(n.Shown)
	})
}

func settings(c *study.Case) (parts []label) {
	for _, setting := range c.Settings {
		parts = append(parts, document.Say("%s = %s", varied(setting), value(setting.Value)))
	}
	return parts
}

// numeral labels a decimal that is already spelled.
func numeral(text string) label {
	if mantissa, exponent, scientific := strings.Cut(text, "e"); scientific {
		return spelled(text, mantissa+`\times10^{`+exponent+"}")
	}
	return spelled(text, text)
}

// toDigits labels a finite float to at most that many digits.
func toDigits(x float64, digits int) label { return numeral(study.Spell(x, digits)) }

// lostIn labels a number that cannot be told from 0, by a bound that outweighs its uncertainty.
func lostIn(uncertainty float64) label { return related("<", "<", estimate(2*uncertainty, 1)) }

// related puts a sign such as < before a numeral.
func related(text, latex string, numeral label) label {
	return document.Mathf("%s%s", spelled(text, "{"+latex+"}"), numeral)
}

func missing() label { return document.Spelling{Text: "-", LaTeX: "--"} }

func infinite() label { return spelled("infinite", `\infty`) }

// estimate labels a float to a few digits.
func estimate(x float64, digits int) label {
	switch {
	case math.IsNaN(x):
		return missing()
	case math.IsInf(x, 1):
		return related(">", ">", numeral("1e308"))
	}
	return numeral(short(decimal.RoundFloat(x, digits).Trim()))
}

// short spells a number of few digits, with an exponent unless it is near 1.
func short(d decimal.Decimal) string {
	if d.Exponent < -2 || d.Exponent > 3 {
		return d.Scientific()
	}
	return d.String()
}
