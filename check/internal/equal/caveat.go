package equal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// A Caveat says that an agreement holds on a part of the domain only. It has one of its two lists.
type Caveat struct {
	Signs   []Coordinate // it holds where these variables have these signs, each 1 or -1
	FailsAt []Coordinate // it holds at the model's own values, but not here
}

// A Coordinate is a variable with a number.
type Coordinate struct {
	Variable algebra.Value
	Number   *big.Rat
}

// Caveat returns what the agreement of two values depends on, or nil if they agree wherever both are real.
func (j *Judge) Caveat(claimed, derived algebra.Value, d *Decimals) *Caveat {
	if !derived.IsExact() {
		return nil
	}
	difference := j.ring.Sub(claimed, derived)
	variables := j.branching(difference)
	if len(variables) == 0 {
		return nil
	}
	regions := j.decidingRegions(difference)
	for _, in := range regions[min(1, len(regions)):] {
		if failure, found := j.failureIn(in, difference, d); found {
			return j.caveatAt(failure, variables)
		}
	}
	return nil
}

// failureIn looks for a point of a region at which no values of the decimals make a difference 0.
func (j *Judge) failureIn(in region, difference algebra.Value, d *Decimals) (failure point, found bool) {
	for p := range j.valuesIn(in, difference, j.pointsToSweep(difference)) {
		s := system{Decimals: d}
		if s.add(difference, j.evaluator(p, quickPrecision)) && s.solve() == Different {
			return p, true
		}
	}
	return point{}, false
}

func (j *Judge) caveatAt(failure point, variables []*algebra.Atom) *Caveat {
	slices.SortFunc(variables, func(a, b *algebra.Atom) int { return int(a.Var) - int(b.Var) })
	var signs, place []Coordinate
	for _, a := range variables {
		place = append(place, Coordinate{Variable: a.Value(), Number: j.coordinate(a, failure)})
		if sign := j.usualSign(a); sign != 0 {
			signs = append(signs, Coordinate{Variable: a.Value(), Number: big.NewRat(int64(sign), 1)})
		}
	}
	if failure.region == allSigns && signs != nil {
		return &Caveat{Signs: signs}
	}
	return &Caveat{FailsAt: place}
}
