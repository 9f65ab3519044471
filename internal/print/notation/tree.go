package notation

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/infix"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A TreeWriter writes expression trees as they stand, with only the brackets that they need.
//
// Beyond the model language it knows the calls that package tree makes for recurrences.
type TreeWriter struct {
	Dialect
	// Spell, if set, may give the text of a node, which then counts as one symbol.
	Spell func(n *expr.Node) (text string, ok bool)
}

// Text returns a tree in the model language.
func Text(n *expr.Node) string { return TreeWriter{Dialect: Plain()}.Write(n) }

// Exact is [Text] with fractions in place of decimals, which no reader can take for floats.
func Exact(n *expr.Node) string {
	return Text(tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		if n.Op == expr.Number {
			return tree.Rat(n.Value)
		}
		return nil
	}))
}

// Quote returns a tree in the model language for a message, clipped if it is long.
func Quote(n *expr.Node) string { return Clip(Text(n)) }

// Clip shortens a long formula for a message.
func Clip(text string) string {
	const longest = 100
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest-4]) + " ..."
	}
	return text
}

// List joins items for a sentence, naming at most that many.
func List(items []string, most int) string {
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprint(len(items)-most, " more"))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Write returns the text of a tree.
func (w TreeWriter) Write(n *expr.Node) string { return w.phrase(n, false).text }

// Factor returns the text of a tree, in brackets unless it can stand in a product.
func (w TreeWriter) Factor(n *expr.Node) string { return w.atLeast(ofProduct, w.phrase(n, false)) }

// Compact returns the text of a tree as it stands in an exponent or an index: no spaces, no built-up fractions.
func (w TreeWriter) Compact(n *expr.Node) string { return w.phrase(n, true).text }

func (w TreeWriter) phrase(n *expr.Node, compact bool) phrase {
	if w.Spell != nil {
		if text, ok := w.Spell(n); ok {
			return phrase{text, ofAtom}
		}
	}
	switch n.Op {
	case expr.Number:
		return w.number(n, compact)
	case expr.Name:
		return phrase{w.Name(n.Text), ofAtom}
	case expr.Constant:
		return phrase{w.Constant[n.Text], ofAtom}
	case expr.Component:
		return phrase{w.Component(n.Text, w.Compact(n.Args[0])), ofAtom}
	case expr.Sum:
		return joined(infix.Sum(w.operands(n, compact), compact))
	case expr.Negate:
		return joined(w.brackets().Negation(w.phrase(n.Args[0], compact).operand()))
	case expr.Product:
		return w.product(n, compact)
	case expr.Quotient:
		return w.quotient(w.phrase(n.Args[0], compact), w.phrase(n.Args[1], compact), compact)
	case expr.Power:
		if n.Args[0].Op == expr.Constant && n.Args[0].Text == "e" {
			return w.exp(w.phrase(n.Args[1], true))
		}
		return w.power(w.phrase(n.Args[0], compact), w.phrase(n.Args[1], true))
	case expr.Derivative:
		return w.timeDerivative(n)
	case expr.Partial:
		return w.partial(n)
	case expr.Integral:
		return w.integral(n)
	case expr.At:
		return w.at(n)
	}
	return w.call(n, compact)
}

func (w TreeWriter) number(n *expr.Node, compact bool) phrase {
	switch digits, denominator, exponent := infix.Number(n.Text, n.Value); {
	case denominator != "":
		return w.quotient(phrase{digits, ofAtom}, phrase{denominator, ofAtom}, compact)
	case exponent == "":
		return phrase{digits, ofAtom}
	case w.typeset:
		return phrase{digits + `\times 10^{` + exponent + "}", ofProduct}
	default:
		return phrase{digits + "e" + exponent, ofPower}
	}
}

func (w TreeWriter) operands(n *expr.Node, compact bool) []infix.Phrase {
	operands := make([]infix.Phrase, len(n.Args))
	for i, arg := range n.Args {
		operands[i] = w.phrase(arg, compact).operand()
	}
	return operands
}

