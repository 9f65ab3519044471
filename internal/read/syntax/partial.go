package syntax

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// step is a differentiation by one variable, as it is written. Without an order it is of the first.
type step struct {
	variable lex.Token
	order    lex.Tokens
}

// script returns steps as the grammar reads them.
func script(steps []step) (ts lex.Tokens) {
	for _, s := range steps {
		ts = append(ts, s.variable)
		if len(s.order) > 0 {
			ts = append(ts, s.variable.As(lex.Symbol, ":")).Braced(s.variable, s.order...)
		}
		ts = append(ts, s.variable.As(lex.Symbol, ","))
	}
	return ts
}

func (n *Notation) isSpace(name string) bool { return slices.Contains(n.Space, name) }

// differentiation completes a derivative whose notation ends before i. It acts on what that encloses,
// or else on what follows.
func (n *Notation) differentiation(
	steps []step, enclosed lex.Tokens, ts lex.Tokens, i int, partial bool,
) (*operation, error) {
	found := &operation{sign: byOnOperand, script: script(steps), end: i}
	for _, s := range steps {
		n.Marks = append(n.Marks, Mark{At: s.variable, Time: s.variable.Text, Partial: partial})
		found.timed = found.timed || n.Times[s.variable.Text]
	}
	name, end := operand(ts, i)
	if len(enclosed) > 0 {
		name, _ = operand(lex.Tokens{}.Braced(enclosed[0], enclosed...), 0)
		found.operand, end = enclosed, i
	} else if !ts.At(i).StartsOperand() {
		return nil, steps[0].variable.Errorf("this derivative has nothing to act on")
	} else if n.isBracketedOperator(ts, i) {
		return nil, steps[0].variable.Errorf("an operator in brackets may act on the unknown after them, " +
			"or multiply it; " +
			"write each term out, as (A*u)_x, or put * after the bracket")
	}
	// A name takes its arguments after the derivative, so that ∂u/∂x (0, t) is the slope at 0.
	isName := name != nil && Function(name[0]) == nil && (len(name) == 1 || n.areArguments(name.Inside(1)))
	if len(enclosed) == 0 && isName && len(name) == 1 {
		after := end
		if ts.At(end).Is("(", "[") && n.areArguments(ts.Inside(end)) {
			after = ts.End(end)
		}
		isName = !ts.At(after).Is("^", "'") &&
			(after > end || found.timed && ts[i].Kind == lex.Name && !ts.At(after).StartsOperand())
	}
	switch {
	case !isName:
		return found, nil
	case len(steps) > 1 || !found.timed:
		found.sign, found.operand, found.end = byOnName, name, end
		return found, nil
	case len(steps[0].order) == 0:
		return ofUnknown(whole(steps[0].variable, 1), name, end), nil
	}
	return ofUnknown(steps[0].order, name, end), nil
}

// isBracketedOperator reports whether the operand at i of a ∂/∂x stands in a bracket that an unknown follows,
// as in the [-∂/∂x A + ∂²/∂x² B] u of Fokker and Planck.
func (n *Notation) isBracketedOperator(ts lex.Tokens, i int) bool {
	closer := i
	for closer < len(ts) && !ts[closer].Closes() {
		closer = ts.End(closer)
	}
	isPlainFactor := closer == i+1 && n.Unknowns[ts[i].Text] // (∂/∂x u) v
	return ts.At(closer).Is(")", "]") && n.Unknowns[ts.At(closer+1).Text] && !isPlainFactor
}

// areArguments tells the bracket of u(x, t) or y(0) from that of u(1 - u).
func (n *Notation) areArguments(inside lex.Tokens) bool {
	return inside.Index(",") > 0 || len(inside) == 1 && !n.Unknowns[inside[0].Text]
}

// partial reads ∂²u/∂x², ∂/∂x and ∂_x, also as fractions and with the scripts of a PDF on the line.
func (n *Notation) partial(ts lex.Tokens, start int, _ bool) (*operation, error) {
	mark := Mark{At: ts[start]}
	i, _ := leftScripts(ts, start, &mark)
	t := ts.At(i)
	var above, below lex.Tokens
	end := 0 // of a denominator in brackets
	switch {
	case t.Is(lex.Fraction) && ts.At(i+2).Is(lex.Partial):
		above, below, end = ts.Inside(i+1), ts.Inside(ts.End(i+1)), ts.End(ts.End(i+1))
	case t.Opens() && ts.At(i+1).Is(lex.Partial) && ts.Inside(i).Index("/") < 0 && startsDenominator(ts, ts.End(i)):
		above, i = ts.Inside(i), ts.End(i)+1
	case t.Is(lex.Partial):
		bar := i + 1
		for bar < len(ts) && !ts[bar].Closes() && !ts[bar].Is("/", "+", "-", "*", "=", lex.Partial) {
			bar = ts.End(bar)
		}
		if ts.At(i+1).Is("_") || !startsDenominator(ts, bar) {
			n.noteKind(mark)
			return n.subscriptedPartial(ts, i)
		}
		above, i = ts[i:bar], bar+1
	default:
		return nil, nil
	}
	if end == 0 && ts[i].Opens() {
		below, end = ts.Inside(i), ts.End(i)
	} else if end == 0 {
		below = ts[i:]
	}
	order, flat, operand := numerator(above, below)
	steps, length := denominator(below, order, flat)
	if steps == nil || end > 0 && length < len(below) {
		return nil, errOrders(t)
	}
	n.noteKind(mark)
	return n.differentiation(steps, operand, ts, cmp.Or(end, i+length), true)
}

