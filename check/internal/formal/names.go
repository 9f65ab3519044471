package formal

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// WithPolynomials returns a scheme that also has Adomian polynomials under those of some stems that papers use for
// them. They are of a whole right side: A2 of the second, as the command adomian writes it, and any other of the first.
func WithPolynomials(scheme *result.Recurrence, stems []string) *result.Recurrence {
	wider, taken, equations := *scheme, fresh.Of(scheme.System), scheme.System.Equations
	for _, stem := range stems {
		indexed, constants := Vocabulary(&wider)
		number, err := strconv.Atoi(strings.TrimPrefix(stem, "A"))
		isNumbered := err == nil && len(equations) > 1 && number >= 1 && number <= len(equations)
		if scheme.ByPowers || taken.Has(stem) || slices.Contains(slices.Concat(indexed, constants), stem) ||
			!isNumbered && !slices.Contains([]string{"A", "B", "C", "H"}, stem) {
			continue
		}
		added := result.Sequence{Kind: result.Adomian, Name: stem, Of: equations[max(number, 1)-1].Right}
		wider.Sequences = append(slices.Clip(wider.Sequences), added)
	}
	return &wider
}

// Letters name the coefficients of a residual power series. Each maps to the scheme's name for the transform,
// which is that coefficient over [result.Recurrence.Divisor].
type Letters map[string]string

// LettersFor returns the letters, one for each unknown, that most of some stems are among.
// It returns nil for a method that has no such coefficients.
func LettersFor(scheme *result.Recurrence, stems []string) (best Letters) {
	if scheme.Published.Divisor == nil {
		return nil
	}
	var printed []string
	for _, equation := range scheme.System.Equations {
		printed = append(printed, scheme.Published.Names[equation.Unknown])
	}
	most, taken := -1, fresh.Of(scheme.System)
	for _, family := range [][]string{printed, {"f", "g", "h"}, {"a", "b", "c"}} {
		if len(family) < len(printed) || slices.ContainsFunc(family[:len(printed)], taken.Has) {
			continue
		}
		letters := Letters{}
		for i, equation := range scheme.System.Equations {
			letters[family[i]] = scheme.Names[equation.Unknown]
		}
		used := slices.DeleteFunc(slices.Clone(stems), func(stem string) bool { return letters[stem] == "" })
		if len(used) > most {
			best, most = letters, len(used)
		}
	}
	return best
}

// Vocabulary returns the names that a scheme adds to its system's: those that take an index, and those of constants.
func Vocabulary(scheme *result.Recurrence) (indexed, constants []string) {
	indexed = slices.Sorted(maps.Values(scheme.Names))
	for _, sequence := range scheme.Sequences {
		indexed = append(indexed, sequence.Name)
	}
	for _, constant := range scheme.Constants {
		constants = append(constants, constant.Name)
	}
	if scheme.ByPowers && scheme.Theta.Op == expr.Name {
		constants = append(constants, scheme.Theta.Text)
	}
	return indexed, constants
}

// IsNameOf reports whether a name is that of an unknown, or what a scheme calls its transform or its iterates.
func IsNameOf(scheme *result.Recurrence, name, unknown string) bool {
	return name == unknown || name == scheme.Names[unknown]
}

// Named returns the sequence that has a name.
func Named(sequences []result.Sequence, name string) (s result.Sequence, found bool) {
	at := slices.IndexFunc(sequences, func(s result.Sequence) bool { return s.Name == name })
	if at < 0 {
		return s, false
	}
	return sequences[at], true
}

// sequenceName returns the scheme's name for a member.
// The transform of y may also be written Y, or with a hat or a bar.
func (c *Claim) sequenceName(n *expr.Node) string {
	if name := c.letters[n.Text]; name != "" {
		c.Normalized = true
		return name
	}
	indexed, _ := Vocabulary(c.scheme)
	if sequence, found := Named(c.scheme.Sequences, n.Text); found && !slices.Contains(c.Sequences, sequence) {
		c.Sequences = append(c.Sequences, sequence)
	}
	if slices.Contains(indexed, n.Text) || tree.EquationOf(c.scheme.System, n.Text) >= 0 {
		return n.Text
	}
	bare := strings.NewReplacer("_hat", "", "_bar", "", "_tilde", "").Replace(n.Text)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, equation := range c.scheme.System.Equations {
			if name := c.scheme.Names[equation.Unknown]; name != "" && same(bare, equation.Unknown) {
				return name
			}
		}
	}
	hint := suggest.Hint(n.Text, indexed)
	if hint == "" && indexed != nil {
		hint = "; it has " + notation.List(indexed, 8) + "."
	} else if hint == "" {
		hint = "."
	}
	c.fail(n, "the recurrence has no sequence %.40s%s Write an Adomian polynomial as adomian(%s^2, k)", n.Text, hint,
		c.equation.Unknown)
	return n.Text
}

// Divisor returns what divides coefficient k of a residual power series.
func (c *Claim) Divisor(k *expr.Node) *expr.Node {
	published := c.scheme.Published
	put := func(n *expr.Node) *expr.Node {
		return resolve.Substituted(n, map[string]*expr.Node{published.Index: k})
	}
	return tree.Rewrite(notation.Portable(published.Divisor), func(n *expr.Node) *expr.Node {
		switch n.Op {
		case expr.Product:
			return tree.Times(put(n).Args...)
		case expr.Name:
			return put(n)
		}
		return nil
	})
}
