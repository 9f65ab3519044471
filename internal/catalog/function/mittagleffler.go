package function

import (
	"math"
	"math/cmplx"

	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

func mittagLeffler() *Function {
	return &Function{
		Name: MittagLeffler, Spellings: []string{"mittagleffler", "mittaglefflere", "mlf"}, Parameters: 2,
		Slope: func(f *node) *node {
			a, b, z, one := f.Args[0], f.Args[1], f.Args[2], tree.Int(1)
			shifted := func(by *node) *node { return tree.Call(MittagLeffler, a, tree.Add(b, by), z) }
			return tree.Div(tree.Add(shifted(tree.Sub(a, one)), tree.Mul(tree.Sub(one, b), shifted(a))), a)
		},
		Taylor: func(f *node, k int) *node {
			return tree.Div(tree.Int(1), tree.Call("Gamma", tree.Add(tree.Mul(tree.Int(k), f.Args[0]), f.Args[1])))
		},
		Ball: func(c *ball.Context, args []ball.Ball) (ball.Ball, error) {
			return c.MittagLeffler(args[0], args[1], args[2])
		},
		Float: func(parameters []float64, z float64) float64 {
			return mittagLefflerFloat(parameters[0], parameters[1], z)
		},
		Bound: func(interval.Interval) interval.Interval { return interval.Whole() },
		Written: Written{Mathematica: "MittagLefflerE", Definitions: map[string]string{
			"sympy": "from sympy import Dummy, Sum, oo\n" +
				"def MittagLeffler(a, b, z):\n    k = Dummy(\"k\", integer=True)\n" +
				"    return Sum(z**k/gamma(a*k + b), (k, 0, oo))\n",
			"maple":  "MittagLeffler := proc(a, b, z) local k; Sum(z^k/GAMMA(a*k + b), k = 0 .. infinity) end proc:\n",
			"matlab": "MittagLeffler = @(a, b, z) symsum(z^sym('k__')/gamma(a*sym('k__') + b), sym('k__'), 0, Inf);\n",
		}},
	}
}

// mittagLefflerFloat returns E_(a,b)(z) for positive a and b, to about 1e-13 of the larger of 1 and its size.
//
// Near 0 it sums the series. Further out the terms cancel, so it inverts the Laplace transform s^(a-b)/(s^a - z)
// along a parabola around the negative axis, having taken out the poles, whose residues it adds.
func mittagLefflerFloat(a, b, z float64) float64 {
	if !(a > 0 && a < 100 && b > 0) {
		return math.NaN()
	}
	radius := math.Pow(math.Abs(z), 1/a)
	if radius <= 1.5+b {
		const mostTerms = 100_000
		sum, power := 0.0, 1.0
		for k := 0.0; k < mostTerms; k++ {
			term := power / math.Gamma(a*k+b)
			sum, power = sum+term, power*z
			if math.Abs(term) <= 1e-18*math.Abs(sum) {
				break
			}
		}
		return sum
	}
	var poles, residues []complex128
	total, phase := complex128(0), cmplx.Phase(complex(z, 0))
	for turn := -math.Ceil(a); turn <= a; turn++ {
		if angle := (phase + 2*math.Pi*turn) / a; math.Abs(angle) < math.Pi {
			pole := cmplx.Rect(radius, angle)
			residue := cmplx.Pow(pole, complex(1-b, 0)) / complex(a, 0)
			poles, residues, total = append(poles, pole), append(residues, residue), total+residue*cmplx.Exp(pole)
		}
	}
	const nodes, step = 40, 0.1
	width := 2.3 + b/2
	for j := -nodes; j < nodes; j++ {
		u := complex(1, (float64(j)+0.5)*step)
		s := complex(width, 0) * u * u
		transform := cmplx.Pow(s, complex(a-b, 0)) / (cmplx.Pow(s, complex(a, 0)) - complex(z, 0))
		for i, pole := range poles {
			transform -= residues[i] / (s - pole)
		}
		total += cmplx.Exp(s) * transform * u * complex(width*step/math.Pi, 0)
	}
	return real(total)
}
