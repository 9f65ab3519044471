package chart

import (
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// scripts draws a line of text with the marks that [Label] describes.
// The plot package's LaTeX panics on what it cannot read.
type scripts struct{ text.Handler }

func labelHandler() text.Handler { return scripts{Handler: plot.DefaultTextHandler} }

var mark = regexp.MustCompile(`([_^~])\{([^{}]*)\}`)

// A run is text in one size, at an offset from the start of the baseline.
type run struct {
	text string
	face font.Face
	at   vg.Point
}

func (s scripts) runs(line string, f font.Font) (runs []run, width vg.Length) {
	const scriptSize, lowered, raised, overCapital = 0.72, 0.2, 0.25, 0.22
	full, small := s.Cache().Lookup(f, f.Size), s.Cache().Lookup(f, f.Size*scriptSize)
	var base run // what the marks belong to
	for line != "" {
		at := mark.FindStringSubmatchIndex(line)
		if at == nil || at[0] > 0 {
			plain := line
			if at != nil {
				plain = line[:at[0]]
			}
			// SVG drops the spaces that a text starts with.
			shown := strings.TrimLeft(plain, " ")
			width += full.Width(plain)
			base = run{text: shown, face: full, at: vg.Point{X: width - full.Width(shown)}}
			runs, line = append(runs, base), line[len(plain):]
			continue
		}
		r := run{text: line[at[4]:at[5]], face: small, at: vg.Point{X: base.at.X + full.Width(base.text)}}
		switch line[0] {
		case '_':
			r.at.Y = -lowered * f.Size
		case '^':
			r.at.Y = raised * f.Size
		default:
			letter := base.text[strings.LastIndexByte(base.text, ' ')+1:]
			r.face, r.at.X = full, r.at.X-(full.Width(letter)+full.Width(r.text))/2
			if strings.Trim(letter, "acegmnopqrsuvwxyzαγεηικμνπρστυφχω") != "" {
				r.at.Y = overCapital * f.Size
			}
		}
		runs, width, line = append(runs, r), max(width, r.at.X+r.face.Width(r.text)), line[at[1]:]
	}
	return runs, width
}

// Box returns the size of a line, as a [text.Handler].
func (s scripts) Box(line string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = s.Handler.Box(line, f)
	_, width = s.runs(line, f)
	return width, height, depth
}

// Draw draws a line, as a [text.Handler].
func (s scripts) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	runs, width := s.runs(line, style.Font)
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Rotate(style.Rotation)
	}
	sin, cos := vg.Length(math.Sin(style.Rotation)), vg.Length(math.Cos(style.Rotation))
	origin := vg.Point{
		X: at.Y*sin + at.X*cos + width*vg.Length(style.XAlign),
		Y: at.Y*cos - at.X*sin + style.Height(line)*vg.Length(style.YAlign) +
			style.Font.Size - s.Extents(style.Font).Ascent,
	}
	for _, r := range runs {
		c.FillString(r.face, origin.Add(r.at), r.text)
	}
}
