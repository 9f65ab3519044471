//go:build !minimal

package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// Endings lists those that [WriterFor] takes, for messages.
const Endings = ".svg, .pdf, .png or .tex"

func canvases() map[string]newCanvas {
	return map[string]newCanvas{".svg": newSVG, ".pdf": newPDF, ".png": newPNG}
}

func newPNG(width, height vg.Length) vg.CanvasWriterTo {
	return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}
}
