// Package chart draws series beside their references, a panel for each unknown.
//
// The build tag minimal, which gonum's plot obeys too, leaves out PDF and PNG.
package chart

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strings"
)

// Label is a piece of text in two spellings. TeX must be valid in text mode.
// In Plain, an image draws _{h} as a subscript, ^{*} as a superscript and ~{¯} as an accent.
type Label struct{ Plain, TeX string }

// Figure is a grid of panels over one range of a variable, with one legend; or else a grid of surfaces.
type Figure struct {
	Variable  Label // the time, as a rule
	From, To  float64
	Legend    []Label // entry i names the curves of style i; it may be empty
	Reference Label   // what the legend calls one
	Panels    []Panel
	Surfaces  []Surface
}

// Panel holds the curves of one unknown.
type Panel struct {
	Name   Label
	Curves []Curve
	// Against makes the panel a phase portrait. It holds another unknown's curves, at the same times.
	Against *Panel
}

// Curve is a series or a reference.
type Curve struct {
	Style     int
	Reference bool
	Points    []Point // ascending in time; a value that is not finite leaves a gap
	// Trusted is the time up to which the axes must show the curve. Past it a series is marked as untrusted.
	Trusted float64
	// Steep says that it may soar near a pole or an end. The axes then need show only its usual values.
	Steep bool
}

// Point is a value Y at the time X.
type Point struct{ X, Y float64 }

// Writer writes a figure in one format.
type Writer func(io.Writer, Figure) error

// WriterFor returns the writer that a file's ending asks for. Standalone makes TeX a whole document.
func WriterFor(path string, standalone bool) (Writer, error) {
	ending := strings.ToLower(filepath.Ext(path))
	if canvas := canvases()[ending]; canvas != nil {
		return func(w io.Writer, f Figure) error { return writeImage(w, f, canvas) }, nil
	}
	if ending == ".tex" {
		return func(w io.Writer, f Figure) error { return writePGF(w, f, standalone) }, nil
	}
	return nil, fmt.Errorf("cannot tell the format of %q: give -o a name that ends in %s", path, Endings)
}

// columns returns how many panels stand side by side.
func (f Figure) columns() int {
	if f.size() == 4 {
		return 2
	}
	return min(f.size(), 3)
}

func (f Figure) size() int { return len(f.Panels) + len(f.Surfaces) }

func (f Figure) rows() int { return (f.size() + f.columns() - 1) / f.columns() }

// stroke is how a line is drawn.
type stroke int

const (
	solid  stroke = iota // a series where it is trusted
	dotted               // and where it is not
	dashed               // a reference
)

// markerSize keeps the markers of a reference in the background.
func (s stroke) markerSize() float64 {
	if s == dashed {
		return 0.6
	}
	return 1
}

// styleColor gives colours that differ in lightness too. Markers tell the curves apart in grey.
func styleColor(style int) color.RGBA {
	palette := [...]color.RGBA{
		{R: 0, G: 82, B: 155, A: 255}, {R: 213, G: 94, B: 0, A: 255}, {R: 0, G: 140, B: 100, A: 255},
		{R: 30, G: 30, B: 30, A: 255}, {R: 204, G: 101, B: 167, A: 255}, {R: 190, G: 150, B: 0, A: 255},
		{R: 70, G: 160, B: 220, A: 255},
	}
	return palette[style%len(palette)]
}

// markerShapes is the number of markers: circle, square and triangle, filled and then open, and two crosses.
const markerShapes = 8

// entry is an item of the legend.
type entry struct {
	label  Label
	stroke stroke
	style  int // -1 for an entry that explains a stroke
}

func (f Figure) legend() []entry {
	var entries []entry
	for style, label := range f.Legend {
		entries = append(entries, entry{label: label, stroke: solid, style: style})
	}
	var references, untrusted bool
	for _, panel := range f.Panels {
		untrusted = untrusted || panel.untrustedFrom() < f.To
		for _, curve := range panel.Curves {
			references = references || curve.Reference
		}
	}
	if references {
		entries = append(entries, entry{label: f.Reference, stroke: dashed, style: -1})
	}
	if untrusted {
		const words = "series not trusted"
		entries = append(entries, entry{label: Label{Plain: words, TeX: words}, stroke: dotted, style: -1})
	}
	return entries
}

// untrustedFrom returns the earliest time at which a series of the panel is no longer trusted.
func (p Panel) untrustedFrom() float64 {
	from := math.Inf(1)
	if p.Against != nil {
		from = p.Against.untrustedFrom()
	}
	for _, curve := range p.Curves {
		if !curve.Reference {
			from = min(from, curve.Trusted)
		}
	}
	return from
}
