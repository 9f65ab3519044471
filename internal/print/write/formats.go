package write

import (
	"maps"
	"slices"
)

// The formats that every result has, the form that is chosen when a series is derived, and the unarranged one.
const (
	Text  = "text"
	LaTeX = "latex"
	JSON  = "json"

	Nested       = "nested"
	formExpanded = "expanded"
)

// JSONDigits is the length of a value in JSON, unless [Options.Digits] is set.
const JSONDigits = 17

// DocumentFormats returns the formats of a derivation, with the default first.
func DocumentFormats() []string { return []string{Text, LaTeX} }

// Formats returns those of a recurrence and of Adomian polynomials. They have room for an [Appendix].
func Formats() []string { return append(DocumentFormats(), JSON) }

// SeriesFormats returns those of a series.
func SeriesFormats() []string { return append(Formats(), slices.Sorted(maps.Keys(targets()))...) }
