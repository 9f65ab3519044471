package render

// Options choose how a result is printed. The zero value gives exact text.
type Options struct {
	// Format is text, latex or json. A series also takes sympy, mathematica, maple and matlab.
	Format string
	// Form is compact, the shortest of the forms that a careful author would write, or expanded.
	// The default is compact in text and LaTeX, and expanded in the other formats.
	Form string
	// Components prints y_0, y_1, ... as well as their sum. JSON always has them.
	Components bool
	// Digits, if not 0, prints correctly rounded decimals in place of exact numbers.
	// In JSON it is the length of each value, 17 by default.
	Digits int
	// KeepGamma leaves Γ unevaluated when Digits is set.
	KeepGamma bool
	// Standalone makes LaTeX a whole document.
	Standalone bool
	// Width is the width of a line of text or LaTeX: a number of characters, or a TeX length such as 8.5cm.
	// Without one, text is not wrapped, and LaTeX is as wide as an article, 345pt.
	Width string
	// LabelPrefix starts each label of a derivation in LaTeX. The default is "eq:".
	LabelPrefix string
}
