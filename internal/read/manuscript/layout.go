package manuscript

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// What the layout of a display is reduced to.
const (
	rowEnd    = `\\`
	wideSpace = `\quad`
	stop      = ";"      // ends a formula
	piecewise = `\cases` // stands for the brace of a definition by cases
)

var (
	textCommands = lex.Set(`\text \mbox \textrm \hbox \textit \textnormal \textup \textbf \intertext \shortintertext`)
	marks        = lex.Set(`\nonumber \notag \hline \allowbreak \displaybreak \noindent \small \footnotesize
		\scriptsize \normalsize \centering \qedhere \par \boxed \lefteqn \shoveleft \shoveright \fl \displaystyle`)
	blanks     = lex.Set(`\hspace \vspace \phantom \hphantom \vphantom \color \cite \noalign`)
	letterLike = lex.Set(`\Im \Re \wp \aleph \mho \eth \beth \imath \jmath \digamma`) // which papers take for variables
	wideSpaces = lex.Set(`\quad \qquad \hfill \hspace &`)
	stops      = lex.Set(`\vdots \forall \Rightarrow \implies \Longrightarrow \Leftrightarrow \iff \therefore \colon`)
	// The words within a display that part its formulas. One word of another kind may be a name.
	linkingWords = lazy.Regexp(`(?i)^\W*(and|where|with|for|if|when|at|as|or|so|then|thus|hence|i\.e|etc|` +
		`otherwise|\pL+\W+\pL.*)?\W*$`)
)

// withoutLayout drops what only arranges a display, and takes its labels and words for the sentence.
func (s *scanner) withoutLayout(m Math) (out Math) {
	put := func(at Token, text string) { out = append(out, Token{Text: text, At: at.At}) }
	for i := 0; i < len(m); i++ {
		t := m[i]
		argument, end := Math(nil), i+1
		if t.isWord() {
			argument, end = m.Group(m.afterStar(i + 1))
		}
		switch {
		case t.Text == `\begin`:
			out = beforeEnvironment(out, t, argument.String())
			i = m.afterColumns(end, argument.String()) - 1
		case t.Text == `\end`:
			put(t, rowEnd)
			i = end - 1
		case t.Text == `\label`, t.Text == `\tag`:
			s.Labels[argument.String()], i = Label{Sentence: s.sentence(), Display: s.display}, end-1
		case t.Text == `\eqno`:
			s.Labels[strings.Trim(m[i+1:].plain(), "()")] = Label{Sentence: s.sentence(), Display: s.display}
			return out
		case t.Text == rowEnd, t.Text == `\cr`, t.Text == `\newline`:
			put(t, rowEnd)
			if length, after := m.enclosed(m.afterStar(i+1), "[", "]"); isLength().MatchString(length.String()) {
				i = after - 1
			}
		case blanks[t.Text] && wideSpaces[t.Text]:
			put(t, wideSpace)
			i = end - 1
		case blanks[t.Text]:
			put(t, " ")
			i = end - 1
		case wideSpaces[t.Text]:
			put(t, wideSpace)
		case marks[t.Text]:
			put(t, " ")
		case letterLike[t.Text]:
			out = append(out, t.Typed(`\mathit{`+t.Text[1:]+"}")...)
		case stops[t.Text]:
			put(t, stop)
		case textCommands[t.Text] && !isScript(out) && linkingWords().MatchString(argument.String()):
			out, i = append(out, s.textWithin(t, argument)...), end-1
		default:
			out = append(out, t)
		}
	}
	return out
}

var isLength = lazy.Regexp(`^ ?[-+]?[\d.]* ?(pt|mm|cm|em|ex|in|\\jot|\\\w*skip\w*) ?$`)

func isScript(before Math) bool {
	last := len(before) - 1
	if before.Text(last) == "{" {
		last--
	}
	return before.Text(last) == "^" || before.Text(last) == "_"
}

// textWithin returns what stands for a \text in a display: its signs, or else a stop and its own formulas.
func (s *scanner) textWithin(command Token, text Math) Math {
	if !strings.ContainsFunc(text.String(), isLetter) {
		return append(command.Typed(" "), text...)
	}
	out := command.Typed(stop)
	for i, part := range text.split("$") {
		if i%2 == 0 {
			s.words = append(s.words, " "+strings.ToLower(part.plain())+" "...)
		} else {
			out = append(append(out, part...), command.Typed(stop)...)
		}
	}
	return out
}

// beforeEnvironment drops the brace that gathers a system, and marks the one that defines by cases.
func beforeEnvironment(out Math, begin Token, name string) Math {
	out = out[:len(out.withoutLast(" "))]
	rest := out.withoutLast(" ", "{")
	isBraced := strings.HasSuffix(rest.Text(len(rest)-1), `\{`) || strings.HasSuffix(rest.Text(len(rest)-1), `\lbrace`)
	braces := out[len(rest):]
	if isBraced {
		rest = rest[:len(rest)-1]
	}
	before := rest.withoutLast(" ", wideSpace)
	switch last := before.Text(len(before) - 1); {
	case equalities[last] && (isBraced || strings.Contains(name, "cases") || strings.Contains(name, "matrix")):
		return append(out, Token{Text: piecewise, At: begin.At})
	case isBraced && !operators[last]:
		return append(append(rest, braces...), begin.Typed(stop)...)
	}
	return append(out, Token{Text: rowEnd, At: begin.At})
}

// withoutWrappers drops the braces around whole formulas or rows, which word processors write.
func withoutWrappers(m Math) (out Math) {
	var open []int
	dropped := map[int]bool{}
	for i, t := range m {
		switch last := len(open) - 1; {
		case t.Text == "{":
			open = append(open, i)
		case last < 0:
		case t.Text == "}":
			dropped[i], open = dropped[open[last]], open[:last]
		case t.Text == rowEnd || t.Text == "=":
			before := m[:open[last]].withoutLast(" ")
			dropped[open[last]] = !before[max(0, len(before)-1):].Has("^", "_", `\substack`, `\underset`, `\overset`)
		}
	}
	for i, t := range m {
		if !dropped[i] {
			out = append(out, t)
		}
	}
	return out
}
