package report

import (
	"encoding/csv"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// TableFormats returns the formats of a table, with the default first.
func TableFormats() []string { return []string{Text, CSV, JSON, LaTeX} }

// Table writes the values of a study, with its reports unless the format is CSV.
func Table(w io.Writer, s *study.Study, format string, standalone bool) error {
	switch format {
	case CSV:
		return tableCSV(w, s)
	case JSON:
		return writeJSON(w, tableJSON(s))
	}
	p := page{latex: format == LaTeX}
	marked := false
	for unknown := range s.Cases[0].System.Equations {
		g, marks := valueGrid(s, unknown)
		marked = marked || marks
		p.gap()
		p.grid(g)
	}
	if marked {
		p.gap()
		p.sentence("%s Past the trusted range, where the series has left the reference by more than %s.", formula("*", "^*"), words(s.Tolerance()))
	}
	p.notes(s)
	return p.finish(w, standalone)
}

func hasReference(s *study.Study) bool {
	return slices.ContainsFunc(s.Cases, func(c *study.Case) bool { return c.Reference != nil })
}

// valueGrid sets out one unknown, and reports whether any value is marked as untrusted.
func valueGrid(s *study.Study, unknown int) (g grid, marked bool) {
	first := s.Cases[0]
	for _, setting := range first.Settings {
		g.header = append(g.header, name(setting.Name))
	}
	g.header = append(g.header, name(first.System.Time))
	series, errors := []label{}, []label{words("reference")}
	for i, r := range first.Runs {
		heading, errorHeading := name(first.System.Equations[unknown].Unknown), words("error")
		if len(first.Runs) > 1 {
			heading, errorHeading = join("%s %s", heading, words(r.Method)), words(r.Method+" error")
		}
		if series, errors = append(series, mark(heading, false)), append(errors, errorHeading); i > 0 {
			series = append(series, words("difference"))
		}
	}
	if g.header = append(g.header, series...); hasReference(s) {
		g.header = append(g.header, errors...)
	}

	g.breaks = map[int]bool{}
	for _, c := range s.Cases {
		g.breaks[len(g.rows)] = len(c.Times) > 1
		for time, t := range c.Times {
			var row []label
			for _, setting := range c.Settings {
				row = append(row, value(setting.Value))
			}
			row, errors = append(row, value(t)), []label{missing()}
			for run := range c.Runs {
				cell := s.Cell(c, run, time, unknown)
				shown := words("undefined")
				if cell.Series.Defined {
					shown = numeral(cell.Series.Rounded.String())
				}
				if row = append(row, mark(shown, cell.Untrusted)); run > 0 {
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
			g.rows = append(g.rows, append(row, errors...)[:len(g.header)])
		}
	}
	return g, marked
}

// mark adds the star of an untrusted value, or room for it, so that digits stay aligned.
func mark(l label, untrusted bool) label {
	if untrusted {
		return label{Plain: l.Plain + "*", TeX: l.TeX + `\rlap{$^*$}`}
	}
	l.Plain += " "
	return l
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

// tableCSV writes only numbers under names, and a name starts with a letter, so no spreadsheet takes a cell for a formula.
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
