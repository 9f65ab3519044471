// Package equal decides whether a claimed coefficient is the derived one, however each is spelled.
//
// It never guesses. A difference is shown by the normal form or by a ball that excludes 0.
// Agreement is proved, or holds to at least 60 digits at several points, or holds to the digits that were printed.
package equal

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// Result is how a comparison came out. Of several results, the greatest describes them all.
type Result int

// The results.
const (
	Proved    Result = iota // by the normal form
	Confirmed               // numerically
	Rounded                 // to the printed digits
	Unknown
	Different
)

// Agrees reports whether the values were found equal.
func (r Result) Agrees() bool { return r < Unknown }

const (
	proofWork      = 500_000_000
	quickPrecision = 128
	leastPrecision = 384
	mostPrecision  = 8192
	confirmedBits  = 230 // over 60 digits
)

// A Judge compares the values of one setting.
type Judge struct {
	domain
	origin     origin
	space      *series.Space
	ring       *algebra.Ring
	evaluators map[evaluatorKey]*algebra.Evaluator
}

// NewJudge returns the judge of a setting. Given, unless nil, is its model before any parameter was freed.
func NewJudge(setting *result.Setting, given *expr.System) *Judge {
	return &Judge{
		domain: newDomain(setting, given), origin: newOrigin(setting), space: setting.Space, ring: setting.Space.Ring,
		evaluators: map[evaluatorKey]*algebra.Evaluator{},
	}
}

// Compare judges a claimed value, which may hold the symbols of some decimals, against a derived one.
func (j *Judge) Compare(claimed, derived algebra.Value, decimals *Decimals) Result {
	var result Result
	if !derived.IsExact() {
		result = j.withinBall(claimed, derived, decimals)
	} else {
		result = j.zero(j.ring.Sub(decimals.Printed(claimed), derived))
	}
	if derived.IsExact() && !result.Agrees() && decimals.Occur(claimed) {
		result = j.within(claimed, derived, decimals)
	}
	if result == Rounded && j.isOffByHalf(claimed, derived, decimals) {
		result = Different
	}
	if result == Unknown && derived.IsExact() && j.areNeverBothReal(decimals.Printed(claimed), derived) {
		result = Different
	}
	if j.ring.Err() != nil {
		return Unknown
	}
	return result
}

// Vanishes judges whether a value without decimals is 0.
func (j *Judge) Vanishes(v algebra.Value) Result {
	return j.Compare(v, algebra.Value{}, &Decimals{ring: j.ring})
}

// areNeverBothReal reports whether two values are real on separate parts of the domain, as √(K-5) and √(5-K) are.
func (j *Judge) areNeverBothReal(a, b algebra.Value) bool {
	return j.decidingRegions(a) != nil && j.decidingRegions(b) != nil && j.decidingRegions(j.ring.Sub(a, b)) == nil
}

func (j *Judge) zero(v algebra.Value) Result {
	if v.IsZero() {
		return Proved
	}
	if j.isPolynomial(v) {
		return Different
	}
	regions := j.decidingRegions(v)
	differsAmong := func(count int) bool {
		for _, enclosed := range j.valuesIn(regions[0], v, count) {
			if isNonZero(enclosed.Sign()) {
				return true
			}
		}
		return false
	}
	switch {
	case regions != nil && differsAmong(1): // plain at low precision, where a failed proof would be slow
		return Different
	case j.ring.Vanishes(v, proofWork):
		return Proved
	case regions == nil:
		return Unknown
	case differsAmong(j.pointsToSweep(v)):
		return Different
	}
	confirmed, wanted := 0, j.pointsWanted(v)
	for p := range j.valuesIn(regions[0], v, 2*wanted) {
		switch j.zeroAt(v, p) {
		case Different:
			return Different
		case Confirmed:
			confirmed++
		}
		if confirmed == wanted {
			return Confirmed
		}
	}
	return Unknown
}

func (j *Judge) pointsWanted(v algebra.Value) int {
	if j.ring.IsNumeric(v) {
		return 1
	}
	return pointsNeeded
}

func (j *Judge) pointsToSweep(v algebra.Value) int {
	if len(j.branching(v)) == 0 {
		return 1
	}
	return pointsSwept
}

// precisionFor returns one of a few precisions, so that evaluators are shared, with that many bits to spare.
func precisionFor(spare float64) int {
	precision := leastPrecision
	for float64(precision) < leastPrecision+spare && precision < mostPrecision {
		precision = min(2*precision, mostPrecision)
	}
	return precision
}

// zeroAt works at a precision that would show the last digit of any coefficient, and the smallest term beside
// the largest.
func (j *Judge) zeroAt(v algebra.Value, p point) Result {
	largest, smallest := math.Inf(-1), math.Inf(1)
	for i := range v.Poly().Len() {
		// The whole has a value, so each term has.
		term, _ := j.evaluator(p, quickPrecision).Eval(algebra.Exact(v.Poly().Term(i)))
		if isNonZero(term.Sign()) {
			largest, smallest = max(largest, term.Log2()), min(smallest, term.Log2())
		}
	}
	if largest < smallest { // every term is 0 by itself, as sin(pi*n) would be
		largest, smallest = 0, 0
	}
	precision := precisionFor(float64(j.bits(v, map[*algebra.Atom]bool{})) + largest - smallest)
	enclosed, err := j.evaluator(p, precision).Eval(v)
	switch {
	case err != nil:
		return Unknown
	case isNonZero(enclosed.Sign()):
		return Different
	case enclosed.RadiusLog2() > smallest-confirmedBits:
		return Unknown
	}
	return Confirmed
}

// bits bounds the length of the numbers in v, also within its atoms.
func (j *Judge) bits(v algebra.Value, seen map[*algebra.Atom]bool) (most int) {
	if v.IsZero() {
		return 0
	}
	for _, atom := range j.ring.Atoms(v) {
		if !seen[atom] {
			seen[atom] = true
			most = max(most, j.bits(atom.Arg, seen), j.bits(atom.Exponent, seen))
			for _, arg := range atom.Args {
				most = max(most, j.bits(arg, seen))
			}
		}
	}
	return max(most, v.Poly().Bits())
}

func isNonZero(sign int, known bool) bool { return known && sign != 0 }

// isVariable reports whether an atom can take any value, whatever the others take.
func isVariable(a *algebra.Atom) bool {
	return a.Kind == algebra.Symbol || a.Kind == algebra.Component || a.Kind == algebra.General
}

// isPolynomial reports whether v holds variables alone, and no function.
func (j *Judge) isPolynomial(v algebra.Value) bool {
	return !slices.ContainsFunc(j.ring.Atoms(v), func(a *algebra.Atom) bool { return !isVariable(a) })
}

// Estimate returns v roughly, at one point of its symbols that is the same for all values, or NaN.
// It serves to guess what is then verified.
func (j *Judge) Estimate(v algebra.Value) float64 {
	for p := range j.points(usualSigns) {
		if enclosed, err := j.evaluator(p, quickPrecision).Eval(v); err == nil {
			return enclosed.Float64()
		}
		break
	}
	return math.NaN()
}

// Ratio returns a/b roughly, at some point where both are real, or NaN. It too serves to guess.
func (j *Judge) Ratio(a, b algebra.Value) float64 {
	for _, in := range j.regions() {
		for p, above := range j.valuesIn(in, a, pointsNeeded) {
			evaluator := j.evaluator(p, quickPrecision)
			below, err := evaluator.Eval(b)
			if err != nil {
				continue
			}
			if ratio, err := evaluator.Balls.Quo(above, below); err == nil {
				return ratio.Float64()
			}
		}
	}
	return math.NaN()
}
