package derivative

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
)

// RiemannLiouville stands for every derivative whose initial conditions are not values of the unknown.
// It has names, by which it is refused, but no entry.
const RiemannLiouville expr.Operator = "riemann-liouville"

// Named returns the derivative with this short or full name, in any case, or else "".
func Named(name string) expr.Operator {
	key := spelling(name)
	for _, d := range All() {
		if slices.Contains(d.Spellings, key) {
			return d.Operator
		}
	}
	if slices.Contains(strings.Fields("rl riemannliouville riemann abr cfr gl grunwaldletnikov"), key) {
		return RiemannLiouville
	}
	return ""
}

// Parse is [Named] for a name that must be in the table.
func Parse(name string) (expr.Operator, error) {
	switch operator := Named(name); operator {
	case "":
		var titles []string
		for _, d := range All() {
			titles = append(titles, spelling(d.Title))
		}
		hint := suggest.Hint(strings.ToLower(name), titles)
		return "", fmt.Errorf("the derivative %.40q is not supported: use %s%s", name, Choices(nil), hint)
	case RiemannLiouville:
		return "", fmt.Errorf("derivatives of the Riemann-Liouville kind are not supported, "+
			"since their initial conditions are not values of the unknown; use %s", Choices(nil))
	default:
		return operator, nil
	}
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
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}
