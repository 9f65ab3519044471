package manuscript

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Environments and commands, by what they hold.
var (
	displays = lex.Set(`equation align eqnarray gather multline flalign alignat displaymath math dmath dgroup
		IEEEeqnarray numcases subnumcases empheq aligned cases split gathered`)
	tables = lex.Set(`tabular tabularx tabulary longtable tabu tblr supertabular`)
	floats = lex.Set(`table sidewaystable specialtable wraptable`)
	unread = lex.Set(`comment verbatim Verbatim lstlisting minted thebibliography tikzpicture figure wrapfigure
		algorithm algorithmic filecontents`)
	references = lex.Set(`\ref \eqref \cref \Cref \autoref`)
	unspoken   = lex.Set(`\cite \citep \citet \usepackage \documentclass \includegraphics \url \bibliography \footnote
		\bibliographystyle \vspace \hspace \author \address \email \thanks \theoremstyle \color \errmessage`)
	abbreviation = lazy.Regexp(`(^|[ (])(eqs?|eqns?|figs?|refs?|secs?|tab|e\.g|i\.e|al|cf|resp|viz|vs|no)$`)
	bareNumber   = lazy.Regexp(`\((\d+(?:\.\d+)?[a-z]?)\)`)
)

// scanner walks through the text of a manuscript.
type scanner struct {
	Document
	outline
	words     []byte       // of the current sentence
	inline    map[int]Math // the mathematics at each dollar in them
	lead      int          // where in them the latest display ends
	display   int
	adjoining bool // no word has come since the latest formula
	mayEnd    bool // a display has come since the latest word, and may have ended the sentence without a stop
	unbroken  int  // the headings and tables that are open, each of which is one sentence
}

func scan(text Math) *Document {
	s := scanner{Document: Document{Labels: map[string]Label{}}, inline: map[int]Math{}}
	s.part, s.statements = &Part{}, map[string]string{}
	s.Sentences = []*Sentence{{Part: s.part}}
	s.prose(text)
	s.endSentence()
	var all []*Formula
	for _, f := range s.Formulas {
		all = append(all, f.untupled()...)
	}
	for i, f := range all {
		f.Place = i
	}
	s.Formulas = all
	return &s.Document
}

func (s *scanner) sentence() *Sentence { return s.Sentences[len(s.Sentences)-1] }

func (s *scanner) endSentence() {
	s.mayEnd = false
	if s.unbroken > 0 {
		return
	}
	if current := s.sentence(); len(s.words) > 0 {
		s.addValuesInWords()
		current.Words = strings.TrimSpace(string(s.words))
		for _, number := range bareNumber().FindAllStringSubmatch(current.Words, -1) {
			current.References = append(current.References, number[1])
		}
		s.Sentences = append(s.Sentences, &Sentence{Index: len(s.Sentences)})
	}
	s.words, s.lead, s.sentence().Part = nil, 0, s.part
	clear(s.inline)
}

// prose reads text. It calls itself only for the inside of a heading or a table.
func (s *scanner) prose(m Math) {
	for i := 0; i < len(m) && s.unbroken < limit.Nesting; {
		switch t := m[i].Text; {
		case t == "$" && m.Text(i+1) == "$":
			i = s.delimited(m, i+2, true, "$", "$")
		case t == `\[`:
			i = s.delimited(m, i+1, true, `\]`)
		case t == "$":
			i = s.delimited(m, i+1, false, "$")
		case t == `\(`:
			i = s.delimited(m, i+1, false, `\)`)
		case t[0] == '\\':
			i = s.command(m, i)
		default:
			s.character(m, i)
			i++
		}
	}
}

func (s *scanner) character(m Math, i int) {
	r := []rune(m[i].Text)[0]
	if unicode.IsUpper(r) {
		if s.mayEnd {
			s.endSentence()
		}
		s.runInHeading(m, i)
	}
	switch next := m.Text(i + 1); {
	case r == '{', r == '}', r == '*', r == ' ' && (len(s.words) == 0 || s.words[len(s.words)-1] == ' '):
	case r == '.' && (next == " " || next == paragraph) && !abbreviation().Match(s.words[max(0, len(s.words)-8):]):
		s.endSentence()
	default:
		s.words = append(s.words, strings.ToLower(m[i].Text)...)
	}
	if unicode.IsLetter(r) {
		s.adjoining, s.mayEnd = false, false
	}
}

