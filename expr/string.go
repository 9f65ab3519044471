package expr

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/print/infix"
)

// String returns the tree in the model language, which reads back as the same expression.
// A part that is missing, lacks a field of its kind or holds itself is written <malformed>.
func (n *Node) String() string { return n.phrase(false, map[*Node]bool{}).Text }

// String returns the range in the model language, as in 0 < alpha <= 1.
func (r Range) String() string {
	below := map[bool]string{false: " < ", true: " <= "}
	text := r.Of.String()
	if r.Low != nil {
		text = r.Low.String() + below[r.LowIncluded] + text
	}
	if r.High != nil {
		text += below[r.HighIncluded] + r.High.String()
	}
	return text
}

// phrase writes a node, without spaces if compact. Above holds the nodes that it lies in.
func (n *Node) phrase(compact bool, above map[*Node]bool) infix.Phrase {
	if n == nil || above[n] || !n.hasItsFields() {
		return infix.Atom("<malformed>")
	}
	above[n] = true
	defer delete(above, n)
	operands := n.operands()
	args := make([]infix.Phrase, len(operands))
	for i, arg := range operands {
		isIndex := n.Op == Derivative || n.Op == Component ||
			n.Op == Power && i == 1 || n.Op == Call && n.Text == "Gamma"
		args[i] = arg.phrase(compact || isIndex, above)
	}
	round := infix.Brackets(infix.Round)
	switch n.Op {
	case Number:
		return n.number()
	case Sum:
		return infix.Sum(args, compact)
	case Negate:
		return round.Negation(args[0])
	case Product:
		return round.Product(args, func(string) string { return "*" })
	case Quotient:
		return round.Quotient(args[0], args[1])
	case Power:
		if n.Args[0].isE() {
			return call("exp", args[1])
		}
		return round.Power(args[0], "^", args[1])
	case Call:
		return call(n.Text, args...)
	case Derivative:
		return derivative(n.Text, args)
	case Component:
		return infix.Atom(n.Text + "[" + args[0].Text + "]")
	case Partial:
		return call("diff", args...)
	case Integral:
		return call("int", args[0], infix.Atom(n.Text), args[1], args[2])
	case At:
		applied := call(args[0].Text, slices.Concat(args[2:], args[1:2])...)
		if args[0].Holds < infix.OfPower {
			applied.Holds = args[0].Holds
		}
		return applied
	}
	if n.isE() {
		return infix.Atom("exp(1)") // a model may use e as a name
	}
	return infix.Atom(n.Text)
}

// operands returns the arguments or, for a run of partial derivatives, the function and each variable.
func (n *Node) operands() []*Node {
	if n.Op != Partial {
		return n.Args
	}
	var operands []*Node
	seen := map[*Node]bool{}
	for ; n != nil && n.Op == Partial && n.hasItsFields() && !seen[n]; n = n.Args[0] {
		operands, seen[n] = append(operands, &Node{Op: Name, Text: n.Text}), true
	}
	operands = append(operands, n)
	slices.Reverse(operands)
	return operands
}

func (n *Node) isE() bool { return n != nil && n.Op == Constant && n.Text == "e" }

func (n *Node) hasItsFields() bool {
	switch args, named := len(n.Args), n.Text != ""; n.Op {
	case Number:
		return n.Value != nil && n.Value.Sign() >= 0
	case Name, Constant:
		return named
	case Sum, Product:
		return args > 0
	case Negate:
		return args == 1
	case Quotient, Power:
		return args == 2
	case Call, Derivative, Component, Partial:
		return named && args > 0
	case Integral:
		return named && args == 3
	case At:
		return args >= 2
	}
	return false
}

func (n *Node) number() infix.Phrase {
	switch digits, denominator, exponent := infix.Number(n.Text, n.Value); {
	case denominator != "":
		return infix.Brackets(infix.Round).Quotient(infix.Atom(digits), infix.Atom(denominator))
	case exponent != "":
		return infix.Phrase{Text: digits + "e" + exponent, Holds: infix.OfPower}
	default:
		return infix.Atom(digits)
	}
}

func call(function string, args ...infix.Phrase) infix.Phrase {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.Text
	}
	return infix.Atom(function + infix.Round(strings.Join(texts, ", ")))
}

// derivative takes the order and, for a component, its index.
func derivative(of string, args []infix.Phrase) infix.Phrase {
	if len(args) > 1 {
		of += "[" + args[1].Text + "]"
	}
	if primed, ok := infix.Primed(of, args[0]); ok {
		return primed
	}
	return infix.Operated(infix.Brackets(infix.Round).Power(infix.Atom("D"), "^", args[0]), of)
}
