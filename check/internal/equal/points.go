package equal

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

const (
	pointsNeeded  = 6  // to confirm an identity
	pointsSwept   = 60 // to look for a branch on which it fails
	moderateDraws = 8  // the first draws of a region stay below 4, where evaluation is quick
	mostDraws     = 600
)

// A region is a part of the domain. Each holds the one before it, and all keep to the ranges that the model states.
// The first in which a formula has values decides its verdict, and the later ones can only qualify that.
type region int

const (
	nearValues region = iota // a freed symbol is next to the model's own value
	usualSigns               // it has that value's sign, and any other symbol is positive, as rates are
	allSigns
)

// A point gives every variable a value, the same on every run.
type point struct {
	region region
	draw   int
}

func (j *Judge) regions() []region {
	if len(j.values) == 0 {
		return []region{usualSigns, allSigns}
	}
	return []region{nearValues, usualSigns, allSigns}
}

// points yields the points of a region that obey the ranges and the assumptions.
func (j *Judge) points(in region) iter.Seq[point] {
	return func(yield func(point) bool) {
		for draw := 0; draw < mostDraws && j.ring.Err() == nil; draw++ {
			if p := (point{region: in, draw: draw}); j.admits(p) && !yield(p) {
				return
			}
		}
	}
}

func (j *Judge) admits(p point) bool {
	order := func(name string) *big.Rat { return j.coordinate(&algebra.Atom{Kind: algebra.Symbol, Name: name}, p) }
	return j.space.Admits(order) && !slices.ContainsFunc(j.conditions, func(v algebra.Value) bool {
		enclosed, err := j.evaluator(p, quickPrecision).Eval(v)
		sign, known := enclosed.Sign()
		return err != nil || known && sign < 0
	})
}

// valuesIn yields v roughly, at up to count points of a region where it is real.
func (j *Judge) valuesIn(in region, v algebra.Value, count int) iter.Seq2[point, ball.Ball] {
	return func(yield func(point, ball.Ball) bool) {
		found := 0
		for p := range j.points(in) {
			j.ring.Charge(2000 * v.Poly().Len())
			if enclosed, err := j.evaluator(p, quickPrecision).Eval(v); err == nil {
				found++
				if !yield(p, enclosed) {
					return
				}
			}
			if found == count || j.ring.IsNumeric(v) {
				return
			}
		}
	}
}

// decidingRegions returns the regions from the first in which v is real somewhere.
func (j *Judge) decidingRegions(v algebra.Value) []region {
	regions := j.regions()
	if len(j.branching(v)) == 0 { // an analytic identity holds everywhere or almost nowhere
		regions = []region{usualSigns, allSigns}
	}
	for i, in := range regions {
		for range j.valuesIn(in, v, 1) {
			return regions[i:]
		}
	}
	return nil
}

type evaluatorKey struct {
	point     point
	precision int
}

func (j *Judge) evaluator(p point, precision int) *algebra.Evaluator {
	key := evaluatorKey{point: p, precision: precision}
	if j.evaluators[key] == nil {
		at := func(a *algebra.Atom) *big.Rat { return j.coordinate(a, p) }
		j.evaluators[key] = j.ring.NewEvaluator(uint(precision), at)
	}
	return j.evaluators[key]
}

// coordinate returns the value of a variable at a point.
func (j *Judge) coordinate(a *algebra.Atom, p point) *big.Rat {
	share, size, flipped := draw(a, p.draw)
	limits, own := j.boundsOf(a), j.ownValue(a)
	if own != nil && p.region == nearValues {
		// Not the value itself, at which a formula may hold by chance.
		offset := new(big.Rat).Mul(share, big.NewRat(1, 1_000_000))
		if own.Sign() != 0 {
			offset.Mul(offset, new(big.Rat).Abs(own))
		}
		if above := new(big.Rat).Add(own, offset); limits.hold(above) {
			return above
		}
		if below := new(big.Rat).Sub(own, offset); limits.hold(below) {
			return below
		}
	}
	if sign := j.usualSign(a); sign != 0 {
		if flipped && p.region == allSigns {
			sign = -sign
		}
		if sign > 0 {
			limits.low = new(big.Rat)
		} else {
			limits.high = new(big.Rat)
		}
	}
	switch {
	case limits.high == nil:
		return size.Add(limits.low, size)
	case limits.low == nil:
		return size.Sub(limits.high, size)
	}
	return share.Add(limits.low, share.Mul(share, new(big.Rat).Sub(limits.high, limits.low)))
}

// draw returns a variable's random numbers: a share of 1, a positive size, and a coin.
// After the first draws, sizes spread over ever more powers of ten, and shares come nearer to 0 and 1.
func draw(a *algebra.Atom, number int) (share, size *big.Rat, coin bool) {
	const prime = 1_000_000_007
	seed := fmt.Sprint(number, " ", a.Name, " ", a.Index, a.Orders, a.Exponent.Key())
	for _, arg := range a.Args {
		seed += "|" + arg.Key()
	}
	hash := sha256.Sum256([]byte(seed))
	random := binary.LittleEndian.Uint64(hash[:])
	coin = hash[8]%2 == 0
	if number < moderateDraws {
		share = big.NewRat(int64(prime/50+random%(prime-prime/25)), prime)
		return share, new(big.Rat).Mul(share, big.NewRat(int64(1+3*(number%2)), 1)), coin
	}
	share = big.NewRat(int64(1+random%(prime-1)), prime)
	decades := 2 << (number % 4)
	return share, new(big.Rat).Mul(share, powerOfTen(int(hash[9])%(2*decades+1)-decades+1)), coin
}

// variables returns the variables in some values, also within their atoms, in the order met.
func (j *Judge) variables(values ...algebra.Value) (found []*algebra.Atom) {
	j.walk(func(a *algebra.Atom) {
		if isVariable(a) {
			found = append(found, a)
		}
	}, values...)
	return found
}

// branching returns the variables under the roots, logarithms, moduli and inverse functions of v.
// Only these let v be 0 on a part of the domain.
func (j *Judge) branching(v algebra.Value) []*algebra.Atom {
	var arguments []algebra.Value
	j.walk(func(a *algebra.Atom) {
		if a.Kind == algebra.Root || a.Kind == algebra.Function && Branches(a.Function()) {
			arguments = append(arguments, a.Arg)
		}
	}, v)
	return j.variables(arguments...)
}

// Branches reports whether a function of an analytic one may be pieced together from several.
func Branches(f *function.Function) bool {
	return f != nil && (f.Series == function.BySign || f.Inverts != "" || f.Name == "log" || f.Name == "sqrt")
}

// walk visits each symbolic atom once, down to the variables.
func (j *Judge) walk(visit func(*algebra.Atom), values ...algebra.Value) {
	seen := map[*algebra.Atom]bool{}
	var enter func(algebra.Value)
	enter = func(v algebra.Value) {
		for _, a := range j.ring.Atoms(v) {
			if !a.Symbolic || seen[a] {
				continue
			}
			seen[a] = true
			visit(a)
			if !isVariable(a) {
				enter(a.Arg)
				enter(a.Exponent)
				for _, arg := range a.Args {
					enter(arg)
				}
			}
		}
	}
	for _, v := range values {
		enter(v)
	}
}
