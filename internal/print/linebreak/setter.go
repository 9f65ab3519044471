package linebreak

import "strings"

// A setter measures LaTeX mathematics as it copies it, notes where a line may start, and gives
// delimiters fixed sizes, which survive a break as \left and \right do not.
type setter struct {
	stops
	source string
	at     int
	out    []byte // with a size as one byte before each opening delimiter
	x      float64
	state
}

// state is what holds inside a bracket, a fraction or a script.
type state struct {
	style style
	depth int
	whole bool // no line can start here
}

// What the last item was.
type item int

const (
	operator item = iota // or nothing: a sign after it is not binary
	prefix               // Σ or D^α, which acts on what follows
	name                 // a bracket straight after it holds its argument
	factor
)

// A run is the contents of one bracket.
type run struct {
	last  item
	tall  size // the delimiter that it needs
	term  int  // the first stop of its current term
	termX float64
	isSum bool

	compound bool // the last factor was a bracket or a fraction
}

func (s *setter) peek() string {
	rest := s.source[s.at:]
	switch {
	case rest == "":
		return ""
	case isDigit(rest[0]):
		return rest[:numberEnd(rest, 0)]
	case rest[0] != '\\' || len(rest) == 1:
		return rest[:1]
	}
	end := 2
	for isLetter(rest[1]) && end < len(rest) && isLetter(rest[end]) {
		end++
	}
	return rest[:end]
}

func (s *setter) next() string {
	token := s.peek()
	s.at += len(token)
	return token
}

func (s *setter) emit(text string, width float64) {
	s.out = append(s.out, text...)
	s.x += width
}

func (s *setter) stop(kind stopKind) {
	if !s.whole {
		s.add(kind, len(s.out), s.x, s.depth)
	}
}

// stopInProduct notes a stop before a token. A product is best broken beside a bracket or a fraction.
func (s *setter) stopInProduct(r run, token string) {
	s.stop(beforeFactor)
	if !s.whole && !r.compound && !startsCompound(token) {
		s.discourage(lastResort)
	}
}

func startsCompound(token string) bool {
	return token == "(" || token == "[" || token == `\{` || token == `\left` || token == `\frac` || token == `\sum`
}

func closes(token string) bool {
	return token == "" || token == "}" || token == ")" || token == "]" || token == `\}` || token == `\right`
}

// contents sets items up to a closing delimiter or brace.
func (s *setter) contents() run {
	r := run{term: len(s.list), termX: s.x}
	for token := s.peek(); !closes(token); token = s.peek() {
		if !s.between(&r, token) {
			if r.last == factor || r.last == name && token != "(" && token != `\left` {
				s.stopInProduct(r, token)
			}
			s.factor(&r)
		}
	}
	s.endPart(r.term, r.termX, s.x)
	return r
}

// all sets the rest of the source, passing over any delimiter that closes nothing.
func (s *setter) all() {
	for s.contents(); s.at < len(s.source); s.contents() {
		s.emit(s.next(), unknownWidth)
	}
}

// between sets a token that stands between factors, and reports whether it was one.
func (s *setter) between(r *run, token string) bool {
	newTerm := func(kind stopKind) {
		s.endPart(r.term, r.termX, s.x)
		s.stop(kind)
		r.term, r.termX, r.isSum = len(s.list), s.x, true
	}
	width, last := s.style.scale(signWidth), operator
	switch token {
	case " ", `\,`, `\;`, `\ `, `\!`:
		width, last = spaceWidths[token], r.last
		if last == name {
			last = factor
		}
	case `\quad`, `\qquad`:
		newTerm(beforeSign)
		width = spaceWidths[token]
	case "+", "-":
		if r.last != operator {
			newTerm(beforeSign)
			if !s.whole && startsRemainder(s.source[s.at:]) {
				s.discourage(lastResort)
			}
			width += s.style.glue(2 * mediumSpace)
		}
	case "=", "<", ">", `\approx`, `\leq`, `\geq`, `\neq`, `\in`:
		if token == "=" || token == `\approx` {
			newTerm(beforeRelation)
		}
		width += s.style.glue(2 * thickSpace)
	case `\cdot`, `\times`:
		s.stopInProduct(*r, token)
		if token == `\cdot` {
			width = s.style.scale(2.78)
		}
		width += s.style.glue(2 * mediumSpace)
	case `\over`: // only from divide
		s.stop(beforeSign)
		s.next()
		s.emit(`\big/`, 5.78)
		r.last = operator
		return true
	case ",", ";":
		width = s.style.scale(2.78) + s.style.glue(thinSpace)
	case "/":
		width = s.style.scale(5)
	default:
		return false
	}
	s.emit(s.next(), width)
	r.last = last
	return true
}

