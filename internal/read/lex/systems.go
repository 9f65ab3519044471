package lex

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Mathematica, Maple, MATLAB and SymPy write derivatives and equations in ways that only respell those of the language.

// repetition is Maple's diff(y(x), x$4), whose dollar opens no mathematics.
var repetition = regexp.MustCompile(`diff\([^$]*,\s*\w+\s*\$\s*\d+\s*[,)]`)

var solvers = Set("DSolve DSolveValue NDSolve NDSolveValue dsolve pdsolve")

// isDeclaration reports whether a line only declares names, as syms y(t) and x = symbols('x') do.
func isDeclaration(ts Tokens) bool {
	equals := ts.Index("=")
	if equals < 0 {
		return ts[0].IsName("syms") && ts.At(1).Kind == Name || ts[0].IsName("restart") && len(ts) <= 2
	}
	return declarers[ts.At(equals+1).Text] && ts.At(equals+2).Is("(") && ts.At(equals+3).Is("'")
}

var declarers = Set("symbols Symbol Function")

// unwrapped returns the equations in {a == b, c == d}, DSolve[{...}, y, x], Eq(a, b) and ode := a = b.
func unwrapped(ts Tokens) Tokens {
	rest := ts
	if ts[0].Kind == Name && ts.At(1).Is("=") {
		rest = ts[2:]
	}
	first := rest.At(0)
	if first.Kind == Name && rest.At(1).Opens() && rest.End(1) == len(rest) && rest.Last().Closes() {
		items := rest.Inside(1).Listed()
		switch {
		case first.Text == "Eq" && len(items) == 2:
			return slices.Concat(items[0], Tokens{first.As(Symbol, "=")}, items[1])
		case solvers[first.Text] && len(items) > 0 && items[0].Holds("=") && !slices.Concat(items[1:]...).Holds("="):
			rest, ts = items[0], items[0]
		}
	}
	if last := len(rest) - 1; last > 1 && rest[0].Is("{", "[") && rest.End(0) == len(rest) && rest[last].Closes() &&
		rest.Inside(0).Index("=") > 0 {
		return rest.Inside(0)
	}
	return ts
}

// foreignCalls writes f(x).diff(x), Derivative[2][y] and (D@@2)(y) with diff or primes, and .subs(x, 0) as a place.
func foreignCalls(ts Tokens) Tokens {
	out := make(Tokens, 0, len(ts))
	for i, methods := 0, 0; i < len(ts); {
		t, method := ts[i], ts.At(i+1)
		if name, order, end := primedCall(ts, i); order > 0 {
			out, i = append(append(out, name), slices.Repeat(Tokens{t.As(Symbol, "'")}, order)...), end
			continue
		}
		start := len(out)
		if t.Is(".") && (method.IsName("diff") || method.IsName("subs")) && ts.At(i+2).Is("(") &&
			methods < limit.Nesting {
			start, methods = out.operandStart(), methods+1
		}
		operand, arguments := slices.Clone(out[start:]), Tokens(nil)
		if len(operand) > 0 {
			arguments = ts.Inside(i + 2)
		}
		switch items := arguments.Listed(); {
		case len(operand) > 0 && method.Text == "diff":
			for _, item := range items {
				operand = append(append(operand, t.As(Symbol, ",")), item...)
			}
			out, i = append(out[:start], method).bracketed(t, operand...), ts.End(i+2)
		case len(items) == 2:
			place := slices.Concat(items[0], Tokens{t.As(Symbol, "=")}, items[1])
			out = append(out[:start].Braced(t, operand...), t.As(Symbol, bar), t.As(Symbol, "_")).Braced(t, place...)
			i = ts.End(i + 2)
		default:
			out, i = append(out, t), i+1
		}
	}
	return out
}

// operandStart returns where the name, bracket or call at the end of some tokens starts.
func (ts Tokens) operandStart() int {
	i := len(ts)
	if ts.At(i - 1).Closes() {
		i = ts.start(i - 1)
	}
	if ts.At(i-1).Kind == Name {
		i--
	}
	return i
}

// primedCall reads Derivative[2][y], and the D(y), (D(y)) or (D@@2)(y) before a point.
// The order is 0 for anything else.
func primedCall(ts Tokens, i int) (name Token, order, end int) {
	const highest = 1000
	for _, form := range primedForms {
		name, order, end = Token{}, 1, i
		for _, want := range form.pattern {
			switch t := ts.At(end); {
			case want == "y" && t.Kind == Name:
				name = t
			case want == "n" && t.Kind == Number:
				order, _ = strconv.Atoi(t.Text)
			case want != t.Text:
				order = 0
			}
			end++
			if order == 0 {
				break
			}
		}
		// D(y)(1 - y) is a product.
		atPoint := ts.At(end).Is("(") && ts.At(end+2).Is(")")
		if order > 0 && order <= highest && (atPoint || !form.needsPoint) {
			return name, order, end
		}
	}
	return Token{}, 0, i
}

var primedForms = []struct {
	pattern    []string // y stands for a name, and n for the order
	needsPoint bool
}{
	{pattern: []string{"Derivative", "[", "n", "]", "[", "y", "]"}},
	{pattern: []string{"D", "(", "y", ")"}, needsPoint: true},
	{pattern: []string{"(", "D", "(", "y", ")", ")"}, needsPoint: true},
	{pattern: []string{"(", "D", "@@", "n", ")", "(", "y", ")"}},
	{pattern: []string{"(", "(", "D", "@@", "n", ")", "(", "y", ")", ")"}},
}
