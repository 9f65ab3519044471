package derivative

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
)

// unsupported stands for every derivative that has names, by which it is refused, but no entry.
const unsupported expr.Operator = "unsupported"

// refusedTitle returns the full name of a derivative that is out of scope, or else "".
func refusedTitle(key string) string {
	for _, kind := range [][2]string{
		{"psi-Caputo", "psicaputo caputopsi"},
		{"Hilfer", "hilfer psihilfer"},
		{"Hadamard", "hadamard caputohadamard"},
		{"Katugampola", "katugampola caputokatugampola"},
		{"fractal-fractional", "fractalfractional fractal ffp ffe ffm"},
		{"Grunwald-Letnikov", "gl grunwaldletnikov"},
		{"Riemann-Liouville kind of the Atangana-Baleanu", "abr"},
		{"Riemann-Liouville kind of the Caputo-Fabrizio", "cfr"},
	} {
		if slices.Contains(strings.Fields(kind[1]), key) {
			return kind[0]
		}
	}
	return ""
}

// refusedPrescripts name a derivative only before a D, since a model may use them for anything else.
var refusedPrescripts = map[string]string{
	"h": "Hadamard or Hilfer", "ch": "Hadamard", "ck": "Katugampola", "rho": "Katugampola", "crho": "Katugampola",
	"psi": "psi-Caputo", "cpsi": "psi-Caputo", "ff": "fractal-fractional",
}

// Named returns the derivative with this short or full name, in any case, or else "".
func Named(name string) expr.Operator {
	key := spelling(name)
	for _, d := range All() {
		if slices.Contains(d.Spellings, key) {
			return d.Operator
		}
	}
	if refusedTitle(key) != "" {
		return unsupported
	}
	return ""
}

// Parse is [Named] for a name that must be in the table.
func Parse(name string) (expr.Operator, error) {
	if title := cmp.Or(refusedTitle(spelling(name)), refusedPrescripts[spelling(name)]); title != "" {
		return "", fmt.Errorf("the %s derivative is not supported; use %s", title, Choices(nil))
	}
	if operator := Named(name); operator != "" {
		return operator, nil
	}
	var titles []string
	for _, d := range All() {
		titles = append(titles, spelling(d.Title))
	}
	hint := suggest.Hint(strings.ToLower(name), titles)
	return "", fmt.Errorf("the derivative %.40q is not supported: use %s%s", name, Choices(nil), hint)
}

// HasInName reports whether a word in small letters is part of some name of a derivative.
func HasInName(operator expr.Operator, word string) bool {
	d, err := Lookup(operator)
	return err == nil && slices.ContainsFunc(d.Spellings, func(s string) bool { return strings.Contains(s, word) })
}

func spelling(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' || r == '*' {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Choices names for a message the derivatives that suit, or with nil all of them: "caputo or conformable".
func Choices(suits func(*Derivative) bool) string {
	var names []string
	for _, d := range All() {
		if suits == nil || suits(d) {
			names = append(names, string(d.Operator))
		}
	}
	return suggest.OneOf(names)
}
