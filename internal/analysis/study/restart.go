package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// requireRestartable refuses what the multistage method does not suit.
func (s *Study) requireRestartable(system *expr.System) error {
	const floatDigits = 17
	switch class := derivative.Class(system); {
	case s.Restart == 0:
		return nil
	case class != "":
		return fmt.Errorf("--restart does not suit %s: each stage must follow from the last values alone", class)
	case slices.ContainsFunc(system.Equations, func(e expr.Equation) bool { return e.Initial == nil }):
		return errors.New("--restart does not suit an equation without a derivative")
	case isSingularAtStart(system):
		return errors.New("--restart does not suit an equation with a singular start")
	case s.Pade != nil:
		return errors.New("--restart and --pade are two ways to carry a series further: choose one")
	case s.Job.First != nil:
		return errors.New("--first gives a component of one series, so it does not go with --restart")
	case s.At != "" && s.Curves || s.Over != nil:
		return errors.New("--restart draws curves in time: give --to, and neither --at nor --over")
	case s.Digits > floatDigits:
		return fmt.Errorf("--restart works in floating point, so --digits may be at most %d", floatDigits)
	}
	return nil
}

// isSingularAtStart reports whether some right side has no value at the start, but has one just after it.
func isSingularAtStart(system *expr.System) bool {
	finiteAt := func(elapsed float64) bool {
		floats := function.Floats(tree.Definitions(system))
		floats.Definitions[system.Time] = tree.Add(tree.Start(system), tree.Float(elapsed))
		floats.Leaf = func(n *expr.Node) (float64, error) {
			if i := tree.EquationOf(system, n.Text); i >= 0 && n.Op == expr.Name {
				return floats.Value(system.Equations[i].Initial[0])
			}
			return 1, nil // a derivative
		}
		return !slices.ContainsFunc(system.Equations, func(e expr.Equation) bool {
			value, _ := floats.Value(e.Right)
			return math.IsNaN(value) || math.IsInf(value, 0)
		})
	}
	return !finiteAt(0) && finiteAt(1e-6)
}

// restart gives each run its stages, up to the last time.
func (s *Study) restart(ctx context.Context, c *Case, last float64) (err error) {
	const perStage, mostSamples = 4, 16_000
	count := math.Ceil((last - c.Start) / s.Restart)
	if count > mostStages {
		return limit.Errorf("--restart may make at most %d stages; give a longer one, or an earlier time", mostStages)
	}
	if samples := min(perStage*int(count), mostSamples); samples > len(c.Samples) && s.Curves {
		c.Samples = c.timesUpTo(last, samples, 1e-7)
	}
	for _, r := range c.Runs {
		if r.stages, err = newStages(ctx, c, r.series, s.Restart); err != nil {
			return err
		}
	}
	switch loss := restartLoss(c.Runs[0].derived.solved); {
	case count <= 1 || !linear.HasFractionalOrder(c.System):
	case loss != "":
		c.warnf("at an order that is not whole, each restart %s, "+
			"so the stages solve another problem, and shorter ones come no closer to this one", loss)
	default:
		c.warnf("under %s every component adds to the slope of a stage, "+
			"so shorter stages leave an error that only more --terms reduce", c.System.Operator)
	}
	return nil
}

// restartLoss says what a restart changes at an order that is not whole, or returns "".
func restartLoss(solved *result.Series) string {
	switch kind := solved.Derivative; {
	case kind.Ordinary != nil:
		return "moves the point from which the derivative counts"
	case !kind.WholeSteps:
		return "drops the memory of the derivative"
	case !solved.Compatible:
		return "jumps anew unless --compatible is given"
	}
	return "" // J is a local part and an ordinary integral, so the last values tell all of the past
}
