package problem

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Ending is what becomes of the dots of a series.
type Ending int

// The endings.
const (
	AsPrinted Ending = iota
	WithDots         // the formula is the start of the full series
	NoDots           // its dots stand for later components
)

// Form is one way to write a result as a claim.
type Form struct {
	Terms  int // the number of components that it sums, or 0
	Ending Ending
	// Meaning is the function of a polynomial, or the name of an unknown's transform.
	Meaning string
	// Inferred says that the meaning is taken from polynomial 0, which thus cannot but agree.
	Inferred bool
	// Scaled says that the series has a further factor beside coefficient k, such as 1/Γ(kα+1).
	Scaled bool
	// Step is the power of the time by which coefficients count, or nil for the method's own grid.
	Step *expr.Node
	// AsSeries makes u_k the series cut off after step k.
	AsSeries bool
}

// Claim returns the line of a claims file. Its & makes it LaTeX, in which letters side by side multiply.
func (r *Result) Claim(m *Model, form Form) string {
	left, right := r.Unknown, r.Right(m, form.Ending)
	switch {
	case r.Kind == Series, form.AsSeries:
		left += "(" + strings.Join(append(slices.Clone(m.System.Space), m.System.Time), ", ") + ")"
	case r.Kind == Component:
		left += "[" + strconv.Itoa(r.Index) + "]"
	case r.Kind == GeneralTerm:
		left += "[" + r.Argument + "]"
	case r.Kind == Partial:
		terms := make([]string, len(r.Indices))
		for i, k := range r.Indices {
			terms[i] = fmt.Sprintf("%s[%d]", r.Unknown, k)
		}
		left = strings.Join(terms, " + ")
	case r.Kind == Value:
		left += "(" + r.Point(m) + ")"
	case r.Kind == Sought:
		left = r.Argument
	case r.Kind == Polynomial:
		left = fmt.Sprintf("adomian(%s, %d)", form.Meaning, r.Index)
	case r.Kind == Coefficient && m.System.Space != nil:
		left = form.Meaning + "[" + r.Argument + "]"
	case r.Kind == Coefficient:
		left = form.Meaning + "(" + r.Argument + ")"
	}
	if form.Scaled {
		right = "(" + right + ")*" + r.weight(m, form.Step)
	}
	return left + " &= " + right
}

// Right returns the last member, as a claims file has it.
func (r *Result) Right(m *Model, ending Ending) string {
	right := withLimits(withBracketedArguments(r.last(), m))
	if r.Kind == Polynomial {
		right = withComponents(right, m)
	}
	if !r.right().Holds(lex.Ellipsis) {
		if ending == WithDots && !r.GoesOn() {
			return right.String() + " + ..."
		}
		return right.String()
	}
	if ending == NoDots {
		return right.WithoutDots().String()
	}
	return right.WithoutDots().String() + " + ..." // dots within a bracket leave the whole series open
}

// Dots returns how many times the last member leaves terms out, and whether further terms follow any of those.
func (r *Result) Dots() (times int, resumes bool) {
	ts := r.right()
	for i, t := range ts {
		resumes = resumes || t.Is(lex.Ellipsis) && ts.At(i+1).Is("+", "-") && !ts.At(i+2).IsName("O")
	}
	return count(ts, lex.Ellipsis), resumes
}

// GoesOn reports whether the last member holds dots or an O-term.
func (r *Result) GoesOn() bool {
	return r.right().Holds(lex.Ellipsis) || slices.Contains(names(r.right()), "O")
}

// Flags returns the words of a with line that turn a model's values into those of the setting.
func (s Setting) Flags(m *Model) (words []string) {
	var freed []string
	for _, name := range slices.Sorted(maps.Keys(m.Values)) {
		if s.Parameters[name] == "" {
			freed = append(freed, name)
		}
	}
	if freed != nil {
		words = append(words, "--free="+strings.Join(freed, ","))
	}
	for _, values := range []map[string]string{s.Parameters, s.Orders} {
		for _, name := range slices.Sorted(maps.Keys(values)) {
			if values[name] != m.Values[name] {
				words = append(words, "--set="+name+"="+values[name])
			}
		}
	}
	return words
}
