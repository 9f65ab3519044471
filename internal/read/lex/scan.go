package lex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The texts of dividers.
const (
	hardEnd = ";"  // always ends a statement
	lineEnd = "\n" // ends one unless an operator carries it on
	softEnd = " "  // a new line inside LaTeX's mathematics, where it means nothing
)

// How dividers are written that open or close mathematics, and that open an environment or the brace of a system.
const dollar, environmentStart = "$", "begin"

// mostTokens bounds the memory of the grammar, which takes several hundred bytes for each token.
const mostTokens = 1_000_000

// scanner cuts lines into tokens. Its LaTeX state lasts from line to line.
type scanner struct {
	out  Tokens
	rest Text // the lines after this one
	text []character
	at   int // the next character
	from int // the start of the current token
	gap  Gap

	script       byte // the run of raised or lowered characters that is open
	typeset      bool // the line holds LaTeX
	inline       bool // the line holds mathematics between delimiters
	dollars      bool // between such delimiters
	embedded     bool // the dollars only set symbols within a plain statement, as in $\beta$ = 2*$\mu$
	repeats      bool // a dollar is that of Maple
	commented    bool // within the environment comment
	nextFont     Font // of the next token, after a font without braces
	skipped      []Tokens
	environments int
	braces       []brace
	lefts        []openLeft
	lastEquals   int
}

func scan(text Text) (tokens Tokens, skipped []Tokens) {
	s := scanner{rest: text, lastEquals: -1}
	for len(s.rest) > 0 && len(s.out) <= mostTokens {
		var line Text
		if line, s.rest = s.rest.cutLine(); len(line) > 0 {
			s.scanLine(line)
		}
	}
	return s.out, s.skipped
}

