package study

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/big"
	"strconv"

	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Grid holds values by unknown, and then by point of the axes, of which the first runs fastest. NaN is no value.
type Grid [][]float64

// sweep fills the grids: one for each time of --at, or with --to one whose second axis is the time.
func (s *Study) sweep(ctx context.Context, c *Case, times []float64) error {
	if err := s.findReference(ctx, c, times); err != nil {
		return err
	}
	c.Horizon = c.End
	places, most := c.places(), mostProfiles
	if s.At == "" {
		times = evenly(c.Start, c.End, surfacePoints/2+1)
		c.Axes = append(c.Axes, Axis{Name: c.System.Time, Values: times})
	}
	if len(c.Axes) > 1 {
		most = mostSurfaces
	}
	if (len(s.Cases)+1)*len(c.Runs)*max(1, len(c.Times)) > most {
		return limit.Errorf("a plot may have at most %d surfaces or %d profiles of an unknown",
			mostSurfaces, mostProfiles)
	}
	for _, r := range c.Runs {
		if err := c.sweepRun(ctx, r, places, times); err != nil {
			return err
		}
		if c.HasAxis(Hbar) && len(c.place) == len(c.System.Space) {
			if err := s.findBestHbar(ctx, c, r); err != nil {
				return err
			}
		}
	}
	if !c.HasReference() {
		return nil
	}
	for _, place := range places {
		c.extend(&c.Grids, times, func(t float64) []float64 { return c.drawnAt(place, t) })
	}
	c.joinTimes(&c.Grids)
	return nil
}

// Drawn returns the reference at a time, for a plot, or nil past its end. NaN is no value.
func (c *Case) Drawn(t float64) []float64 { return c.drawnAt(c.place, t) }

func (c *Case) drawnAt(place residual.Place, t float64) []float64 {
	if c.Exact != nil {
		return c.Exact.drawn(place, t)
	}
	values, estimates := c.Reference.At(t - c.Start)
	for i := range values {
		if c.isVoid(t-c.Start, values, estimates, i) {
			values[i] = math.NaN()
		}
	}
	return values
}

// places returns every point of the axes.
func (c *Case) places() []residual.Place {
	places := []residual.Place{c.place}
	for _, axis := range c.Axes {
		var wider []residual.Place
		for _, value := range axis.Values {
			for _, place := range places {
				wider = append(wider, placeWith(place, axis.Name, value))
			}
		}
		places = wider
	}
	return places
}

// placeWith adds a value to a place. It is rounded to a decimal, so that it can be exactly at a pole.
func placeWith(place residual.Place, name string, value float64) residual.Place {
	place = maps.Clone(place)
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(value, 'e', 13, 64))
	place[name] = tree.Rat(exact)
	return place
}

// extend adds one place to the grid of each time.
func (c *Case) extend(grids *[]Grid, times []float64, values func(t float64) []float64) {
	for j, t := range times {
		if j == len(*grids) {
			*grids = append(*grids, make(Grid, len(c.System.Equations)))
		}
		found := values(t)
		for i, row := range (*grids)[j] {
			value := math.NaN()
			if found != nil {
				value = found[i]
			}
			(*grids)[j][i] = append(row, value)
		}
	}
}

// joinTimes makes the grids of all times one, if the time is an axis.
func (c *Case) joinTimes(grids *[]Grid) {
	if !c.HasAxis(c.System.Time) {
		return
	}
	joined := (*grids)[0]
	for _, grid := range (*grids)[1:] {
		for i := range joined {
			joined[i] = append(joined[i], grid[i]...)
		}
	}
	*grids = []Grid{joined}
}

func (c *Case) sweepRun(ctx context.Context, r *Run, places []residual.Place, times []float64) error {
	d := r.derived
	defer d.solved.Use(ctx)()
	balls, instants := ball.New(algebra.Precision(d.digits)), map[float64]*curve.Instant{}
	for _, t := range times {
		instants[t] = curve.AtFloat(balls, t-c.Start)
	}
	norms := make([][]float64, len(d.fractions)) // of the components at the last time, over all places
	var poles []string
	for _, place := range places {
		curves, components, err := d.sample(place)
		if err != nil {
			poles = append(poles, describePlace(c.System, place))
		}
		c.extend(&r.Grids, times, func(t float64) (values []float64) {
			for _, f := range curves {
				values = append(values, instants[t].Float(f))
			}
			return values
		})
		for i := range components {
			sizes := instants[c.End].Sizes(components[i])
			for k, norm := range norms[i] {
				sizes[k] = max(sizes[k], norm)
			}
			norms[i] = sizes
		}
	}
	c.joinTimes(&r.Grids)
	if err := ctx.Err(); err != nil {
		return err
	}
	if poles != nil {
		c.warnOf(r, fmt.Sprintf("a coefficient has a pole, or no real value, at %s, so the plot has a gap there",
			notation.List(poles, 3)))
	}
	var growing []string
	for i, equation := range c.System.Equations {
		// Components grow at the ends of every ħ-curve.
		if curve.Grow(norms[i]) && !d.solved.Ends && d.pade == nil && !c.HasAxis(Hbar) {
			growing = append(growing, equation.Unknown)
		}
	}
	c.warnOf(r, c.growth(growing))
	return nil
}

// sample returns the sums and their components at a place. It is far quicker than [derivation.at], and not exact.
func (d *derivation) sample(place residual.Place) (curves []curve.Curve, components [][]curve.Sum, err error) {
	precision := algebra.Precision(d.digits)
	precise := function.Balls(d.solved.Space.Ring.Numeric(precision).Balls, tree.Definitions(d.system))
	evaluator := d.solved.Space.Ring.NewEvaluator(precision, func(atom *algebra.Atom) *big.Rat {
		if place[atom.Name] == nil {
			return nil
		}
		if x, rational := tree.Rational(place[atom.Name]); rational {
			return x
		}
		value, _ := precise.Value(place[atom.Name]) // it was read as a number
		low, _ := value.Bounds()
		return low
	})
	evaluator.Balls = d.solved.Space.Ring.Numeric(precision).Balls // which knows its constants
	for _, f := range d.fractions {
		enclosed, err := encloseFraction(evaluator, f)
		if err != nil {
			return nil, nil, err
		}
		curves = append(curves, enclosed)
	}
	components, err = d.encloseComponents(func(s series.Sum) (curve.Sum, error) { return enclose(evaluator, s) })
	return curves, components, err
}
