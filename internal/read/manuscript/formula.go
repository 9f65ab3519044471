package manuscript

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

var (
	equalities   = lex.Set(`= \approx \simeq \cong \equiv \coloneqq \triangleq \doteq \approxeq ≈ ≃ ≅ ≡`)
	inequalities = lex.Set(`< > \le \leq \leqslant \ge \geq \geqslant \lt \gt \in \ne \neq ≤ ≥ ∈ ≠`)
	operators    = lex.Set(`+ - − / * \times \cdot \pm × ·`)
	dots         = lazy.Regexp(`^(\\[lc]?dots[bc]?|\\cdot|\.|…|⋯|\\[,;]| )+$`)
	numeral      = lazy.Regexp(`^[-−]?(\d[\d./]*|\\[dt]?frac ?\{?\d+\}?\{?\d+\}?)$`)
	tag          = lazy.Regexp(`^\(\d+(\.\d+)*[a-z]?\)$`)
)

// IsEquality reports whether a relation says that its sides are equal, or nearly so.
func IsEquality(relation string) bool { return equalities[relation] }

func isRelation(t Token) bool { return equalities[t.Text] || inequalities[t.Text] }

// A piece is what stands between two places at which a formula may end.
type piece struct {
	Math
	after   string // rowEnd, wideSpace or stop
	relates bool   // it holds a relation outside brackets
}

func (p piece) startsWithRelation() bool { return isRelation(p.Math[0]) }

// mathematics reads a display, or a formula in the text.
func (s *scanner) mathematics(body Math, displayed bool) {
	lead := string(s.words[max(s.lead, len(s.words)-longestLead):])
	display := 0
	s.words = append(s.words, '$')
	if displayed {
		s.words = append(s.words, '$')
		s.display++
		display = s.display
	} else {
		s.inline[len(s.words)-1] = body
		s.sentence().Symbols = append(s.sentence().Symbols, body)
	}
	body = withoutWrappers(s.withoutLayout(body))
	s.addFormulas(body, Formula{Sentence: s.sentence(), Display: display, Lead: lead})
	if displayed {
		s.lead, s.mayEnd = len(s.words), true
	}
	if end := body.withoutLast(" ", rowEnd, wideSpace, `\,`, `\;`, `\right.`); end.Text(len(end)-1) == "." {
		s.endSentence()
	}
}

const longestLead = 400

// addFormulas cuts mathematics into formulas like the given one. Its start may go on with the formula before.
func (s *scanner) addFormulas(body Math, like Formula) {
	var last *Formula
	all := aligned(pieces(body))
	if n := len(s.Formulas); n > 0 && len(all) > 0 && s.goesOn(s.Formulas[n-1], all[0], like.Display > 0) {
		last = s.Formulas[n-1]
	}
	s.adjoining = false
	for _, p := range all {
		text := p.String()
		switch isOpen := last != nil && last.isOpen(); {
		case tag().MatchString(text) && !isOpen:
			s.Labels[strings.Trim(text, "()")] = Label{Sentence: s.sentence(), Display: like.Display}
		case dots().MatchString(text) && !isOpen:
			last = nil
		case last != nil && p.after == stop && !isOpen && numeral().MatchString(text):
			last.Others = append(last.Others, p.Math)
		case last != nil && (isOpen || p.startsWithRelation() || !p.relates && p.after != stop ||
			operators[p.Text(0)] && (!p.relates || p.after != stop)):
			last.extend(p)
		case p.relates:
			formula := like
			formula.Math, last = slices.Clip(p.Math), &formula
			s.Formulas = append(s.Formulas, last)
		default:
			last = nil
		}
		s.adjoining = last != nil
	}
}

// goesOn reports whether the first piece of some mathematics belongs to the formula before.
func (s *scanner) goesOn(before *Formula, first piece, displayed bool) bool {
	if displayed && before.Display > 0 && equalities[first.Text(0)] {
		return true
	}
	return s.adjoining && (before.isOpen() && !first.relates || equalities[first.Text(0)] ||
		operators[first.Text(0)] && !first.relates)
}

func (f *Formula) isOpen() bool {
	last := f.Math[len(f.Math)-1]
	return operators[last.Text] && !dots().MatchString(f.Math[max(0, len(f.Math)-2):].String()) &&
		f.Math.Text(len(f.Math)-2) != "^" || isRelation(last)
}

