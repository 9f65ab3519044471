package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

func (s *Study) warn(warning string) { s.Warnings = appendNew(s.Warnings, warning) }

// warnf adds a warning on the case.
func (c *Case) warnf(format string, args ...any) {
	c.warnings = append(c.warnings, fmt.Sprintf(format, args...))
}

// timeIs spells a time for a message, as in t = 2.
func (c *Case) timeIs(t float64) string { return c.System.Time + " = " + c.SpellTime(t, 10) }

// SpellTime spells a time to that many digits, and as many more as it shares with the start.
func (c *Case) SpellTime(t float64, digits int) string {
	const most = 16
	if shared := math.Log10(math.Abs(t / (t - c.Start))); shared > 0 {
		digits = int(min(float64(digits)+shared, most))
	}
	return Spell(t, digits)
}

// warnOf adds a warning on one run, unless it is empty.
func (c *Case) warnOf(r *Run, warning string) {
	switch {
	case warning == "":
	case len(c.Runs) > 1:
		c.warnings = append(c.warnings, "under "+r.Method+", "+warning)
	default:
		c.warnings = append(c.warnings, warning)
	}
}

// gatherWarnings gives each warning once, and says which cases have it unless all do.
func (s *Study) gatherWarnings() {
	seen := map[string]bool{}
	for _, c := range s.Cases {
		for _, warning := range c.warnings {
			if !seen[warning] {
				s.warn(s.casesWith(warning) + warning)
			}
			seen[warning] = true
		}
	}
}

// casesWith names the cases that have a warning, by the settings that make a difference to it.
func (s *Study) casesWith(warning string) string {
	const most = 4
	has := func(c *Case) bool { return slices.Contains(c.warnings, warning) }
	matters := map[string]bool{}
	for i, setting := range s.Cases[0].Settings {
		rest := map[string]bool{}
		for _, c := range s.Cases {
			others := Describe(slices.Delete(slices.Clone(c.Settings), i, i+1))
			if had, met := rest[others]; met && had != has(c) {
				matters[setting.Name] = true
			}
			rest[others] = has(c)
		}
	}
	var cases []string
	for _, c := range s.Cases {
		named := Describe(slices.DeleteFunc(slices.Clone(c.Settings), func(s Setting) bool { return !matters[s.Name] }))
		if has(c) && named != "" && !slices.Contains(cases, named) {
			cases = append(cases, named)
		}
	}
	if cases == nil {
		return ""
	}
	return "with " + notation.List(cases, most) + ": "
}

// warnOfGrowth looks at the components where no numerical solution shows that a series diverges.
func (c *Case) warnOfGrowth(ctx context.Context) error {
	span := c.Horizon - c.Start
	if span <= 0 {
		return nil
	}
	for _, r := range c.Runs {
		unjudged := func(from float64) bool { return from <= c.Horizon }
		if r.stages != nil || c.Problem != nil && !slices.ContainsFunc(r.Unjudged, unjudged) {
			continue
		}
		components, err := r.series.components(ctx)
		if err != nil {
			return err
		}
		var now, later []string
		for i, equation := range c.System.Equations {
			switch {
			case c.Problem != nil && !unjudged(r.Unjudged[i]):
			case r.derived.solved.Ends || r.derived.pade != nil:
			case curve.Grow(curve.AtFloat(r.series.evaluator.Balls, span).Sizes(components[i])):
				now = append(now, equation.Unknown)
			case r.Convergence != nil && !r.Convergence[i].Growing && r.Convergence[i].Radius < span:
				later = append(later, equation.Unknown)
			}
		}
		c.warnOf(r, c.growth(now))
		if later != nil {
			c.warnOf(r, fmt.Sprintf("components of %s beyond those summed grow at %s, so the series may diverge there",
				notation.List(later, len(later)), c.timeIs(c.Horizon)))
		}
	}
	return nil
}

// growth returns the warning that the components of some unknowns grow, or "" for none.
func (c *Case) growth(unknowns []string) string {
	if unknowns == nil {
		return ""
	}
	return fmt.Sprintf("the components of %s grow at %s, so their sum may be far from the solution there",
		notation.List(unknowns, len(unknowns)), c.timeIs(c.Horizon))
}
