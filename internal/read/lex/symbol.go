package lex

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// digraphs are the symbols of several characters, longest first.
var digraphs = [][2]string{
	{"...", Ellipsis}, {". . .", Ellipsis}, {"* * *", Ellipsis}, {"***", Ellipsis}, // the last two were centred dots
	{"..", Through}, {"@@", "@@"},
	{"**", "^"}, {":=", "="}, {"<- ", "="}, {"->", "="}, {"==", "="}, {".*", "*"}, {"./", "/"}, {".^", "^"},
	{"<=", Relation}, {">=", Relation},
}

// next reads one token, or passes what makes none.
func (s *scanner) next() {
	r := s.peek(0)
	switch {
	case s.commented:
		s.commented = !s.accept(`\end{comment}`)
		if s.commented {
			s.at++
		}
		return
	case isDigit(r), r == '.' && isDigit(s.peek(1)):
		s.number()
		return
	case isLetter(r):
		s.word()
		return
	}
	for _, digraph := range digraphs {
		if s.accept(digraph[0]) {
			s.symbol(digraph[1], digraph[0])
			return
		}
	}
	s.at++
	switch {
	case r == ' ' && (s.gap == Glued || s.inMathematics()), r == '~':
		s.gap = max(s.gap, Spaced)
	case unicode.IsSpace(r), r == '&':
		s.gap = Wide
	case r == '#', r == '%':
		s.comment(r)
	case r == '\\':
		s.command()
	case r == '$' && s.repeats:
		s.symbol(",", "$")
	case r == '$' && s.embedded:
	case r == '$':
		s.accept("$")
		s.delimit(!s.dollars)
	case r == '{':
		layout := s.wrapsLayout()
		s.openBrace(brace{raised: s.out.Last().Is("^"), hidden: layout, layout: layout})
	case r == '}':
		s.closeBrace()
	case r == ';' && s.innermost().raised: // D^{α;ψ}
		s.symbol(",", ";")
	case r == ';':
		s.emit(divider, hardEnd)
	case r == '-':
		s.symbol("-", string(s.text[s.from].typed.Rune))
	case r == '[', r == ']':
		s.symbol(s.intervalBracket(string(r)), string(r))
	case strings.ContainsRune("+*/^_=(),.'!:", r):
		s.symbol(string(r), string(r))
	case letterNames[r] != "":
		s.letter(letterNames[r])
	default:
		s.rareCharacter(r)
	}
}

func (s *scanner) symbol(text, written string) {
	if text == "=" && (len(s.braces) == 0 || s.innermost().layout) {
		s.lastEquals = len(s.out)
	}
	s.emit(Symbol, text).Written = written
}

// signs are the characters that are symbols by themselves.
var signs = map[rune]string{
	'∑': BigSum, '∞': Infinity, '∂': Partial, '∇': Nabla, '∫': Integral, '|': bar, '∣': bar, '→': "=", '⟶': "=",
}

func (s *scanner) rareCharacter(r rune) {
	switch {
	case r == '×':
		s.symbol("*", "×")
	case r == dotAbove:
		s.emit(Symbol, "'")
	case r == twoDotsAbove:
		s.emit(Symbol, "'")
		s.emit(Symbol, "'")
	case r == '√':
		s.emitWord("sqrt")
	case signs[r] != "":
		s.symbol(signs[r], string(r))
	case comparisons[string(r)] != 0:
		s.symbol(Relation, string(r))
	case isVulgarFraction(r) && s.out.Last().Kind != Number:
		above, below, _ := strings.Cut(norm.NFKD.String(string(r)), "⁄")
		at := *s.emit(Symbol, Fraction)
		s.out = s.out.Braced(at, at.As(Number, above)).Braced(at, at.As(Number, below))
	case refusals[string(r)] != "":
		s.fail("%s", refusals[string(r)])
	case r == unicode.ReplacementChar:
		s.fail("this character was lost in copying or saving; type it again, and save the file as UTF-8")
	case unicode.IsLetter(r):
		s.fail("the letter %c (%U) cannot be part of a name; use Latin or Greek letters without accents", r, r)
	case unicode.IsGraphic(r):
		s.fail("the character %c (%U) has no meaning here", r, r)
	default:
		s.fail("the character %U has no meaning here; if it was pasted from a PDF, type it again", r)
	}
}

func (s *scanner) comment(mark rune) {
	s.at = len(s.text)
	line := s.text[s.from].typed.Line
	if last := s.out.Last(); mark == '%' && last.Kind == Number && last.Line == line && !last.Typeset {
		if s.gap == Glued || strings.HasSuffix(strings.TrimSpace(line.Text), "%") {
			s.fail("%% starts a comment; for a percentage write %.40s/100", last.Text)
		}
	}
}

func (s *scanner) word() {
	word := s.take(func(r rune) bool { return isLetter(r) || isDigit(r) })
	name := s.emit(Name, Canonical(word))
	name.Written = word
	if s.innermost().upright {
		name.Written = "{" + word + "}"
	}
}

// letter emits a letter that is a name by itself, with the digits that follow it.
func (s *scanner) letter(word string) {
	written := "{" + word + "}" + s.take(isDigit)
	s.emit(Name, Canonical(written)).Written = written
}
