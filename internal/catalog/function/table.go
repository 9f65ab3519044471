package function

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

// MittagLeffler is the name of E_(a,b)(z) = Σ z^k/Γ(ak+b).
const MittagLeffler = "MittagLeffler"

func table() []*Function {
	zero, one := tree.Int(0), tree.Int(1)
	pi := &node{Op: expr.Constant, Text: "pi"}
	rightAngle := tree.Div(pi, tree.Int(2))
	halfTurns, oddRightAngles := &interval.Lattice{Step: math.Pi}, &interval.Lattice{From: math.Pi / 2, Step: math.Pi}
	origin := &interval.Lattice{}
	withinOne := func(x *node) *node { return tree.Sub(one, square(x)) }
	bell := func(f *node) *node {
		return tree.Div(tree.Mul(tree.Int(2), tree.Call("exp", tree.Neg(square(Variable(f))))), tree.Call("sqrt", pi))
	}
	return []*Function{
		{
			Name: "exp", Reserved: true, Positive: true, AtZero: one,
			Slope: func(f *node) *node { return f },
			Ball:  ofBall((*ball.Context).Exp), Float: ofFloat(math.Exp), Written: Written{LaTeX: `\exp`},
		},
		{
			Name: "log", Spellings: []string{"ln"}, Reserved: true,
			Slope: func(f *node) *node { return tree.Div(one, Variable(f)) },
			Ball:  ofBall((*ball.Context).Log), Float: ofFloat(math.Log), Written: Written{LaTeX: `\ln`, Maple: "ln"},
		},
		{
			Name: "sqrt", Reserved: true, Series: AsEqual,
			Slope: func(f *node) *node { return tree.Div(one, tree.Mul(tree.Int(2), f)) },
			Equal: func(f *node) *node { return tree.Pow(Variable(f), tree.Div(one, tree.Int(2))) },
			Ball:  ofBall((*ball.Context).Sqrt), Float: ofFloat(math.Sqrt),
		},
		{
			Name: "abs", Symmetry: Even, AtZero: zero, Series: BySign,
			Slope: func(f *node) *node { return tree.Div(f, Variable(f)) },
			Equal: func(f *node) *node { return tree.Call("sqrt", square(Variable(f))) },
			Ball:  ofBall((*ball.Context).Abs), Float: ofFloat(math.Abs), Turns: origin, Written: Written{SymPy: "Abs"},
		},
		{
			Name: "sin", Reserved: true, Symmetry: Odd, AtZero: zero, Family: Circular, Partner: "cos",
			Square: [2]int{1, -1},
			Slope:  func(f *node) *node { return as("cos", f) },
			Ball:   ofBall((*ball.Context).Sin), Float: ofFloat(math.Sin), Turns: oddRightAngles,
			Written: Written{LaTeX: `\sin`},
		},
		{
			Name: "cos", Reserved: true, Symmetry: Even, AtZero: one, Family: Circular, Partner: "sin",
			Square: [2]int{1, -1},
			Slope:  func(f *node) *node { return tree.Neg(as("sin", f)) },
			Ball:   ofBall((*ball.Context).Cos), Float: ofFloat(math.Cos), Turns: halfTurns,
			Written: Written{LaTeX: `\cos`},
		},
		{
			Name: "tan", Spellings: []string{"tg"}, Reserved: true, Symmetry: Odd, AtZero: zero,
			Family: Circular, Partner: "sec", Square: [2]int{-1, 1},
			Slope: func(f *node) *node { return tree.Add(one, square(f)) }, Equal: ratio("sin", "cos"),
			Float: ofFloat(math.Tan), Poles: oddRightAngles, Written: Written{LaTeX: `\tan`},
		},
		{
			Name: "sec", Symmetry: Even, AtZero: one, Family: Circular, Partner: "tan", Square: [2]int{1, 1},
			Slope: func(f *node) *node { return tree.Mul(f, as("tan", f)) }, Equal: reciprocal("cos"),
			Turns: halfTurns, Poles: oddRightAngles, Written: Written{LaTeX: `\sec`},
		},
		{
			Name: "cot", Spellings: []string{"cotan", "ctg"}, Symmetry: Odd, Family: Circular, Partner: "csc",
			Square: [2]int{-1, 1},
			Slope:  func(f *node) *node { return tree.Neg(tree.Add(one, square(f))) }, Equal: ratio("cos", "sin"),
			Poles: halfTurns, Written: Written{LaTeX: `\cot`},
		},
		{
			Name: "csc", Spellings: []string{"cosec"}, Symmetry: Odd, Family: Circular, Partner: "cot",
			Square: [2]int{1, 1},
			Slope:  func(f *node) *node { return tree.Neg(tree.Mul(f, as("cot", f))) }, Equal: reciprocal("sin"),
			Turns: oddRightAngles, Poles: halfTurns, Written: Written{LaTeX: `\csc`},
		},
		{
			Name: "sinh", Reserved: true, Symmetry: Odd, AtZero: zero, Family: Hyperbolic, Partner: "cosh",
			Square: [2]int{-1, 1},
			Slope:  func(f *node) *node { return as("cosh", f) }, Equal: halfOfExponentials(tree.Sub),
			Ball: ofBall((*ball.Context).Sinh), Float: ofFloat(math.Sinh), Written: Written{LaTeX: `\sinh`},
		},
		{
			Name: "cosh", Reserved: true, Symmetry: Even, AtZero: one, Positive: true,
			Family: Hyperbolic, Partner: "sinh", Square: [2]int{1, 1},
			Slope: func(f *node) *node { return as("sinh", f) },
			Equal: halfOfExponentials(func(a, b *node) *node { return tree.Add(a, b) }),
			Float: ofFloat(math.Cosh), Turns: origin, Written: Written{LaTeX: `\cosh`},
		},
		{
			Name: "tanh", Reserved: true, Symmetry: Odd, AtZero: zero, Family: Hyperbolic, Partner: "sech",
			Square: [2]int{1, -1},
			Slope:  func(f *node) *node { return tree.Sub(one, square(f)) }, Equal: ratio("sinh", "cosh"),
			Ball: ofBall((*ball.Context).Tanh), Float: ofFloat(math.Tanh), Written: Written{LaTeX: `\tanh`},
		},
		{
			Name: "sech", Symmetry: Even, AtZero: one, Positive: true, Family: Hyperbolic, Partner: "tanh",
			Square: [2]int{1, -1},
			Slope:  func(f *node) *node { return tree.Neg(tree.Mul(f, as("tanh", f))) }, Equal: reciprocal("cosh"),
			Turns: origin,
		},
		{
			Name: "coth", Spellings: []string{"cotanh"}, Symmetry: Odd, Family: Hyperbolic, Partner: "csch",
			Square: [2]int{1, 1},
			Slope:  func(f *node) *node { return tree.Sub(one, square(f)) }, Equal: ratio("cosh", "sinh"),
			Float: ofFloat(func(x float64) float64 { return 1 / math.Tanh(x) }), Poles: origin,
			Written: Written{LaTeX: `\coth`},
		},
		{
			Name: "csch", Spellings: []string{"cosech"}, Symmetry: Odd, Family: Hyperbolic, Partner: "coth",
			Square: [2]int{-1, 1},
			Slope:  func(f *node) *node { return tree.Neg(tree.Mul(f, as("coth", f))) }, Equal: reciprocal("sinh"),
			Poles: origin,
		},
		{
			Name: "arctan", Spellings: []string{"atan", "arctg"}, Symmetry: Odd, AtZero: zero, Inverts: "tan",
			Slope: func(f *node) *node { return tree.Div(one, tree.Add(one, square(Variable(f)))) },
			Ball:  ofBall((*ball.Context).Arctan), Float: ofFloat(math.Atan),
			Written: Written{LaTeX: `\arctan`, SymPy: "atan", Mathematica: "ArcTan", MATLAB: "atan"},
		},
		{
			Name: "arcsin", Spellings: []string{"asin"}, Symmetry: Odd, AtZero: zero, Inverts: "sin", Domain: withinOne,
			Slope: func(f *node) *node { return tree.Div(one, tree.Call("sqrt", withinOne(Variable(f)))) },
			Ball:  ofBall((*ball.Context).Arcsin), Float: ofFloat(math.Asin),
			Written: Written{LaTeX: `\arcsin`, SymPy: "asin", Mathematica: "ArcSin", MATLAB: "asin"},
		},
		{
			Name: "arccos", Spellings: []string{"acos"}, AtZero: rightAngle, Inverts: "cos", Domain: withinOne,
			Slope:   func(f *node) *node { return tree.Neg(tree.Div(one, tree.Call("sqrt", withinOne(Variable(f))))) },
			Equal:   func(f *node) *node { return tree.Sub(rightAngle, as("arcsin", f)) },
			Float:   ofFloat(math.Acos),
			Written: Written{LaTeX: `\arccos`, SymPy: "acos", Mathematica: "ArcCos", MATLAB: "acos"},
		},
		{
			Name: "arcsinh", Spellings: []string{"asinh", "arsinh", "argsinh"}, Symmetry: Odd, AtZero: zero,
			Inverts: "sinh",
			Slope:   func(f *node) *node { return tree.Div(one, hypotenuse(Variable(f))) },
			Equal:   func(f *node) *node { return tree.Call("log", tree.Add(Variable(f), hypotenuse(Variable(f)))) },
			Float:   ofFloat(math.Asinh), Written: Written{SymPy: "asinh", Mathematica: "ArcSinh", MATLAB: "asinh"},
		},
		{
			Name: "erf", Symmetry: Odd, AtZero: zero,
			Slope: bell,
			Ball:  ofBall((*ball.Context).Erf), Float: ofFloat(math.Erf),
		},
		{
			Name: "erfc", Positive: true, AtZero: one,
			Slope: func(f *node) *node { return tree.Neg(bell(f)) },
			Equal: func(f *node) *node { return tree.Sub(one, as("erf", f)) },
			Ball:  ofBall((*ball.Context).Erfc), Float: ofFloat(math.Erfc),
		},
		{
			Name: "Gamma", Reserved: true, Series: NotAtAll,
			Slope: func(f *node) *node { return tree.Mul(f, as("digamma", f)) },
			Ball:  ofBall((*ball.Context).Gamma), Float: ofFloat(math.Gamma),
			Bound:   interval.Special(math.Gamma, gammaMinimum),
			Written: Written{LaTeX: `\Gamma`, SymPy: "gamma", Maple: "GAMMA", MATLAB: "gamma"},
		},
		{Name: "digamma", Internal: true, Float: ofFloat(mathext.Digamma), Bound: interval.Special(mathext.Digamma, 1)},
		mittagLeffler(),
	}
}