func (w TreeWriter) product(n *expr.Node, compact bool) phrase {
	factors := w.operands(n, compact)
	for i, arg := range n.Args {
		if w.typeset && compact && i < len(n.Args)-1 && arg.Op == expr.Quotient && factors[i].Holds == ofProduct {
			factors[i].Holds = ofSum // a/b c would be ambiguous
		}
	}
	return joined(w.brackets().Product(factors, w.times))
}

func (d *Dialect) quotient(above, below phrase, compact bool) phrase {
	if d.typeset && !compact {
		return phrase{`\frac{` + above.text + "}{" + below.text + "}", ofFraction}
	}
	return joined(d.brackets().Quotient(above.operand(), below.operand()))
}

func (d *Dialect) derivative(of string, order phrase) phrase {
	if primed, ok := infix.Primed(of, order.operand()); ok && !d.Scaled {
		return joined(primed)
	}
	return joined(infix.Operated(d.power(phrase{cmp.Or(d.Operator, "D"), ofAtom}, order).operand(), of))
}

func (w TreeWriter) call(n *expr.Node, compact bool) phrase {
	if written, ok := w.manuscript(n); ok {
		return written
	}
	switch {
	case n.Text == tree.DerivativeCall:
		return w.timeDerivative(n)
	case n.Text == tree.IntegralCall:
		return w.applied(w.power(phrase{w.Name(n.Args[2].Text), ofAtom}, w.phrase(n.Args[1], true)).text, n.Args[0])
	case n.Text == tree.AppliedCall:
		return w.applied(w.Write(n.Args[1]), n.Args[0])
	case n.Text == tree.PlacedCall:
		return w.withArguments(n.Args[0], n.Args[1:])
	case n.Text == tree.OrderCall:
		return phrase{w.apply("O", w.Write(n.Args[0])), ofAtom}
	case n.Text == function.MittagLeffler && len(n.Args) == 3 && w.MittagLeffler != "":
		return w.mittagLeffler(n, compact)
	case n.Text == tree.FactorialCall:
		return w.factorialOf(w.phrase(n.Args[0], true))
	case n.Text == "exp" && w.typeset && !isTall(n.Args[0]):
		return w.exp(w.phrase(n.Args[0], true))
	case n.Text == tree.SumCall && len(n.Args) == 4 && w.typeset:
		body := w.atLeast(ofBigOperator, w.phrase(n.Args[0], compact))
		limits := "_{" + w.Compact(n.Args[1]) + "=" + w.Compact(n.Args[2]) + "}^{" + w.Compact(n.Args[3]) + "} "
		return phrase{`\sum` + limits + body, ofBigOperator}
	}
	// The arguments of Γ and of a transform are indices at heart, and read best without spaces.
	roomy := function.Named(n.Text) != nil && n.Text != "Gamma" || n.Text == tree.SumCall
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = w.phrase(arg, compact || !roomy || i > 0).text
	}
	return phrase{w.Call(n.Text, args...), ofAtom}
}

// Condition writes a range: 0 < alpha <= 1, or alpha > 1/2.
func (w TreeWriter) Condition(r expr.Range) string {
	relation := func(sign, orEqual string, included bool) string {
		if included {
			return " " + w.either(sign+"=", orEqual) + " "
		}
		return " " + sign + " "
	}
	if r.High == nil {
		return w.Write(r.Of) + relation(">", `\geq`, r.LowIncluded) + w.Compact(r.Low)
	}
	text := w.Write(r.Of) + relation("<", `\leq`, r.HighIncluded) + w.Compact(r.High)
	if r.Low == nil {
		return text
	}
	return w.Write(r.Low) + relation("<", `\leq`, r.LowIncluded) + text
}

// Condition returns a range in the model language.
func Condition(r expr.Range) string { return TreeWriter{Dialect: Plain()}.Condition(r) }

// Conditions lists ranges for a message.
func (w TreeWriter) Conditions(ranges []expr.Range) string {
	texts := make([]string, len(ranges))
	for i, r := range ranges {
		texts[i] = w.Condition(r)
	}
	return List(texts, len(texts))
}
