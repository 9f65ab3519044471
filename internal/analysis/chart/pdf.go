//go:build !minimal

package chart

import (
	"bytes"
	"io"
	"regexp"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends two things in vgpdf: its text has no Greek, and its files carry the time of day.
type pdfCanvas struct{ *vgpdf.Canvas }

func newPDF(width, height vg.Length) vg.CanvasWriterTo {
	return pdfCanvas{Canvas: vgpdf.New(width, height)}
}

// FillString draws the outlines of the letters.
func (c pdfCanvas) FillString(face font.Face, origin vg.Point, text string) {
	units := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(units)
	var buffer sfnt.Buffer
	for i, letter := range text {
		// A letter that the font lacks is glyph 0, an empty box, and the built-in font has no other faults.
		glyph, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		left := origin.X + face.Width(text[:i])
		place := func(p fixed.Point26_6) vg.Point {
			return vg.Point{X: left + vg.Length(p.X)*scale, Y: origin.Y - vg.Length(p.Y)*scale}
		}
		var path vg.Path
		var pen vg.Point
		for _, segment := range segments {
			first, second := place(segment.Args[0]), place(segment.Args[1])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				pen = first
				path.Move(pen)
			case sfnt.SegmentOpLineTo:
				pen = first
				path.Line(pen)
			default: // TrueType curves are quadratic, and PDF's are cubic
				path.CubeTo(pen.Add(first.Scale(2)).Scale(1.0/3), second.Add(first.Scale(2)).Scale(1.0/3), second)
				pen = second
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
	}
}

// WriteTo blanks the dates, keeping every offset, so that a figure gives the same bytes on every run.
func (c pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if _, err := c.Canvas.WriteTo(&file); err != nil {
		return 0, err
	}
	dates := regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`)
	n, err := w.Write(dates.ReplaceAllFunc(file.Bytes(), func(date []byte) []byte {
		return bytes.Repeat([]byte{' '}, len(date))
	}))
	return int64(n), err
}
