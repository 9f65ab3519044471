package problem

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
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
	// Scaled makes coefficient k that of t^(kα)/Γ(kα+1).
	Scaled bool
	// AsSeries makes u_k the series cut off after step k.
	AsSeries bool
}

// Claim returns the line of a claims file. Its & makes it LaTeX, in which letters side by side multiply.
func (r *Result) Claim(m *Model, form Form) string {
	left, right := r.Unknown, r.claimedRight(m, form.Ending)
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
	case r.Kind == Polynomial:
		left = fmt.Sprintf("adomian(%s, %d)", form.Meaning, r.Index)
	case r.Kind == Coefficient:
		left = form.Meaning + "(" + r.Argument + ")"
	}
	for _, equation := range m.System.Equations {
		if form.Scaled && equation.Unknown == r.Unknown {
			right = fmt.Sprintf("(%s)/Gamma(%d*(%s) + 1)", right, r.Index, notation.Text(equation.Order))
		}
	}
	return left + " &= " + right
}

func (r *Result) claimedRight(m *Model, ending Ending) string {
	right := r.last()
	if r.Kind == Polynomial {
		right = withComponents(right, m)
	}
	if !has(r.right(), lex.Ellipsis) {
		if ending == WithDots && !r.GoesOn() {
			return right.String() + " + ..."
		}
		return right.String()
	}
	// Dots within a bracket leave the whole series open.
	if ending == NoDots {
		return right.WithoutDots().String()
	}
	if r.right().Index(lex.Ellipsis) < 0 && r.Kind != Polynomial {
		return right.WithoutDots().String() + " + ..."
	}
	return right.String()
}

// withComponents writes S_0 as a component, though the model may call the initial value so.
func withComponents(right manuscript.Math, m *Model) (out manuscript.Math) {
	for i := 0; i < len(right); i++ {
		index, end := right.Group(i + 1)
		if index == nil {
			index, end = right[min(i+1, len(right)):min(i+2, len(right))], i+2
		}
		if right[i].Text == "_" && index.String() == "0" && i > 0 {
			if name := right[i-1 : i].Lex().At(0).Text; m.scope.Unknowns[name] && m.scope.Knows(name+"0") {
				out, i = append(out, right[i].Typed("[0]")...), end-1
				continue
			}
		}
		out = append(out, right[i])
	}
	return out
}

// GoesOn reports whether the last member holds dots or an O-term.
func (r *Result) GoesOn() bool {
	return has(r.right(), lex.Ellipsis) || slices.Contains(names(r.right()), "O")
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
