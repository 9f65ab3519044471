package residual

import (
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// QuickBalls is [function.Balls] for a tree that is evaluated at many points. It takes the Mittag-Leffler function
// from floating point, a thousand times sooner, with a radius a hundred times the error of that.
func QuickBalls(c *ball.Context, definitions map[string]*expr.Node) *tree.Fold[ball.Ball] {
	const bits = 36
	fold := function.Balls(c, definitions)
	precise := fold.Call
	fold.Call = func(n *expr.Node, args []ball.Ball) (ball.Ball, error) {
		if n.Text != function.MittagLeffler {
			return precise(n, args)
		}
		y := function.Named(n.Text).At([]float64{args[0].Float64(), args[1].Float64()}, args[2].Float64())
		if math.IsNaN(y) || math.IsInf(y, 0) || args[2].RadiusLog2() > -2*bits {
			return precise(n, args)
		}
		// A third that is rounded, less itself, is 0 with the radius of that rounding.
		third := ball.New(bits).Rat(big.NewRat(1, 3))
		return c.Add(c.Float(y), c.Mul(c.Sub(third, third), c.Float(max(1, math.Abs(y))))), nil
	}
	return fold
}
