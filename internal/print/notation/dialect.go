// Package notation writes trees, coefficients and sums of powers in any of several dialects.
// One table of precedences decides the brackets for them all.
package notation

import (
	"cmp"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/infix"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Dialect is a syntax for mathematics.
type Dialect struct {
	Name      func(name string) string
	Constant  map[string]string // pi and e
	Functions map[string]string // those whose names differ from the model language's
	CallOpen  string
	CallClose string
	Raise     string // the power operator
	Exponent  string // what stands for ×10^ in a decimal

	// Rational, if set, writes a quotient of two integers, which would otherwise be inexact.
	Rational func(numerator, denominator string) string
	// LongestDecimal, if set, is the most digits that the dialect reads; longer integers are hexadecimal.
	LongestDecimal int
	// Integer, if set, makes an integer one of the system's exact numbers, which bare digits are not.
	Integer func(digits string) string
	// Doubles says that bare digits are a float64, so that a long integer and a function's argument need Integer too.
	Doubles bool
	// Decimal, if set, writes a decimal so that none of its digits is lost. The exponent is "" or starts with Exponent.
	Decimal func(mantissa, exponent string) string

	// Operator, if set, stands for the D of a derivative. With Scaled, a whole order does not make it the ordinary one.
	Operator string
	Scaled   bool
	// MittagLeffler, if set, is the letter of that function, which then takes its parameters as a subscript.
	MittagLeffler string
	// Time, if set, makes a whole derivative a subscript, as in a partial differential equation.
	Time string
	// Space, if set, are the arguments before the time of an unknown that is given no place.
	Space []*expr.Node
	// Indexed, if set, may write a component in its own way.
	Indexed func(name, index string) (text string, ok bool)

	typeset bool
}

// Plain returns the model language, in ASCII with explicit operators.
func Plain() Dialect {
	return Dialect{
		Name:     func(name string) string { return name },
		Constant: map[string]string{"pi": "pi", "e": "exp(1)", tree.Infinity: "infinity"},
		CallOpen: "(", CallClose: ")", Raise: "^", Exponent: "e",
	}
}

// LaTeX returns LaTeX mathematics, on one line, that needs only amsmath.
func LaTeX() Dialect {
	functions := map[string]string{}
	for _, f := range function.All() {
		functions[f.Name] = cmp.Or(f.Written.LaTeX, `\operatorname{`+f.Name+"}")
	}
	return Dialect{
		Name:     typesetName,
		Constant: map[string]string{"pi": `\pi`, "e": `\mathrm{e}`, tree.Infinity: `\infty`},
		CallOpen: "(", CallClose: ")", Raise: "^", Functions: functions,
		typeset: true,
	}
}

// IsLaTeX reports whether the dialect is LaTeX.
func (d *Dialect) IsLaTeX() bool { return d.typeset }

type precedence = infix.Precedence

const (
	ofSum         = infix.OfSum
	ofNegation    = infix.OfNegation
	ofBigOperator = infix.OfBigOperator
	ofProduct     = infix.OfProduct
	ofFraction    = infix.OfFraction
	ofPower       = infix.OfPower
	ofAtom        = infix.OfAtom
)

// A phrase is text with its precedence.
type phrase struct {
	text  string
	holds precedence
}

func (p phrase) operand() infix.Phrase { return infix.Phrase{Text: p.text, Holds: p.holds} }

func joined(p infix.Phrase) phrase { return phrase{text: p.Text, holds: p.Holds} }

func (d *Dialect) brackets() infix.Brackets { return d.Bracket }

// atLeast returns the text, in brackets unless it holds together that tightly.
func (d *Dialect) atLeast(needed precedence, p phrase) string {
	return d.brackets().AtLeast(needed, p.operand())
}

// Bracket puts text in round brackets, which in LaTeX grow with it.
func (d *Dialect) Bracket(text string) string {
	if d.typeset && (len(text) > 24 || strings.Contains(text, `\frac`) || strings.Contains(text, `\sum`)) {
		return `\left(` + text + `\right)`
	}
	return infix.Round(text)
}

// Call writes a function of arguments.
func (d *Dialect) Call(function string, args ...string) string {
	name, known := d.Functions[function]
	switch {
	case d.typeset && function == "sqrt":
		return `\sqrt{` + args[0] + `}`
	case d.typeset && function == "abs":
		return `\left|` + args[0] + `\right|`
	case !known && d.typeset:
		name = d.Name(function)
	case !known:
		name = function
	}
	return d.apply(name, args...)
}

func (d *Dialect) apply(function string, args ...string) string {
	if d.Doubles && len(args) == 1 {
		args = []string{d.Alone(args[0])}
	}
	list := strings.Join(args, ", ")
	if d.typeset && strings.Contains(list, `\frac`) {
		return function + d.Bracket(list)
	}
	return function + d.CallOpen + list + d.CallClose
}

func (d *Dialect) power(base, exponent phrase) phrase {
	if d.typeset {
		return phrase{d.atLeast(ofAtom, base) + "^{" + exponent.text + "}", ofPower}
	}
	return joined(d.brackets().Power(base.operand(), d.Raise, exponent.operand()))
}

func (d *Dialect) exp(exponent phrase) phrase {
	if d.typeset && !strings.Contains(exponent.text, `\sum`) {
		return d.power(phrase{d.Constant["e"], ofAtom}, exponent)
	}
	return phrase{d.Call("exp", exponent.text), ofAtom}
}

// times returns what stands between a factor and the next.
func (d *Dialect) times(next string) string {
	switch {
	case !d.typeset:
		return "*"
	case isDigit(next[0]) || strings.HasPrefix(next, `\frac{`) && isDigit(next[len(`\frac{`)]):
		return ` \cdot `
	case strings.HasPrefix(next, `\frac`) || strings.HasPrefix(next, "{}"): // or a prescript would read as a power
		return `\,`
	}
	return " "
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Dots returns the mark of a series that goes on.
func (d *Dialect) Dots() string {
	if d.typeset {
		return `\cdots`
	}
	return "..."
}
