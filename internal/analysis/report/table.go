package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/tree"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// CSV is the format that only a table has.
const CSV = "csv"

// TableFormats returns the formats of a table, with the default first.
func TableFormats() []string { return []string{write.Text, CSV, write.JSON, write.LaTeX} }

// Table writes the values of a study, with its reports unless the format is CSV.
func Table(w io.Writer, s *study.Study, options write.Options) error {
	switch options.Format {
	case CSV:
		return tableCSV(w, s)
	case write.JSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(tableJSON(s))
	}
	var blocks []document.Block
	marked := false
	for unknown := range s.Cases[0].System.Equations {
		table, marks := valueTable(s, unknown)
		blocks, marked = append(blocks, document.Break{}, table), marked || marks
	}
	if marked {
		const key = "%s Past the trusted range, where the series has left the reference by more than %s."
		blocks = append(blocks, document.Break{}, line(key, spelled("*", "^*"), s.Tolerance()))
	}
	return writeSections(w, append(blocks, notes(s)...), options)
}

// newTable starts a table with a column for each varied name, and newRow a row of it.
func newTable(s *study.Study) document.Table {
	table := document.Table{Groups: map[int]bool{}}
	for _, setting := range s.Cases[0].Settings {
		table.Header = append(table.Header, varied(setting))
	}
	return table
}

func newRow(c *study.Case) (row []label) {
	for _, setting := range c.Settings {
		row = append(row, value(setting.Value))
	}
	return row
}

func hasReference(s *study.Study) bool {
	return slices.ContainsFunc(s.Cases, func(c *study.Case) bool { return c.Reference != nil })
}

// valueTable sets out one unknown, and reports whether any value is marked as untrusted.
func valueTable(s *study.Study, unknown int) (table document.Table, marked bool) {
	table = newTable(s)
	table.Header = append(table.Header, valueHeadings(s, unknown)...)
	for _, c := range s.Cases {
		table.Groups[len(table.Rows)] = len(c.Times) > 1
		for time, t := range c.Times {
			row, errors := append(newRow(c), value(t)), []label{missing()}
			for run := range c.Runs {
				cell := s.Cell(c, run, time, unknown)
				var shown label = "undefined"
				if cell.Series.Defined {
					shown = numeral(cell.Series.Rounded.String())
				}
				row = append(row, mark(shown, cell.Untrusted))
				if run > 0 {
					row = append(row, distance(cell.Difference))
				}
				if cell.Reference != nil {
					errors[0] = numeral(cell.Reference.Round(1, s.Digits).String())
					if cell.Reference.Lost() {
						errors[0] = numeral("0")
					}
				}
				errors, marked = append(errors, distance(cell.Error)), marked || cell.Untrusted
			}
			table.Rows = append(table.Rows, append(row, errors...)[:len(table.Header)])
		}
	}
	return table, marked
}

func valueHeadings(s *study.Study, unknown int) []label {
	first := s.Cases[0]
	headings, errors := []label{tree.Name(first.System.Time)}, []label{"reference"}
	for i, r := range first.Runs {
		var heading, errorHeading label = tree.Name(first.System.Equations[unknown].Unknown), "error"
		if len(first.Runs) > 1 {
			heading, errorHeading = document.Say("%s %s", heading, r.Method), r.Method+" error"
		}
		headings, errors = append(headings, mark(heading, false)), append(errors, errorHeading)
		if i > 0 {
			headings = append(headings, "difference")
		}
	}
	if hasReference(s) {
		return append(headings, errors...)
	}
	return headings
}

// mark adds the star of an untrusted value, or room for it, so that digits stay aligned.
func mark(l label, untrusted bool) label {
	if untrusted {
		return document.Say("%s%s", l, document.Spelling{Text: "*", LaTeX: `\rlap{$^*$}`})
	}
	return document.Say("%s%s", l, document.Spelling{Text: " "})
}

func distance(m *study.Measure) label {
	switch {
	case m == nil:
		return missing()
	case m.Lost():
		return related("<", "<", estimate(2*m.Uncertainty, 1))
	}
	return numeral(m.Round(1, 3).Scientific())
}

// plain spells a cell for programs. What it lacks is empty.
type plain struct {
	Series     string `json:"series,omitempty"`
	Reference  string `json:"reference,omitempty"`
	Estimate   string `json:"reference_error_estimate,omitempty"`
	Error      string `json:"error,omitempty"`
	Difference string `json:"difference,omitempty"`
	Trusted    *bool  `json:"trusted,omitempty"`
}

func plainCell(s *study.Study, c *study.Case, run, time, unknown int) (p plain) {
	cell := s.Cell(c, run, time, unknown)
	spell := func(m *study.Measure) string {
		if m == nil {
			return ""
		}
		return m.Round(2, s.Digits).Trim().String()
	}
	p.Reference, p.Error, p.Difference = spell(cell.Reference), spell(cell.Error), spell(cell.Difference)
	if cell.Series.Defined {
		p.Series = cell.Series.Rounded.Trim().String()
	}
	if cell.Reference != nil {
		p.Estimate = study.Spell(cell.Estimate, 2)
	}
	if c.Reference != nil {
		p.Trusted = new(!cell.Untrusted)
	}
	return p
}

// tableCSV writes only numbers under names, and a name starts with a letter,
// so no spreadsheet takes a cell for a formula.
func tableCSV(w io.Writer, s *study.Study) error {
	first := s.Cases[0]
	header := []string{first.System.Time}
	for _, setting := range first.Settings {
		header = append(header, setting.Name)
	}
	for _, equation := range first.System.Equations {
		y := equation.Unknown
		header = append(header, y, y+"_reference", y+"_error")
		for _, r := range first.Runs[1:] {
			header = append(header, y+"_"+r.Method, y+"_"+r.Method+"_error", y+"_"+r.Method+"_difference")
		}
	}
	records := [][]string{header}
	for _, c := range s.Cases {
		for time, t := range c.Times {
			record := []string{t.Decimal.String()}
			for _, setting := range c.Settings {
				record = append(record, setting.Value.Decimal.String())
			}
			for unknown := range c.System.Equations {
				cell := plainCell(s, c, 0, time, unknown)
				record = append(record, cell.Series, cell.Reference, cell.Error)
				for run := 1; run < len(c.Runs); run++ {
					cell = plainCell(s, c, run, time, unknown)
					record = append(record, cell.Series, cell.Error, cell.Difference)
				}
			}
			records = append(records, record)
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}
