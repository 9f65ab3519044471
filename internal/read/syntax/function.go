package syntax

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Of the functions that are not in the table, some have names that a parameter might have too.
var (
	neverNames = lex.Set(`sgn acosh atanh arccosh arctanh sinc log10 log2 log_e lg`)
	maybeNames = lex.Set(
		`sign min max floor ceil ceiling round mod heaviside step unitstep dirac diracdelta piecewise if
		cbrt pow power factorial binomial besselj bessely airy int integral integrate diff sum conj conjugate`)
)

// Function returns the function that a name spells before a bracket, or nil.
// A model may have a use of its own for the name.
func Function(t lex.Token) *function.Function {
	const longestInitials = 3
	f := function.Spelled(t.Text)
	switch {
	case f == nil || t.Kind != lex.Name:
		return nil
	case f.Name == "Gamma" && t.Text != "Gamma" && t.Text != "GAMMA":
		return nil
	case len(t.Text) <= longestInitials && t.Font != lex.TextFont && f.Parameters == 0 &&
		!isUsual(strings.ToLower(t.Text), f):
		return nil // tg is more often a name or a product
	}
	return f
}

// isUsual reports whether a word is the name of a function, or that of its LaTeX command.
func isUsual(word string, f *function.Function) bool {
	return word == f.Name || `\`+word == f.Written.LaTeX
}

// IsReserved reports whether a name is a function in every model, even without a bracket.
func IsReserved(name string) bool {
	f := function.Spelled(name)
	return f != nil && f.Reserved && name == strings.ToLower(name) && isUsual(name, f)
}

// IsApplied reports whether token i is a function even without a bracket, unless the model has a use of its own for it.
func IsApplied(ts lex.Tokens, i int) bool {
	t, next := ts.At(i), ts.At(i+1)
	f := Function(t)
	if f == nil || f.Parameters > 0 || f.Name == "Gamma" || t.Text != strings.ToLower(t.Text) {
		return false
	}
	if next.Is("^") {
		_, end := exponent(ts, i+1)
		next = ts.At(end)
	}
	return isUsual(t.Text, f) || next.StartsOperand()
}

// IsUnsupported reports whether a name, with or without a bracket after it, is a well-known function that has no place
// in the language.
func IsUnsupported(name string, bracket bool) bool {
	return neverNames[name] || bracket && (neverNames[strings.ToLower(name)] || maybeNames[strings.ToLower(name)])
}

// IsConjugate reports whether a name spells the complex conjugate.
func IsConjugate(name string) bool {
	return strings.EqualFold(name, "conj") || strings.EqualFold(name, "conjugate")
}

// Applier tells functions from other names.
type Applier struct {
	Known      func(name string) bool // the names of the model
	IsVariable func(name string) bool // the time, or a space variable
	Time       string
	Unknowns   map[string]bool
	Defined    map[string]bool
}

func (a Applier) isFunction(ts lex.Tokens, i int) bool {
	if ts[i].IsName("Gamma") {
		return a.isBracedGamma(ts, i)
	}
	return IsApplied(ts, i) && (IsReserved(ts[i].Text) || !a.Known(ts[i].Text))
}

// isBracedGamma tells \Gamma{3-\alpha} from the product {\Gamma}{S}.
func (a Applier) isBracedGamma(ts lex.Tokens, i int) bool {
	gamma := ts[i]
	i++
	if ts.At(i).Is("^") {
		_, i = exponent(ts, i)
	}
	return ts.At(i).Grouped && !a.Defined[gamma.Text] && !a.Unknowns[gamma.Text] &&
		!slices.ContainsFunc(ts.Inside(i), func(t lex.Token) bool { return a.Unknowns[t.Text] })
}

// Applications gives brackets to the argument of sin t, and marks the power in y^2(t) and Gamma^2(x).
func (a Applier) Applications(ts lex.Tokens) (lex.Tokens, error) {
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); {
		t := ts[i]
		out, i = append(out, t), i+1
		if t.Kind != lex.Name {
			continue
		}
		applied := a.isFunction(ts, i-1)
		if ts.At(i).Is("_") && ts.At(i+1).Opens() {
			end := ts.End(i + 1)
			out, i = append(out, ts[i:end]...), end
		}
		if ts.At(i).Is("^") {
			power, end := exponent(ts, i)
			// After a name in the exponent, the bracket is that name's, unless the base has the better claim.
			takesBracket := func(t lex.Token) bool {
				return Function(t) != nil || a.Unknowns[t.Text] || t.Text == "J" || t.Text == "I"
			}
			last := ts.At(end - 1)
			early := ts.At(end).Is("(", "[") && (last.Kind != lex.Name || takesBracket(t) && !takesBracket(last))
			if len(power) > 0 && (applied || early) {
				power, err := a.Applications(power)
				if err != nil {
					return nil, err
				}
				out, i = append(out, ts[i].As(lex.Symbol, EarlyPower)).Braced(ts[i+1], power...), end
			}
		}
		if !applied || ts.At(i).Is("(", "[") {
			continue
		}
		end, err := a.bareArgument(ts, i, t)
		if err != nil {
			return nil, err
		}
		argument, err := a.Applications(ts[i:end])
		if err != nil {
			return nil, err
		}
		out, i = append(append(append(out, ts[i].As(lex.Symbol, "(")), argument...), ts[end-1].As(lex.Symbol, ")")), end
	}
	return out, nil
}

// bracedArgument returns the end of the argument of \sin{t}, or else i. TeX prints no braces, so those of \sin{2}t,
// \sin{t}^2 and \sin{y}(t) end nothing.
func (a Applier) bracedArgument(ts lex.Tokens, i int, name lex.Token) int {
	first, end := ts.At(i), ts.End(i)
	next := ts.At(end)
	switch {
	case first.Is("{") && end == i+3 && ts[i+1].Kind == lex.Number && a.IsVariable(next.Text) &&
		name.Text != "Gamma" && name.Text != "log" && name.Text != "ln" && name.Text != "sqrt":
		return end + 1
	case first.Is("{"):
		return end
	case !first.Grouped, next.Is("^"):
	case name.Text == "Gamma", a.IsVariable(first.Text), a.Unknowns[first.Text] && !next.Opens():
		return end
	}
	return i
}

// bareArgument finds the end of an argument without brackets.
// It takes only what every reader would: sin t, sin 2x, cos omega t.
func (a Applier) bareArgument(ts lex.Tokens, i int, name lex.Token) (int, error) {
	if end := a.bracedArgument(ts, i, name); end > i {
		return end, nil
	}
	var factors lex.Tokens
	constant := true // all factors but the last
	for t := ts.At(i); t.Kind == lex.Number || t.Kind == lex.Name && !a.isFunction(ts, i) ||
		t.Is(lex.Fraction); t = ts.At(i) {
		if last := factors.Last(); a.Unknowns[last.Text] || a.IsVariable(last.Text) {
			constant = false
		}
		factors, i = append(factors, t), i+1
		if t.Is(lex.Fraction) {
			i = ts.End(ts.End(i))
		} else if a.Unknowns[t.Text] && ts.At(i).Is("(") && a.IsVariable(ts.At(i+1).Text) {
			i = ts.End(i)
		}
		if ts.At(i).Is("^") {
			_, i = exponent(ts, i)
		}
		if constant && name.Text != "sqrt" && a.IsVariable(t.Text) && t.Text != a.Time && a.startsTimeFactor(ts, i) {
			return i, nil
		}
	}
	root := name.Text == "sqrt"
	last, next := factors.Last(), ts.At(i)
	plain := len(factors) == 1 ||
		!root && constant && (a.IsVariable(last.Text) || len(factors) == 2 && factors[0].Kind == lex.Number)
	if !plain || next.Opens() || next.Is("/") && !root && !a.isFunction(ts, i+1) {
		return 0, name.Errorf("it is unclear where the argument of %s ends; put it in brackets, as in %[1]s(x)",
			name.Text)
	}
	return i, nil
}

// startsTimeFactor reports whether a fraction or a bracket that holds the time starts at i.
// After a space variable that is a factor of its own, as in sin x (1 - t).
func (a Applier) startsTimeFactor(ts lex.Tokens, i int) bool {
	end := ts.End(i)
	if ts.At(i).Is(lex.Fraction) {
		end = ts.End(ts.End(i + 1))
	} else if !ts.At(i).Opens() {
		return false
	}
	return ts[i:min(end, len(ts))].HoldsName(a.Time)
}