func (s *scanner) scanLine(line Text) {
	code := withoutComment(line.String())
	if s.repeats = repetition.MatchString(code) && !strings.Contains(code, `\`); s.repeats {
		code = strings.ReplaceAll(code, "$", ",")
	}
	continued := strings.HasSuffix(code, `\`) && !strings.HasSuffix(code, `\\`)
	s.typeset = isLaTeX(code) || !s.repeats && isLaTeX(line[0].Line.Code) // a macro may have left no command
	s.inline = strings.Contains(code, "$") || strings.Contains(code, `\(`)
	s.embedded = false
	if parts := strings.Split(strings.ReplaceAll(code, "$$", "$"), "$"); !s.inMathematics() && len(parts)%2 == 1 &&
		!strings.Contains(code, `\begin`) {
		for i := 0; i < len(parts) && len(parts) > 1; i += 2 {
			s.embedded = s.embedded || strings.Contains(parts[i], "=") && !strings.Contains(parts[i], `\(`)
		}
	}
	s.inline = s.inline && !s.embedded
	s.text, s.at, s.from, s.gap = characters(line), 0, 0, Spaced
	if len(s.text) == 0 {
		return
	}
	for s.at < len(s.text) && len(s.out) <= mostTokens {
		s.from = s.at
		s.setScript(s.text[s.at].script)
		s.next()
	}
	s.setScript(0)
	switch {
	case continued:
	case s.inMathematics():
		s.emit(divider, softEnd)
	default:
		s.emit(divider, lineEnd)
	}
}

func isLaTeX(code string) bool {
	return strings.ContainsAny(code, "$&") || strings.Contains(strings.TrimSuffix(code, `\`), `\`)
}

// extend adds the next line to this one, for a command that goes on there. It reports whether there is one.
func (s *scanner) extend() bool {
	if len(s.rest) == 0 {
		return false
	}
	line, rest := s.rest.cutLine()
	space := character{r: ' ', typed: s.rest[0]}
	s.text, s.rest = append(append(s.text, space), characters(line)...), rest
	return true
}

func (s *scanner) inMathematics() bool { return s.dollars || s.environments > 0 }

// setScript writes a run of raised or lowered characters as ^{...} or _{...}.
func (s *scanner) setScript(script byte) {
	if script == s.script {
		return
	}
	if s.script != 0 {
		s.emit(Symbol, "}")
	}
	if s.script = script; script != 0 {
		s.emit(Symbol, string(rune(script)))
		s.emit(Symbol, "{")
	}
}

// peek returns the character that lies so far ahead, or 0 past the end of the line or script.
func (s *scanner) peek(ahead int) rune {
	if i := s.at + ahead; i < len(s.text) && s.text[i].script == s.script {
		return s.text[i].r
	}
	return 0
}

func (s *scanner) accept(prefix string) bool {
	for i, r := range prefix {
		if s.peek(i) != r {
			return false
		}
	}
	s.at += len(prefix)
	return true
}

func (s *scanner) take(in func(rune) bool) string {
	var text []byte
	for ; in(s.peek(0)); s.at++ {
		text = append(text, byte(s.peek(0)))
	}
	return string(text)
}

func (s *scanner) emit(kind Kind, text string) *Token {
	first := s.text[s.from]
	s.out = append(s.out, Token{
		Kind: kind, Text: text, Written: text, Line: first.typed.Line, index: first.typed.Index, Gap: s.gap,
		Typeset: s.typeset || s.inMathematics() || first.italic, prose: s.inline && !s.inMathematics(),
		displayed: s.inMathematics(),
	})
	s.out[len(s.out)-1].Font = s.nextFont
	if n := len(s.braces); n > 0 && s.nextFont == PlainFont {
		s.out[len(s.out)-1].Font = s.braces[n-1].font
	}
	s.gap, s.nextFont = Glued, PlainFont
	return &s.out[len(s.out)-1]
}

func (s *scanner) fail(format string, args ...any) { s.emit(invalid, fmt.Sprintf(format, args...)) }

func (s *scanner) last() Token { return s.out.At(len(s.out) - 1) }

// digraphs are the symbols of several characters, longest first.
var digraphs = [][2]string{
	{"...", Ellipsis}, {". . .", Ellipsis}, {"* * *", Ellipsis}, {"***", Ellipsis}, // the last two were centred dots
	{"..", Through}, {"@@", "@@"},
	{"**", "^"}, {":=", "="}, {"<- ", "="}, {"->", "="}, {"==", "="}, {".*", "*"}, {"./", "/"}, {".^", "^"},
	{"<=", Relation}, {">=", Relation},
}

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
		s.openBrace(brace{raised: s.last().Is("^"), hidden: layout, layout: layout})
	case r == '}':
		s.closeBrace()
	case r == ';' && len(s.braces) > 0 && s.braces[len(s.braces)-1].raised: // D^{α;ψ}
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
	if text == "=" && (len(s.braces) == 0 || s.braces[len(s.braces)-1].layout) {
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
		s.emit(Name, "sqrt").Written = "{sqrt}"
	case signs[r] != "":
		s.symbol(signs[r], string(r))
	case comparisons[string(r)] != 0:
		s.symbol(Relation, string(r))
	case isVulgarFraction(r) && s.last().Kind != Number:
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
	if last := s.last(); mark == '%' && last.Kind == Number && last.Line == line && !last.Typeset {
		if s.gap == Glued || strings.HasSuffix(strings.TrimSpace(line.Text), "%") {
			s.fail("%% starts a comment; for a percentage write %.40s/100", last.Text)
		}
	}
}

func (s *scanner) word() {
	word := s.take(func(r rune) bool { return isLetter(r) || isDigit(r) })
	name := s.emit(Name, Canonical(word))
	name.Written = word
	if len(s.braces) > 0 && s.braces[len(s.braces)-1].upright {
		name.Written = "{" + word + "}"
	}
}

// letter emits a letter that is a name by itself, with the digits that follow it.
func (s *scanner) letter(word string) {
	written := "{" + word + "}" + s.take(isDigit)
	s.emit(Name, Canonical(written)).Written = written
}
