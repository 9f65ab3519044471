package equal

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// An origin knows the numbers that an author can copy, and so need not round.
type origin struct {
	nodes  map[*expr.Node]bool // of the model's own trees
	places map[string]int      // the most decimal places with which each size is given, by big.Rat's String
	named  map[string]bool     // the names of the model, and whether each stands for a number
	time   string
	start  *big.Rat // nil unless rational
}

func newOrigin(setting *result.Setting) origin {
	system, ring := setting.System, setting.Space.Ring
	o := origin{nodes: map[*expr.Node]bool{}, places: map[string]int{}, named: map[string]bool{}, time: system.Time}
	_, start := setting.Scope.Time()
	o.start, _ = start.Rat()
	for _, name := range append([]string{"hbar", "theta"}, setting.Symbols...) {
		o.named[name] = false
	}
	for _, definition := range system.Definitions {
		o.named[definition.Name] = false
	}
	for _, root := range tree.Roots(system) {
		o.addWritten(root)
		tree.Walk(root, func(n *expr.Node) bool {
			o.nodes[n] = true
			var value algebra.Value
			constant := false
			if ring.Try(constantWork, func() { value, constant = setting.Scope.Constant(n) }) && constant {
				o.addValue(value)
				o.named[n.Text] = o.named[n.Text] || n.Op == expr.Name && ring.IsNumeric(value)
			}
			return true
		})
	}
	if derivative.Jumps(system.Operator) { // its integral has the weights q and 1 - q
		for _, equation := range system.Equations {
			order, _ := setting.Scope.Constant(equation.Order)
			o.addValue(ring.Sub(algebra.Int(1), order))
		}
	}
	return o
}

// with returns the origin with the numbers of some more trees, which may be nil.
func (o origin) with(roots []*expr.Node) origin {
	o.places = maps.Clone(o.places)
	for _, root := range roots {
		if root != nil {
			o.addWritten(root)
		}
	}
	return o
}

func (o origin) addWritten(root *expr.Node) {
	tree.Walk(root, func(n *expr.Node) bool {
		if IsDecimal(n) {
			o.add(n.Value, placesOf(n))
		} else if x, rational := tree.Rational(n); rational {
			o.addValue(algebra.Rat(x))
		}
		if n.Op == expr.Product {
			for i, factor := range n.Args[1:] {
				o.addScaled(n.Args[i], factor)
			}
		}
		return true
	})
}

// addScaled adds the number that two factors spell, if they are like 2*10^-3.
func (o origin) addScaled(mantissa, scale *expr.Node) {
	x, rational := tree.Rational(mantissa)
	if !rational || scale.Op != expr.Power || !tree.IsInt(scale.Args[0], 10) {
		return
	}
	if exponent, rational := tree.Rational(scale.Args[1]); rational {
		if n, whole := algebra.Rat(exponent).Int(); whole && max(n, -n) <= limit.Exponent {
			o.addValue(algebra.Rat(new(big.Rat).Mul(x, powerOfTen(n))))
		}
	}
}

func (o origin) addValue(v algebra.Value) {
	if x, rational := v.Rat(); rational {
		if places, ends := x.FloatPrec(); ends {
			o.add(x, places)
		}
	}
}

func (o origin) add(x *big.Rat, places int) {
	key := new(big.Rat).Abs(x).String()
	if most, known := o.places[key]; x.Sign() != 0 && (!known || most < places) {
		o.places[key] = places
	}
}

// gives reports whether x, written to so many places, is a number of the model.
// More places than the model's, as in 0.5000 for 0.5, show a number that was worked out.
func (o origin) gives(x *big.Rat, places int) bool {
	most, known := o.places[x.String()]
	return known && places <= most
}

func (o origin) has(x *big.Rat) bool { return o.gives(x, math.MinInt) }

// isWhole reports whether an exponent is a whole number, at least once its indices have values.
func (o origin) isWhole(n *expr.Node) bool {
	if x, rational := tree.Rational(n); rational {
		return x.IsInt()
	}
	if n.Op == expr.Sum || n.Op == expr.Product || n.Op == expr.Negate {
		return !slices.ContainsFunc(n.Args, func(arg *expr.Node) bool { return !o.isWhole(arg) })
	}
	_, ofModel := o.named[n.Text]
	return n.Op == expr.Name && !ofModel && n.Text != o.time
}

// resembles reports whether a decimal is a number of the model, or one with a slip of a unit in its last digit.
func (o origin) resembles(n *expr.Node) bool {
	places, unit := placesOf(n), Unit(n)
	near := []*big.Rat{n.Value, new(big.Rat).Add(n.Value, unit), new(big.Rat).Sub(n.Value, unit)}
	return slices.ContainsFunc(near, func(x *big.Rat) bool { return o.gives(x, places) })
}

// isElapsed reports whether a sum is t - t0, or its negative.
func (o origin) isElapsed(n *expr.Node) bool {
	if n.Op != expr.Sum || len(n.Args) != 2 || o.start == nil {
		return false
	}
	for i, arg := range n.Args {
		time, number := arg, tree.Neg(n.Args[1-i])
		if arg.Op == expr.Negate {
			time, number = arg.Args[0], n.Args[1-i]
		}
		if x, ok := tree.Rational(number); ok && tree.IsName(time, o.time) && x.Cmp(o.start) == 0 {
			return true
		}
	}
	return false
}

// A stage says how far the author has worked a term out, and so how likely a model's number in it is to be a copy.
type stage int

const (
	finished stage = iota // one number, with powers of the time and of ten, and a factorial below
	symbolic              // it also has symbols or values of Γ
	unworked              // it has further numbers or members: it is a formula with values put in
)

// stageBeside returns the stage that a factor shows its term to be at.
func (o origin) stageBeside(n *expr.Node, below bool) stage {
	switch {
	case n.Op == expr.Number && below && !IsDecimal(n) && isFactorial(n.Value):
		return finished
	case n.Op == expr.Number, n.Op == expr.Name && o.named[n.Text], n.Op == expr.Component, n.Op == expr.Derivative,
		n.Op == expr.Call && function.Named(n.Text) == nil:
		return unworked
	case tree.IsName(n, o.time), o.isElapsed(n), n.Op == expr.Power && tree.IsInt(n.Args[0], 10):
		return finished
	case n.Op == expr.Name, n.Op == expr.Call && (n.Text == "Gamma" || o.holdsTime(n)):
		return symbolic
	case n.Op == expr.Power:
		return o.stageBeside(n.Args[0], below)
	}
	most := finished
	for i, arg := range n.Args {
		if !tree.IsInt(arg, 1) { // as in 1 - r and 1/Γ(α+1)
			most = max(most, o.stageBeside(arg, below != (n.Op == expr.Quotient && i == 1)))
		}
	}
	return most
}

func (o origin) holdsTime(n *expr.Node) bool { return tree.HoldsNamed(n, expr.Name, o.time) }

func isFactorial(x *big.Rat) bool {
	product := big.NewRat(1, 1)
	for n := int64(2); product.Cmp(x) < 0; n++ {
		product.Mul(product, big.NewRat(n, 1))
	}
	return product.Cmp(x) == 0
}
