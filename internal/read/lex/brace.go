package lex

import "github.com/fracas-cas/fracas/internal/base/limit"

// brace is an open brace.
type brace struct {
	raised  bool // it holds a superscript
	hidden  bool // it only delimits a font, or layout
	layout  bool
	font    Font
	upright bool // a word inside it is one name
}

// innermost returns the latest brace that is open, or else a plain one.
func (s *scanner) innermost() brace {
	if len(s.braces) == 0 {
		return brace{}
	}
	return s.braces[len(s.braces)-1]
}

func (s *scanner) openBrace(b brace) {
	if !b.hidden && s.accept(",}") {
		s.emit(Symbol, ",") // LaTeX's decimal comma
		return
	}
	s.braces = append(s.braces, b)
	if !b.hidden {
		s.emit(Symbol, "{").Grouped = true
	}
}

// wrapsLayout reports whether the brace just read is around an environment or a whole row, as MathType puts them.
func (s *scanner) wrapsLayout() bool {
	if start := s.at; s.accept(`\begin`) {
		s.at = start
		return true
	}
	if !s.inMathematics() || s.out.Last().Kind != divider || len(s.braces) > limit.Nesting {
		return false
	}
	for depth, i := 1, 0; depth > 0 && s.peek(i) != 0; i++ {
		switch r := s.peek(i); {
		case r == '{':
			depth++
		case r == '}':
			depth--
		case r == '=' && depth == 1:
			return true
		}
	}
	return false
}

func (s *scanner) closeBrace() {
	closed := s.innermost()
	s.braces = s.braces[:max(0, len(s.braces)-1)]
	if !closed.hidden {
		s.emit(Symbol, "}")
	}
}

// font reads a command that sets its argument in another face.
func (s *scanner) font(word string) {
	font := PlainFont
	if textFonts[word] {
		font = TextFont
	} else if symbolFonts[word] {
		font = SymbolFont
	}
	s.skipSpaces()
	if !s.accept("{") {
		s.nextFont = font
		return
	}
	last := s.out.Last()
	s.openBrace(brace{hidden: !last.Is("^", "_") && last.Kind != command, upright: wordFonts[word], font: font})
}
