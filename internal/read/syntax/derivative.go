package syntax

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Mark is what the notation of one derivative says besides its order.
type Mark struct {
	At       lex.Token
	Kind     string   // the letters of {}^{CF}D, or ""
	Time     string   // the t of dy/dt, or the x of ∂u/∂x, or ""
	Partial  bool     // Time need not be the time: it follows a ∂, or is not that of the left sides
	Integral bool     // it is the mark of a fractional integral
	Left     bool     // it stands on a left side
	OnLeft   string   // the subscript on the left of D, if there is one
	Terminal []string // the subscripts of D: the time or the initial point
}

// Operator returns the derivative that a notation such as {}^{CF}D selects, or "" if it selects none.
func (m Mark) Operator() (expr.Operator, error) {
	if m.Kind == "" {
		return "", nil
	}
	operator, err := derivative.Parse(m.Kind)
	if err != nil {
		return "", m.At.Errorf("%w", err)
	}
	return operator, nil
}

// Notation rewrites every way of writing a derivative as [Derivative], its order in braces, and the unknown.
//
// The left sides of a model go first. They show which names are unknowns and which is the time,
// and that settles what dS/dN or D^2 S means on a right side.
type Notation struct {
	Unknowns map[string]bool // filled in as derivatives are found
	Defined  map[string]bool
	Started  map[string]bool // names that have an initial value
	Points   map[string]bool // names at which there is an initial value
	Times    map[string]bool // filled in from dy/dx on left sides
	Space    []string
	// Integrals makes J^alpha and I^alpha operators, where the model has no such names.
	Integrals bool
	Marks     []Mark

	subscripted map[string]bool // the subscripts of the marks
}

// isUnknown reports whether a name has been seen under a derivative, or has an initial value.
func (n *Notation) isUnknown(name string) bool { return n.Unknowns[name] || n.Started[name] }

// hasValue reports whether a name has a value, or an initial one.
func (n *Notation) hasValue(name string) bool { return n.Defined[name] || n.Started[name] }

func (n *Notation) isOfModel(name string) bool { return n.Unknowns[name] || n.hasValue(name) }

// operation is a derivative, or another operator, that has been recognised.
type operation struct {
	sign    string     // the symbol that stands for it
	script  lex.Tokens // its order, or its steps
	timed   bool       // it differentiates by the time
	operand lex.Tokens // what the notation encloses; nil if the operator acts on what follows it
	end     int        // the index after the notation
}

// ofUnknown returns the derivative by the time of an unknown, with its argument if the notation encloses that.
func ofUnknown(order, unknown lex.Tokens, end int) *operation {
	return &operation{sign: Derivative, script: order, timed: true, operand: unknown, end: end}
}

// Clone returns a notation that can learn from a trial, and leave n as it is.
func (n *Notation) Clone() *Notation {
	trial := *n
	trial.Unknowns, trial.Times = maps.Clone(n.Unknowns), maps.Clone(n.Times)
	trial.Marks, trial.subscripted = slices.Clone(n.Marks), maps.Clone(n.subscripted)
	return &trial
}

// Rewrite rewrites the integrals and derivatives in the left side of an equation, or in any other expression.
func (n *Notation) Rewrite(ts lex.Tokens, left bool) (lex.Tokens, error) {
	ts, err := n.integrals(ts)
	if err != nil {
		return nil, err
	}
	first := len(n.Marks)
	ts, err = n.operations(ts, left)
	for i := first; i < len(n.Marks); i++ {
		n.Marks[i].Left = left
	}
	return ts, err
}

