package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/parser"
)

// readSought reads a number for an initial value that the boundary values of the latest problem fix.
func (r *Result) readSought() bool {
	var sys *system
	for _, earlier := range r.paper.systems {
		if earlier.place() < r.Place && earlier.conditioned {
			sys = earlier
		}
	}
	if r.Cell != nil || !isNumber(r.right()) || sys == nil || !sys.isSolvedBefore(r.statement) ||
		!sys.sees(r.statement, sys.firstResult) {
		return false
	}
	conditions, _ := r.paper.conditionsOf(sys, r.statement)
	if !areAtTwoPoints(conditions) {
		return false
	}
	models, _ := r.paper.modelsOf(sys, r.statement)
	if len(models) == 0 || tape.Sought(models[0].System) == nil {
		return false
	}
	unknown, point, isValue := pointOf(r.left())
	isGiven := func(c *condition) bool {
		return c.point < point || c.unknown == unknown && c.key == keyOf(r.left(), point) && !c.isNamed()
	}
	r.subject = subject{Kind: Sought, Unknown: sys.unknowns[0], Argument: r.Members[0].String()}
	return models[0].isSought(r.left().Joined()) ||
		isValue && sys.hasUnknown(unknown) && !slices.ContainsFunc(conditions, isGiven)
}

func areAtTwoPoints(conditions []*condition) bool {
	return slices.ContainsFunc(conditions, func(c *condition) bool { return c.point != conditions[0].point })
}

// nameSought gives the sought initial values the letters that they have in the paper's formulas.
func (p *paper) nameSought(m *Model, at *statement) {
	if tape.Sought(m.System) == nil {
		return
	}
	conditions, _ := p.conditionsOf(m.system, at)
	taken, start := append(m.system.names(), m.System.Time), conditions[0].point
	for _, c := range conditions {
		taken, start = append(taken, names(c.valueTokens)...), min(start, c.point)
	}
	given := slices.Clone(taken)
	for _, e := range m.System.Equations {
		for _, k := range e.Sought {
			letter := p.soughtLetter(m, e.Unknown, k)
			if letter == "" || slices.Contains(taken, letter) || slices.Contains(given, e.Initial[k].Text) {
				continue
			}
			text := m.Text + fmt.Sprintf("%s%s(%v) = %s\n", e.Unknown, strings.Repeat("'", k), start, letter)
			if system, err := parser.Model(ModelName, []byte(text), parser.Options{}); err == nil {
				m.Text, m.System, taken = text, system, append(taken, letter)
			}
		}
	}
	m.unnamed = slices.DeleteFunc(tape.Sought(m.System), func(name string) bool { return slices.Contains(taken, name) })
}

// soughtLetter returns the a of U(k) = a/k!, or of a term a t^k/k! in the first component or the series, or else "".
func (p *paper) soughtLetter(m *Model, unknown string, k int) string {
	index, transform := strconv.Itoa(k), strings.ToUpper(unknown[:1])+unknown[1:]
	power := []string{m.System.Time, "^", index}
	if k < 2 {
		power = power[:k]
	}
	for _, s := range p.statements[m.system.last().Place+1:] {
		if p.isPast(s, m.system) {
			break
		}
		name, arguments := applied(s.left())
		stem, number := cutIndex(name, []string{unknown, transform})
		var letter string
		switch {
		case !s.isEquality():
		case name == transform && len(arguments) == 1 && arguments[0].Joined() == index,
			stem == transform && number == k:
			letter = taylorLetter(s.right(), k, nil)
		case areNames(arguments) && (stem == unknown && number == 0 || name == unknown):
			for ts := s.right(); len(ts) > 0 && letter == ""; {
				end := ts[1:].Index("+", "-") + 1
				if end == 0 {
					end = len(ts)
				}
				letter, ts = taylorLetter(ts[:end], k, power), ts[end:]
			}
		}
		if letter != "" {
			return letter
		}
	}
	return ""
}

// taylorLetter returns the a of a term that consists of a, the tokens of a power and the divisor k!, or else "".
func taylorLetter(term lex.Tokens, k int, power []string) string {
	var rest lex.Tokens
	for _, t := range term {
		switch parts := letters(t); {
		case parts != nil:
			rest = append(rest, parts...)
		case !t.Is(lex.Fraction, "/", "{", "}", "*", "+", "!"):
			rest = append(rest, t)
		}
	}
	divisor := 1
	for i := 2; i <= k; i++ {
		divisor *= i
	}
	isDivided := term.Holds(lex.Fraction, "/")
	if term.Holds("!") {
		divisor = k
	}
	wanted := slices.Clone(power)
	if k > 1 || isDivided {
		wanted = append(wanted, strconv.Itoa(divisor))
	}
	for _, text := range wanted {
		at := slices.IndexFunc(rest, func(t lex.Token) bool { return t.Text == text })
		if at < 0 {
			return ""
		}
		rest = slices.Delete(rest, at, at+1)
	}
	if len(rest) != 1 || rest[0].Kind != lex.Name || isNumber(rest) || rest[0].IsName("e") || k > 1 && !isDivided {
		return ""
	}
	return rest[0].Text
}

// UnnamedSought returns a letter of the result that only happens to be the model's for a sought value, or "".
func (r *Result) UnnamedSought(m *Model) string {
	for _, name := range m.unnamed {
		if slices.Contains(r.Names(m), name) || r.Kind == Sought && r.left().Joined() == name {
			return name
		}
	}
	return ""
}

var trueValueWords = lazy.Regexp(
	`\b(exact|true)( (initial|value|slope|constant|solution|one|of|is|are|has|gives|\$))*[\s$:]*$`)

// readTruncation finds whether a sought value is called exact, or else of how many components it is the root:
// those that the words before it count or add up, or else those that are printed.
func (r *Result) readTruncation(sys *system) {
	r.Exact = trueValueWords().MatchString(r.Lead) && counts(r.Lead) == nil
	for _, s := range slices.Backward(r.paper.statements[:r.Place]) {
		if s.Index < r.Sentence.Index-1 {
			break
		}
		_, indices := componentSum(s.right(), sys.unknowns)
		if len(indices) > 1 && !s.right().Holds(lex.Ellipsis) {
			r.Truncations = append(r.Truncations, slices.Max(indices)+1)
		}
	}
	stated := counts(r.Words)
	if before := counts(r.Lead); before != nil {
		stated = before[len(before)-2:]
	}
	r.Truncations = append(r.Truncations, stated...)
	if r.Truncations == nil && sys.components > 1 {
		r.Truncations = []int{sys.components}
	}
}
