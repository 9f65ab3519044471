package report

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/resolve"
)

type label = chart.Label

// words makes a label of any text. In TeX it stays text, whatever it holds.
func words(text string) label {
	var tex strings.Builder
	for _, r := range text {
		switch {
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) || strings.ContainsRune(" .,:;()/=+-'", r):
			tex.WriteRune(r)
		case strings.ContainsRune("%&#$_{}", r):
			tex.WriteString(`\` + string(r))
		default:
			fmt.Fprintf(&tex, "u%04X", r)
		}
	}
	return label{Plain: text, TeX: tex.String()}
}

func formula(plain, tex string) label { return label{Plain: plain, TeX: "$" + tex + "$"} }

// join fills a format that is the same in text and TeX.
func join(format string, parts ...label) label {
	plain, tex := make([]any, len(parts)), make([]any, len(parts))
	for i, part := range parts {
		plain[i], tex[i] = part.Plain, part.TeX
	}
	return label{Plain: fmt.Sprintf(format, plain...), TeX: fmt.Sprintf(format, tex...)}
}

func list(parts []label) label {
	return join(strings.TrimPrefix(strings.Repeat(", %s", len(parts)), ", "), parts...)
}

// name labels a name of the model, or an initial value such as S(0).
func name(text string) label {
	stem := text[:strings.IndexAny(text+"(", "('")]
	return formula(text, notation.LaTeX().Name(stem)+words(text[len(stem):]).TeX)
}

func value(n study.Number) label {
	return formula(notation.TreeWriter{Dialect: notation.Plain()}.Write(n.Shown), notation.TreeWriter{Dialect: notation.LaTeX()}.Compact(n.Shown))
}

func settings(c *study.Case) (parts []label) {
	for _, setting := range c.Settings {
		parts = append(parts, join("%s = %s", name(setting.Name), value(setting.Value)))
	}
	return parts
}

// numeral labels a decimal that is already spelled.
func numeral(text string) label {
	if mantissa, exponent, scientific := strings.Cut(text, "e"); scientific {
		return formula(text, mantissa+`\times10^{`+exponent+"}")
	}
	return formula(text, text)
}

// related puts a sign such as < before a numeral.
func related(plain, tex string, n label) label {
	return label{Plain: plain + n.Plain, TeX: "${" + tex + "}" + n.TeX[1:]}
}

func missing() label { return label{Plain: "-", TeX: "--"} }

func infinite() label { return formula("infinite", `\infty`) }

// estimate labels a float to a few digits.
func estimate(x float64, digits int) label {
	switch {
	case math.IsNaN(x):
		return missing()
	case math.IsInf(x, 1):
		return related(">", ">", numeral("1e308"))
	}
	return numeral(short(decimal.Round(new(big.Rat).SetFloat64(x), digits).Trim()))
}

// short spells a number of few digits, with an exponent unless it is near 1.
func short(d decimal.Decimal) string {
	if d.Exponent < -2 || d.Exponent > 3 {
		return d.Scientific()
	}
	return d.String()
}

// drawn turns the name in a label into what a figure shows: alpha is α, and y1, S_h and T_star get their scripts.
func drawn(l label) label {
	l.Plain = regexp.MustCompile(`^\w+`).ReplaceAllStringFunc(l.Plain, func(word string) string {
		parts := strings.Split(word, "_")
		stem := strings.TrimRight(parts[0], "0123456789")
		parts[0] = parts[0][len(stem):]
		marks := map[string]string{"star": "^{*}", "bar": "~{¯}", "hat": "~{ˆ}", "tilde": "~{˜}"}
		text, subscripts := greek(stem), []string(nil)
		for _, part := range parts {
			if bare := strings.TrimRight(part, "0123456789"); marks[bare] != "" {
				text, part = text+marks[bare], part[len(bare):]
			}
			if part != "" {
				subscripts = append(subscripts, greek(part))
			}
		}
		if subscripts != nil {
			text += "_{" + strings.Join(subscripts, ",") + "}"
		}
		return text
	})
	return l
}

// greek returns the letter that a word names, or else the word.
func greek(word string) string {
	for _, letter := range "αβγδεζηθϑικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩħ" {
		if spelled, _ := resolve.Name(string(letter)); spelled == word {
			return string(letter)
		}
	}
	return word
}
