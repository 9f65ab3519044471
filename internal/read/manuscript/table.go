package manuscript

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Cell says what a number in a table of values stands under and beside.
type Cell struct {
	Column    *Column
	Arguments map[string]Math // the values of its row, by the heading of their columns, as t and x
}

// Column is a column of a table of values.
type Column struct {
	Words    string // of its headings, in lower case
	Formulas []Math // in its headings
	Letter   string // of one of the first columns, which may hold a variable or an unknown
}

var (
	rules = lex.Set(`\hline \toprule \midrule \bottomrule \endhead \endfirsthead \addlinespace \br \mr \botrule
		\centering \boldmath`)
	partialRules = lex.Set(`\cline \cmidrule \noalign \rowcolor \label \cite \citep \caption`)
	// A number, and the words or the unit after it.
	quantity = lazy.Regexp(`^([-−+]? ?(?:\d+\.?\d*|\.\d+)(?:[eE][-−+]?\d+)?(?: ?/ ?\d+\.?\d*)?` +
		`(?: ?(?:\\times|\\cdot|×) ?10 ?\^ ?(?:\{ ?[-−+]? ?\d+ ?\}|\d))?)(.*)$`)
	unit = lazy.Regexp(`^(?i:\\[,; ]|\\text\w*|\\mathrm|\\rm|\\mbox|[ (){}/]|\^\{?-1|per|days?|weeks?|months?|` +
		`years?|yr|hours?|people|persons?|individuals?|humans?|cells?|assumed|estimated|fitted|\[\d+\])*$`)
	symbol = lazy.Regexp(`^(\\[a-zA-Z]+|\pL)(\{\\?\pL+\})?` +
		`( ?[_^] ?(\{[^{}]*(\{[^{}]*\})?\}|\\?\w+|\*))*( ?\(0\))?$`)
)

// table reads the values of parameters, or a table of values, and the formulas that any cell holds.
func (s *scanner) table(body Math) {
	var rows [][]Math
	for _, row := range body.split(rowEnd, `\tabularnewline`) {
		if cells := s.cells(row); slices.ContainsFunc(cells, func(c Math) bool { return len(c) > 0 }) {
			rows = append(rows, cells)
		}
	}
	heads := slices.IndexFunc(rows, hasNumber)
	switch {
	case heads == 1 && s.memberTable(rows[0], rows[1:]):
		return
	case heads > 0 && len(rows) > heads+1 && s.valueTable(rows[:heads], rows[heads:]):
		return
	case heads > 0 && len(rows) == heads+1 && !slices.ContainsFunc(rows[heads], isSymbol):
		s.pairs(rows[heads-1], rows[heads])
	}
	for i, row := range rows {
		s.parameters(row, rows[0])
		// A row of names above a row of values, in a table that has several such pairs.
		if i > 0 && len(rows) > heads+1 && !slices.ContainsFunc(row, isSymbol) && !hasNumber(rows[i-1]) &&
			(i+1 == len(rows) || !hasNumber(rows[i+1])) {
			s.pairs(rows[i-1], row)
		}
		for _, cell := range row {
			s.prose(cell)
			s.words, s.adjoining = append(s.words, ' '), false
		}
	}
}

// cells cuts a row, and repeats a cell for each column that it spans.
func (s *scanner) cells(row Math) (cells []Math) {
	const widest = 50
	for _, raw := range row[row.afterOption(0):].split("&") {
		var cell Math
		span := 1
		for i := 0; i < len(raw); i++ {
			_, end := raw.enclosed(i+1, "(", ")")
			argument, end := raw.Group(raw.afterOption(end))
			switch text := raw[i].Text; {
			case text == `\multicolumn`, text == `\multirow`:
				if count, err := strconv.Atoi(argument.String()); err == nil && text == `\multicolumn` {
					span = min(max(count, 1), widest)
				}
				_, end = raw.Group(end)
				i = end - 1
			case partialRules[text]:
				i = end - 1
			case !rules[text]:
				cell = append(cell, raw[i])
			}
		}
		cells = append(cells, slices.Repeat([]Math{cell.trimmed()}, span)...)
	}
	return cells
}

// bare returns a cell without its dollars, its bold type, and the braces around it.
func bare(cell Math) Math {
	cell = slices.DeleteFunc(slices.Clone(cell), func(t Token) bool {
		return t.Text == "$" || t.Text == `\(` || t.Text == `\)` || t.Text == `\textbf` || t.Text == `\bf`
	}).trimmed()
	for inside, end := cell.Group(0); end > 0 && end == len(cell) && !inside.Has(`\over`); inside, end = cell.Group(0) {
		cell = inside.trimmed()
	}
	return cell
}

func isSymbol(cell Math) bool { return symbol().MatchString(bare(cell).String()) }
func isNumber(cell Math) bool { return number(cell) != nil }

func hasNumber(row []Math) bool { return slices.ContainsFunc(row, isNumber) }

var fraction = lazy.Regexp(`^-?(\\[dt]?frac|\\times|\\cdot|\{-|[\d{}./^ ])+$`)

// number returns the value in a cell, or nil.
func number(cell Math) Math {
	value := bare(cell)
	if cell.Has("$") && fraction().MatchString(value.String()) {
		return value
	}
	return Quantity(value)
}

