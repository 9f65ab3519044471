package problem

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// methodVariables are those in which a method takes its limits.
var methodVariables = lex.Set("p q k m n N lambda alpha")

// pointOf finds the y and the 0 of y(0), y'(0), u_t(x, 0) or y|_{t=0}. A place in space, as in u(0, t), is no point.
func pointOf(ts lex.Tokens) (unknown string, point float64, found bool) {
	for i := 1; i < len(ts); i++ {
		var numbers, variables []string
		if ts[i].Is(lex.Where) && !methodVariables[ts.At(i+2).Text] {
			numbers = []string{ts.Inside(i + 1).At(2).Text}
		} else if ts[i].Is("(") && (ts[i-1].Kind == lex.Name || ts[i-1].Is("'", "}")) {
			numbers, variables = coordinates(ts.Inside(i))
		}
		if len(numbers) != 1 || slices.Contains(variables, "t") {
			continue
		}
		point, err := strconv.ParseFloat(numbers[0], 64)
		if numbers[0] == lex.Infinity {
			point, err = math.Inf(1), nil
		}
		if unknown = differentiated(ts); unknown == "" {
			unknown = firstName(ts)
		}
		return unknown, point, err == nil && unknown != "" && function.Spelled(unknown) == nil
	}
	return "", 0, false
}

// keyOf returns what is the same in every spelling of a condition: its order and its point.
func keyOf(left lex.Tokens, point float64) string {
	if left.Index("+", "-") >= 0 || left.Holds("^") {
		return left.Joined()
	}
	order := count(left, "'") + count(left, lex.Fraction)
	if found := byTime().FindStringSubmatch(left.At(0).Text); found != nil {
		order += strings.Count(found[2], "t")
	}
	return fmt.Sprint(order, " at ", point)
}

// coordinates sorts the arguments in a bracket, if each is a number or a name.
func coordinates(inside lex.Tokens) (numbers, variables []string) {
	for _, item := range inside.Listed() {
		isFromAbove := item.At(1).Is("^", "+") && item.At(len(item)-1).Is("+", "}") && item.Holds("+")
		switch first := item.At(0); {
		case multipleOfPi(item) > 0:
			numbers = append(numbers, fmt.Sprint(multipleOfPi(item)))
		case len(item) != 1 && !isFromAbove:
			return nil, nil
		case first.Kind == lex.Name:
			variables = append(variables, first.Text)
		default:
			numbers = append(numbers, first.Text)
		}
	}
	return numbers, variables
}

// multipleOfPi returns the value of a point such as π, 2π or π/2, and 0 for anything else.
func multipleOfPi(ts lex.Tokens) float64 {
	value, isBelow := 1.0, false
	for i, t := range ts {
		factor, err := strconv.ParseFloat(t.Text, 64)
		switch {
		case t.Is("/"), t.Is("{") && ts.At(i-1).Is("}"):
			isBelow = true
		case t.Is(lex.Fraction, "{", "}"):
		case t.IsName("pi") && !isBelow:
			value *= math.Pi
		case t.Kind != lex.Number || err != nil:
			return 0
		case isBelow:
			value /= factor
		default:
			value *= factor
		}
	}
	if !slices.Contains(names(ts), "pi") {
		return 0
	}
	return value
}

// firstName returns the first name outside scripts that is no fractional integral.
func firstName(ts lex.Tokens) string {
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.Is("^", "_"):
			i = ts.End(i+1) - 1
		case t.Kind == lex.Name && (!ts.At(i+1).Is("^") || !strings.ContainsAny(t.Text[:1], "JI")):
			return t.Text
		}
	}
	return ""
}
