package curve

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/number/ball"
)

// Ratios is the ratio test on the components y_0 ... y_m of one unknown, in the maximum norm on a range of time.
type Ratios struct {
	Each  []float64 // ‖y_k‖ / ‖y_(k-1)‖, from the first component that is not 0
	Sigma float64   // the largest of them; NaN if there are none
	Bound float64   // σ^(m+1) / (1-σ) × ‖y_0‖ on the error; NaN unless σ < 1
}

// RatioTest applies the test on the times from 0 to span. Components that are 0 are passed over:
// leading ones shift the numbering, and a ratio across a gap of n counts as its n-th root.
func RatioTest(c *ball.Context, components []Sum, span float64) Ratios {
	const samples = 32
	norms := make([]float64, len(components)) // as binary logarithms, which cannot overflow
	for k := range norms {
		norms[k] = math.Inf(-1)
	}
	for i := range samples + 1 {
		at := AtFloat(c, span*float64(i)/samples)
		for k, component := range components {
			if value, err := at.Sum(component); err == nil {
				norms[k] = max(norms[k], size(value))
			}
		}
	}
	r := Ratios{Sigma: math.NaN(), Bound: math.NaN()}
	first, previous := -1, -1
	for k, norm := range norms {
		switch {
		case math.IsInf(norm, -1):
			continue
		case first < 0:
			first = k
		default:
			r.Each = append(r.Each, math.Exp2((norm-norms[previous])/float64(k-previous)))
		}
		previous = k
	}
	if len(r.Each) > 0 {
		r.Sigma = slices.Max(r.Each)
		if r.Sigma < 1 {
			r.Bound = math.Pow(r.Sigma, float64(len(norms)-first)) / (1 - r.Sigma) * math.Exp2(norms[first])
		}
	}
	return r
}

// size returns log₂|b|, where a ball that may be 0 counts as 0.
func size(b ball.Ball) float64 {
	if sign, _ := b.Sign(); sign == 0 {
		return math.Inf(-1)
	}
	return b.Log2()
}

// Radius estimates the time up to which a sum of components converges: where the largest in the last quarter of
// those given is as large as the largest in the quarter before. It is +Inf if the last quarter is all 0.
//
// Growing reports that the first half of the components gives a clearly smaller time, as it does for a series
// that converges everywhere.
func Radius(c *ball.Context, components []Sum) (radius float64, growing bool) {
	radius = breakEven(c, components)
	half := breakEven(c, components[:len(components)/2])
	// With n components, the two estimates of a finite radius differ by a share of order 1/n. Those of exp(t^k)
	// keep the ratio 2^(1/k).
	margin := min(0.5, 8/float64(len(components)))
	return radius, radius > (1+margin)*half && half > 0
}

func breakEven(c *ball.Context, components []Sum) float64 {
	quarter := len(components) / 4
	earlier := components[len(components)-2*quarter : len(components)-quarter]
	later := components[len(components)-quarter:]
	shrinks := func(log2x float64) bool {
		at := AtFloat(c, math.Exp2(log2x))
		last := at.largest(later)
		return math.IsInf(last, -1) || last < at.largest(earlier)
	}
	low, high := -200.0, 200.0
	switch {
	case shrinks(high):
		return math.Inf(1)
	case !shrinks(low):
		return 0
	}
	for high-low > 1e-3 {
		if middle := (low + high) / 2; shrinks(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp2(low)
}

func (at *Instant) largest(sums []Sum) float64 {
	largest := math.Inf(-1)
	for _, s := range sums {
		if value, err := at.Sum(s); err == nil {
			largest = max(largest, size(value))
		}
	}
	return largest
}

// Sizes returns the binary logarithm of the size of each component. It is -Inf for one that is 0, or has no value.
func (at *Instant) Sizes(components []Sum) []float64 {
	sizes := make([]float64, len(components))
	for k := range components {
		sizes[k] = at.largest(components[k : k+1])
	}
	return sizes
}

// Grow reports whether the last of the sizes is above the two before it. Components that are 0 are passed over.
// One before would not do, since a component is small near its zeros.
func Grow(sizes []float64) bool {
	sizes = slices.DeleteFunc(slices.Clone(sizes), func(size float64) bool { return math.IsInf(size, -1) })
	last := len(sizes) - 1
	return last >= 2 && sizes[last] > max(sizes[last-1], sizes[last-2])+1e-9
}
