package pade

import (
	"math/bits"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// fraction is two polynomials, by ascending powers.
type fraction struct {
	numerator, denominator []algebra.Value
	degenerate             bool // a common power was cancelled, at the cost of as many matching coefficients
}

// approximant finds P and Q such that Q × series - P starts at the power L+M+1.
func approximant(ring *algebra.Ring, coefs []algebra.Value, d Degrees) fraction {
	coef := func(k int) algebra.Value {
		if k < 0 {
			return algebra.Value{}
		}
		return coefs[k]
	}
	nullVector := byMinors
	if allRational(coefs) || slices.ContainsFunc(coefs, isInexact) {
		nullVector = byElimination
	}
	// Where Q is not unique, the entry [L-1/M-1] of the Padé table is the same function.
	var q []algebra.Value
	for d.L, d.M = d.L+1, d.M+1; q == nil && ring.Err() == nil; {
		d.L, d.M = d.L-1, d.M-1
		if d.L < 0 {
			nonzero := slices.ContainsFunc(coefs, isNonzero)
			return fraction{denominator: []algebra.Value{algebra.Int(1)}, degenerate: nonzero}
		}
		rows := make([][]algebra.Value, d.M)
		for i := range rows {
			for j := range d.M + 1 {
				rows[i] = append(rows[i], coef(d.L+1+i-j))
			}
		}
		q = nullVector(ring, rows)
	}
	lead := slices.IndexFunc(q, isNonzero)
	if lead < 0 || ring.Err() != nil {
		return fraction{}
	}
	q = q[lead:]

	// times returns a coefficient of Q × series.
	times := func(k int) algebra.Value {
		pairs := make([]algebra.Pair, len(q))
		for j := range q {
			pairs[j] = algebra.Pair{A: q[j], B: coef(k - j)}
		}
		return ring.Tidy(ring.Dot(pairs))
	}
	f, scale := fraction{denominator: []algebra.Value{algebra.Int(1)}}, ring.Inverse(q[0])
	for _, value := range q[1:] {
		f.denominator = append(f.denominator, ring.Tidy(ring.Mul(value, scale)))
	}
	for k := range len(coefs) {
		switch {
		case k == 0 && lead <= d.L:
			f.numerator = append(f.numerator, coef(0))
		case k <= d.L-lead:
			f.numerator = append(f.numerator, ring.Tidy(ring.Mul(times(k), scale)))
		case k > d.L+d.M-lead:
			f.degenerate = f.degenerate || !times(k).IsZero()
		}
	}
	return f
}

func isNonzero(v algebra.Value) bool { return !v.IsZero() }
func isInexact(v algebra.Value) bool { return !v.IsExact() }

// dot returns the sum of a[j] b[j], as far as a goes.
func dot(ring *algebra.Ring, a, b []algebra.Value) algebra.Value {
	pairs := make([]algebra.Pair, len(a))
	for j := range a {
		pairs[j] = algebra.Pair{A: a[j], B: b[j]}
	}
	return ring.Dot(pairs)
}

func allRational(values []algebra.Value) bool {
	return !slices.ContainsFunc(values, func(v algebra.Value) bool {
		_, rational := v.Rat()
		return !rational
	})
}

// byElimination returns the solution of m equations in m+1 unknowns, or nil if there is more than one, up to scale.
// It suits numbers, whose quotients are no longer than they are.
func byElimination(ring *algebra.Ring, rows [][]algebra.Value) []algebra.Value {
	m := len(rows)
	var pivots []int // the column of each finished row
	free := -1
	// Going from the right leaves Q(0) as the free unknown, whenever it is not 0.
	for column := m; column >= 0 && ring.Err() == nil; column-- {
		done := len(pivots)
		at := slices.IndexFunc(rows[done:], func(row []algebra.Value) bool { return ring.Sign(row[column]) != 0 })
		if at < 0 {
			for _, row := range rows[done:] {
				if !row[column].IsZero() {
					ring.Inverse(row[column]) // fails, as this ball may or may not be 0
				}
			}
			if free >= 0 {
				return nil
			}
			free = column
			continue
		}
		rows[done], rows[done+at] = rows[done+at], rows[done]
		pivot, inverse := rows[done], ring.Inverse(rows[done][column])
		for j := range column {
			pivot[j] = ring.Mul(pivot[j], inverse)
		}
		for _, row := range rows[done+1:] {
			factor := ring.Neg(row[column])
			for j := range column {
				row[j] = ring.Dot([]algebra.Pair{{A: row[j], B: algebra.Int(1)}, {A: factor, B: pivot[j]}})
			}
		}
		pivots = append(pivots, column)
	}
	if ring.Err() != nil {
		return nil
	}
	solution := make([]algebra.Value, m+1)
	solution[free] = algebra.Int(1)
	for i, column := range slices.Backward(pivots) {
		solution[column] = ring.Neg(dot(ring, rows[i][:column], solution))
	}
	return solution
}

// byMinors is byElimination for polynomials. It expands the minors of Cramer's rule row by row, and never divides.
func byMinors(ring *algebra.Ring, rows [][]algebra.Value) []algebra.Value {
	const mostRows = 12
	m := len(rows)
	if m > mostRows {
		ring.Fail(limit.Errorf("an exact Padé denominator with symbols or Gamma may have degree at most %d; "+
			"give every symbol a value and add --digits", mostRows))
		return nil
	}
	minors := make([]algebra.Value, 1<<(m+1)) // of the first rows, by their set of columns
	minors[0] = algebra.Int(1)
	for set := 1; set < len(minors)-1; set++ {
		size := bits.OnesCount(uint(set))
		var pairs []algebra.Pair
		for j, entry := range rows[size-1] {
			if set>>j&1 == 1 {
				if (size-len(pairs))%2 == 0 {
					entry = ring.Neg(entry)
				}
				pairs = append(pairs, algebra.Pair{A: entry, B: minors[set&^(1<<j)]})
			}
		}
		minors[set] = ring.Dot(pairs)
	}
	solution := make([]algebra.Value, m+1)
	for j := range solution {
		solution[j] = ring.Tidy(minors[(len(minors)-1)&^(1<<j)])
		if j%2 == 1 {
			solution[j] = ring.Neg(solution[j])
		}
	}
	if !slices.ContainsFunc(solution, isNonzero) {
		return nil
	}
	return solution
}
