package manuscript

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// outline is where in a manuscript the scanner is.
type outline struct {
	part         *Part
	titles       []string          // of the open sections, by level
	statements   map[string]string // the title of each environment that \newtheorem declares
	examples     int
	exampleLevel int  // a section of this level, or a higher one, ends the example
	proving      bool // the latest statement was a theorem, so that a proof is no solution
}

var (
	exampleWords = lex.Set(`example examples exam exa exm exmp examp eg ex problem prob application test experiment`)
	theoremWords = lex.Set(`definition defn defi def dfn theorem thm theo lemma lem proposition prop corollary cor
		property`)
	// The word of a heading, its number, and what follows.
	headingWords = lazy.Regexp(`^(?:[\d.]+ )?(?i:(?:numerical|test|illustrative) )?(\pL+)` +
		`(?: ?\(?(\d+(?:\.\d+)*|[IVXivx]+\b|[A-Da-d]\b)\)?)? ?(.?)`)
)

// enter starts the part under a heading, which changes what it says of the part before.
func (s *scanner) enter(change func(*Part)) {
	s.endSentence()
	part := *s.part
	part.Theorem, part.Heading = false, s.sentence()
	change(&part)
	s.part, s.sentence().Part, s.adjoining = &part, &part, false
}

// headed returns the change that a heading such as Example 2 makes, or nil.
func (s *scanner) headed(word, number string) func(*Part) {
	word = strings.ToLower(word)
	switch {
	case exampleWords[word]:
		return func(p *Part) {
			title := "Example"
			if slices.Contains([]string{"problem", "application", "test", "experiment"}, word) {
				title = strings.ToUpper(word[:1]) + word[1:]
			}
			s.examples++
			number = cmp.Or(number, strconv.Itoa(s.examples))
			p.Example, p.IsCase = &Example{Title: title + " " + number, Number: strings.ToLower(number)}, false
			s.proving, s.exampleLevel = false, 0
		}
	case word == "case":
		return func(p *Part) { p.IsCase = true }
	case theoremWords[word], (word == "proof" || word == "pf") && s.proving:
		return func(p *Part) { p.Theorem, s.proving = true, true }
	case word == "solution":
		return func(*Part) {}
	}
	return nil
}

func (s *scanner) section(level int, title Math) {
	words := title.plain()
	s.titles = append(s.titles[:min(level, len(s.titles))], strings.ToLower(words))
	s.enter(func(p *Part) {
		p.Titles, p.IsCase = strings.Join(s.titles, "; "), false
		if level <= s.exampleLevel {
			p.Example = nil
		}
		found := headingWords().FindStringSubmatch(words)
		if found == nil || found[2] == "" && !strings.EqualFold(found[1], "example") {
			return
		}
		if change, before := s.headed(found[1], found[2]), p.Example; change != nil {
			change(p)
			if p.Example != before {
				s.exampleLevel = level
			}
		}
	})
	s.asOneSentence(func() { s.prose(title) }, false)
}

var emphases = lex.Set(`\textbf \textit \emph \textsc \underline \bf \it \em \bfseries \sc *`)

// runInHeading looks for a heading in the text at i, as in \textbf{Example 1} or "Case 2:" at the start of a line.
func (s *scanner) runInHeading(m Math, i int) {
	const longest = 40
	before := m[max(0, i-2):i]
	isMarked := emphases[before.Text(0)] || emphases[before.Text(1)]
	startsLine := len(s.words) == 0 || m[i].At.Index == 0 || isMarked && m[i].At.Index < longest/2
	if s.unbroken > 0 || !startsLine {
		return
	}
	found := headingWords().FindStringSubmatch(m[i:min(len(m), i+longest)].plain())
	if found == nil || len(found[1]) < len("case") {
		return
	}
	isSetOff := found[3] == ":" || found[3] == "." && (len(s.words) == 0 || isMarked)
	if change := s.headed(found[1], found[2]); change != nil && (isSetOff || isMarked && found[2] != "") {
		s.enter(change)
	}
}

func (s *scanner) statementWord(environment string) string {
	word, _, _ := strings.Cut(cmp.Or(s.statements[environment], environment), " ")
	return strings.ToLower(word)
}

func (s *scanner) beginStatement(environment string) {
	if change := s.headed(s.statementWord(environment), ""); change != nil {
		s.enter(change)
	}
}

// endStatement ends a theorem. An example goes on, since its solution often follows it.
func (s *scanner) endStatement(environment string) {
	if word := s.statementWord(strings.TrimSuffix(environment, "*")); s.part.Theorem && s.headed(word, "") != nil {
		s.enter(func(*Part) {})
	}
}