func (f *Formula) extend(p piece) {
	// Some traditions repeat the sign at which a line breaks.
	if last := f.Math[len(f.Math)-1]; last.Text == p.Text(0) && f.isOpen() {
		f.Math = f.Math[:len(f.Math)-1]
	}
	f.Math = append(append(f.Math, Token{Text: " ", At: p.Math[0].At}), p.Math...)
}

// pieces cuts at the ends of rows, and outside brackets at wide spaces and punctuation.
func pieces(body Math) (all []piece) {
	depth, current := 0, piece{after: stop}
	cut := func(kind string) {
		current.Math = unbracketed(current.trimmed())
		if len(current.Math) > 0 {
			current.relates = len(relationsOf(current.Math)) > 0
			all, current = append(all, current), piece{after: kind}
		} else if current.after != stop && (kind != wideSpace || current.after == "") {
			current = piece{after: kind}
		}
	}
	for _, row := range body.split(rowEnd) {
		if first := row.withoutFirst(wideSpace).Text(0); !operators[first] && len(row.split("=")) > 1 {
			depth = 0 // a bracket that is left open spoils only its own formula
		}
		for i, t := range row {
			depth += t.nesting()
			switch {
			case depth < 0: // it closes a system
				depth = 0
			case t.Text == `\right.` && len(current.trimmed()) == 0:
			case t.Text == `\left.` && depth == 0 && len(row[i+1:].trimmed()) == 0:
			case t.Text == wideSpace && depth > 0:
			case t.Text == wideSpace:
				cut(wideSpace)
			case depth == 0 && isPunctuation(row, i):
				cut(stop)
			case t.Text != ":" || row.Text(i+1) != "=":
				current.Math = append(current.Math, t)
			}
		}
		cut(rowEnd)
	}
	return all
}

func isPunctuation(row Math, i int) bool {
	switch next := row.Text(row.skipSpaces(i + 1)); row[i].Text {
	case ",", stop:
		return true
	case ":":
		return row.Text(i+1) != "="
	case ".":
		isDots := row.Text(i-1) == "." || row.Text(i-1) == " " && row.Text(i-2) == "."
		return !isDots && (next == "" || next == wideSpace || next == stop || next == `\right.`)
	}
	return false
}

// unbracketed returns the condition in (n ≥ 1), and any other piece as it is.
func unbracketed(m Math) Math {
	if inside, end := m.enclosed(0, "(", ")"); end == len(m) && len(relationsOf(inside)) > 0 {
		return inside.trimmed()
	}
	return m
}

// aligned joins the pieces of a row that are parted only to line up its relation.
func aligned(all []piece) (joined []piece) {
	for _, p := range all {
		last := len(joined) - 1
		if last < 0 || joined[last].relates || p.after == stop || !p.startsWithRelation() && !operators[p.Text(0)] ||
			p.after == rowEnd && operators[joined[last].Text(0)] {
			joined = append(joined, p)
			continue
		}
		joined[last].Math, joined[last].relates = append(joined[last].Math, p.Math...), p.relates
	}
	return joined
}

// relationsOf returns the indices of the relations outside brackets.
func relationsOf(m Math) (indices []int) {
	depth := 0
	for i, t := range m {
		depth += t.nesting()
		if depth <= 0 && isRelation(t) {
			indices = append(indices, i)
		}
	}
	return indices
}

// untupled cuts the members, and returns a formula for each place of (a, b) = (1, 2).
func (f *Formula) untupled() (all []*Formula) {
	f.cutMembers()
	left, right := f.Members[0].tuple(), f.Members[len(f.Members)-1].tuple()
	if len(left) < 2 || len(left) != len(right) {
		return []*Formula{f}
	}
	for i := range left {
		part := *f
		part.Math = slices.Concat(left[i].Math, f.Math[0].Typed("="), right[i].Math)
		part.Members, part.Relations = nil, nil
		part.cutMembers()
		all = append(all, &part)
	}
	return all
}

func (m Math) tuple() []piece {
	if len(m) < 2 || !strings.HasSuffix(m[0].Text, "(") || m.Closing(0) != len(m)-1 {
		return nil
	}
	return pieces(m[1 : len(m)-1])
}

func (f *Formula) cutMembers() {
	start := 0
	for _, i := range relationsOf(f.Math) {
		f.Members, f.Relations = append(f.Members, bare(f.Math[start:i])), append(f.Relations, f.Math[i].Text)
		start = i + 1
	}
	f.Members = append(f.Members, f.Math[start:].trimmed())
	if f.Math.Has(piecewise) {
		f.Fault = "it is defined by cases"
	}
}
