package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// scene is a panel reduced to what every format draws, all of it within the axes.
type scene struct {
	weight    float64 // of the lines, as a share of the usual
	xName     Label
	x, y      axis
	shadeFrom float64 // the untrusted range runs from here to the right edge, if that is further
	lines     []line
}

type line struct {
	style   int
	stroke  stroke
	points  []Point
	markers []Point
}

type axis struct {
	low, high float64
	ticks     []float64
	labels    []string
}

// huge keeps differences of values finite.
const huge = 1e300

func (f Figure) curvesInTime(p Panel) scene {
	s := scene{
		xName: f.Variable, x: newAxis(f.From, f.To, usualTicks), y: rangeAxis(p.Curves),
		shadeFrom: max(f.From, p.untrustedFrom()), weight: 1,
	}
	for _, curve := range p.Curves {
		if curve.Reference {
			s.add(curve, dashed, f.From, f.To)
			continue
		}
		s.add(curve, solid, f.From, min(curve.Trusted, f.To))
		s.add(curve, dotted, max(curve.Trusted, f.From), f.To)
	}
	return s
}

func (f Figure) scene(p Panel) (s scene) {
	if p.Against != nil {
		s = portrait(p, *p.Against)
	} else {
		s = f.curvesInTime(p)
	}
	for i := range s.lines {
		l := &s.lines[i]
		l.points = s.thin(l.points)
		if l.stroke == dashed && !slices.ContainsFunc(p.Curves, func(c Curve) bool {
			return c.Reference && c.Style != l.style
		}) {
			l.markers = nil // the only reference needs no telling apart
		}
	}
	return s
}

// valueRange covers what is trusted, and follows a series beyond that for at most half as far again.
func valueRange(curves []Curve) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	least, most := low, high
	for _, curve := range curves {
		floor, ceiling := curve.usualValues()
		for _, p := range curve.Points {
			if math.Abs(p.Y) < huge {
				least, most = min(least, p.Y), max(most, p.Y)
				if p.X <= curve.Trusted && p.Y >= floor && p.Y <= ceiling {
					low, high = min(low, p.Y), max(high, p.Y)
				}
			}
		}
	}
	if low > high {
		return 0, 1
	}
	size := max(math.Abs(low), math.Abs(high))
	if high-low <= 1e-12*size || size < 1/huge { // constant, but for rounding
		room := size / 10
		if size < 1/huge {
			room = 1
		}
		return low - room, high + room
	}
	reach := (high - low) / 2
	low, high = max(least, low-reach), min(most, high+reach)
	return low - (high-low)/20, high + (high-low)/20
}

// usualValues returns the middle half of a steep curve's values, widened by their size. Other curves have no bounds.
func (c Curve) usualValues() (low, high float64) {
	var values []float64
	for _, p := range c.Points {
		if c.Steep && math.Abs(p.Y) < huge {
			values = append(values, p.Y)
		}
	}
	if values == nil {
		return math.Inf(-1), math.Inf(1)
	}
	slices.Sort(values)
	low, high = values[len(values)/4], values[len(values)*3/4]
	size := math.Abs(values[len(values)/2])
	return low - size, high + size
}

const usualTicks = 7

func rangeAxis(curves []Curve) axis {
	low, high := valueRange(curves)
	return newAxis(low, high, usualTicks)
}

