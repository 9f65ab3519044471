package factor

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// binomialFactor looks for a factor m·z - n, where z is a quotient of two monomials and m and n are whole.
//
// Such a factor divides each set of terms that differ by powers of z alone. So z is a power of the quotient of the
// first term and another, and n/m is a rational root of the polynomial in z that the first term's set makes.
func (r Ring) binomialFactor(p *poly.Poly) *poly.Poly {
	const mostPartners = 12
	exponents := make([]map[poly.Var]int, p.Len())
	for i := range exponents {
		exponents[i] = map[poly.Var]int{}
		for _, f := range p.Factors(nil, i) {
			exponents[i][f.Var] = f.Exp
		}
	}
	variables, tried := p.Vars(), map[string]bool{}
	gap := func(i int) (gap []int) {
		for _, x := range variables {
			gap = append(gap, exponents[i][x]-exponents[0][x])
		}
		return gap
	}
	for partner := 1; partner < p.Len() && len(tried) < mostPartners; partner++ {
		direction, _ := reduced(gap(partner))
		if tried[fmt.Sprint(direction)] {
			continue
		}
		tried[fmt.Sprint(direction)] = true
		degrees, coefficients := []int{0}, []*big.Rat{p.Coefficient(0)}
		for i := partner; i < p.Len(); i++ {
			if along, steps := reduced(gap(i)); slices.Equal(along, direction) {
				degrees, coefficients = append(degrees, steps), append(coefficients, p.Coefficient(i))
			}
		}
		coarse, stride := reduced(degrees)
		for _, try := range []struct {
			degrees []int
			stride  int
		}{{degrees: coarse, stride: stride}, {degrees: degrees, stride: 1}}[:min(stride, 2)] {
			var z []poly.Factor
			for i, x := range variables {
				z = append(z, poly.Factor{Var: x, Exp: direction[i] * try.stride})
			}
			for _, root := range rationalRoots(try.degrees, coefficients) {
				binomial := r.primitive(r.subtract(poly.Monomial(z...), poly.Int(1), poly.Rat(root)))
				if rest, exact := r.Divide(p, binomial); exact && rest.Len() > 1 {
					return binomial
				}
			}
		}
	}
	return nil
}

// reduced divides whole numbers, not all 0, by their greatest common divisor.
func reduced(numbers []int) (coprime []int, divisor int) {
	for _, n := range numbers {
		for n = max(n, -n); n != 0; {
			divisor, n = n, divisor%n
		}
	}
	for _, n := range numbers {
		coprime = append(coprime, n/divisor)
	}
	return coprime, divisor
}

// rationalRoots returns those roots of a polynomial that float64 finds and that are plainly rational.
// The degrees ascend from 0, and the coefficients are whole.
func rationalRoots(degrees []int, coefficients []*big.Rat) (roots []*big.Rat) {
	const highest = 24
	last := len(degrees) - 1
	n, lead := degrees[last], coefficients[last]
	if n > highest || lead.Num().BitLen() > 40 {
		return nil
	}
	companion := mat.NewDense(n, n, nil)
	for i := range n - 1 {
		companion.Set(i+1, i, 1)
	}
	for i, degree := range degrees[:last] {
		ratio, _ := new(big.Rat).Quo(coefficients[i], lead).Float64()
		if math.IsInf(ratio, 0) {
			return nil
		}
		companion.Set(degree, n-1, -ratio)
	}
	var eigen mat.Eigen
	if !eigen.Factorize(companion, mat.EigenNone) {
		return nil
	}
	// The denominator of a root divides the leading coefficient.
	scale := math.Abs(float64(lead.Num().Int64()))
	for _, root := range eigen.Values(nil) {
		scaled := root * complex(scale, 0)
		whole := math.Round(real(scaled))
		if whole != 0 && math.Abs(whole) < 1e15 && cmplx.Abs(scaled-complex(whole, 0)) < 0.01 {
			roots = append(roots, big.NewRat(int64(whole), int64(scale)))
		}
	}
	slices.SortFunc(roots, (*big.Rat).Cmp)
	return roots
}
