package chart

import "math"

// portrait lays out the curves of one unknown against those of another.
func portrait(up, across Panel) scene {
	s := scene{
		xName: across.Name, x: rangeAxis(across.Curves), y: rangeAxis(up.Curves), shadeFrom: math.Inf(1),
		weight: 0.5, // an orbit passes close to itself
	}
	for k, curve := range up.Curves {
		other, joined := across.Curves[k], false
		for i := range min(len(curve.Points), len(other.Points)) {
			p, stroke := Point{X: other.Points[i].Y, Y: curve.Points[i].Y}, solid
			switch {
			case curve.Reference:
				stroke = dashed
			case curve.Points[i].X > min(curve.Trusted, other.Trusted):
				stroke = dotted
			}
			if !s.x.holds(p.X) || !s.y.holds(p.Y) {
				joined = false
				continue
			}
			s.extend(curve.Style, stroke, p, joined)
			joined = true
			if i == 0 && !curve.Reference {
				s.lines[len(s.lines)-1].markers = []Point{p} // the start
			}
		}
	}
	return s
}

// extend adds a point to the last line, or starts another, which may join it.
func (s *scene) extend(style int, stroke stroke, p Point, joined bool) {
	if !joined {
		s.lines = append(s.lines, line{style: style, stroke: stroke})
	} else if last := s.lines[len(s.lines)-1]; last.stroke != stroke {
		s.lines = append(s.lines, line{style: style, stroke: stroke, points: []Point{last.points[len(last.points)-1]}})
	}
	last := &s.lines[len(s.lines)-1]
	last.points = append(last.points, p)
}