const gammaMinimum = 1.4616321449683623

type node = expr.Node

// as returns another function of a call's variable.
func as(name string, call *node) *node { return tree.Call(name, Variable(call)) }

func square(n *node) *node { return tree.Pow(n, tree.Int(2)) }

func hypotenuse(x *node) *node { return tree.Call("sqrt", tree.Add(tree.Int(1), square(x))) }

func ratio(above, below string) func(*node) *node {
	return func(f *node) *node { return tree.Div(as(above, f), as(below, f)) }
}

func reciprocal(name string) func(*node) *node {
	return func(f *node) *node { return tree.Div(tree.Int(1), as(name, f)) }
}

func halfOfExponentials(join func(a, b *node) *node) func(*node) *node {
	return func(f *node) *node {
		return tree.Div(join(as("exp", f), tree.Call("exp", tree.Neg(Variable(f)))), tree.Int(2))
	}
}

func ofBall(f func(*ball.Context, ball.Ball) (ball.Ball, error)) func(*ball.Context, []ball.Ball) (ball.Ball, error) {
	return func(c *ball.Context, args []ball.Ball) (ball.Ball, error) { return f(c, args[0]) }
}

func ofFloat(f func(float64) float64) func([]float64, float64) float64 {
	return func(_ []float64, x float64) float64 { return f(x) }
}
