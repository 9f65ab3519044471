package chart

import (
	"math"
	"slices"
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
