package expr

import "math/big"

// Op is the kind of a [Node]. Later releases may add kinds.
type Op int

// The kinds of node, each with the fields that it uses.
const (
	Number     Op = iota // Value, never negative; Text is the literal, where one was written
	Name                 // Text: the time, an unknown, a defined name or a free symbol
	Constant             // Text: "pi" or "e"; or "infinity", as the place of a boundary value
	Sum                  // Args, added; a subtracted term is a Negate
	Negate               // -Args[0]
	Product              // Args, multiplied
	Quotient             // Args[0] / Args[1]
	Power                // Args[0] ^ Args[1]
	Call                 // Text(Args...): a function of the model language, such as exp or Gamma, or a general one
	Derivative           // the derivative of order Args[0] of the unknown Text; in a claim, of its component Args[1]
	Component            // Text[Args[0]], a component of an unknown
	Partial              // the derivative of Args[0] by the space variable Text
	Integral             // of Args[0], as the name Text runs from Args[1] to Args[2]
	At                   // Args[0], an unknown or its derivative, at the time Args[1] and any place Args[2:]
)

// Node is an expression. Names have one spelling, in ASCII where there is one: alpha, y1, S_h.
type Node struct {
	Op    Op
	Text  string
	Value *big.Rat
	Args  []*Node
	Pos   Pos
}
