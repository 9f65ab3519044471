package notation

import (
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Trees that occur only in a worked derivation. They are spelled so that no user's name equals them.
const (
	laplaceCall  = "#laplace"
	inverseCall  = "#inverse"
	definiteCall = "#definite"
	taylorCall   = "#taylor"
	derivedCall  = "#derived"
	limitCall    = "#limit"
)

// Infinity returns the upper bound of a series.
func Infinity() *expr.Node { return &expr.Node{Op: expr.Constant, Text: tree.Infinity} }

// Laplace returns the transform of body, which in text has the given letter.
// The order is nil unless the transform depends on it.
func Laplace(letter string, body, order *expr.Node) *expr.Node {
	if order == nil {
		return tree.Call(laplaceCall, tree.Name(letter), body)
	}
	return tree.Call(laplaceCall, tree.Name(letter), body, order)
}

// InverseLaplace is the inverse of [Laplace].
func InverseLaplace(letter string, body, order *expr.Node) *expr.Node {
	return tree.Call(inverseCall, Laplace(letter, body, order).Args...)
}

// Definite returns a definite integral.
func Definite(body, variable, from, to *expr.Node) *expr.Node {
	return tree.Call(definiteCall, body, variable, from, to)
}

// Limit returns the limit of body as a variable tends to a value.
func Limit(body, variable, value *expr.Node) *expr.Node {
	return tree.Call(limitCall, body, variable, value)
}

// TaylorCoefficient returns the coefficient of variable^k in body.
func TaylorCoefficient(body, variable, k *expr.Node) *expr.Node {
	return tree.Call(taylorCall, body, variable, k)
}

// DerivedCall returns a partial derivative of a general function, of some order in each argument.
func DerivedCall(name string, orders []int, args []*expr.Node) *expr.Node {
	call := tree.Call(derivedCall, tree.Call(name, args...))
	for _, order := range orders {
		call.Args = append(call.Args, tree.Int(order))
	}
	return call
}

func (w TreeWriter) derived(n *expr.Node) phrase {
	var args []string
	for _, arg := range n.Args[0].Args {
		args = append(args, w.Write(arg))
	}
	return phrase{w.apply(w.derivedName(n), args...), ofAtom}
}

func (w TreeWriter) derivedName(n *expr.Node) string {
	call := n.Args[0]
	var orders []int
	var labels []string
	for i, arg := range call.Args {
		label := strconv.Itoa(i + 1)
		if arg.Op == expr.Name || arg.Op == expr.Component {
			label = arg.Text
		}
		orders, labels = append(orders, int(n.Args[i+1].Value.Num().Int64())), append(labels, label)
	}
	return w.Derived(call.Text, orders, labels)
}

// MittagLefflerName writes E with the parameters of a call of that function.
func (w TreeWriter) MittagLefflerName(parameters ...*expr.Node) string {
	return w.MittagLeffler + w.subscript(parameters...)
}

func (w TreeWriter) mittagLeffler(n *expr.Node, compact bool) phrase {
	parameters := n.Args[:2]
	if tree.IsInt(n.Args[1], 1) {
		parameters = n.Args[:1]
	}
	return phrase{w.MittagLefflerName(parameters...) + w.Bracket(w.phrase(n.Args[2], compact).text), ofAtom}
}

// isTall reports whether a tree is too much for an exponent: it has a fraction with a sum or a power in it.
func isTall(root *expr.Node) bool {
	isLarge := func(n *expr.Node) bool { return n.Op == expr.Sum || n.Op == expr.Power && n.Args[1].Op != expr.Number }
	isTallFraction := func(n *expr.Node) bool { return n.Op == expr.Quotient && tree.Find(n, isLarge) != nil }
	return tree.Find(root, isTallFraction) != nil
}

// manuscript writes the calls of this file.
func (w TreeWriter) manuscript(n *expr.Node) (phrase, bool) {
	arg := func(i int) string { return w.Write(n.Args[i]) }
	switch n.Text {
	case derivedCall:
		return w.derived(n), true
	case laplaceCall, inverseCall:
		operator := w.either(n.Args[0].Text, `\mathcal{`+n.Args[0].Text[:1]+"}")
		if len(n.Args) > 2 {
			operator += w.subscript(n.Args[2])
		}
		if n.Text == inverseCall {
			operator += w.either("^(-1)", "^{-1}")
		}
		return phrase{operator + w.either("[", `\left\{`) + arg(1) + w.either("]", `\right\}`), ofPower}, true
	case definiteCall:
		if w.typeset {
			return phrase{
				`\int_{` + w.Compact(n.Args[2]) + "}^{" + w.Compact(n.Args[3]) + "} " + arg(0) + `\,\mathrm{d}` +
					arg(1), ofBigOperator,
			}, true
		}
		return phrase{w.Call("integral", arg(0), arg(1), arg(2), arg(3)), ofAtom}, true
	case limitCall:
		if w.typeset {
			return phrase{`\lim_{` + arg(1) + `\to ` + w.Compact(n.Args[2]) + "} " + arg(0), ofBigOperator}, true
		}
		return phrase{w.Call("limit", arg(0), arg(1), arg(2)), ofAtom}, true
	case taylorCall:
		variable, k := arg(1), arg(2)
		if w.typeset {
			derivative := `\frac{\partial^{` + k + `}}{\partial ` + variable + "^{" + k + "}}"
			return phrase{`\frac{1}{` + k + `!}\,` + derivative + w.At(n.Args[0], variable, "0"), ofProduct}, true
		}
		return phrase{w.Call("coefficient", arg(0), variable+"^"+k), ofAtom}, true
	}
	return phrase{}, false
}

// At writes the value of a tree where a variable has a value.
func (w TreeWriter) At(n *expr.Node, variable, value string) string {
	if w.typeset {
		return `\left[` + w.Write(n) + `\right]_{` + variable + "=" + value + "}"
	}
	return w.Call("at", w.Write(n), variable, value)
}

// subscript writes trees as a subscript.
func (w TreeWriter) subscript(items ...*expr.Node) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = w.Compact(item)
	}
	switch text, only := strings.Join(texts, ","), items[0]; {
	case w.typeset:
		return "_{" + text + "}"
	case len(items) > 1 || only.Op != expr.Name && (only.Op != expr.Number || !only.Value.IsInt()):
		return "_(" + text + ")"
	default:
		return "_" + text
	}
}

func (d *Dialect) either(plain, typeset string) string {
	if d.typeset {
		return typeset
	}
	return plain
}
