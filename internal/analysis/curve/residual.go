package curve

import (
	"cmp"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/quadrature"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Residual is the size of what is left when sums are put into an equation.
type Residual struct {
	Size  float64 // NaN if it has no value
	Below bool    // it is lost in rounding, and Size is only a bound
}

// Residuals returns |D^q y - f(t, y)| for each equation, under a derivative that can stand inside one.
func Residuals(c *ball.Context, system *expr.System, kind *derivative.Derivative, sums []Sum, x float64) []Residual {
	at := AtFloat(c, x)
	precise := function.Balls(c, tree.Definitions(system))
	precise.Leaf = func(n *expr.Node) (ball.Ball, error) {
		i := slices.IndexFunc(system.Equations, func(e expr.Equation) bool { return e.Unknown == n.Text })
		switch {
		case i < 0:
			start, err := precise.Value(system.Start)
			return c.Add(start, at.x), err
		case n.Op == expr.Name:
			return at.Sum(sums[i])
		}
		order, err := precise.Value(n.Args[0])
		if err != nil {
			return order, err
		}
		return at.derivative(sums[i], order, kind)
	}
	residuals := make([]Residual, len(sums))
	for i, equation := range system.Equations {
		left := &expr.Node{Op: expr.Derivative, Text: equation.Unknown, Args: []*expr.Node{equation.Order}}
		value, err := precise.Value(tree.Sub(left, equation.Right))
		switch _, known := value.Sign(); {
		case err != nil:
			residuals[i].Size = math.NaN()
		case known:
			residuals[i].Size = math.Abs(value.Float64())
		default:
			residuals[i] = Residual{Size: math.Exp2(max(value.RadiusLog2()+1, -1000)), Below: true}
		}
	}
	return residuals
}

// derivative returns D^order s, term by term.
func (at *Instant) derivative(s Sum, order ball.Ball, kind *derivative.Derivative) (ball.Ball, error) {
	c := at.c
	var scaled Sum
	for _, term := range s {
		factor, err := kind.InnerFactor(c, order, term.Power)
		if err != nil {
			return factor, err
		}
		scaled = append(scaled, Term{Power: term.Power, Coef: c.Mul(term.Coef, factor)})
	}
	sum, errSum := at.Sum(scaled)
	power, errPower := c.Pow(at.x, c.Neg(order))
	return c.Mul(sum, power), cmp.Or(errSum, errPower)
}

// IntegralResiduals returns |y - y(t0) - J f(t, y)| for each equation, under cf or abc, by quadrature.
// Their derivatives of a power are no finite sums, and are not defined across the jump at the start.
func IntegralResiduals(c *ball.Context, p *tape.Problem, compatible bool, curves []Curve, x float64) []Residual {
	// Two rules show how far the quadrature can be believed.
	coarse, _ := integralDefects(c, p, compatible, curves, x, quadratureRule{nodes: 12, panels: 30})
	fine, scales := integralDefects(c, p, compatible, curves, x, quadratureRule{nodes: 16, panels: 44})
	residuals := make([]Residual, len(curves))
	for i, defect := range fine {
		size, noise := math.Abs(defect), max(1e-9*scales[i], 2*math.Abs(defect-coarse[i]))
		switch {
		case noise <= size/100:
			residuals[i].Size = size
		case noise <= 1e-4*scales[i]:
			residuals[i] = Residual{Size: size + noise, Below: true}
		default:
			residuals[i].Size = math.NaN()
		}
	}
	return residuals
}

type quadratureRule struct{ nodes, panels int }

// integralDefects returns y - y(t0) - J f for each equation, and the size of the largest term in that.
func integralDefects(
	c *ball.Context, p *tape.Problem, compatible bool, curves []Curve, x float64, rule quadratureRule,
) (defects, scales []float64) {
	evaluate := func(x float64) (y, f []float64) {
		at := AtFloat(c, x)
		for _, curve := range curves {
			y = append(y, at.Float(curve))
		}
		f = make([]float64, len(y))
		p.Right.Run(x, y, f)
		return y, f
	}
	// Panels halve towards the start. The last half of the range has a rule of its own for each kernel.
	integrals, legendre := make([]float64, len(curves)), quadrature.Gauss(rule.nodes, 1)
	for panel := range rule.panels {
		width := math.Ldexp(x, -panel-2)
		for j, node := range legendre.Nodes {
			_, f := evaluate(width * (1 + node))
			for i := range integrals {
				kernel := math.Pow(x-width*(1+node), p.Integral(p.Variables[i]).Order-1)
				integrals[i] += width * legendre.Weights[j] * kernel * f[i]
			}
		}
	}
	y, f := evaluate(x)
	for i, equation := range p.Equations {
		j := p.Integral(p.Variables[i])
		jacobi := quadrature.Gauss(2*rule.nodes, j.Order)
		for k, node := range jacobi.Nodes {
			_, f := evaluate(x / 2 * (1 + node))
			integrals[i] += math.Pow(x/2, j.Order) * jacobi.Weights[k] * f[i]
		}
		if compatible {
			f[i] -= p.RightAtStart()[i]
		}
		direct, integral := j.Direct*f[i], j.Weight*integrals[i]/math.Gamma(j.Order)
		defects = append(defects, y[i]-equation.Initial[0]-direct-integral)
		scale := max(math.Abs(y[i]), math.Abs(equation.Initial[0]), math.Abs(direct), math.Abs(integral))
		scales = append(scales, scale)
	}
	return defects, scales
}
