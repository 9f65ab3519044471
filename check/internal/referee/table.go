package referee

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
		reading.asSum = false
		for _, reading.result = range column {
			reading.setting = reading.result.WithOwnOrders(c.model, reading.setting)
			trials = append(trials, r.try(reading))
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
// It returns the one that gives most of them, if that is more than half.
func (r *referee) columnReading(column []*problem.Result, c convention) (best trial, found bool) {
	const probes = 3
	last := column[max(0, len(column)-probes):]
	most := len(last) / 2
	for _, setting := range last[0].Settings(c.model) {
		for _, terms := range columnCounts(last[0], c.model) {
			reading := trial{
				convention: c, setting: setting, form: problem.Form{Terms: terms},
				asSum: c.model.System.Space != nil || !last[0].Exact,
			}
			agreeing, isPossible := r.probe(reading, last)
			if agreeing > most {
				best, found, most = reading, true, agreeing
			}
			if most == len(last) {
				return best, true
			}
			if !isPossible {
				break
			}
		}
	}
	return best, found
}

// columnCounts returns the numbers of components that a column may sum.
func columnCounts(cell *problem.Result, m *problem.Model) []int {
	switch {
	case cell.Exact && m.System.Space != nil: // which has no numerical reference
		return []int{mostSummed, 2 * mostSummed}
	case cell.Exact:
		return []int{1}
	}
	counts := statedCounts(cell.Counts)
	for n := 1; n <= mostSummed; n++ {
		counts = append(counts, n)
	}
	return counts
}

// probe counts the cells that a reading gives. It is impossible if it leaves a symbol, or cannot be derived.
func (r *referee) probe(reading trial, cells []*problem.Result) (agreeing int, isPossible bool) {
	m := reading.convention.model
	for _, reading.result = range cells {
		reading.setting = reading.result.WithOwnOrders(m, reading.setting)
		if len(reading.setting.Orders) < len(m.Orders) {
			return 0, false
		}
		t := r.try(reading)
		if t.skip != "" || t.differs() && t.unvalued() != "" {
			return 0, false
		}
		agreeing += count(t.agrees())
	}
	return agreeing, true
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