func (n *Notation) operations(ts lex.Tokens, left bool) (lex.Tokens, error) {
	ts = n.detach(ts, left)
	out := make(lex.Tokens, 0, len(ts)+4)
	for i := 0; i < len(ts); {
		at := ts[i]
		found, err := n.operationAt(ts, i, left)
		if err != nil {
			return nil, err
		}
		if found == nil {
			out, i = append(out, ts[i]), i+1
			continue
		}
		rewritten := lex.Tokens{at.As(lex.Symbol, found.sign)}.Braced(at, found.script...)
		if found.sign != byOnOperand || found.operand == nil {
			out = append(append(out, rewritten...), found.operand...)
		} else {
			enclosed, err := n.operations(found.operand, false)
			if err != nil {
				return nil, err
			}
			out = out.Braced(at, rewritten.Braced(at, enclosed...)...)
		}
		i = found.end
		if found.timed {
			n.noteUnknowns(found, ts.Inside(i))
		}
	}
	return out, nil
}

func (n *Notation) operationAt(ts lex.Tokens, i int, left bool) (*operation, error) {
	for _, read := range []func(lex.Tokens, int, bool) (*operation, error){
		n.leibniz, n.operator, n.letterT, n.partial, n.diff, n.laplacian, n.fractionalIntegral, n.primes,
	} {
		if found, err := read(ts, i, left); found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

// noteUnknowns records what a derivative by the time acts on: one name, or those in a formula that have initial values.
func (n *Notation) noteUnknowns(found *operation, following lex.Tokens) {
	switch {
	case found.sign == Derivative || found.sign == byOnName:
		n.Unknowns[found.operand[0].Text] = true
		return
	case found.operand != nil:
		following = found.operand
	}
	for _, t := range following {
		if n.Started[t.Text] && !n.Defined[t.Text] {
			n.Unknowns[t.Text] = true
		}
	}
}

// detach parts a coefficient from the derivative that it is run together with, as in 2ty', yy' and BD^{3/2}y.
func (n *Notation) detach(ts lex.Tokens, left bool) lex.Tokens {
	out := make(lex.Tokens, 0, len(ts))
	for i, t := range ts {
		next := ts.At(i + 1)
		cut := 0
		if t.Kind == lex.Name && next.Is("'", "^") && len(t.Text) > 1 && len(t.Written) < longestRun &&
			!n.isOfModel(t.Text) {
			starts := t.Letters()
			for _, start := range starts[1 : len(starts)-1] {
				head, tail := t.Part(0, start), t.Part(start, len(t.Written))
				if next.Is("'") && n.isUnknown(tail.Text) && (t.Typeset || n.isUnknown(head.Text)) {
					cut = start
					break
				}
				// At the very start, the c of a PDF's cD says Caputo.
				kind := flattened[head.Text] ||
					left && i == 0 && strings.EqualFold(head.Text, "c") && !t.Typeset && !n.Defined[head.Text]
				if letter, _, _ := strings.Cut(tail.Text, "_"); next.Is("^") && letter == "D" && !kind {
					if unknown, _ := operand(ts, ts.End(i+2)); unknown != nil && n.isUnknown(unknown[0].Text) {
						cut = start
					}
				}
			}
		}
		if cut > 0 {
			out = append(out, t.Part(0, cut), t.Part(cut, len(t.Written)))
		} else {
			out = append(out, t)
		}
	}
	return out
}

func whole(at lex.Token, order int) lex.Tokens {
	return lex.Tokens{at.As(lex.Number, strconv.Itoa(order))}
}

// primes reads y', y(t)' and y^{(4)}.
func (n *Notation) primes(ts lex.Tokens, i int, left bool) (*operation, error) {
	if ts[i].Kind != lex.Name {
		return nil, nil
	}
	start := i + 1
	if ts.At(start).Is("(") && ts.At(start+1).Kind == lex.Name && ts.At(start+2).Is(")") {
		start += 3
	} else if ts.At(start).Is("[", "_") && n.Unknowns[ts[i].Text] { // a component: u[0]'
		if ts[start].Is("_") {
			start++
		}
		start = ts.End(start)
	}
	end := start
	for ts.At(end).Is("'") {
		end++
	}
	if end > start {
		return ofUnknown(whole(ts[start], end-start), ts[i:start], end), nil
	}
	if !ts.At(i + 1).Is("^") {
		return nil, nil
	}
	// In plain text y^(4) is a power, except where a statement starts with it and has no other derivative.
	order := ts[i+2 : ts.End(i+2)]
	switch {
	case order.At(0).Is("{") && (left || n.Unknowns[ts[i].Text]):
		order = order.Inside(0)
	case !left || i > 0 || order.At(1).Kind != lex.Number || ts.Index("'", lex.Fraction) >= 0:
		return nil, nil
	}
	if len(order) != 3 || !order[0].Is("(") || ts[i].Text == "e" || n.Times[ts[i].Text] ||
		strings.Contains(order[1].Text, ".") {
		return nil, nil
	}
	if numeral, ok := map[string]int{"iv": 4, "v": 5, "vi": 6}[order[1].Text]; ok {
		return ofUnknown(whole(order[1], numeral), ts[i:i+1], ts.End(i+2)), nil
	}
	return ofUnknown(order[1:2], ts[i:i+1], ts.End(i+2)), nil
}

// operand reads the unknown that an operator acts on: y, (y) or [y(t)].
func operand(ts lex.Tokens, i int) (unknown lex.Tokens, end int) {
	if ts.At(i).Kind == lex.Name {
		return ts[i : i+1], i + 1
	}
	if inner := ts.Inside(i); inner.At(0).Kind == lex.Name &&
		(len(inner) == 1 || inner.At(1).Opens() && inner.End(1) == len(inner)) {
		return inner, ts.End(i)
	}
	return nil, i
}

// ErrSequential refuses D^a D^a y.
var ErrSequential = errors.New("a sequential derivative, which is the derivative of a derivative, is not supported: " +
	"it differs from the derivative of the summed order; give the inner derivative a name and an equation of its own")

// finish completes a derivative by the time whose operator ends before i.
func finish(ts lex.Tokens, i int, at lex.Token, order lex.Tokens) (*operation, error) {
	unknown, end := operand(ts, i)
	switch {
	case !ts.At(i).StartsOperand():
		return nil, at.Errorf("a derivative must act on one unknown, as in D^alpha y")
	case unknown == nil, IsReserved(unknown[0].Text),
		strings.HasPrefix(unknown[0].Text+"_", "D_") && ts.At(end).Is("^") && ts.At(ts.End(end+1)).StartsOperand():
		return &operation{sign: TimeDerivative, script: order, timed: true, end: i}, nil
	}
	after := end
	if ts.At(after).Is("(", "[") {
		after = ts.End(after)
	}
	switch name := unknown[0].Text; {
	case ts.At(end).Is("'"):
		return nil, ts[end].Errorf("a sequential derivative, the derivative of a derivative, is not supported; "+
			"write one order, as in D^(alpha+1) %.40s", name)
	case ts.At(after).Is("^") && ts[i].Kind == lex.Name:
		return nil, ts[after].Errorf("this is ambiguous: for a power of the derivative write (D^alpha %.40s)^2; "+
			"the derivative of a power is not supported", name)
	}
	return ofUnknown(order, unknown, end), nil
}

// exponent reads the order after the ^ at i.
func exponent(ts lex.Tokens, i int) (order lex.Tokens, end int) {
	i++
	t, next := ts.At(i), ts.At(i+1)
	switch {
	case t.Kind == lex.Number && next.Kind == lex.Name && next.Gap == lex.Glued && ts.At(i+2).Kind == lex.Name &&
		lex.IsLetterName(next.Text):
		return ts[i : i+2], i + 2 // D^2alpha y
	case t.Is(lex.Fraction):
		end = ts.End(ts.End(i + 1))
		return ts[i:end], end
	case t.Is("-") && next.StartsOperand():
		return ts[i:ts.End(i+1)], ts.End(i + 1)
	case t.StartsOperand():
		return ts.Inside(i), ts.End(i)
	}
	return nil, i
}
