package linebreak

import (
	"math"
	"slices"
	"strconv"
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

// What a break costs. A line costs about as much as one level of brackets.
const (
	perLine       = 100
	perLevel      = 70
	inShortGroup  = 250 // inside a bracket that would fit on a line of its own
	inProduct     = 330
	beforeDots    = 160 // which would be left alone on the last line
	forEmptyLine  = 90  // times the square of the share that is left empty
	forAnOverflow = 1e6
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
	s.list = append(s.list, stop{at, x, penalty, uint8(min(depth, math.MaxUint8)), kind})
}

// discourage raises the cost of the latest stop.
func (s *stops) discourage(penalty float32) { s.list[len(s.list)-1].penalty += penalty }

// endTerm keeps a short term in one piece. Its stops are those from the given index on.
func (s *stops) endTerm(from int, width float64) {
	if width < 0.45*s.line {
		s.list = s.list[:from]
	}
}

// endGroup discourages a break inside a bracket that fits on a line, and moves its stops by the width of its opening.
func (s *stops) endGroup(from int, width, shift float64) {
	for i := range s.list[from:] {
		inner := &s.list[from+i]
		if inner.x += shift; width < 0.85*s.line {
			inner.penalty += inShortGroup
		}
	}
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
		x, penalty := end, 0.0
		if to < last {
			x, penalty = s.list[to-1].x, float64(s.list[to-1].penalty)
		}
		costs[to] = math.Inf(1)
		for from := to - 1; from >= 0; from-- {
			span, used := x, x
			if from > 0 {
				span = x - s.list[from-1].x
				used = span + indent(s.list[from-1])
			}
			cost := costs[from] + perLine + penalty
			if empty := 1 - used/s.line; empty < 0 {
				cost += forAnOverflow * (1 - empty)
			} else if to < last {
				cost += forEmptyLine * empty * empty
			}
			if cost < costs[to] {
				costs[to], previous[to] = cost, int32(from)
			}
			if span > s.line {
				break
			}
		}
	}
	for at := previous[last]; at > 0; at = previous[at] {
		chosen = append(chosen, s.list[at-1])
	}
	slices.Reverse(chosen)
	return chosen
}

// splitNumber writes a long number as a sum of runs of digits, each times its power of ten.
// The value is the same, so a reader needs no convention, and the parser no special case.
func splitNumber(number string, run int, scale func(exponent string) string) string {
	whole, fraction, _ := strings.Cut(number, ".")
	digits := whole + fraction
	var terms []string
	for from := 0; from < len(digits); from += run {
		to := min(len(digits), from+run)
		switch part := strings.TrimLeft(digits[from:to], "0"); {
		case from <= len(whole) && len(whole) < to && from == 0:
			terms = append(terms, number[:to+1])
		case part == "":
		case to == len(whole):
			terms = append(terms, part)
		default:
			terms = append(terms, part+scale(strconv.Itoa(len(whole)-to)))
		}
	}
	if terms == nil {
		return "0"
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// numberEnd returns the end of the digits, with their decimal point, that start at a place.
func numberEnd(text string, at int) int {
	for at < len(text) && (isDigit(text[at]) || text[at] == '.' && at+1 < len(text) && isDigit(text[at+1])) {
		at++
	}
	return at
}
