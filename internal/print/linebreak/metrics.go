package linebreak

// Widths are in points, as pdfTeX sets 10-point Computer Modern, italic corrections included.

// A style is one of TeX's sizes of mathematics.
type style int

const (
	displayStyle style = iota
	textStyle
	scriptStyle
	scriptScriptStyle
)

func (s style) ofScript() style   { return min(max(s+1, scriptStyle), scriptScriptStyle) }
func (s style) ofFraction() style { return min(s+1, scriptScriptStyle) }

// scale returns the width of a glyph in a style. Small sizes are cut wider than in proportion,
// and these lines lie just above every glyph of the 7-point and 5-point fonts.
func (s style) scale(width float64) float64 {
	switch s {
	case scriptStyle:
		return 0.79*width + 0.2
	case scriptScriptStyle:
		return 0.62*width + 0.6
	}
	return width
}

// glue returns a space around an operator, which scripts leave out.
func (s style) glue(width float64) float64 {
	if s >= scriptStyle {
		return 0
	}
	return width
}

const (
	thinSpace, mediumSpace, thickSpace = 1.67, 2.23, 2.78
	quad                               = 10
	signWidth                          = 7.78
	scriptSpace                        = 0.5
	fractionMargins                    = 2.4
	radicalWidth                       = 10
	unknownWidth                       = 11
)

var (
	lowerWidths = [26]float64{
		5.29, 4.29, 4.33, 5.20, 4.66, 5.97, 5.13, 5.76, 3.45, 4.69, 5.52, 3.18, 8.78,
		6.00, 4.85, 5.03, 4.82, 4.79, 4.69, 3.61, 5.72, 5.21, 7.43, 5.72, 5.26, 5.09,
	}
	upperWidths = [26]float64{
		7.50, 8.09, 7.86, 8.56, 7.96, 7.82, 7.86, 9.12, 5.18, 6.51, 9.21, 6.81, 10.79,
		9.12, 7.91, 7.81, 7.91, 7.67, 6.71, 7.23, 7.92, 8.06, 10.83, 9.07, 8.03, 7.54,
	}
	uprightWidths = [26]float64{
		5.00, 5.56, 4.45, 5.56, 4.45, 3.84, 5.14, 5.56, 2.78, 3.06, 5.28, 2.78, 8.34,
		5.56, 5.00, 5.56, 5.28, 3.92, 3.95, 3.89, 5.56, 5.42, 7.37, 5.28, 5.42, 4.45,
	}
	symbolWidths = map[string]float64{
		`\alpha`: 6.43, `\beta`: 6.18, `\gamma`: 5.73, `\delta`: 4.82, `\epsilon`: 4.06, `\varepsilon`: 4.66,
		`\zeta`: 5.11, `\eta`: 5.32, `\theta`: 4.97, `\vartheta`: 5.91, `\iota`: 3.54, `\kappa`: 5.76,
		`\lambda`: 5.83, `\mu`: 6.03, `\nu`: 5.58, `\xi`: 4.84, `\pi`: 6.06, `\varpi`: 8.56,
		`\rho`: 5.17, `\varrho`: 5.17, `\sigma`: 6.07, `\varsigma`: 4.43, `\tau`: 5.50, `\upsilon`: 5.76,
		`\phi`: 5.96, `\varphi`: 6.54, `\chi`: 6.26, `\psi`: 6.87, `\omega`: 6.58, `\Gamma`: 6.25,
		`\Delta`: 8.33, `\Theta`: 7.78, `\Lambda`: 6.94, `\Xi`: 6.67, `\Pi`: 7.50, `\Sigma`: 7.22,
		`\Upsilon`: 7.78, `\Phi`: 7.22, `\Psi`: 7.78, `\Omega`: 7.22, `\hbar`: 5.76, `\ell`: 4.17,
		`\infty`: 10, `\partial`: 5.86, `\cdots`: 15, `\ldots`: 15, `\dots`: 15, "!": 2.78,
		".": 2.78, "|": 2.78, "*": 5,
	}
	spaceWidths = map[string]float64{
		`\,`: thinSpace, `\;`: thickSpace, `\ `: 3.34, `\!`: 0, `\quad`: quad, `\qquad`: 2 * quad,
	}
)

func glyphWidth(token string) float64 {
	switch c := token[0]; {
	case 'a' <= c && c <= 'z':
		return lowerWidths[c-'a']
	case 'A' <= c && c <= 'Z':
		return upperWidths[c-'A']
	}
	if width, known := symbolWidths[token]; known {
		return width
	}
	return unknownWidth
}

// operatorWidth returns the width of a function's upright name, with the space beside it.
func (s style) operatorWidth(letters string) float64 {
	width := thinSpace
	for i := range len(letters) {
		if c := letters[i]; 'a' <= c && c <= 'z' {
			width += s.scale(uprightWidths[c-'a'])
		} else {
			width += s.scale(glyphWidth(letters[i : i+1]))
		}
	}
	return width
}

// A size is that of a delimiter: plain, \big, \Big, \bigg or \Bigg.
type size byte

const (
	plainSize size = iota
	bigSize
	textFractionSize
	displayFractionSize
	largestSize
)

// fractionSize returns the size of a bracket that holds a fraction, or a large operator.
func (s style) fractionSize() size { return displayFractionSize - size(min(s, textStyle)) }

// around returns the size of a bracket that holds one of this size. Only a fraction inside takes it past \Big.
func (s size) around() size {
	if s == textFractionSize || s == largestSize {
		return s
	}
	return s + 1
}

func (s size) command() string { return [...]string{"", `\big`, `\Big`, `\bigg`, `\Bigg`}[s] }

func (s size) width(delimiter string) float64 {
	switch delimiter {
	case "(", ")":
		return [...]float64{3.89, 4.58, 5.97, 7.36, 7.92}[s]
	case "[", "]":
		return [...]float64{2.78, 4.17, 4.72, 5.28, 5.84}[s]
	case "|":
		return 3.34
	}
	return [...]float64{5, 5.83, 6.67, 7.5, 8.06}[s]
}
