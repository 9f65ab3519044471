package study

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// maxNumbers bounds a list of times or values.
const maxNumbers = 10_000

// Number is a time, or a value of a parameter.
type Number struct {
	Tree    *expr.Node
	Shown   *expr.Node // as it was typed; within a range such as 0:pi:pi/4, a decimal
	Float   float64
	Elapsed float64         // since the start, for a time. It keeps the digits that Float loses to a large start
	Decimal decimal.Decimal // to 17 digits
}

// parseNumber reads a constant expression in the scope of a system. The flag names it in errors.
func parseNumber(system *expr.System, flag, text string) (Number, error) {
	n, err := resolve.In(system, flag, strings.TrimSpace(text))
	if err != nil {
		return Number{}, err
	}
	return newNumber(system, n)
}

func newNumber(system *expr.System, n *expr.Node) (Number, error) {
	value, err := function.Balls(ball.New(256), tree.Definitions(system)).Value(n)
	if err != nil {
		return Number{}, err
	}
	number := Number{Tree: n, Shown: n}
	if sign, _ := value.Sign(); sign != 0 {
		number.Float = value.Float64()
		if size := math.Abs(number.Float); size < 1e-100 || size > 1e100 {
			return number, n.Pos.Errorf("this number must be 0, or lie between 1e-100 and 1e100 in size")
		}
		rounded, _ := value.Round(17)
		number.Decimal = rounded.Trim()
	}
	return number, nil
}

// setElapsed makes a time of a number.
func (t *Number) setElapsed(system *expr.System) error {
	value, err := function.Balls(ball.New(256), tree.Definitions(system)).Value(tree.Sub(t.Tree, tree.Start(system)))
	if sign, _ := value.Sign(); err == nil && sign != 0 {
		t.Elapsed = value.Float64()
	}
	return err
}

// parseNumbers reads a list, parted by commas, of numbers and of ranges start:stop:step.
func parseNumbers(system *expr.System, flag, text string) ([]Number, error) {
	var numbers []Number
	for item := range strings.SplitSeq(text, ",") {
		parts := strings.Split(item, ":")
		if len(parts) != 1 && len(parts) != 3 || strings.TrimSpace(item) == "" {
			return nil, fmt.Errorf("%s takes a list such as 0.5,1,2 or a range start:stop:step such as 0:12:2, "+
				"not %.60q", flag, text)
		}
		values := make([]Number, len(parts))
		var err error
		for i, part := range parts {
			if values[i], err = parseNumber(system, flag, part); err != nil {
				return nil, err
			}
		}
		if len(values) == 3 {
			if values, err = rangeOf(system, flag, values[0], values[1], values[2]); err != nil {
				return nil, err
			}
		}
		numbers = append(numbers, values...)
		if len(numbers) > maxNumbers {
			return nil, errTooMany(flag)
		}
	}
	return numbers, nil
}

func errTooMany(flag string) error {
	return limit.Errorf("%s may list at most %d values", flag, maxNumbers)
}

func rangeOf(system *expr.System, flag string, start, stop, step Number) ([]Number, error) {
	steps := math.Floor((stop.Float-start.Float)/step.Float + 1e-7)
	switch {
	case step.Float == 0 || steps < 0:
		return nil, fmt.Errorf(
			"the range in %s is start:stop:step, and its step must lead from the start to the stop", flag)
	case steps >= maxNumbers:
		return nil, errTooMany(flag)
	}
	numbers := make([]Number, int(steps)+1)
	numbers[0] = start
	for k := 1; k < len(numbers); k++ {
		var err error
		if numbers[k], err = newNumber(system, tree.Plus(start.Tree, tree.Times(tree.Int(k), step.Tree))); err != nil {
			return nil, err
		}
		if _, plain := tree.Rational(numbers[k].Tree); !plain {
			numbers[k].Shown = decimalTree(numbers[k].Float)
		}
	}
	return numbers, nil
}

func decimalTree(x float64) *expr.Node {
	const digits = 8
	size := &expr.Node{Op: expr.Number, Text: Spell(math.Abs(x), digits)}
	size.Value, _ = new(big.Rat).SetString(size.Text)
	if x < 0 {
		return tree.Neg(size)
	}
	return size
}

// Spell writes a finite x to at most that many digits.
func Spell(x float64, digits int) string {
	return decimal.RoundFloat(x, digits).Trim().String()
}
