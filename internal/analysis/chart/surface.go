package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Surface is a function of two variables on a grid.
type Surface struct {
	Title               Label
	XName, YName, ZName Label
	X, Y                []float64 // ascending
	Z                   []float64 // X runs fastest; a value that is not finite leaves a hole
	Steep               bool      // as for a [Curve]; what lies past the axes leaves a hole too
}

// The view, in degrees: turned so that X runs to the right and Y to the left, and seen from above.
const azimuth, elevation = 35, 25

// axes returns those of X, Y and Z.
func (s Surface) axes() [3]axis {
	const mostTicks = 5 // as they are seen at a slant
	values := Curve{Steep: s.Steep}
	for _, z := range s.Z {
		values.Points = append(values.Points, Point{Y: z})
	}
	low, high := valueRange([]Curve{values})
	return [3]axis{
		newAxis(s.X[0], s.X[len(s.X)-1], mostTicks), newAxis(s.Y[0], s.Y[len(s.Y)-1], mostTicks),
		newAxis(low, high, mostTicks),
	}
}

// heightColors run from the lowest values to the highest, and grow lighter all the way, so that they print in grey.
func heightColors() []color.RGBA {
	return []color.RGBA{
		{R: 50, G: 70, B: 160, A: 255}, {R: 40, G: 140, B: 180, A: 255},
		{R: 110, G: 195, B: 140, A: 255}, {R: 250, G: 230, B: 90, A: 255},
	}
}

func heightColor(share float64) color.RGBA {
	stops := heightColors()
	position := max(0, min(share, 1)) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*(position-float64(i))) }
	low, high := stops[i], stops[i+1]
	return color.RGBA{R: mix(low.R, high.R), G: mix(low.G, high.G), B: mix(low.B, high.B), A: 255}
}

// A corner is a point of the unit cube, which the axes span.
type corner [3]float64

// A view draws the unit cube on a canvas.
type view struct {
	draw.Canvas
	box vg.Rectangle // that the cube fills
}

func (v view) project(corners ...corner) (points []vg.Point) {
	const height = 0.7 // of the cube
	sin, cos := math.Sincos(azimuth * math.Pi / 180)
	rise, upright := math.Sincos(elevation * math.Pi / 180)
	size := v.box.Size()
	for _, p := range corners {
		across := (p[0]*cos + (1-p[1])*sin) / (cos + sin)
		up := ((p[0]*sin+p[1]*cos)*rise + p[2]*height*upright) / ((sin+cos)*rise + height*upright)
		points = append(points, v.box.Min.Add(vg.Point{X: size.X * vg.Length(across), Y: size.Y * vg.Length(up)}))
	}
	return points
}

func (s Surface) draw(c draw.Canvas) {
	const besideTicks, below, above, right = 22, 22, 16, 10
	axes, left := s.axes(), vg.Length(0)
	for _, label := range axes[2].labels {
		left = max(left, tickText().Width(label))
	}
	v := view{Canvas: c, box: draw.Crop(c, left+besideTicks, -right, below, -above).Rectangle}
	v.walls(axes)
	v.patches(s, axes)

	v.ticks(axes[0], func(x float64) corner { return corner{x, 0, 0} }, vg.Point{X: 3, Y: -7}, draw.XLeft)
	v.ticks(axes[1], func(y float64) corner { return corner{0, y, 0} }, vg.Point{X: -4, Y: -6}, draw.XRight)
	v.ticks(axes[2], func(z float64) corner { return corner{0, 1, z} }, vg.Point{X: -4, Y: 2}, draw.XRight)
	middles, style := v.project(corner{0.5, 0, 0}, corner{0, 0.5, 0}, corner{0, 1, 0.5}), legendText()
	style.XAlign = draw.XCenter
	c.FillText(style, middles[0].Add(vg.Point{X: 20, Y: -22}), s.XName.Plain)
	c.FillText(style, middles[1].Add(vg.Point{X: -26, Y: -20}), s.YName.Plain)
	c.FillText(style, vg.Point{X: v.box.Min.X + v.box.Size().X/2, Y: c.Max.Y - above/3}, s.Title.Plain)
	style.Rotation = math.Pi / 2
	c.FillText(style, vg.Point{X: c.Min.X + besideTicks/4, Y: middles[2].Y}, s.ZName.Plain)
}

// walls draws the floor and the two far walls, with a line at each tick.
func (v view) walls(axes [3]axis) {
	faint := draw.LineStyle{Color: color.Gray{Y: 215}, Width: 0.4}
	frame := draw.LineStyle{Color: color.Black, Width: 0.5}
	along := [3]func(at float64) []vg.Point{
		func(x float64) []vg.Point { return v.project(corner{x, 0, 0}, corner{x, 1, 0}, corner{x, 1, 1}) },
		func(y float64) []vg.Point { return v.project(corner{0, y, 0}, corner{1, y, 0}, corner{1, y, 1}) },
		func(z float64) []vg.Point { return v.project(corner{0, 1, z}, corner{1, 1, z}, corner{1, 0, z}) },
	}
	for i, a := range axes {
		for _, tick := range a.ticks {
			v.StrokeLines(faint, along[i](a.share(tick)))
		}
	}
	for _, line := range along {
		v.StrokeLines(frame, line(0), line(1))
	}
}

// patches paints the cells from the furthest to the nearest, so that the near ones hide the others.
func (v view) patches(s Surface, axes [3]axis) {
	for j := len(s.Y) - 2; j >= 0; j-- {
		for i := len(s.X) - 2; i >= 0; i-- {
			var corners []corner
			height := 0.0
			for _, at := range [][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}} {
				if z := s.Z[at[1]*len(s.X)+at[0]]; axes[2].holds(z) {
					x, y := axes[0].share(s.X[at[0]]), axes[1].share(s.Y[at[1]])
					corners = append(corners, corner{x, y, axes[2].share(z)})
					height += axes[2].share(z) / 4
				}
			}
			if len(corners) == 4 {
				fill, outline := heightColor(height), v.project(corners...)
				edge := color.RGBA{R: fill.R / 4 * 3, G: fill.G / 4 * 3, B: fill.B / 4 * 3, A: 255}
				v.FillPolygon(fill, outline)
				v.StrokeLines(draw.LineStyle{Color: edge, Width: 0.25}, append(outline, outline[0]))
			}
		}
	}
}

func (v view) ticks(a axis, edge func(share float64) corner, offset vg.Point, align text.XAlignment) {
	style := tickText()
	style.XAlign = align
	for i, tick := range a.ticks {
		v.FillText(style, v.project(edge(a.share(tick)))[0].Add(offset), a.drawnLabel(i))
	}
}

func tickText() text.Style {
	style := legendText()
	style.Font.Size = 9
	return style
}
