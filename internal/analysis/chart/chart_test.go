package chart

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/textest"
)

// awkward has a series that diverges, a gap, a narrow range, a constant and a panel with nothing to draw.
func awkward() Figure {
	curve := func(style int, reference bool, trusted float64, f func(float64) float64) Curve {
		c := Curve{Style: style, Reference: reference, Trusted: trusted}
		for i := range 101 {
			c.Points = append(c.Points, Point{float64(i) / 10, f(float64(i) / 10)})
		}
		return c
	}
	diverging := func(t float64) float64 { return math.Cos(t) + math.Pow(t/5, 400) }
	return Figure{
		Reference: Label{"reference", "reference"},
		Variable:  Label{"ξ", `$\xi$`}, To: 10,
		Legend: []Label{{"α = 0.5", `$\alpha = 0.5$`}, {`<b>&\frac{`, "second"}},
		Panels: []Panel{
			{Name: Label{"y₁", "$y_1$"}, Curves: []Curve{curve(0, false, 4.9, diverging), curve(0, true, 10, math.Cos)}},
			{Name: Label{"S", "$S$"}, Curves: []Curve{curve(1, false, 10, func(t float64) float64 { return 999 + 1e-5*math.Sqrt(math.Sin(t)) })}},
			{Name: Label{"c", "$c$"}, Curves: []Curve{curve(0, false, 10, func(float64) float64 { return -2e-40 })}},
			{Name: Label{"u", "$u$"}, Curves: []Curve{curve(0, false, 0, func(float64) float64 { return math.Inf(1) })}},
		},
	}
}

// hill is a surface with a hole.
func hill() Figure {
	s := Surface{Title: Label{"hill", "hill"}, X: []float64{-1, 0, 1, 2}, Y: []float64{0, 1, 2}}
	s.Z = []float64{0, 1, 1, 0, 1, 3, 2, 1, 0, 1, 1, math.NaN()}
	return Figure{Surfaces: []Surface{s}}
}

func write(t *testing.T, name string) []byte { return writeFigure(t, name, awkward()) }

func writeFigure(t *testing.T, name string, f Figure) []byte {
	t.Helper()
	writer, err := WriterFor(name, true)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := writer(&file, f); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestADivergingSeriesLeavesTheAxes(t *testing.T) {
	f := awkward()
	s := f.scene(f.Panels[0])
	if s.y.low > -1 || s.y.high < 1 || s.y.high > 2.5 || s.shadeFrom != 4.9 {
		t.Errorf("the axis runs from %v to %v, shaded from %v", s.y.low, s.y.high, s.shadeFrom)
	}
	for _, l := range s.lines {
		if slices.ContainsFunc(l.points, func(p Point) bool { return p.Y > s.y.high || l.stroke == solid && p.X > 4.9 }) {
			t.Errorf("a line leaves its range: %v", l)
		}
	}
}

func TestASurfaceHasAPatchForEachWholeCell(t *testing.T) {
	svg := writeFigure(t, "f.svg", hill())
	if patches := bytes.Count(svg, []byte("stroke-width:0.25")); patches != 5 || bytes.Contains(svg, []byte("NaN")) {
		t.Errorf("got %d patches in\n%s", patches, svg)
	}
}

func TestAPortraitOfSineAndCosineIsACircle(t *testing.T) {
	var sine, cosine Curve
	for i := range 701 {
		time := float64(i) / 100
		sine.Points = append(sine.Points, Point{time, math.Sin(time)})
		cosine.Points = append(cosine.Points, Point{time, math.Cos(time)})
	}
	sine.Trusted, cosine.Trusted = 7, 3
	s := Figure{}.scene(Panel{Curves: []Curve{sine}, Against: &Panel{Curves: []Curve{cosine}}})
	if len(s.lines) != 2 || s.lines[1].stroke != dotted || s.lines[1].points[0] != (Point{math.Cos(3), math.Sin(3)}) {
		t.Fatalf("got %v", s.lines)
	}
	for _, l := range s.lines {
		for i, p := range l.points[1:] {
			if radius := math.Hypot(p.X+l.points[i].X, p.Y+l.points[i].Y) / 2; math.Abs(radius-1) > 1e-3 {
				t.Errorf("the chord to %v passes at %v", p, radius)
			}
		}
	}
}

func TestTextStaysTextInSVG(t *testing.T) {
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(write(t, "f.svg"), &svg); err != nil {
		t.Fatal(err)
	}
	if want := awkward().Legend[1].Plain; !slices.Contains(svg.Texts, want) {
		t.Errorf("%q is not among %q", want, svg.Texts)
	}
}

func TestFilesAreReproducible(t *testing.T) {
	for name, magic := range map[string]string{"f.pdf": "%PDF", "f.PNG": "\x89PNG"} {
		file := write(t, name)
		if !bytes.HasPrefix(file, []byte(magic)) || bytes.Contains(file, []byte("Date (")) || !bytes.Equal(file, write(t, name)) {
			t.Errorf("%s has the wrong format, or changes from run to run", name)
		}
	}
}

func TestPGFCompiles(t *testing.T) {
	textest.Require(t, "pgfplots")
	textest.Compile(t, string(write(t, "f.tex")))
	textest.Compile(t, string(writeFigure(t, "f.tex", hill())))
}

func TestScriptsStackAfterTheirLetter(t *testing.T) {
	style := legendText()
	runs, width := scripts{style.Handler}.runs("T^{*}_{max} = 1", style.Font)
	if len(runs) != 4 {
		t.Fatalf("got %v", runs)
	}
	star, below, rest := runs[1], runs[2], runs[3]
	if star.at.X != style.Width("T") || below.at.X != star.at.X || star.at.Y <= 0 || below.at.Y >= 0 || rest.at.Y != 0 ||
		rest.at.X <= below.at.X+below.face.Width("max") || width >= style.Width("T*max = 1") {
		t.Errorf("got %v, %v wide", runs, width)
	}
}