func (s *scanner) command(m Math, i int) int {
	name := m[i].Text
	argument, end := m.Group(m.afterOption(i + 1))
	switch level := slices.Index([]string{`\section`, `\subsection`, `\subsubsection`, `\paragraph`}, name); {
	case name == `\begin`:
		return s.begin(m, end, argument.String())
	case name == `\end` && argument.String() == "document":
		return len(m)
	case name == `\end`:
		s.endStatement(argument.String())
	case level >= 0, name == `\chapter`:
		s.section(max(0, level), argument)
	case name == `\newtheorem`, name == `\spnewtheorem`, name == `\newproof`:
		title, after := m.Group(m.afterOption(end))
		s.statements[argument.String()], end = title.String(), after
	case name == `\label`:
		s.Labels[argument.String()] = Label{Sentence: s.sentence()}
	case references[name]:
		s.sentence().References = append(s.sentence().References, strings.Split(argument.String(), ",")...)
		s.words = append(s.words, '#')
	case unspoken[name]:
	case name == `\verb`:
		for end = i + 2; end < len(m) && m[end].Text != m[i+1].Text && m[end].At.Line == m[i].At.Line; {
			end++
		}
		return end + 1
	case name == `\item`, name == paragraph && !s.mayEnd && !m.startsDisplay(i+1):
		s.endSentence()
		return i + 1
	default:
		if !m[i].isWord() && len(s.words) > 0 {
			s.words = append(s.words, ' ')
		}
		return i + 1
	}
	return end
}

func (m Math) startsDisplay(i int) bool {
	i = m.skipSpaces(i)
	name, _ := m.Group(i + 1)
	return m.Text(i) == `\[` || m.Text(i) == "$" && m.Text(i+1) == "$" ||
		m.Text(i) == `\begin` && displays[strings.TrimSuffix(name.String(), "*")]
}

// begin reads an environment whose body starts at i.
func (s *scanner) begin(m Math, i int, name string) int {
	kind := strings.TrimSuffix(name, "*")
	if !displays[kind] && !tables[kind] && !floats[kind] && !unread[kind] {
		s.beginStatement(kind)
		return i
	}
	body, end := m.environment(i, name)
	switch {
	case displays[kind]:
		s.mathematics(body[body.afterColumns(0, kind):], true)
	case tables[kind]:
		s.asOneSentence(func() { s.table(body[body.afterColumns(0, kind):]) }, s.unbroken == 0)
	case floats[kind]:
		s.asOneSentence(func() { s.prose(body) }, true)
	}
	return end
}

// asOneSentence reads a heading or a table. If it stands apart, it starts a sentence of its own.
func (s *scanner) asOneSentence(read func(), apart bool) {
	if apart {
		s.endSentence()
	}
	s.unbroken++
	read()
	s.unbroken--
	s.adjoining = false
	s.endSentence()
}

// environment returns the body that starts at i, and the index after its \end.
func (m Math) environment(i int, name string) (body Math, end int) {
	for j, depth := i, 1; j < len(m); j++ {
		if m[j].Text != `\begin` && m[j].Text != `\end` {
			continue
		}
		other, after := m.Group(j + 1)
		switch {
		case other.String() != name:
		case m[j].Text == `\begin`:
			depth++
		case depth == 1:
			return m[i:j:j], after
		default:
			depth--
		}
	}
	return m.unclosed(i)
}

// unclosed ends at the next empty line what nothing closes, so that it spoils only its own paragraph.
func (m Math) unclosed(i int) (body Math, end int) {
	for end = i; end < len(m) && m[end].Text != paragraph; {
		end++
	}
	return m[i:end:end], end
}

// afterColumns returns the index after the arguments that lay out an environment.
func (m Math) afterColumns(i int, kind string) int {
	count := map[string]int{
		"array": 1, "alignat": 1, "alignedat": 1, "subarray": 1, "IEEEeqnarray": 1, "empheq": 1, "numcases": 1,
		"subnumcases": 1, "tabular": 1, "longtable": 1, "tblr": 1, "tabu": 1, "supertabular": 1, "tabularx": 2,
		"tabulary": 2,
	}[strings.TrimSuffix(kind, "*")]
	if count > 0 || m.Text(i+2) == "]" {
		i = m.afterOption(i)
	}
	for range count {
		_, i = m.Group(i)
	}
	if _, end := m.Group(i); kind == "tabular" && m[i:end].Has("@") { // the columns of tabular*, after its width
		return end
	}
	return i
}

// delimited reads the mathematics that starts at i, and returns the index after its closing delimiter.
func (s *scanner) delimited(m Math, i int, displayed bool, closing ...string) int {
	end := i
	for end < len(m) && m[end].Text != closing[0] && (displayed || m[end].Text != paragraph) {
		end++
		if textCommands[m[end-1].Text] { // which may hold dollars of its own
			_, end = m.Group(end)
		}
	}
	body := m[min(i, end):end:end]
	end = min(len(m), end+len(closing))
	if !displayed {
		body, end = withValueOutside(body, m, end)
	}
	s.mathematics(body, displayed)
	return end
}
