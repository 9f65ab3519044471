package problem

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// columnValues completes some values from the column of a table that the text names, or else from each in turn.
func (r *Result) columnValues(m *Model, given map[string]string) (settings []Setting) {
	const mostColumns = 6
	named := 0
	for _, name := range m.Parameters {
		if given[name] != "" {
			continue
		}
		v := r.paper.valuesOf(name, m, r.statement)
		if named == 0 && len(v.headings) == len(v.columns) {
			named = r.namedColumn(v.headings, m.system)
		}
		for i, value := range v.columns {
			if i == len(settings) {
				settings = append(settings, Setting{Parameters: maps.Clone(given), Column: i + 1})
			}
			settings[i].Parameters[name] = value
		}
	}
	if named > 0 {
		return settings[named-1 : named]
	}
	return settings[:min(len(settings), mostColumns)]
}

var (
	columnWords   = lazy.Regexp(`\b(cases?|sets?|scenarios?|columns?|other|latter|former)\b`)
	contrastWords = lazy.Regexp(`\b(unlike|contrast|compar\w+|than|as (in|for|with)|like|similar\w*|except)\b`)
	word          = lazy.Regexp(`[\pL\d]+`)
)

// namedColumn returns the column, from 1, whose heading stands alone in the words that lead to the result or in
// the heading above it. It returns 0 if there is none.
func (r *Result) namedColumn(headings []string, sys *system) int {
	passages := []string{r.Lead, r.leadIn(sys)}
	if r.Cell != nil {
		passages = []string{r.Cell.Column.Words}
	}
	if r.IsCase && r.Heading != nil {
		passages = append(passages, r.Heading.Words)
	}
	for _, passage := range passages {
		var found []int
		for i, heading := range headings {
			if len(heading) <= len("iii") && !strings.Contains(heading, " ") {
				heading = "case " + heading
			}
			if strings.Contains(inFigures(passage), inFigures(heading)) {
				found = append(found, i+1)
			}
		}
		if len(found) == 1 && !slices.Contains(headings, "") && !contrastWords().MatchString(passage) {
			return found[0]
		}
		if found != nil || columnWords().MatchString(passage) {
			break
		}
	}
	return 0
}

// inFigures returns some words between spaces, with figures for Roman numerals.
func inFigures(text string) string {
	words := word().FindAllString(text, -1)
	for i, w := range words {
		if at := slices.Index([]string{"i", "ii", "iii", "iv", "v", "vi"}, w); at >= 0 {
			words[i] = strconv.Itoa(at + 1)
		}
	}
	return " " + strings.Join(words, " ") + " "
}

// inColumn returns a condition with the value of the column that the text names, if a table gives it several.
func (r *Result) inColumn(c *condition, sys *system) *condition {
	if len(c.Headings) != len(c.Others)+1 || c.Others == nil {
		return c
	}
	named := *c
	switch column := r.namedColumn(c.Headings, sys); {
	case column == 0:
		isOther := func(value manuscript.Math) bool { return value.String() != c.value }
		named.isOpen = slices.ContainsFunc(c.Others, isOther)
	case column > 1:
		named.value, named.valueTokens = c.Others[column-2].String(), c.Others[column-2].Lex()
	}
	return &named
}

// HasOpenStart reports whether a table gives several initial values, and the text does not say which are meant.
func (r *Result) HasOpenStart(m *Model) bool {
	conditions, _ := r.paper.conditionsOf(m.system, r.statement)
	return slices.ContainsFunc(conditions, func(c *condition) bool { return c.isOpen })
}

// SharesPassage reports whether two results stand in one display, or in the text of one sentence.
func (r *Result) SharesPassage(other *Result) bool {
	return r.Display == other.Display && (r.Display > 0 || r.Sentence == other.Sentence)
}
