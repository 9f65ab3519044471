package notation

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Trees that occur only in a worked derivation. They are spelled so that no user's name equals them.
const (
	infinity     = "#infinity"
	laplaceCall  = "#laplace"
	inverseCall  = "#inverse"
	definiteCall = "#definite"
	taylorCall   = "#taylor"
	verbatimCall = "#verbatim"
)

// Infinity returns the upper bound of a series.
func Infinity() *expr.Node { return tree.Call(infinity) }

// Laplace returns the transform of body, which in text has the given letter. The order is nil unless the transform depends on it.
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

// TaylorCoefficient returns the coefficient of variable^k in body.
func TaylorCoefficient(body, variable, k *expr.Node) *expr.Node {
	return tree.Call(taylorCall, body, variable, k)
}

// Verbatim returns a tree for text that is in the writer's dialect already.
func Verbatim(text string) *expr.Node {
	switch unsigned, negative := strings.CutPrefix(text, "-"); {
	case text == "0" || text == "1":
		return tree.Int(int(text[0] - '0'))
	case negative && holding(unsigned) > ofSum:
		return tree.Neg(Verbatim(unsigned))
	}
	return tree.Call(verbatimCall, tree.Name(text))
}

// holding finds how tightly written text holds together, from the operators outside its brackets.
func holding(text string) precedence {
	holds, depth := ofAtom, 0
	for i, c := range text {
		switch {
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case depth > 0:
		case (c == '+' || c == '-') && (i < 2 || text[i-1] != 'e' || !isDigit(text[i-2])):
			return ofSum
		case strings.ContainsRune("*/^ -+", c) || c == '\\' && (i > 0 || strings.HasPrefix(text, `\frac`)):
			holds = ofProduct
		}
	}
	return holds
}

// Index returns a value as it stands in an exponent or under Γ, never rounded.
func (p *Printer) Index(v algebra.Value) string { return p.index(v).text }

// manuscript writes the calls of this file.
func (w TreeWriter) manuscript(n *expr.Node) (phrase, bool) {
	arg := func(i int) string { return w.Write(n.Args[i]) }
	switch n.Text {
	case verbatimCall:
		return phrase{n.Args[0].Text, holding(n.Args[0].Text)}, true
	case infinity:
		return phrase{w.either("infinity", `\infty`), ofAtom}, true
	case laplaceCall, inverseCall:
		operator := w.either(n.Args[0].Text, `\mathcal{L}`)
		if len(n.Args) > 2 {
			operator += w.Subscript(w.Compact(n.Args[2]))
		}
		if n.Text == inverseCall {
			operator += w.either("^(-1)", "^{-1}")
		}
		return phrase{operator + w.either("[", `\left\{`) + arg(1) + w.either("]", `\right\}`), ofPower}, true
	case definiteCall:
		if w.typeset {
			return phrase{`\int_{` + w.Compact(n.Args[2]) + "}^{" + w.Compact(n.Args[3]) + "} " + arg(0) + `\,\mathrm{d}` + arg(1), ofBigOperator}, true
		}
		return phrase{w.Call("integral", arg(0), arg(1), arg(2), arg(3)), ofAtom}, true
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

// Subscript writes text as a subscript.
func (d *Dialect) Subscript(text string) string {
	switch {
	case d.typeset:
		return "_{" + text + "}"
	case holding(text) < ofAtom || strings.ContainsAny(text, ".,"):
		return "_(" + text + ")"
	}
	return "_" + text
}

func (d *Dialect) either(plain, typeset string) string {
	if d.typeset {
		return typeset
	}
	return plain
}
