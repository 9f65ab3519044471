package equal

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"math/big"

	"github.com/fracas-cas/fracas/internal/algebra"
)

const (
	pointsNeeded = 6
	mostDraws    = 400
)

func (j *Judge) pointsWanted(v algebra.Value) int {
	if j.ring.IsNumeric(v) {
		return 1
	}
	return pointsNeeded
}

// points yields up to count points that meet the assumptions, and at which v has a value. A point is the number of its draw.
func (j *Judge) points(v algebra.Value, count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for point, found := 0, 0; point < mostDraws && found < count && j.ring.Err() == nil; point++ {
			if !j.region.Contains(func(name string) *big.Rat { return j.coordinate(&algebra.Atom{Name: name}, point) }) {
				continue
			}
			j.ring.Charge(2000 * v.Poly().Len())
			if _, err := j.evaluator(point, quickPrecision).Eval(v); err != nil {
				if j.ring.IsNumeric(v) {
					return
				}
				continue
			}
			if found++; !yield(point) {
				return
			}
		}
	}
}

func (j *Judge) evaluator(point, precision int) *algebra.Evaluator {
	key := [2]int{point, precision}
	if j.evaluators[key] == nil {
		j.evaluators[key] = j.ring.NewEvaluator(uint(precision), func(a *algebra.Atom) *big.Rat { return j.coordinate(a, point) })
	}
	return j.evaluators[key]
}

// coordinate draws an order from its range. Anything else is positive, as rates are: below 1 at some points, and up to 4 at others.
func (j *Judge) coordinate(a *algebra.Atom, point int) *big.Rat {
	const prime = 1_000_000_007
	seed := fmt.Sprint(point, " ", a.Name, " ", a.Index, a.Orders, a.Exponent.Key())
	for _, arg := range a.Args {
		seed += "|" + arg.Key()
	}
	hash := sha256.Sum256([]byte(seed))
	share := big.NewRat(int64(prime/50+binary.LittleEndian.Uint64(hash[:])%(prime-prime/25)), prime)
	for _, symbol := range j.space.Symbols {
		if a.Kind == algebra.Symbol && symbol.Name == a.Name {
			return share.Add(symbol.Low.Rat(), share.Mul(share, symbol.High.Sub(symbol.Low).Rat()))
		}
	}
	return share.Mul(share, big.NewRat(int64(1+3*(point%2)), 1))
}
