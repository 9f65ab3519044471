package linear

import (
	"math/big"
	"slices"
)

// minimize returns the least value of a form where none of the others is negative.
// It returns nil if there is no such point, or no least value.
//
// It solves the dual problem by the simplex method: the best bound is objective ≥ objective - Σ y_j f_j, for the
// weights y ≥ 0 that cancel every symbol and make Σ y_j f_j(0) least.
func minimize(objective Form, nonNegative []Form) *big.Rat {
	symbols := objective.Symbols()
	for _, f := range nonNegative {
		symbols = append(symbols, f.Symbols()...)
	}
	slices.Sort(symbols)
	t := newTableau(append(slices.Compact(symbols), ""), append(slices.Clip(nonNegative), objective))
	for column := t.entering(); column >= 0; column = t.entering() {
		row := t.leaving(column)
		if row < 0 {
			return nil
		}
		t.pivot(row, column)
	}
	if t.shortfall()[t.last].Sign() != 0 {
		return nil
	}
	return &t.cost()[t.last]
}

// A tableau has a column for each form, the last for the objective. It has a row for each symbol, one for the
// cost, and one for how far the symbols are from cancelling. The columns of the artificial variables are not kept.
type tableau struct {
	rows  [][]big.Rat
	basis []int // for each symbol's row, its column; negative for an artificial variable
	last  int
}

func newTableau(symbols []string, forms []Form) *tableau {
	t := &tableau{last: len(forms) - 1}
	shortfall := make([]big.Rat, len(forms))
	for i, symbol := range symbols {
		row := make([]big.Rat, len(forms))
		for j, f := range forms {
			row[j].Set(f.Coefficient(symbol))
			if symbol == "" {
				continue
			}
			if forms[t.last].Coefficient(symbol).Sign() < 0 {
				row[j].Neg(&row[j])
			}
			shortfall[j].Sub(&shortfall[j], &row[j])
		}
		t.rows = append(t.rows, row)
		if symbol != "" {
			t.basis = append(t.basis, -1-i)
		}
	}
	t.rows = append(t.rows, shortfall)
	return t
}

func (t *tableau) cost() []big.Rat      { return t.rows[len(t.basis)] }
func (t *tableau) shortfall() []big.Rat { return t.rows[len(t.basis)+1] }

// entering returns the first column that lowers the shortfall, or leaves it and lowers the cost.
// Taking the first, here and in leaving, is Bland's rule, which cannot cycle.
func (t *tableau) entering() int {
	for j := range t.last {
		if sign := t.shortfall()[j].Sign(); sign < 0 || sign == 0 && t.cost()[j].Sign() < 0 {
			return j
		}
	}
	return -1
}

func (t *tableau) leaving(column int) int {
	best := -1
	var least, ratio big.Rat
	for i, row := range t.rows[:len(t.basis)] {
		if row[column].Sign() <= 0 {
			continue
		}
		order := ratio.Quo(&row[t.last], &row[column]).Cmp(&least)
		if best < 0 || order < 0 || order == 0 && t.basis[i] < t.basis[best] {
			best = i
			least.Set(&ratio)
		}
	}
	return best
}

func (t *tableau) pivot(at, column int) {
	var factor, product big.Rat
	pivot := t.rows[at]
	factor.Inv(&pivot[column])
	for j := range pivot {
		pivot[j].Mul(&pivot[j], &factor)
	}
	for i, row := range t.rows {
		if i == at || row[column].Sign() == 0 {
			continue
		}
		factor.Set(&row[column])
		for j := range row {
			if pivot[j].Sign() != 0 {
				row[j].Sub(&row[j], product.Mul(&factor, &pivot[j]))
			}
		}
	}
	t.basis[at] = column
}
