package linebreak

// group sets a bracket, with delimiters as tall as its contents, and a step taller than those inside it.
func (s *setter) group(r *run, opening string) {
	if opening == `\left` {
		opening = s.next()
	}
	mark, first, x := len(s.out), len(s.list), s.x
	s.emit("\x00"+opening, 0)
	s.depth++
	inner := s.contents()
	s.depth--
	if s.peek() == `\right` {
		s.next()
	}
	closing := ""
	if s.peek() != "}" {
		closing = s.next()
	}
	tall := inner.tall
	switch {
	case s.style >= scriptStyle || closing == "":
		tall = plainSize
	case s.x-x > fitShare*s.line || opening == "|": // a plain bar does not show whether it opens or closes
		tall = max(tall, bigSize)
	}
	s.out[mark] = byte(tall)
	shift := s.style.scale(tall.width(opening))
	s.endGroup(first, x, s.x, shift)
	if tall != plainSize {
		s.emit(tall.command()+"r", 0)
	}
	s.emit(closing, shift+s.style.scale(tall.width(closing)))
	r.last, r.tall, r.compound = factor, max(r.tall, tall.around()), true
}

// An argument is what a command or a script takes.
type argument struct {
	run
	source string
	width  float64
}

// argument sets an argument in one piece, and leaves its width for the caller to count.
func (s *setter) argument(inner style) (a argument) {
	outer, x, from := s.state, s.x, s.at
	s.style, s.whole = inner, true
	if s.peek() == "{" {
		s.emit(s.next(), 0)
		for a.run = s.contents(); s.peek() != "}" && s.peek() != ""; s.contents() {
			s.emit(s.next(), unknownWidth)
		}
		a.source = s.source[from+1 : s.at]
		s.emit(s.next(), 0)
	} else if a.source = s.next(); a.source != "" {
		s.symbol(&a.run, a.source)
	}
	a.width = s.x - x
	s.state, s.x = outer, x
	return a
}

// scripts sets the scripts, primes and factorial sign of a factor, and returns their width.
func (s *setter) scripts(r *run) float64 {
	var above, below, after float64
	for {
		switch token := s.peek(); token {
		case "'":
			s.emit(s.next(), 0)
			above += 2.81
		case "!":
			s.emit(s.next(), 0)
			after, r.last = after+s.style.scale(glyphWidth(token)), factor
		case "^":
			s.emit(s.next(), 0)
			above += s.script() + scriptSpace
		case "_":
			s.emit(s.next(), 0)
			below += s.script() + scriptSpace
		default:
			return max(above, below) + after
		}
	}
}