func (n *Notation) noteKind(mark Mark) {
	if mark.Kind != "" {
		n.Marks = append(n.Marks, mark)
	}
}

func startsDenominator(ts lex.Tokens, bar int) bool {
	return ts.At(bar).Is("/") && (ts.At(bar+1).Is(lex.Partial) || ts.At(bar+1).Opens() && ts.At(bar+2).Is(lex.Partial))
}

// numerator parts ∂²u. The order is flat if it stands on the line, as in ∂2u/∂x2 and ∂αu/∂tα.
func numerator(above, below lex.Tokens) (order lex.Tokens, flat bool, operand lex.Tokens) {
	switch first := above.At(1); {
	case first.Is("^"):
		order, end := exponent(above, 1)
		return order, false, above[end:]
	case first.Kind == lex.Number,
		first.Kind == lex.Name && lex.IsLetterName(first.Text) && below.At(2).IsName(first.Text):
		return above[1:2], true, above[2:]
	}
	return nil, false, above[1:]
}

// denominator reads ∂x²∂t until the orders add up to that of the numerator. It returns no steps if they do not.
func denominator(below, total lex.Tokens, flat bool) (steps []step, end int) {
	count := func(order lex.Tokens) (int, error) { return strconv.Atoi(cmp.Or(order.Joined(), "1")) }
	left, notWhole := count(total)
	for below.At(end).Is(lex.Partial) && below.At(end+1).Kind == lex.Name {
		s := step{variable: below[end+1]}
		stem := strings.TrimRight(s.variable.Written, "0123456789")
		end += 2
		switch {
		case below.At(end).Is("^"):
			s.order, end = exponent(below, end)
		case flat && notWhole != nil && end < len(below):
			s.order, end = below[end:end+1], end+1
		case flat && stem != s.variable.Written:
			s = step{variable: s.variable.Part(0, len(stem)),
				order: lex.Tokens{s.variable.Part(len(stem), len(s.variable.Written))}}
		}
		steps = append(steps, s)
		times, err := count(s.order)
		left -= times
		switch {
		case notWhole != nil && s.order.Joined() == total.Joined(), notWhole == nil && err == nil && left == 0:
			return steps, end
		case notWhole != nil || err != nil:
			return nil, 0
		}
	}
	return nil, 0
}

// subscriptedPartial reads ∂_x, ∂_{xx}, ∂_t^α, and the ∂x and ∂αt of a PDF.
func (n *Notation) subscriptedPartial(ts lex.Tokens, i int) (*operation, error) {
	sign := ts[i]
	var order, variables lex.Tokens
	i++
	if ts.At(i).Is("^") {
		order, i = exponent(ts, i)
	} else if first := ts.At(i); (first.Kind == lex.Number || lex.IsLetterName(first.Text)) &&
		isCoordinates(ts.At(i+1).Text) {
		order, i = ts[i:i+1], i+1
	}
	subscripted := ts.At(i).Is("_")
	if subscripted {
		i++
	}
	switch next := ts.At(i); {
	case next.Opens() && subscripted:
		variables, i = ts.Inside(i), ts.End(i)
	case next.Kind != lex.Name:
	case isCoordinates(next.Text) && (subscripted || ts.At(i+1).StartsOperand()), subscripted && !next.Typeset:
		variables, i = ts[i:i+1], i+1
	default:
		first, rest, more := next.CutFirst()
		if !subscripted && (!more || !isCoordinates(first.Text)) {
			break
		}
		variables, ts[i] = (lex.Tokens{first}), rest
		if !more {
			i++
		}
	}
	if order == nil && ts.At(i).Is("^") {
		order, i = exponent(ts, i)
	}
	steps := lettersOf(variables)
	if len(steps) == 1 {
		steps[0].order = order
	}
	if len(steps) == 0 || len(steps) > 1 && order != nil && order.Joined() != strconv.Itoa(len(steps)) {
		return nil, sign.Errorf("write a partial derivative as ∂u/∂x, ∂_x u or u_x")
	}
	return n.differentiation(steps, nil, ts, i, true)
}

func isCoordinates(word string) bool { return word != "" && strings.Trim(word, "xyzt") == "" }

// lettersOf returns a step for each letter of a subscript, or nil if that holds anything else.
func lettersOf(subscript lex.Tokens) (steps []step) {
	for _, t := range subscript {
		switch starts := t.Letters(); {
		case t.Is(","):
		case t.Kind != lex.Name:
			return nil
		case lex.IsLetterName(t.Text):
			steps = append(steps, step{variable: t})
		default:
			for j := range len(starts) - 1 {
				steps = append(steps, step{variable: t.Part(starts[j], starts[j+1])})
			}
		}
	}
	return steps
}

// spaceOperator reads what follows the letter of D_x^2 u and D_xx u. In D_x u_xx it finds a coefficient.
func (n *Notation) spaceOperator(steps []step, ts lex.Tokens, i int) (*operation, error) {
	if ts.At(i).Is("^") && len(steps) == 1 {
		steps[0].order, i = exponent(ts, i)
	} else if name, _ := operand(ts, i); name == nil || !n.Unknowns[name[0].Text] {
		return nil, nil
	}
	return n.differentiation(steps, nil, ts, i, true)
}

// ErrFractionalInSpace refuses a derivative by a space variable whose order is not written as a whole number.
var ErrFractionalInSpace = errors.New("fractional derivatives in space are not supported: " +
	"the order of a derivative by a space variable must be a whole number, written as one")
