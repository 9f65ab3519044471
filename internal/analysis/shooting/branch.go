package shooting

import (
	"fmt"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// requireBranches takes back the roots if their series leaves the branch of an absolute value or an even root before
// the last boundary point. They are then those of another equation.
func (s *Shot) requireBranches() {
	const samples = 64
	if !s.Solved.HasSigns() {
		return
	}
	system := s.Solved.System
	constants := function.Floats(tree.Definitions(system))
	start, _ := constants.Value(tree.Start(system))
	span := 0.0
	for _, b := range system.Boundary {
		tree.Walk(tree.List(b.Left, b.Right), func(n *expr.Node) bool {
			if n.Op == expr.At && !isAtInfinity(n) {
				point, _ := constants.Value(n.Args[1])
				span = max(span, point-start)
			}
			return true
		})
	}
	evaluator := s.Solved.Space.Ring.NewEvaluator(algebra.Precision(rootDigits(s.Digits)), s.rootOf)
	// The ends are left out, since a boundary value may well lie on the edge of the branch.
	for k := 1; k < samples && span > 0; k++ {
		if x := span * float64(k) / samples; s.isOffBranch(evaluator, start, x) {
			for i := range s.Values {
				s.Values[i].Root = nil
			}
			s.Missing = fmt.Sprintf("the series leaves its branch by %s = %.3g, before the last boundary point",
				system.Time, start+x)
			return
		}
	}
}

func (s *Shot) rootOf(atom *algebra.Atom) *big.Rat {
	if i := s.index(atom.Name); i >= 0 {
		return s.Values[i].Root
	}
	return nil
}

// isOffBranch reports whether a sign that the series takes for granted is seen to fail, at x after the start.
func (s *Shot) isOffBranch(evaluator *algebra.Evaluator, start, x float64) bool {
	const rounding = 1e-12
	valueOf := func(sum series.Sum, x float64) (total float64) {
		for _, term := range sum.Terms {
			coef, err := evaluator.Eval(term.Coef)
			if err != nil {
				return math.NaN()
			}
			total += coef.Float64() * math.Pow(x, term.Power.Degree.Float())
		}
		return total
	}
	system, r := s.Solved.System, &reading{Series: s.Solved}
	floats := function.Floats(tree.Definitions(system))
	floats.Definitions[system.Time] = tree.Float(start + x)
	floats.Special = func(n *expr.Node) (value float64, done bool, err error) {
		at := start + x
		if n.Op == expr.At {
			at, err = floats.Value(n.Args[1])
			n = n.Args[0]
		}
		if n.Op != expr.Name && n.Op != expr.Derivative || tree.EquationOf(system, n.Text) < 0 {
			return 0, false, err
		}
		sum, _ := r.derivative(n)
		return valueOf(sum, at-start), true, err
	}
	least := 0.0
	for _, sum := range s.Solved.While {
		least = min(least, valueOf(sum, x))
	}
	for _, branch := range s.Solved.Branches {
		if value, err := floats.Value(branch.Of); err == nil && value < least {
			least = value
		}
	}
	return least < -rounding
}
