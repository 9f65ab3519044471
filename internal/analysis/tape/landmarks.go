package tape

import (
	"maps"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/number/interval"
)

// Landmarks returns ascending times since the start, up to span, that trace the known functions of the time in the
// equations. From one to the next, some function moves by an eighth of its range or more, and none by half of it.
// So a pulse has at least five, however narrow it is.
func (p *Problem) Landmarks(span float64) []float64 {
	landmarks := p.Right.knownFunctions().landmarks(span)
	for _, v := range p.Variables {
		if v.Volterra != nil {
			landmarks = append(landmarks, v.Volterra.Integrand.knownFunctions().landmarks(span)...)
		}
	}
	slices.Sort(landmarks)
	return slices.Compact(landmarks)
}

// knownFunctions returns a tape whose outputs are all the parts of t that depend on the time and on no variable.
func (t *Tape) knownFunctions() *Tape {
	const absent = -1
	known, moved := newTape(), slices.Repeat([]int{absent}, len(t.code))
	timed := map[int]bool{elapsed: true}
	copy(moved, []int{zero, one, elapsed})
	for i, in := range t.code {
		if i <= elapsed || in.op == opVariable || moved[in.a] == absent || moved[in.b] == absent {
			continue
		}
		in.a, in.b = moved[in.a], moved[in.b]
		moved[i] = known.emit(in)
		if timed[in.a] || timed[in.b] {
			timed[moved[i]], known.outputs = true, append(known.outputs, moved[i])
		}
	}
	return known
}

// A survey samples the outputs of a tape without variables.
type survey struct {
	tape      *Tape
	samples   map[float64][]interval.Interval // by time
	low, high []float64                       // each output certainly reaches these
}

func (t *Tape) landmarks(span float64) (landmarks []float64) {
	s := &survey{
		tape: t, samples: map[float64][]interval.Interval{},
		low:  slices.Repeat([]float64{math.Inf(1)}, len(t.outputs)),
		high: slices.Repeat([]float64{math.Inf(-1)}, len(t.outputs)),
	}
	last := s.sample(0)
	s.sample(span)
	for _, cell := range s.bisect(span) {
		// The solver finds a pole by itself.
		for i, bound := range t.Bound(cell, nil) {
			if bound == interval.Whole() {
				s.high[i] = math.Inf(1)
			}
		}
	}
	for _, x := range slices.Sorted(maps.Keys(s.samples)) {
		for i, value := range s.samples[x] {
			if last[i] == interval.Whole() {
				last[i] = value
			}
			if value.Add(last[i].Neg()).Smallest() > max(0, s.high[i]-s.low[i])/8 {
				landmarks, last = append(landmarks, x), s.samples[x]
			}
		}
	}
	return landmarks
}

func (s *survey) sample(x float64) []interval.Interval {
	s.samples[x] = s.tape.Bound(interval.Point(x), nil)
	for i, value := range s.samples[x] {
		s.low[i], s.high[i] = min(s.low[i], value.High), max(s.high[i], value.Low)
	}
	return s.samples[x]
}

// bisect samples wherever an output may move by more than a quarter of the range seen so far, as long as modest work
// allows. It returns the cells in which that is still so when they are too short to split.
func (s *survey) bisect(span float64) (unsplit []interval.Interval) {
	const mostSamples, shortest, earliest = 1 << 13, 1e-12, 1e-40
	cells := []interval.Interval{{High: span}}
	for ; len(cells) > 0 && len(s.samples) < mostSamples; cells = cells[1:] {
		cell := cells[0]
		middle := (cell.Low + cell.High) / 2
		switch {
		case !s.mayMove(cell, s.sample(middle)):
		case cell.Width() <= max(shortest*middle, earliest*span):
			unsplit = append(unsplit, cell)
		default:
			cells = append(cells,
				interval.Interval{Low: cell.Low, High: middle}, interval.Interval{Low: middle, High: cell.High})
		}
	}
	return unsplit
}

// mayMove allows for the width that the bounds have even at one point of the cell.
func (s *survey) mayMove(cell interval.Interval, atPoint []interval.Interval) bool {
	for i, bound := range s.tape.Bound(cell, nil) {
		if bound.Width() > max(0, s.high[i]-s.low[i])/4+4*atPoint[i].Width() {
			return true
		}
	}
	return false
}
