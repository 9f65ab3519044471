package report

import (
	"encoding/json"
	"io"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/tree"

	"github.com/fracas-cas/fracas/internal/analysis/residual"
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
	return writeSections(w, slices.Concat(blocks, shots(s), notes(s)), options)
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
	return slices.ContainsFunc(s.Cases, (*study.Case).HasReference)
}

func referenceName(s *study.Study) string {
	if s.Exact != nil {
		return "exact"
	}
	return "reference"
}

func hasResiduals(s *study.Study) bool {
	return slices.ContainsFunc(s.Cases, func(c *study.Case) bool { return c.Runs[0].Residuals != nil })
}

// valueTable sets out one unknown, and reports whether any value is marked as untrusted.
func valueTable(s *study.Study, unknown int) (table document.Table, marked bool) {
	table = newTable(s)
	table.Header = append(table.Header, valueHeadings(s, unknown)...)
	referenced := hasReference(s)
	for _, c := range s.Cases {
		table.Groups[len(table.Rows)] = len(c.Times) > 1
		for time, t := range c.Times {
			row, errors := append(newRow(c), value(t)), []label{missing()}
			var residuals []label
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
				if cell.Reference != nil && !cell.Void {
					errors[0] = numeral(cell.Reference.Round(1, s.Digits).String())
					if cell.Reference.Lost() {
						errors[0] = numeral("0")
					}
				}
				errors, marked = append(errors, distance(cell.Error)), marked || cell.Untrusted
				residuals = append(residuals, residualSize(cell.Residual))
			}
			if referenced {
				row = append(row, errors...)
			}
			table.Rows = append(table.Rows, append(row, residuals...)[:len(table.Header)])
		}
	}
	return table, marked
}

func valueHeadings(s *study.Study, unknown int) []label {
	first := s.Cases[0]
	headings, errors := []label{tree.Name(first.System.Time)}, []label{referenceName(s)}
	var residuals []label
	for i, r := range first.Runs {
		var heading label = tree.Name(first.System.Equations[unknown].Unknown)
		prefix := ""
		if len(first.Runs) > 1 {
			heading, prefix = document.Say("%s %s", heading, r.Method), r.Method+" "
		}
		headings = append(headings, mark(heading, false))
		errors, residuals = append(errors, prefix+"error"), append(residuals, prefix+"residual")
		if i > 0 {
			headings = append(headings, "difference")
		}
	}
	if hasReference(s) {
		headings = append(headings, errors...)
	}
	if hasResiduals(s) {
		headings = append(headings, residuals...)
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
		return lostIn(m.Uncertainty)
	}
	return numeral(m.Round(1, 3).Scientific())
}

func residualSize(r *residual.Residual) label {
	switch {
	case r == nil || math.IsNaN(r.Size):
		return missing()
	case r.Below:
		return lostIn(r.Size)
	case r.Size == 0 || math.IsInf(r.Size, 1):
		return estimate(r.Size, 3)
	}
	return numeral(decimal.RoundFloat(r.Size, 3).Scientific())
}
