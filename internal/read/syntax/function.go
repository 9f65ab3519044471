package syntax

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

var (
	supported = lex.Set("exp log ln sqrt sin cos tan sinh cosh tanh")
	// Of the functions that are not supported, some have names that a parameter might have too.
	neverNames = lex.Set(`abs sgn cot sec csc cosec coth sech csch asin acos atan arcsin arccos arctan asinh acosh atanh
		arcsinh arccosh arctanh erf erfc sinc log10 log2 log_e lg`)
	maybeNames = lex.Set(`sign min max floor ceil ceiling round mod heaviside step unitstep dirac diracdelta piecewise if
		cbrt pow power factorial binomial besselj bessely airy mittagleffler mittagleffleer int integral integrate diff sum`)
)

// Function returns the canonical name of the supported function that name spells before a bracket, or "".
func Function(name string) string {
	lower := strings.ToLower(name)
	switch {
	case name == "Gamma", name == "GAMMA":
		return "Gamma"
	case lower == "ln":
		return "log"
	case supported[lower]:
		return lower
	}
	return ""
}

// IsReserved reports whether a name is a function even without a bracket.
func IsReserved(name string) bool { return supported[name] }

// IsUnsupported reports whether a name, with or without a bracket after it, is a well-known function that has no place in the language.
func IsUnsupported(name string, bracket bool) bool {
	return neverNames[name] || bracket && (neverNames[strings.ToLower(name)] || maybeNames[strings.ToLower(name)])
}

// Applications gives brackets to the argument of sin t, and marks the power in y^2(t) and Gamma^2(x).
func Applications(ts lex.Tokens, unknowns map[string]bool, time string) (lex.Tokens, error) {
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); {
		t := ts[i]
		out, i = append(out, t), i+1
		if t.Kind != lex.Name {
			continue
		}
		function := IsReserved(t.Text)
		if ts.At(i).Is("_") && ts.At(i+1).Opens() {
			end := ts.End(i + 1)
			out, i = append(out, ts[i:end]...), end
		}
		if ts.At(i).Is("^") {
			power, end := exponent(ts, i)
			// After a name in the exponent, the bracket is that name's, unless the base has the better claim.
			takesBracket := func(name string) bool { return Function(name) != "" || unknowns[name] || name == "J" || name == "I" }
			last := ts.At(end - 1)
			early := ts.At(end).Is("(", "[") && (last.Kind != lex.Name || takesBracket(t.Text) && !takesBracket(last.Text))
			if len(power) > 0 && (function || early) {
				power, err := Applications(power, unknowns, time)
				if err != nil {
					return nil, err
				}
				out, i = append(out, ts[i].As(lex.Symbol, EarlyPower)).Braced(ts[i+1], power...), end
			}
		}
		if !function || ts.At(i).Is("(", "[") {
			continue
		}
		end, err := bareArgument(ts, i, t, unknowns, time)
		if err != nil {
			return nil, err
		}
		argument, err := Applications(ts[i:end], unknowns, time)
		if err != nil {
			return nil, err
		}
		out, i = append(append(append(out, ts[i].As(lex.Symbol, "(")), argument...), ts[end-1].As(lex.Symbol, ")")), end
	}
	return out, nil
}

// bareArgument finds the end of an argument without brackets. It takes only what every reader would: sin t, sin 2x, cos omega t.
func bareArgument(ts lex.Tokens, i int, function lex.Token, unknowns map[string]bool, time string) (int, error) {
	if ts.At(i).Is("{") {
		return ts.End(i), nil
	}
	var factors lex.Tokens
	constant := true // all factors but the last
	for t := ts.At(i); t.Kind == lex.Number || t.Kind == lex.Name && !IsReserved(t.Text) || t.Is(lex.Fraction); t = ts.At(i) {
		if last := factors.At(len(factors) - 1); unknowns[last.Text] || last.Text == time {
			constant = false
		}
		factors, i = append(factors, t), i+1
		if t.Is(lex.Fraction) {
			i = ts.End(ts.End(i))
		} else if unknowns[t.Text] && ts.At(i).Is("(") && ts.At(i+1).IsName(time) {
			i = ts.End(i)
		}
		if ts.At(i).Is("^") {
			_, i = exponent(ts, i)
		}
	}
	root := function.Text == "sqrt"
	last, next := factors.At(len(factors)-1), ts.At(i)
	plain := len(factors) == 1 || !root && constant && (last.Text == time || len(factors) == 2 && factors[0].Kind == lex.Number)
	if !plain || next.Opens() || next.Is("/") && !root && !IsReserved(ts.At(i+1).Text) {
		return 0, function.Errorf("it is unclear where the argument of %s ends; put it in brackets, as in %[1]s(x)", function.Text)
	}
	return i, nil
}
