package parser

import (
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// survey tries out the notation of the model, to find what must be known before it is rewritten for good:
// the unknowns of integral equations, and the variables of a partial differential equation.
func (m *model) survey() {
	trial := m.notation.Clone()
	rewritten := make([]lex.Tokens, len(m.statements))
	for _, left := range []bool{true, false} {
		for i, s := range m.statements {
			side, _ := trial.Rewrite(*s.side(left), left) // the real rewriting reports any error
			rewritten[i] = append(rewritten[i], side...)
		}
	}
	for _, name := range m.integralUnknowns(rewritten, trial.Unknowns) {
		m.Unknowns[name], trial.Unknowns[name] = true, true
	}
	dummies := map[string]bool{}
	for _, ts := range rewritten {
		for _, integrand := range syntax.Integrands(ts) {
			dummies[integrand.Variable] = true
		}
	}
	m.findSpace(trial, dummies)
}

// outsideIntegrands returns rewritten tokens without the integrands and the variables of their integrals.
func outsideIntegrands(ts lex.Tokens) (outside lex.Tokens) {
	from := 0
	for _, integrand := range syntax.Integrands(ts) {
		if integrand.From >= from {
			outside, from = append(outside, ts[from:integrand.From]...), integrand.To+2
		}
	}
	if from == 0 {
		return ts
	}
	return append(outside, ts[from:]...)
}

// integralUnknowns returns the names that an equation without derivatives determines, as the y of y = 1 + int(...).
func (m *model) integralUnknowns(statements []lex.Tokens, differentiated map[string]bool) (unknowns []string) {
	integrated, users := map[string]bool{}, map[string]int{}
	var candidates []lex.Tokens
	for _, ts := range statements {
		inside := integratedNames(ts)
		maps.Copy(integrated, inside)
		outside := outsideIntegrands(ts)
		for name := range namesIn(outside) {
			users[name]++
		}
		if inside != nil && outside.Index("=") > 0 && !outside.Holds(syntax.Derivative) {
			candidates = append(candidates, ts)
		}
	}
	formulas := map[string]map[string]bool{} // the names that each would-be abbreviation integrates
	for _, ts := range candidates {
		name, equals, inside := ts[0].Text, ts.Index("="), integratedNames(ts)
		if ts[0].Kind == lex.Name && (equals == 1 || ts[1].Opens() && ts.End(1) == equals) {
			// What only other equations use, outside their integrals, is an abbreviation.
			varies := equals > 1 || inside[name] || holdsRunningIntegral(ts)
			if varies && (integrated[name] || users[name] == 1 && len(differentiated) == 0) {
				unknowns = append(unknowns, name)
				continue
			}
			formulas[name] = inside
		}
		outside := namesIn(outsideIntegrands(ts))
		for _, name := range appliedToDummy(ts) {
			if outside[name] && !m.Defined[name] {
				unknowns = append(unknowns, name)
			}
		}
	}
	for _, name := range unknowns {
		delete(formulas, name)
	}
	for _, name := range slices.Sorted(maps.Keys(formulas)) {
		if isCoupled(name, formulas) {
			unknowns = append(unknowns, name)
		}
	}
	return unknowns
}

// isCoupled reports whether a name leads back to itself through the names that each integrates.
func isCoupled(name string, integrated map[string]map[string]bool) bool {
	reached := map[string]bool{}
	for next := []string{name}; len(next) > 0; next = next[1:] {
		for other := range integrated[next[0]] {
			if !reached[other] {
				reached[other], next = true, append(next, other)
			}
		}
	}
	return reached[name]
}

// namesIn returns the names in some tokens, and also the letters of those that are typeset.
func namesIn(ts lex.Tokens) map[string]bool {
	names := map[string]bool{}
	for _, t := range ts {
		if t.Kind != lex.Name {
			continue
		}
		names[t.Text] = true
		for starts := t.Letters(); t.Typeset && len(starts) > 1; starts = starts[1:] {
			names[t.Part(starts[0], starts[1]).Text] = true
		}
	}
	return names
}

// integratedNames returns the names under the integrals of a statement, or nil if it has none.
func integratedNames(ts lex.Tokens) map[string]bool {
	var inside lex.Tokens
	for i, t := range ts {
		switch {
		case t.Is(lex.Integral):
			inside = append(inside, ts.Inside(i+1)...)
		case t.Is(syntax.FractionalIntegral):
			inside = append(inside, ts.Inside(ts.End(i+1))...)
		}
	}
	if inside == nil {
		return nil
	}
	names := namesIn(inside)
	for name := range maps.Clone(names) {
		if at := strings.LastIndexByte(name, '_'); at > 0 { // the u of u_xx
			names[name[:at]] = true
		}
	}
	return names
}

// holdsRunningIntegral reports whether a statement has an integral up to a name.
func holdsRunningIntegral(ts lex.Tokens) bool {
	return ts.Holds(syntax.FractionalIntegral) ||
		slices.ContainsFunc(syntax.Integrands(ts), func(in syntax.Integrand) bool {
			return in.Upper[0].Kind == lex.Name
		})
}

// appliedToDummy returns the y of each y(s) under an integral over s, and of each J^alpha y.
func appliedToDummy(ts lex.Tokens) (names []string) {
	for _, integrand := range syntax.Integrands(ts) {
		for i := integrand.From; i < integrand.To; i++ {
			bracket := i + 1
			if ts.At(bracket).Is("^") {
				bracket = ts.End(bracket + 1)
			}
			t := ts[i]
			if t.Kind != lex.Name || syntax.Function(t) != nil || !ts.At(bracket).Is("(") ||
				!ts.At(bracket+1).IsName(integrand.Variable) || !ts.At(bracket+2).Closes() {
				continue
			}
			if starts := t.Letters(); t.Typeset {
				t = t.Part(starts[len(starts)-2], len(t.Written))
			}
			names = append(names, t.Text)
		}
	}
	for i, t := range ts {
		if !t.Is(syntax.FractionalIntegral) {
			continue
		}
		if operand := ts.Inside(ts.End(i + 1)); operand.At(0).Kind == lex.Name && syntax.Function(operand[0]) == nil &&
			operand[0].Text != "t" && (len(operand) == 1 || operand[1].Is("(", "^")) {
			names = append(names, operand[0].Text)
		}
	}
	return names
}
