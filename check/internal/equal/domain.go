package equal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// constantWork bounds the evaluation of a constant that no derivation has needed.
const constantWork = 100_000_000

// A domain is where a model's formulas are meant to hold.
type domain struct {
	values     map[string]*big.Rat // that the model gives to the symbols that are freed
	bounds     map[string]bounds   // that it states for single symbols
	exponents  map[string]bounds   // of the symbols in powers of the time, once they are found
	conditions []algebra.Value     // all that it states, each as a value that is not negative
}

// bounds are the ends of an interval, or nil where it has none.
type bounds struct{ low, high *big.Rat }

func (b bounds) hold(x *big.Rat) bool {
	return (b.low == nil || b.low.Cmp(x) < 0) && (b.high == nil || x.Cmp(b.high) < 0)
}

func newDomain(setting *result.Setting, given *expr.System) domain {
	ring := setting.Space.Ring
	d := domain{values: ownValues(setting, given), bounds: map[string]bounds{}, exponents: map[string]bounds{}}
	state := func(less, greater *expr.Node) {
		if less == nil || greater == nil {
			return
		}
		var gap algebra.Value // stays 0 in a range of the time or of an unknown
		evaluated := ring.Try(constantWork, func() { gap, _ = setting.Scope.Constant(tree.Sub(greater, less)) })
		if evaluated && !ring.IsNumeric(gap) {
			d.require(ring, gap)
		}
	}
	for _, stated := range setting.System.Ranges {
		state(stated.Low, stated.Of)
		state(stated.Of, stated.High)
	}
	return d
}

// require adds the condition gap ≥ 0. One that is linear in a single symbol bounds it, so that no draw is wasted.
func (d *domain) require(ring *algebra.Ring, gap algebra.Value) {
	d.conditions = append(d.conditions, gap)
	symbol, constant := ring.Atoms(gap)[0], gap.ConstantTerm()
	if symbol.Kind != algebra.Symbol {
		return
	}
	slope, isLinear := ring.Quo(ring.Sub(gap, algebra.Rat(constant)), symbol.Value()).Rat()
	if !isLinear {
		return
	}
	b, end := d.bounds[symbol.Name], new(big.Rat).Quo(new(big.Rat).Neg(constant), slope)
	switch {
	case !b.hold(end):
	case slope.Sign() > 0:
		b.low = end
	default:
		b.high = end
	}
	d.bounds[symbol.Name] = b
}

// ownValues returns the numbers that a model, as it was given, has for the symbols of a setting.
func ownValues(setting *result.Setting, given *expr.System) map[string]*big.Rat {
	if given == nil {
		return nil
	}
	ring, defined, values := setting.Space.Ring, map[string]algebra.Value{}, map[string]*big.Rat{}
	for _, definition := range given.Definitions {
		complete := true
		var value algebra.Value
		evaluated := ring.Try(constantWork, func() {
			value = ring.FromTree(definition.Value, func(n *expr.Node) algebra.Value {
				earlier, known := defined[n.Text]
				complete = complete && known
				return earlier
			})
		})
		if evaluated && complete {
			defined[definition.Name] = value
		}
	}
	for _, name := range setting.Symbols {
		value, known := defined[name]
		if enclosed, err := ring.Numeric(quickPrecision).Eval(value); known && err == nil && isModest(enclosed) {
			values[name], _ = enclosed.Bounds()
		}
	}
	return values
}

// boundsOf returns the range of an order, or what the model states of another variable.
func (j *Judge) boundsOf(a *algebra.Atom) bounds {
	if a.Kind != algebra.Symbol {
		return bounds{}
	}
	at := slices.IndexFunc(j.space.Symbols, func(r series.Range) bool { return r.Name == a.Name })
	if at < 0 {
		return j.bounds[a.Name]
	}
	b, known := j.exponents[a.Name]
	if !known {
		b.low, b.high = j.space.Region().Bounds(linear.Symbol(a.Name))
		if symbol := j.space.Symbols[at]; symbol.Declared {
			b = bounds{low: symbol.Low.Rat(), high: symbol.High.Rat()}
		}
		j.exponents[a.Name] = b
	}
	return b
}

// ownValue returns the model's value of a freed parameter, or nil. An order is meant over its whole range.
func (j *Judge) ownValue(a *algebra.Atom) *big.Rat {
	for _, symbol := range j.space.Symbols {
		if symbol.Name == a.Name && symbol.Declared {
			return nil
		}
	}
	if a.Kind != algebra.Symbol {
		return nil
	}
	return j.values[a.Name]
}

// usualSign returns the sign that a variable is taken to have, or 0 if its stated range settles which it may have.
func (j *Judge) usualSign(a *algebra.Atom) int {
	limits, own := j.boundsOf(a), j.ownValue(a)
	switch {
	case limits.low != nil, limits.high != nil && limits.high.Sign() <= 0:
		return 0
	case own != nil && own.Sign() < 0:
		return -1
	}
	return 1
}