// newAxis puts at most so many ticks, at the multiples of 1, 2 or 5 times a power of ten.
func newAxis(low, high float64, ticks int) axis {
	a := axis{low: low, high: high}
	rough := (high - low) / (float64(ticks) - 0.5)
	exponent := math.Floor(math.Log10(rough))
	step := math.Pow(10, exponent)
	switch {
	case rough > 5*step:
		step, exponent = 10*step, exponent+1
	case rough > 2*step:
		step *= 5
	case rough > step:
		step *= 2
	}
	size := max(math.Abs(low), math.Abs(high))
	first := math.Ceil(low/step - 1e-9)
	for i := range 8 {
		tick := (first + float64(i)) * step
		if tick > high+1e-9*step {
			break
		}
		label := strconv.FormatFloat(tick, 'f', int(max(0, -exponent)), 64)
		if tick == 0 {
			label = "0"
		} else if size >= 1e6 || size < 1e-3 {
			mantissa, power, _ := strings.Cut(strconv.FormatFloat(tick, 'e', 13, 64), "e")
			n, _ := strconv.Atoi(power)
			label = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".") + "e" + strconv.Itoa(n)
		}
		a.ticks, a.labels = append(a.ticks, max(low, min(tick, high))), append(a.labels, label)
	}
	return a
}

// add appends the visible parts of a curve between two times.
func (s *scene) add(curve Curve, stroke stroke, from, to float64) {
	// Each style has its markers at times of its own, so that curves which coincide still show them all.
	const markersAcross = 7
	spacing := (s.x.high - s.x.low) / markersAcross
	_, phase := math.Modf(0.5 + 0.382*float64(curve.Style))
	slot := func(p Point) float64 { return math.Floor((p.X-s.x.low)/spacing - phase) }

	joined := false
	for i := 1; i < len(curve.Points); i++ {
		a, b, visible := clip(curve.Points[i-1], curve.Points[i], Point{X: from, Y: s.y.low}, Point{X: to, Y: s.y.high})
		if !visible {
			joined = false
			continue
		}
		if !joined {
			s.lines = append(s.lines, line{style: curve.Style, stroke: stroke, points: []Point{a}})
		}
		last := &s.lines[len(s.lines)-1]
		last.points = append(last.points, b)
		joined = b == curve.Points[i]
		if slot(a) != slot(b) {
			last.markers = append(last.markers, b)
		}
	}
}

// clip returns the part of the segment from a to b, left to right, that lies between two corners.
func clip(a, b, low, high Point) (Point, Point, bool) {
	if !(math.Abs(a.Y) < huge && math.Abs(b.Y) < huge) || min(b.X, high.X) <= max(a.X, low.X) {
		return a, b, false
	}
	atTime := func(p Point) Point {
		if x := max(low.X, min(p.X, high.X)); x != p.X {
			return Point{X: x, Y: a.Y + (b.Y-a.Y)*((x-a.X)/(b.X-a.X))}
		}
		return p
	}
	a, b = atTime(a), atTime(b)
	if min(a.Y, b.Y) > high.Y || max(a.Y, b.Y) < low.Y {
		return a, b, false
	}
	atValue := func(p Point) Point {
		if y := max(low.Y, min(p.Y, high.Y)); y != p.Y {
			return Point{X: a.X + (b.X-a.X)*((y-a.Y)/(b.Y-a.Y)), Y: y}
		}
		return p
	}
	return atValue(a), atValue(b), true
}

// thin drops the points that a line passes close to anyway. TeX is slow on many points.
func (s scene) thin(points []Point) []Point {
	const longestRun, crowded = 1000, 2000
	slack := 1.0 / 4000 // of the panel
	if len(points) > crowded {
		slack = 1.0 / 800
	}
	offset := func(p, origin Point) (x, y float64) {
		return s.x.share(p.X) - s.x.share(origin.X), s.y.share(p.Y) - s.y.share(origin.Y)
	}
	kept, from := []Point{points[0]}, 0
	for to := 2; to < len(points); to++ {
		dx, dy := offset(points[to], points[from])
		strays := func(p Point) bool {
			x, y := offset(p, points[from])
			along := max(0, min((x*dx+y*dy)/(dx*dx+dy*dy+1/huge), 1))
			return math.Hypot(x-along*dx, y-along*dy) > slack
		}
		if to-from > longestRun || slices.ContainsFunc(points[from+1:to], strays) {
			from = to - 1
			kept = append(kept, points[from])
		}
	}
	return append(kept, points[len(points)-1])
}
