package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/tree"
)

// newCase checks that a model has every value, and derives its series by each method.
func (s *Study) newCase(
	ctx context.Context, system *expr.System, methods []decompose.Options, settings []Setting,
) (c *Case, err error) {
	inSpace := func(setting Setting) bool { return slices.Contains(system.Space, setting.Name) }
	c = &Case{
		Settings: settings, System: system, trust: s.Trust, place: residual.Place{},
		model: Describe(slices.DeleteFunc(slices.Clone(settings), inSpace)),
	}
	if err := s.requireRestartable(system); err != nil {
		return nil, err
	}
	if err := s.chooseAxes(c, methods); err != nil {
		return nil, err
	}
	if c.Exact, err = readExact(system, s.Exact, s.Digits); err != nil {
		return nil, err
	}
	if err := errors.Join(c.requireValues(methods), c.requirePlace()); err != nil {
		return nil, err
	}
	if c.guess, err = s.Job.Guesses(system); err != nil {
		return nil, err
	}
	if c.HasAxis(Hbar) && shooting.Applies(system) {
		return nil, errors.New("the root of a boundary value problem depends on hbar, so give that values with --vary")
	}
	if err := s.compile(c); err != nil {
		return nil, err
	}
	for _, options := range methods {
		r := &Run{}
		if r.derived, err = s.deriveOnce(ctx, c, options); err != nil {
			return nil, err
		}
		if c.Axes == nil {
			if r.series, err = r.derived.at(ctx, c.place); err != nil {
				return nil, err
			}
		}
		r.Method = r.derived.solved.Method
		c.Runs, c.warnings = append(c.Runs, r), append(c.warnings, r.derived.warnings...)
	}
	return c, nil
}

func (c *Case) requireValues(methods []decompose.Options) error {
	var further []*expr.Node
	var noHbar error
	for _, options := range methods {
		if options.Hbar == nil && takesHbar(options) && !c.HasAxis(Hbar) {
			noHbar = fmt.Errorf("numerical values of %s need a number for its parameter; "+
				"add --hbar VALUE, as in --hbar -1", options.Method)
		}
		further = append(further, options.Hbar, options.N)
		for _, equation := range c.System.Equations {
			further = append(further, options.Constants[equation.Unknown], options.First[equation.Unknown])
			further = append(further, equation.History)
		}
	}
	if c.Exact != nil {
		further = append(further, c.Exact.formulas...)
	}
	placed := *c.System
	for _, x := range c.System.Space {
		placed.Definitions = append(slices.Clip(placed.Definitions), expr.Definition{Name: x, Value: tree.Int(0)})
	}
	return errors.Join(tape.RequireValues(&placed, further...), noHbar)
}

// requirePlace reads the value of each space variable that is not an axis.
func (c *Case) requirePlace() error {
	var missing []string
	for _, x := range c.System.Space {
		switch point := pointOf(c.System, x); {
		case c.HasAxis(x):
		case point == nil:
			missing = append(missing, x)
		default:
			value, err := newNumber(c.System, point)
			if err != nil {
				return err
			}
			c.place[x] = value.Tree
			if !slices.ContainsFunc(c.Settings, func(s Setting) bool { return s.Name == x }) {
				c.Settings = append(slices.Clip(c.Settings), Setting{Name: x, Value: value})
			}
		}
	}
	if missing != nil {
		return fmt.Errorf("numerical values need a point in space; add --set %s=VALUE, "+
			"or several points, as in --vary %s=0:1:0.25", strings.Join(missing, "=VALUE --set "), missing[0])
	}
	return nil
}

// pointOf returns the value that a model gives a space variable, or nil.
func pointOf(system *expr.System, x string) *expr.Node {
	for _, point := range system.Point {
		if point.Name == x {
			return point.Value
		}
	}
	return nil
}

func describePlace(system *expr.System, place residual.Place) string {
	var settings []Setting
	for _, x := range system.Space {
		settings = append(settings, Setting{Name: x, Value: Number{Shown: place[x]}})
	}
	return Describe(settings)
}

// compile readies the model for the reference solver, if that takes it.
func (s *Study) compile(c *Case) error {
	problem, err := tape.Compile(c.System)
	switch {
	case err == nil:
		c.Problem, c.Start = problem, problem.Start
		return nil
	case !errors.Is(err, tape.ErrNoReference):
		return err
	case s.Existence:
		return fmt.Errorf("--existence does not cover %s", derivative.Class(c.System))
	}
	c.Declined = err.Error()
	start, err := newNumber(c.System, tree.Start(c.System))
	c.Start = start.Float
	return err
}

// deriveOnce returns the derivation that a case shares with those at other places.
func (s *Study) deriveOnce(ctx context.Context, c *Case, options decompose.Options) (d *derivation, err error) {
	if shooting.Applies(c.System) {
		return s.deriveShot(ctx, c, options)
	}
	if s.Pade != nil && c.Axes == nil {
		// Which approximant exists depends on the place, and numbers make it far quicker to find.
		return derive(ctx, c.System, options, s.Pade, s.Digits)
	}
	if c.HasAxis(Hbar) && takesHbar(options) {
		options.Hbar = tree.Name(Hbar)
	}
	key := c.model + " by " + options.Method
	if s.derivations[key] == nil {
		s.derivations[key], err = derive(ctx, withoutPoint(c.System), options, s.Pade, s.Digits)
	}
	return s.derivations[key], err
}

func withoutPoint(system *expr.System) *expr.System {
	general := *system
	general.Point = nil
	return &general
}

// intervalEnd returns the time up to which the series holds under constant delays, or +Inf.
func (c *Case) intervalEnd(ctx context.Context) float64 {
	solved, end := c.Runs[0].derived.solved, math.Inf(1)
	defer solved.Use(ctx)()
	for _, candidate := range solved.IntervalEnds {
		if value, err := solved.Space.Ring.Numeric(algebra.Precision(20)).Eval(candidate); err == nil {
			end = min(end, value.Float64())
		}
	}
	return end
}

func (c *Case) requireFirstInterval(ctx context.Context) error {
	end := c.intervalEnd(ctx)
	for _, t := range c.asked {
		if t.Float > end {
			return fmt.Errorf("%s lies past the first interval of the constant delay: the series holds only up to %s",
				c.timeIs(t.Float), c.timeIs(end))
		}
	}
	return nil
}
