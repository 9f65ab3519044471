package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/problem"
)

// judgeColumn finds the orders and the number of components that a column of values holds.
// A column that no reading explains, but for a few cells, is skipped as a whole.
func (r *referee) judgeColumn(column []*problem.Result, c convention) (trials []*trial) {
	first := column[0]
	reason := "neither the solution nor a sum of its components was found to give most values of this column"
	if first.Point(c.model) == "" {
		reason = "the table does not say at which point this column's values are taken"
	} else if reading, found := r.columnReading(column, c); found {
		for _, reading.result = range column {
			reading.setting = reading.result.WithOwnOrders(c.model, reading.setting)
			trials = append(trials, r.try(reading, (*checker).judge))
		}
		if isExplained(trials, slices.Contains(first.Counts, reading.form.Terms)) {
			return trials
		}
	}
	trials = nil
	for i, result := range column {
		trials = append(trials, &trial{result: result, skip: reason, isPart: i > 0})
	}
	return trials
}

// columnReading tries readings on the last cells, which tell most about how many components were summed.
func (r *referee) columnReading(column []*problem.Result, c convention) (reading trial, found bool) {
	const probes, mostTerms = 3, 16
	last := column[max(0, len(column)-probes):]
	counts := slices.DeleteFunc(slices.Clone(last[0].Counts), func(n int) bool { return n < 1 || n > 2*mostTerms })
	for n := 1; n <= mostTerms; n++ {
		counts = append(counts, n)
	}
	if last[0].Exact {
		counts = []int{1, mostTerms}
	}
	for _, setting := range last[0].Settings(c.model) {
		for _, n := range counts {
			reading = trial{convention: c, setting: setting, form: problem.Form{Terms: n}}
			agreeing, failed := 0, false
			for _, reading.result = range last {
				reading.setting = reading.result.WithOwnOrders(c.model, setting)
				t := r.try(reading, sumUnlessExact(last[0].Exact))
				if failed = t.skip != "" || t.differs() && t.unvalued() != ""; t.agrees() {
					agreeing++
				}
			}
			if agreeing > len(last)/2 {
				return reading, true
			}
			if failed {
				break
			}
		}
	}
	return reading, false
}

func sumUnlessExact(exact bool) func(*checker, *subject) (outcome, error) {
	if exact {
		return (*checker).judge
	}
	return func(c *checker, s *subject) (outcome, error) {
		rounded := *s
		if s.numeric {
			rounded.options.Digits = enclosedDigits
		}
		return c.valueOfComponents(&rounded)
	}
}

// isExplained reports whether so few cells differ that the reading stands. A sum of too few components fails
// first at the end of a column, so a slip there is believed only if the paper states their number.
func isExplained(trials []*trial, isStated bool) bool {
	others := slices.DeleteFunc(slices.Clone(trials), (*trial).agrees)
	if last := trials[len(trials)-1]; !isStated && last.differs() {
		last.skip = "it is not the sum that gives the rest of its column, but the paper may sum more components"
	}
	return 4*len(others) <= len(trials)
}
