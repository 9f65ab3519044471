package linebreak

import "strings"

// breakable returns a form of a wide fraction, root or number that has the same value and can be broken, or else "".
// At is where it starts in the output.
func (s *setter) breakable(token string, above, below argument, before item, at int) string {
	switch {
	case token == `\sqrt`:
		return s.asBase("(" + above.source + ")^{1/2}")
	case token == `\frac`:
		return s.divide(above, below, before, at)
	case isDigit(token[0]):
		const powerOfTen = 48
		run := int((s.room() - powerOfTen) / digitWidth)
		run = max(run-run%5, 5)
		if len(token) > run+1 {
			return splitNumber(token, run, func(exponent string) string { return `\times 10^{` + exponent + "}" })
		}
	}
	return ""
}

func (s *setter) asBase(text string) string {
	if s.peek() == "^" {
		return "(" + text + ")"
	}
	return text
}

// divide writes a fraction as 1/D times its numerator or, if D is too wide for that, with a slash.
func (s *setter) divide(above, below argument, before item, at int) string {
	numerator := above.source
	if above.isSum || strings.HasPrefix(numerator, "-") {
		numerator = `\left(` + numerator + `\right)`
	}
	if below.width+fractionMargins <= s.room() {
		reciprocal := `\frac{1}{` + below.source + "}"
		written := strings.TrimRight(string(s.out[max(0, at-4):at]), ` \,`)
		if before == factor && written != "" && isDigit(written[len(written)-1]) {
			return `\left[` + s.divide(above, below, operator, at) + `\right]` // or it would read as a mixed number
		}
		if isDigit(numerator[0]) || strings.HasPrefix(numerator, `\frac`) {
			reciprocal += ` \cdot`
		}
		return s.asBase(reciprocal + " " + numerator)
	}
	denominator := below.source
	if numberEnd(denominator, 0) < len(denominator) {
		denominator = `\left(` + denominator + `\right)`
	}
	quotient := numerator + ` \over ` + denominator
	// A factor after the slash could be read as part of the divisor.
	rest := strings.TrimLeft(s.source[s.at:], " ")
	endsTerm := rest == "" || strings.HasPrefix(rest, `\right`) || strings.ContainsRune("+-)],.", rune(rest[0]))
	if before == operator && endsTerm {
		return quotient
	}
	return `\left[` + quotient + `\right]`
}

// splice sets other text in the place that has been reached.
func (s *setter) splice(text string) run {
	source, at := s.source, s.at
	s.source, s.at = text, 0
	r := s.contents()
	s.source, s.at = source, at
	return r
}

// script sets one script and returns its width. One that is wider than a line is stacked.
func (s *setter) script() float64 {
	written := len(s.out)
	a := s.argument(s.style.ofScript())
	room := s.room() - 3*quad
	if s.whole || a.width <= room || !a.isSum {
		return a.width
	}
	inner := setter{stops: stops{line: room}, source: a.source, state: state{style: scriptStyle}}
	inner.all()
	var lines []string
	widest := 0.0
	for _, l := range inner.lines(func(stop) float64 { return 0 }) {
		lines, widest = append(lines, l.text), max(widest, l.width)
	}
	s.out = append(s.out[:written], `{\substack{`+strings.Join(lines, `\\`)+"}}"...)
	return widest
}

// A line is part of a formula, ready to print.
type line struct {
	text  string
	start stop
	width float64
}

// lines breaks what has been set.
func (s *setter) lines(indent func(stop) float64) []line {
	starts := append([]stop{{}}, s.choose(s.x, func(at stop) float64 {
		if at.kind == beforeFactor {
			return indent(at) + signWidth + 2*mediumSpace
		}
		return indent(at)
	})...)
	lines := make([]line, len(starts))
	for i, start := range starts {
		end := stop{at: len(s.out), x: s.x}
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		text := strings.TrimSuffix(strings.TrimSpace(withSizes(s.out[start.at:end.at])), `\,`)
		if start.kind == beforeFactor {
			for _, times := range []string{`\cdot `, `\times `} {
				text = strings.TrimPrefix(text, times)
			}
			text = `\times ` + text
		}
		lines[i] = line{text: text, start: start, width: end.x - start.x}
	}
	return lines
}

// withSizes spells out the sizes of opening delimiters.
func withSizes(set []byte) string {
	var text strings.Builder
	text.Grow(len(set) + 8)
	for _, c := range set {
		switch {
		case c > byte(largestSize):
			text.WriteByte(c)
		case c != byte(plainSize):
			text.WriteString(size(c).command() + "l")
		}
	}
	return text.String()
}
