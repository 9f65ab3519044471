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
		Time: Label{"ξ", `$\xi$`}, To: 10,
		Legend: []Label{{"α = 0.5", `$\alpha = 0.5$`}, {`<b>&\frac{`, "second"}},
		Panels: []Panel{
			{Label{"y₁", "$y_1$"}, []Curve{curve(0, false, 4.9, diverging), curve(0, true, 10, math.Cos)}},
			{Label{"S", "$S$"}, []Curve{curve(1, false, 10, func(t float64) float64 { return 999 + 1e-5*math.Sqrt(math.Sin(t)) })}},
			{Label{"c", "$c$"}, []Curve{curve(0, false, 10, func(float64) float64 { return -2e-40 })}},
			{Label{"u", "$u$"}, []Curve{curve(0, false, 0, func(float64) float64 { return math.Inf(1) })}},
		},
	}
}

func write(t *testing.T, name string) []byte {
	t.Helper()
	writer, err := WriterFor(name, true)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := writer(&file, awkward()); err != nil {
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
