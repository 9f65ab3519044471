package write

import (
	"maps"
	"slices"
)

// The formats that every result has, and the form that is chosen when a series is derived.
const (
	Text  = formatText
	LaTeX = formatLaTeX
	JSON  = formatJSON

	Nested = "nested"
)

// JSONDigits is the length of a value in JSON, unless [Options.Digits] is set.
const JSONDigits = defaultJSONDigits

// DocumentFormats returns the formats of a derivation, with the default first.
func DocumentFormats() []string { return []string{Text, LaTeX} }

// Formats returns those of a recurrence and of Adomian polynomials. They have room for an [Appendix].
func Formats() []string { return append(DocumentFormats(), JSON) }

// SeriesFormats returns those of a series.
func SeriesFormats() []string { return append(Formats(), slices.Sorted(maps.Keys(targets()))...) }
