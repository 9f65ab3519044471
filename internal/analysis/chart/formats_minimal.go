//go:build minimal

package chart

// Endings lists those that [WriterFor] takes, for messages.
const Endings = ".svg or .tex"

func canvases() map[string]newCanvas { return map[string]newCanvas{".svg": newSVG} }
