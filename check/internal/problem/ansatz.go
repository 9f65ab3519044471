package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// An ansatz writes something as a sum over a family of members: SI = Σ A_n, u = Σ v_n, or u = Σ f_n(x) t^(nα).
type ansatz struct {
	*statement
	of      string // the name on the left, if that is one and the sum is all of it
	family  string
	isTimed bool // the members are coefficients of powers of the time
	isPart  bool // the sum is not what the left side equals, as in u = 1 + L^(-1) Σ A_n
}

// reaches reports whether the ansatz holds in the example of a statement.
func (a *ansatz) reaches(s *statement) bool { return a.Example == nil || a.Example == s.Example }

// isSeriesAt reports whether the ansatz is one in powers of the time, and has been stated for a statement.
func (a *ansatz) isSeriesAt(s *statement) bool { return a.isTimed && a.Place < s.Place && a.reaches(s) }

func (p *paper) noteAnsatz(s *statement) {
	if !s.isEquality() {
		return
	}
	of, _ := applied(s.left())
	for _, ts := range s.tokens[1:] {
		if family, isTimed := familyOf(ts); family != "" {
			a := &ansatz{statement: s, family: family, isTimed: isTimed, isPart: !isWholeSum(ts, family, isTimed)}
			if !a.isPart {
				a.of = of
			}
			p.ansatzes = append(p.ansatzes, a)
			return
		}
	}
}

// familyOf returns the A of Σ_n A_n, Σ_n A(n) t^n or A_0 + A_1 + ...
func familyOf(ts lex.Tokens) (family string, isTimed bool) {
	at := ts.Index(lex.BigSum)
	if at < 0 {
		stem, isFirst := strings.CutSuffix(ts.At(0).Text, "0")
		if _, indices := componentSum(ts, []string{stem}); isFirst && len(indices) > 1 {
			return stem, false
		}
		return "", false
	}
	index := ts.Inside(at + 2).At(0).Text
	for i, end := ts.End(at+2), endOfTerm(ts, at); i < end; i++ {
		if ts[i].Kind != lex.Name {
			continue
		}
		for _, letter := range letters(ts[i]) {
			isTimed = isTimed || ts.At(i+1).Is("^") && len(ts.Inside(i+2)) > 0 && letter.Text != "p" &&
				letter.Text != "q" && letter.Text != "lambda"
			if stem, found := strings.CutSuffix(letter.Text, "_"+index); found && family == "" {
				family = stem
			}
		}
		if family == "" && ts.At(i+1).Is("(") && ts.Inside(i+1).Joined() == index {
			family = ts[i].Text
		}
	}
	return family, isTimed
}

// endOfTerm returns the index of the next sign outside brackets, or else the end.
func endOfTerm(ts lex.Tokens, from int) int {
	if sign := ts[from:].Index("+", "-"); sign >= 0 {
		return from + sign
	}
	return len(ts)
}

// isWholeSum reports whether the sum over a family is a whole side, but for the first terms before it.
// Those are of the same family, unless it is a series in powers.
func isWholeSum(ts lex.Tokens, family string, isTimed bool) bool {
	at := ts.Index(lex.BigSum)
	if at < 0 {
		return true
	}
	before := ts[:at]
	if len(before) == 0 {
		return isTimed || endOfTerm(ts, at) == len(ts)
	}
	_, first := componentSum(before, []string{family})
	return before[len(before)-1].Is("+") && (isTimed || first != nil && endOfTerm(ts, at) == len(ts))
}

func (p *paper) isAnsatz(s *statement) bool {
	return slices.ContainsFunc(p.ansatzes, func(a *ansatz) bool { return a.statement == s })
}

// aliases returns the other letters that the paper gives the components of an unknown, as in u = v_0 + v_1 + ...
func (p *paper) aliases(unknown string, at *statement) (found []string) {
	for _, a := range p.ansatzes {
		if a.of == unknown && !a.isTimed && a.family != unknown && a.reaches(at) {
			found = append(found, a.family)
		}
	}
	return found
}

// coefficientNames returns the letters that the paper gives the coefficients of an unknown's series.
func (p *paper) coefficientNames(unknown string, sys *system, at *statement) (found []string) {
	for _, a := range p.ansatzes {
		isOfUnknown := a.of == unknown || strings.HasPrefix(a.of, unknown+"_")
		if a.isSeriesAt(at) && isOfUnknown && !sys.hasUnknown(a.family) {
			found = append(found, a.family)
		}
	}
	return found
}

// isCoefficient reports whether a name is such as the f_1 of u = Σ f_n(x) t^(nα).
func (p *paper) isCoefficient(name string, at *statement) bool {
	return slices.ContainsFunc(p.ansatzes, func(a *ansatz) bool {
		stem, _ := cutIndex(name, []string{a.family})
		return stem != "" && a.isSeriesAt(at)
	})
}
