// Package partition lists the partitions of whole numbers.
// The Adomian polynomial A_k of a general f(u) has one monomial for each partition of k.
package partition

// A Part is a size that a partition uses Count times.
type Part struct{ Size, Count int }

// Each visits the partitions of total into exactly count parts, those with the most small parts first.
// The parts come by ascending size. Changed is the first of them that differs from the previous visit.
func Each(total, count int, visit func(parts []Part, changed int)) {
	var parts []Part
	changed := 0
	var place func(least, total, count int)
	place = func(least, total, count int) {
		if count == 0 {
			visit(parts, changed)
			changed = len(parts)
			return
		}
		depth := len(parts)
		if count == 1 {
			least = total
		}
		for size := least; size*count <= total; size++ {
			// The parts left over must be larger, and must use up the total.
			most := count - 1
			if size*count == total {
				most = count
			}
			for n := most; n >= 1 && (count-n)*(size+1) <= total-n*size; n-- {
				parts, changed = append(parts[:depth], Part{size, n}), min(changed, depth)
				place(size+1, total-n*size, count-n)
			}
		}
		parts = parts[:depth]
	}
	if count > 0 || total == 0 {
		place(1, total, count)
	}
}

// MostWithin returns the largest n for which 0 to n-1 have at most that many partitions in all.
func MostWithin(partitions int64) int {
	const beyondAny = 300
	counts := make([]int64, beyondAny)
	counts[0] = 1
	for size := 1; size < beyondAny; size++ {
		for n := size; n < beyondAny; n++ {
			counts[n] += counts[n-size]
		}
	}
	for n, count := range counts {
		if partitions -= count; partitions < 0 {
			return n
		}
	}
	return beyondAny
}
