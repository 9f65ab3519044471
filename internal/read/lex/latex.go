package lex

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
)

// Set returns the set of the words in a text.
func Set(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// LaTeX's commands, by what they do to the meaning.
var (
	ignored = Set(
		`displaystyle textstyle scriptstyle nonumber notag limits nolimits allowbreak allowdisplaybreaks noindent
		centering hline small footnotesize normalsize large bf cal it sf mathstrut strut protect item par
		medskip smallskip bigskip big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm
		middle thinspace enspace relax xspace makeatletter makeatother negthinspace medspace thickspace
		scriptscriptstyle displaybreak ! , : ; > /`)
	wideSpaces   = Set(`quad qquad hfill eqno`)
	withArgument = Set(`label tag hspace vspace phantom hphantom vphantom mspace intertext shortintertext
		color cite ref eqref section subsection subsubsection paragraph`)
	preamble = Set(`documentclass usepackage`)
	fonts    = Set(`mathbf boldsymbol bm pmb mathcal mathscr mathbb mathfrak mathsf mathnormal
		ensuremath boxed mathop lefteqn smash`)
	wordFonts   = Set(`mathrm mathit mathtt text textrm textit textbf textnormal textup mbox hbox operatorname emph`)
	textFonts   = Set(`text textrm textit textbf textnormal textup mbox hbox operatorname emph`)
	symbolFonts = Set(`mathbf boldsymbol bm mathcal mathscr mathbb mathfrak`)
	operators   = Set(`lg min max lim`) // those that are not in the table of functions
	accents     = Set(`dot ddot dddot bar overline tilde widetilde hat widehat`)
	// Environments that hold sentences.
	statementsOfText = Set(`example problem theorem lemma remark proof solution`)
	// Environments whose \begin takes a further argument, which lays out the columns.
	withColumns = Set(`array tabular alignat alignat* alignedat subarray IEEEeqnarray IEEEeqnarray*
		minipage multicols longtable`)

	symbolCommands = map[string]string{
		"cdot": "*", "ast": "*", "star": "*", "div": "/", "prime": "'", "_": "_",
		"coloneqq": "=", "coloneq": "=", "eqqcolon": "=", "triangleq": "=", "doteq": "=", "colon": ":",
		"equiv": "=", "approx": "=", "simeq": "=", "cong": "=",
		"dots": Ellipsis, "ldots": Ellipsis, "cdots": Ellipsis, "dotsb": Ellipsis, "dotsc": Ellipsis,
		"{": "(", "}": ")", "lbrace": "(", "rbrace": ")", "lbrack": "[", "rbrack": "]", "lparen": "(", "rparen": ")",
		"sum": BigSum, "infty": Infinity, "partial": Partial, "nabla": Nabla, "int": Integral,
		"vert": bar, "lvert": bar, "rvert": bar, "to": "=", "rightarrow": "=", "longrightarrow": "=",
	}
)

const noMultiple = "write a multiple integral as one integral inside another, each with its limits"

// refusals gives the reason for symbols and commands that are understood but not supported.
var refusals = map[string]string{
	"iint": noMultiple, "iiint": noMultiple, "oint": "contour integrals are not supported",
	"%": "write a percentage as a fraction, such as 5/100",
	"±": "choose one sign", "pm": "choose one sign", "mp": "choose one sign",
	"?": "the character ? has no meaning here; if it was a Greek letter, type it again and save the file as UTF-8",
}

// otherLetters are names only as commands, since in plain text they may be products. Pr is Prandtl's number.
var otherLetters = Set(`Pr aleph beth gimel daleth digamma eth mho wp imath jmath Bbbk`)

// letterOf returns the name of the letter that a command sets, in whatever shape, or "".
func letterOf(command string) string {
	if rest, isCapital := strings.CutPrefix(command, "Up"); isCapital && rest != "" && !letterWords[command] {
		command = strings.ToUpper(rest[:1]) + rest[1:] // \Upomega
	}
	upright := strings.TrimPrefix(command, "up")
	plain := strings.TrimPrefix(upright, "var") // \upvartheta is theta
	if plain == "pi" && upright == "varpi" {
		return upright
	}
	for _, name := range []string{command, plain, upright} {
		if letterWords[name] {
			return name
		}
	}
	switch {
	case command == "hslash":
		return "hbar"
	case otherLetters[command]:
		return command
	}
	return ""
}

// command reads what follows a backslash.
func (s *scanner) command() {
	word := s.take(isLetter)
	if word == "" {
		if s.peek(0) == 0 {
			return
		}
		word = string(s.peek(0))
		s.at++
	}
	switch {
	case ignored[word], word == " ":
		s.gap = max(s.gap, Spaced)
	case wideSpaces[word]:
		s.gap = Wide
	case withArgument[word]:
		s.accept("*")
		if text := s.argument('{', '}'); strings.HasSuffix(word, "intertext") || word == "tag" {
			s.skip(text)
		}
		s.gap = max(s.gap, Spaced)
	case preamble[word]:
		s.argument('[', ']')
		s.argument('{', '}')
		s.skip(s.take(func(r rune) bool { return r != 0 && r != '%' }))
		s.at = len(s.text)
	case fonts[word], wordFonts[word]:
		s.font(word)
	case letterOf(word) != "":
		s.letter(letterOf(word))
	case accents[word], word == "sqrt", word == "over":
		s.emit(command, word)
	case symbolCommands[word] != "":
		s.symbol(symbolCommands[word], word)
	case comparisons[word] != 0:
		s.symbol(Relation, word)
	case operators[word], function.Spelled(word) != nil:
		s.emitWord(word).Font = TextFont
	case refusals[word] != "":
		s.fail("%s", refusals[word])
	default:
		s.structure(word)
	}
}

// skip records a text that is passed over, if it holds a formula.
func (s *scanner) skip(text string) {
	if strings.ContainsAny(text, "=<>") || strings.Contains(text, `\le`) || strings.Contains(text, `\ge`) {
		at := s.text[s.from].typed
		s.skipped = append(s.skipped, Tokens{{Text: "=", Line: at.Line, index: at.Index}})
	}
}

func (s *scanner) structure(word string) {
	switch word {
	case "frac", "dfrac", "tfrac", "nicefrac", "sfrac":
		s.emit(command, "frac")
	case "errmessage":
		s.fail("%s", s.argument('{', '}'))
	case "times":
		s.symbol("*", "×")
	case "forall":
		s.emit(divider, hardEnd)
	case "rm":
		if n := len(s.braces); n > 0 {
			s.braces[n-1].upright = true
		}
	case `\`, "cr", "newline":
		s.accept("*")
		if s.peek(0) == '[' && s.lengthFollows() {
			s.argument('[', ']')
		}
		s.emit(divider, lineEnd)
		s.gap = Spaced
	case "(", "[", ")", "]":
		s.delimit(word == "(" || word == "[")
	case "begin", "end":
		s.environment(word == "begin")
	case "left":
		s.left()
	case "right":
		s.right()
	default:
		s.fail(`the LaTeX command \%.40s is not known; if it is a macro, paste its definition too`, word)
	}
}

// lengthFollows tells the [2pt] of a line break from a bracket that starts the next line.
func (s *scanner) lengthFollows() bool {
	const longest = 24
	var text []rune
	for i := 1; i < longest && s.peek(i) != ']'; i++ {
		text = append(text, s.peek(i))
	}
	unit := strings.TrimSpace(strings.TrimLeft(string(text), "+-.0123456789 "))
	return slices.Contains([]string{"pt", "mm", "cm", "em", "ex", "in", `\jot`, `\baselineskip`}, unit)
}

func (s *scanner) delimit(open bool) {
	s.dollars = open
	s.emit(divider, lineEnd).Written = dollar
	s.gap = Spaced
}

func (s *scanner) environment(begin bool) {
	name := s.argument('{', '}')
	if strings.HasSuffix(name, "matrix") && s.out.Last().Is("=") {
		s.fail("matrices are not supported; write one equation for each unknown")
	}
	switch {
	case name == "document":
	case statementsOfText[strings.TrimSuffix(name, "*")]:
		if begin && s.peek(0) == '[' {
			s.skip(s.argument('[', ']'))
		}
	case name == "comment":
		s.commented = begin
	case begin:
		s.environments++
		if s.peek(0) == '[' && (s.peek(2) == ']' && strings.ContainsRune("tbclr", s.peek(1)) || name == "empheq") {
			s.argument('[', ']')
		}
		if withColumns[name] || name == "empheq" {
			s.argument('{', '}')
		}
	default:
		s.environments = max(0, s.environments-1)
	}
	if end := s.emit(divider, lineEnd); begin {
		end.Written = environmentStart
	}
	s.gap = Spaced
}

func (s *scanner) skipSpaces() {
	for more := true; more; {
		more = s.accept(" ") || s.accept("\t") || s.at == len(s.text) && s.extend()
	}
}

// argument skips a bracketed argument of a few lines at most, and returns what it holds.
func (s *scanner) argument(opening, closing rune) string {
	s.skipSpaces()
	if s.peek(0) != opening {
		return ""
	}
	var text []rune
	const longest = 2000
	for depth := 0; s.at < len(s.text) || len(text) < longest && s.extend(); {
		r := s.text[s.at].r
		s.at++
		switch r {
		case opening:
			depth++
		case closing:
			depth--
			if depth == 0 {
				return string(text[1:])
			}
		}
		text = append(text, r)
	}
	s.fail("the argument of this command has no closing %c", closing)
	return ""
}
