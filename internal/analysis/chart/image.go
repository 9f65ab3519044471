package chart

import (
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Sizes in points.
const (
	panelWidth, panelHeight = 230, 180
	legendRow, legendSample = 15, 26
	padding                 = 8
)

// A newCanvas starts an image in one format.
type newCanvas func(width, height vg.Length) vg.CanvasWriterTo

func newSVG(width, height vg.Length) vg.CanvasWriterTo { return vgsvg.New(width, height) }

func writeImage(w io.Writer, f Figure, newCanvas newCanvas) error {
	width, height := vg.Length(panelWidth*f.columns()), vg.Length(panelHeight*f.rows())
	if f.Surfaces != nil {
		width, height = width*1.15, height*1.2
	}
	if f.size() == 1 {
		width, height = width*1.5, height*1.3
	}
	legend := wrapLegend(f.legend(), width-2*padding)
	legendHeight := vg.Length(legendRow * len(legend))
	height += legendHeight

	canvas := newCanvas(width, height)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())

	tiles := draw.Tiles{
		Rows: f.rows(), Cols: f.columns(), PadX: 2 * padding, PadY: padding,
		PadLeft: padding, PadRight: padding, PadTop: padding, PadBottom: padding + legendHeight,
	}
	for i, surface := range f.Surfaces {
		surface.draw(tiles.At(page, i%f.columns(), i/f.columns()))
	}
	if f.Panels != nil {
		f.drawPanels(page, tiles)
	}
	for i, row := range legend {
		drawLegendRow(page, row, legendHeight-legendRow*vg.Length(i)-padding/2)
	}
	_, err := canvas.WriteTo(w)
	return err
}

func (f Figure) drawPanels(page draw.Canvas, tiles draw.Tiles) {
	plots := make([][]*plot.Plot, f.rows())
	for row := range plots {
		plots[row] = make([]*plot.Plot, f.columns())
	}
	for i, panel := range f.Panels {
		plots[i/f.columns()][i%f.columns()] = f.plot(panel)
	}
	for row, cells := range plot.Align(plots, tiles, page) {
		for column, cell := range cells {
			if p := plots[row][column]; p != nil {
				p.Draw(cell)
			}
		}
	}
}

func (f Figure) plot(panel Panel) *plot.Plot {
	s, p := f.scene(panel), plot.New()
	p.Add(s)
	setAxis(&p.X, s.x, s.xName)
	setAxis(&p.Y, s.y, panel.Name)
	return p
}

func setAxis(target *plot.Axis, a axis, name Label) {
	var ticks plot.ConstantTicks
	for i, tick := range a.ticks {
		ticks = append(ticks, plot.Tick{Value: tick, Label: a.drawnLabel(i)})
	}
	target.Min, target.Max, target.Padding = a.low, a.high, 0
	target.Width, target.Color = 0, color.Transparent // the panel draws its own frame
	target.Tick.Marker, target.Tick.Length = ticks, 3
	target.Label.Text, target.Label.Padding = name.Plain, 3
	target.Label.TextStyle.Handler = labelHandler()
}

// Plot draws the inside of a panel, as a [plot.Plotter].
func (s scene) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	if s.shadeFrom < s.x.high {
		c.SetColor(color.Gray{Y: 238})
		c.Fill(vg.Rectangle{Min: vg.Point{X: toX(s.shadeFrom), Y: c.Min.Y}, Max: c.Max}.Path())
	}
	c.SetLineStyle(p.X.Tick.LineStyle)
	c.Stroke(c.Path())
	place := func(points []Point) []vg.Point {
		placed := make([]vg.Point, len(points))
		for i, point := range points {
			placed[i] = vg.Point{X: toX(point.X), Y: toY(point.Y)}
		}
		return placed
	}
	for _, l := range s.lines {
		drawLine(c, l.style, l.stroke, s.weight, place(l.points), place(l.markers))
	}
}

func drawLine(c draw.Canvas, style int, stroke stroke, weight float64, points, markers []vg.Point) {
	pen := [...]draw.LineStyle{
		solid:  {Width: 1.3},
		dotted: {Width: 1.1, Dashes: []vg.Length{1.1, 1.5}},
		dashed: {Width: 0.8, Dashes: []vg.Length{5, 2.5}},
	}[stroke]
	pen.Color, pen.Width = color.Black, pen.Width*vg.Length(weight)
	if style >= 0 {
		pen.Color = styleColor(style)
	}
	c.StrokeLines(pen, points)
	shapes := [markerShapes]draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{},
		draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}, draw.PlusGlyph{},
	}
	for _, marker := range markers {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: pen.Color, Radius: vg.Length(2.4 * stroke.markerSize()),
			Shape: shapes[style%markerShapes]}, marker)
	}
}

func legendText() text.Style {
	return text.Style{Color: color.Black, Font: font.From(plot.DefaultFont, 11), YAlign: draw.YCenter,
		Handler: labelHandler()}
}

func legendWidth(entries ...entry) vg.Length {
	width := vg.Length(0)
	for _, e := range entries {
		width += legendSample + 2*padding + legendText().Width(e.label.Plain)
	}
	return width
}

func wrapLegend(entries []entry, width vg.Length) [][]entry {
	var rows [][]entry
	for _, e := range entries {
		if len(rows) == 0 || legendWidth(rows[len(rows)-1]...)+legendWidth(e) > width {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
	}
	return rows
}

func drawLegendRow(page draw.Canvas, row []entry, y vg.Length) {
	x := max(padding, page.Center().X-legendWidth(row...)/2+padding)
	for _, e := range row {
		var markers []vg.Point
		if e.style >= 0 {
			markers = []vg.Point{{X: x + legendSample/2, Y: y}}
		}
		drawLine(page, e.style, e.stroke, 1, []vg.Point{{X: x, Y: y}, {X: x + legendSample, Y: y}}, markers)
		page.FillText(legendText(), vg.Point{X: x + legendSample + padding/2, Y: y}, e.label.Plain)
		x += legendWidth(e)
	}
}