// Quantity returns the number in a number with its unit, or nil.
func Quantity(m Math) Math {
	found := quantity().FindStringSubmatch(m.String())
	if found != nil && unit().MatchString(found[2]) && !strings.HasPrefix(found[2], "^") {
		return m[0].Typed(found[1])
	}
	return nil
}

var valueHeading = lazy.Regexp(`(?i)^values?$`)

// parameters gives each symbol of a row the number that follows it. Several numbers become a list.
// Under the heading "Value", any formula will do.
func (s *scanner) parameters(row, heads []Math) {
	var name Math
	var last *Formula
	for i, cell := range row {
		value := number(cell)
		isFormula := len(cell.split("$")) == 3 && cell.Text(0) == "$" && cell.Text(len(cell)-1) == "$"
		if value == nil && isFormula && i < len(heads) && valueHeading().MatchString(heads[i].plain()) &&
			len(relationsOf(cell)) == 0 && !cell.Has(",", "-", `\%`, `\pm`, `\sim`) {
			value = bare(cell)
		}
		switch {
		case isSymbol(cell) && value == nil:
			name, last = bare(cell), nil
		case value == nil || name == nil:
		case last != nil:
			last.Others = append(last.Others, value)
		default:
			last = &Formula{Sentence: s.sentence(), Math: slices.Concat(name, name[0].Typed("="), value), Tabled: true}
			s.Formulas = append(s.Formulas, last)
		}
		if last != nil && value != nil && len(heads) == len(row) {
			last.Headings = append(last.Headings, strings.ToLower(bare(heads[i]).plain()))
		}
	}
}

// pairs gives each name the value at its place.
func (s *scanner) pairs(names, values []Math) {
	for i := range min(len(names), len(values)) {
		s.parameters([]Math{names[i], values[i]}, nil)
	}
}

// memberTable reads a table whose first column counts k, under headings such as U(k) or u_k(x, t).
// It reports whether this is one.
func (s *scanner) memberTable(heads []Math, rows [][]Math) (found bool) {
	index := bare(heads[0]).String()
	if len(index) != 1 || !strings.Contains("kmn", index) {
		return false
	}
	for _, row := range rows {
		for i := 1; i < len(heads) && len(row) == len(heads) && isNumber(row[0]); i++ {
			left, right := bare(heads[i]), bare(row[i])
			at := slices.IndexFunc(left, func(t Token) bool { return t.Text == index })
			if at < 1 || len(right) == 0 || !heads[i].Has("$") || !left[:at].Has("_", "(") {
				continue
			}
			k := number(row[0]).String()
			if left.Text(at-1) == "_" {
				k = "{" + k + "}"
			}
			member := right[0].Typed(left[:at].String() + k + left[at+1:].String() + "=")
			s.mathematics(append(member, right...), true)
			found = true
		}
	}
	return found
}

// valueTable reads a table whose first columns hold the values of variables. It reports whether this is one.
func (s *scanner) valueTable(heads, rows [][]Math) bool {
	var variables []string
	var columns []*Column
	for i := range rows[0] {
		column, name := headings(heads, i)
		columns = append(columns, column)
		if len(variables) == i && name != "" {
			variables, column.Letter = append(variables, name), name
		}
	}
	if len(variables) == 0 || len(columns) == 1 || slices.ContainsFunc(rows[0], isSymbol) ||
		!isNumber(rows[1][0]) && len(rows[1][0]) > 0 {
		return false
	}
	s.words = append(s.words, " table "...)
	arguments := map[string]Math{}
	for _, row := range rows {
		arguments = maps.Clone(arguments)
		for i, cell := range row[:min(len(row), len(columns))] {
			value := number(cell)
			switch {
			case len(row) != len(columns), i < len(variables) && value == nil && len(cell) > 0:
				return true // a heading within the table, which changes what the rest holds
			case value == nil:
			case i < len(variables):
				arguments[variables[i]] = value
			}
			if value != nil && i > 0 {
				s.Formulas = append(s.Formulas, &Formula{
					Sentence: s.sentence(), Math: value, Cell: &Cell{Column: columns[i], Arguments: arguments},
				})
			}
		}
	}
	return true
}

var variable = lazy.Regexp(`^(?:[Tt]ime )?\(?(\\?[a-zA-Z]+|\pL)(_[ijkn])?\)?$`)

// headings returns what stands above a column, and the variable that it holds if it has no other heading.
func headings(heads [][]Math, i int) (column *Column, name string) {
	column = &Column{}
	for _, row := range heads {
		if i >= len(row) {
			continue
		}
		for j, part := range row[i].split("$") {
			if j%2 == 1 {
				column.Formulas = append(column.Formulas, part.trimmed())
			}
		}
		column.Words = strings.TrimSpace(column.Words + " " + strings.ToLower(row[i].plain()))
		if cell := bare(row[i]); len(cell) > 0 {
			name = ""
			if found := variable().FindStringSubmatch(cell.String()); found != nil {
				name = found[1]
			}
		}
	}
	names := Math{{Text: name}}.Lex()
	if len(names) == 1 && names[0].Kind == lex.Name && names[0].IsOneLetter() {
		return column, names[0].Text
	}
	return column, ""
}
