package linebreak

import (
	"math"
	"slices"
	"strings"
)

// A stop is a place where a line may start.
type stop struct {
	at      int     // in the text
	x       float64 // the width of all that comes before
	penalty float32
	depth   uint8 // of brackets
	kind    stopKind
}

type stopKind uint8

const (
	beforeSign   stopKind = iota // or anything else that can start a line as it stands
	beforeFactor                 // the line starts with a times sign
	beforeRelation
)

// rank orders stops from the outermost in: the terms of a sum, their factors, the terms of those, and so on.
func (s stop) rank() int {
	if s.kind == beforeFactor {
		return 2*int(s.depth) + 1
	}
	return 2 * int(s.depth)
}

// What a break costs. A line costs about as much as one level of brackets.
const (
	perLine       = 100
	perLevel      = 70
	inProduct     = 180
	inShortGroup  = 450  // inside a bracket that would fit on a line of its own
	forMixedLine  = 110  // which holds a piece of a broken part together with something outside that part
	forAStub      = 200  // a scrap of a product or a bracket, parted from the rest
	lastResort    = 4000 // between plain factors, or before the mark that ends a series
	forEmptyLine  = 90   // times the square of the share that is left empty
	forAnOverflow = 1e6
)

// Widths, as shares of a line.
const (
	stubShare  = 0.15
	shortShare = 0.45 // a narrower term or bracket is never broken
	fitShare   = 0.85 // what is left beside an indent and a sign
)

// stops gathers the stops of a formula, and drops those that will not be needed.
type stops struct {
	list []stop
	line float64 // the width of a line
}

func (s *stops) add(kind stopKind, at int, x float64, depth int) {
	penalty := float32(perLevel * depth)
	if kind == beforeFactor {
		penalty += inProduct
	}
	s.list = append(s.list, stop{at: at, x: x, penalty: penalty, depth: uint8(min(depth, math.MaxUint8)), kind: kind})
}

// discourage raises the cost of the latest stop.
func (s *stops) discourage(penalty float32) { s.list[len(s.list)-1].penalty += penalty }

// endPart closes a term or a bracket that reaches from left to right, and whose stops are those from an index on.
// A short one is kept in one piece.
func (s *stops) endPart(from int, left, right float64) {
	if right-left < shortShare*s.line {
		s.list = s.list[:from]
	}
	for i := range s.list[from:] {
		if inner := &s.list[from+i]; min(inner.x-left, right-inner.x) < stubShare*s.line {
			inner.penalty += forAStub
		}
	}
}

// endGroup is endPart for a bracket. It also moves the stops inside by the width of its opening.
func (s *stops) endGroup(from int, left, right, shift float64) {
	s.endPart(from, left, right)
	for i := range s.list[from:] {
		inner := &s.list[from+i]
		inner.x += shift
		if right-left < fitShare*s.line {
			inner.penalty += inShortGroup
		}
	}
}

// startsRemainder reports whether a formula goes on with the dots or the O-term that end a series.
func startsRemainder(rest string) bool {
	return slices.ContainsFunc([]string{"+ ...", `+ \cdots`, "+ O(", `+ O\left(`}, func(mark string) bool {
		return strings.HasPrefix(rest, mark)
	})
}

// choose returns the cheapest stops at which to start lines, in a formula that ends at the given width.
// Indent gives the width that a line has used when it starts at a stop.
func (s *stops) choose(end float64, indent func(stop) float64) (chosen []stop) {
	if end <= s.line {
		return nil
	}
	// Place 0 is the start, place i is stop i-1, and the last is the end.
	last := len(s.list) + 1
	costs, previous := make([]float64, last+1), make([]int32, last+1)
	for to := 1; to <= last; to++ {
		ending := stop{x: end}
		if to < last {
			ending = s.list[to-1]
		}
		costs[to] = math.Inf(1)
		outermost := math.MaxInt // the least rank of the stops within the line
		for from := to - 1; from >= 0; from-- {
			start, used := stop{}, ending.x
			if from > 0 {
				start = s.list[from-1]
				used += indent(start) - start.x
			}
			cost := costs[from] + perLine + float64(ending.penalty) + fillCost(1-used/s.line, to == last)
			if outermost < start.rank() {
				cost += forMixedLine
			}
			if outermost < ending.rank() {
				cost += forMixedLine
			}
			if cost < costs[to] {
				costs[to], previous[to] = cost, int32(from)
			}
			if ending.x-start.x > s.line {
				break
			}
			if start.kind != beforeRelation && start.penalty < lastResort {
				outermost = min(outermost, start.rank())
			}
		}
	}
	for at := previous[last]; at > 0; at = previous[at] {
		chosen = append(chosen, s.list[at-1])
	}
	slices.Reverse(chosen)
	return chosen
}

// fillCost is what it costs to leave a share of a line empty. A negative share sticks out.
func fillCost(empty float64, isLast bool) float64 {
	switch {
	case empty < 0:
		return forAnOverflow * (1 - empty)
	case isLast:
		return 0
	}
	return forEmptyLine * empty * empty
}