// factor sets one factor with its scripts. If it is wider than a line, it sets an equal form that can be broken.
func (s *setter) factor(r *run) {
	from, written, x, before := s.at, len(s.out), s.x, *r
	token := s.next()
	r.last, r.compound = name, startsCompound(token)
	var above, below argument
	switch token {
	case "(", "[", `\{`, `\left`:
		s.group(r, token)
	case `\frac`:
		s.emit(token, fractionMargins)
		above, below = s.argument(s.style.ofFraction()), s.argument(s.style.ofFraction())
		s.x += max(above.width, below.width)
		r.last, r.tall = factor, max(r.tall, s.style.fractionSize())
		if strings.HasPrefix(below.source, `\partial`) {
			r.last = prefix
		}
	case `\sqrt`:
		s.emit(token, radicalWidth)
		above = s.argument(s.style)
		s.x += above.width
		r.last, r.tall = factor, max(r.tall, above.tall)
	default:
		s.symbol(r, token)
	}
	if room := s.room(); !s.whole && s.x-x > room {
		if equal := s.breakable(token, above, below, before.last, written); equal != "" {
			s.out, s.x, *r = s.out[:written], x, before
			r.tall, r.last = max(r.tall, s.splice(equal).tall), factor
		}
	}
	if token == `\sum` && s.style == displayStyle {
		s.x = max(s.x, x+2*thinSpace+s.scripts(r))
		return
	}
	base, scriptsAt := s.source[from:s.at], s.at
	width := s.scripts(r)
	s.x += width
	if (base == "D" || base == `\mathcal{D}`) && s.at > scriptsAt {
		r.last = prefix
	}
	exponent := s.source[scriptsAt:s.at]
	if base == `\mathrm{e}` && !s.whole && width > s.room()/2 && strings.HasPrefix(exponent, "^") {
		s.out, s.x = s.out[:written], x
		s.splice(`\exp(` + exponent[2:len(exponent)-1] + ")")
	}
}

// room returns the most that one factor may take of a line, beside the indent, a sign and the brackets around it.
func (s *setter) room() float64 {
	return max(s.line-2*quad-signWidth-2*mediumSpace-10*float64(s.depth), s.line/3)
}

func (s *setter) symbol(r *run, token string) {
	switch {
	case isDigit(token[0]):
		s.emit(token, float64(len(token))*s.style.scale(digitWidth))
		r.last = factor
	case token == `\sum` || token == `\int`:
		s.emit(token, 14.45+2*thinSpace)
		r.last, r.tall = prefix, max(r.tall, s.style.fractionSize())
	case token == "{":
		s.at--
		inner := s.argument(s.style)
		s.x += inner.width
		if inner.source == "" {
			r.last = prefix // it carries the scripts before an operator
		}
	case token == `\operatorname`:
		s.emit(token, 0)
		letters := s.argument(s.style).source
		s.x += s.style.operatorWidth(letters)
	case token[0] == '\\' && s.peek() == "{": // a font or an accent
		s.emit(token, 0)
		inner := s.argument(s.style)
		s.x += inner.width
		if token == `\mathit` || token == `\text` {
			s.x += 0.05*inner.width + 3.4*float64(strings.Count(inner.source, " ")) + 1
		} else if token == `\mathrm` && inner.source == "d" {
			s.x, r.last = s.x+0.4, prefix
		} else if token == `\mathcal` {
			s.x += 0.1 * inner.width
		}
	case len(token) > 2 && symbolWidths[token] == 0: // a function, which is set as its own letters
		s.emit(token, s.style.operatorWidth(token[1:]))
	default:
		s.emit(token, s.style.scale(glyphWidth(token)))
	}
}
