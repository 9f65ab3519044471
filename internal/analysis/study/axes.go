package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/request"
)

// Hbar is the name of the parameter of ham where that is an axis. A model's own ħ is spelled hbar.
const Hbar = "ħ"

// An Axis is a name that runs over a range: a space variable, ħ, or as the second axis the time.
type Axis struct {
	Name   string
	Values []float64
}

// HasAxis reports whether a name runs over a range.
func (c *Case) HasAxis(name string) bool { return c.axis(name) != nil }

// axis returns the values over which a name runs, or nil.
func (c *Case) axis(name string) []float64 {
	for _, axis := range c.Axes {
		if axis.Name == name {
			return axis.Values
		}
	}
	return nil
}

// The points on an axis of a profile and of a surface, and the most profiles or surfaces of an unknown.
const profilePoints, surfacePoints, mostProfiles, mostSurfaces = 201, 41, 200, 12

// chooseAxes reads --over. Without it, a plot runs over what has no value.
func (s *Study) chooseAxes(c *Case, methods []decompose.Options) error {
	if !s.Curves {
		return nil
	}
	open := slices.DeleteFunc(slices.Clone(c.System.Space), func(x string) bool { return pointOf(c.System, x) != nil })
	if slices.ContainsFunc(methods, func(o decompose.Options) bool { return takesHbar(o) && o.Hbar == nil }) {
		open = append(open, Hbar)
	}
	over, most := s.Over, 2
	if s.At == "" {
		most = 1 // and the time
	}
	if over == nil {
		// ħ is taken unasked only for its own curve, since a missing --hbar is more often a slip.
		for _, name := range open[:min(most, len(open))] {
			if name != Hbar || len(open) == 1 && s.At != "" {
				over = append(over, name)
			}
		}
	}
	switch {
	case len(over) == 0 && s.At != "":
		return errors.New("--at draws profiles over a space variable or hbar, and none is left without a value; " +
			"for curves in time, give --to")
	case len(over) == 0:
		return nil
	case len(over) > most:
		return errors.New("a plot has two axes at most: give --over once with --to, or up to twice with --at")
	case s.Existence || s.Convergence:
		return errors.New("--convergence and --existence report on one point: give it with --set, or use table")
	}
	points := profilePoints
	if len(over) == most {
		points = surfacePoints
	}
	for _, text := range over {
		name, low, high, err := c.readAxis(text, open, methods)
		if err != nil {
			return err
		}
		open = slices.DeleteFunc(open, func(other string) bool { return other == name })
		c.Axes = append(c.Axes, Axis{Name: name, Values: evenly(low, high, points)})
	}
	return nil
}

// readAxis reads NAME=FROM:TO, or a name alone. It must be one of those that are open.
func (c *Case) readAxis(
	text string, open []string, methods []decompose.Options,
) (name string, low, high float64, err error) {
	typed, span, found := strings.Cut(text, "=")
	name, _ = resolve.Name(typed)
	if name == "hbar" && !slices.Contains(c.System.Space, name) {
		name = Hbar
	}
	from, to, parted := strings.Cut(span, ":")
	switch {
	case !slices.Contains(open, name):
		return "", 0, 0, fmt.Errorf("--over takes a space variable, or hbar under %s, that has no other value; "+
			"%.40q is none", request.Choice{Values: method.Names(method.Hbar)}, strings.TrimSpace(typed))
	case !found && name == Hbar:
		low, high = c.hbarRange(methods...)
		return name, low, high, nil
	case !found:
		low, high = c.usualRange(name)
		return name, low, high, nil
	case !parted || strings.Contains(to, ":"):
		return "", 0, 0, fmt.Errorf("--over takes a name and the ends of its range, "+
			"as in --over x=-5:5, not %.60q", text)
	}
	first, errFirst := parseNumber(c.System, "--over", from)
	last, errLast := parseNumber(c.System, "--over", to)
	if err = cmp.Or(errFirst, errLast); err == nil && last.Float-first.Float <= 1e-9*math.Abs(first.Float) {
		err = fmt.Errorf("the range in --over must run from a lower value to a higher, not %.60q", text)
	}
	return name, first.Float, last.Float, err
}

// usualRange returns the range that the model states for a space variable, or else one of length 1.
func (c *Case) usualRange(x string) (low, high float64) {
	low, high = c.statedRange(x)
	if low < high && !math.IsInf(high-low, 1) {
		return low, high
	}
	switch {
	case !math.IsInf(low, -1):
	case !math.IsInf(high, 1):
		low = high - 1
	default:
		low = 0
	}
	c.warnf("%s runs from %s to %s; --over %[1]s=FROM:TO gives another range",
		x, Spell(low, 6), Spell(low+1, 6))
	return low, low + 1
}

func evenly(low, high float64, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = (low*float64(count-1-i) + high*float64(i)) / float64(count-1)
	}
	values[0], values[count-1] = low, high
	return values
}
