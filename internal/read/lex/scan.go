package lex

import (
	"cmp"
	"fmt"
	"strings"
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
		line, s.rest = s.rest.cutLine()
		if len(line) > 0 {
			s.scanLine(line)
		}
	}
	return s.out, s.skipped
}

func (s *scanner) scanLine(line Text) {
	code := withoutComment(line.String())
	s.repeats = repetition.MatchString(code) && !strings.Contains(code, `\`)
	if s.repeats {
		code = strings.ReplaceAll(code, "$", ",")
	}
	continued := strings.HasSuffix(code, `\`) && !strings.HasSuffix(code, `\\`)
	s.typeset = isLaTeX(code) || !s.repeats && isLaTeX(line[0].Line.Code) // a macro may have left no command
	s.embedded = !s.inMathematics() && embedsSymbols(code)
	s.inline = !s.embedded && (strings.Contains(code, "$") || strings.Contains(code, `\(`))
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

// embedsSymbols reports whether a line has pairs of dollars, and an equals sign outside them.
func embedsSymbols(code string) bool {
	parts := strings.Split(strings.ReplaceAll(code, "$$", "$"), "$")
	if len(parts) == 1 || len(parts)%2 == 0 || strings.Contains(code, `\begin`) {
		return false
	}
	for i := 0; i < len(parts); i += 2 {
		if strings.Contains(parts[i], "=") && !strings.Contains(parts[i], `\(`) {
			return true
		}
	}
	return false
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
	s.script = script
	if script != 0 {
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
		displayed: s.inMathematics(), Font: cmp.Or(s.nextFont, s.innermost().font),
	})
	s.gap, s.nextFont = Glued, PlainFont
	return &s.out[len(s.out)-1]
}

func (s *scanner) emitWord(word string) *Token {
	t := s.emit(Name, word)
	*t = t.AsWord(word)
	return t
}

func (s *scanner) fail(format string, args ...any) { s.emit(invalid, fmt.Sprintf(format, args...)) }
