package report

import (
	"encoding/csv"
	"io"
	"math"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// plain spells a cell for programs. What it lacks is empty.
type plain struct {
	Series        string `json:"series,omitempty"`
	Reference     string `json:"reference,omitempty"`
	Estimate      string `json:"reference_error_estimate,omitempty"`
	Error         string `json:"error,omitempty"`
	Difference    string `json:"difference,omitempty"`
	Residual      string `json:"residual,omitempty"`
	ResidualBound bool   `json:"residual_is_bound,omitempty"`
	Trusted       *bool  `json:"trusted,omitempty"`
}

func plainCell(s *study.Study, c *study.Case, run, time, unknown int) (p plain) {
	cell := s.Cell(c, run, time, unknown)
	spell := func(m *study.Measure) string {
		if m == nil {
			return ""
		}
		return m.Round(2, s.Digits).Trim().String()
	}
	p.Error, p.Difference = spell(cell.Error), spell(cell.Difference)
	switch {
	case cell.Void:
		if cell.Error != nil && cell.Error.Lost() {
			p.Error = ""
		}
	case cell.Reference != nil && cell.Reference.Lost():
		p.Reference = "0"
	case cell.Reference != nil:
		p.Reference = cell.Reference.Round(1, s.Digits).Trim().String()
	}
	if cell.Series.Defined {
		p.Series = cell.Series.Rounded.Trim().String()
	}
	if cell.Reference != nil {
		p.Estimate = study.Spell(cell.Estimate, 2)
	}
	if left := cell.Residual; left != nil && left.Size <= math.MaxFloat64 {
		const mostDigits = 6 // as in the report
		p.Residual, p.ResidualBound = study.Spell(left.Size, min(s.Digits, mostDigits)), left.Below
	}
	if cell.Trusted || cell.Untrusted {
		p.Trusted = &cell.Trusted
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
	withResiduals := hasResiduals(s)
	for _, equation := range first.System.Equations {
		for run, r := range first.Runs {
			switch {
			case withResiduals && run == 0:
				header = append(header, equation.Unknown+"_residual")
			case withResiduals:
				header = append(header, equation.Unknown+"_"+r.Method+"_residual")
			}
		}
	}
	records := [][]string{header}
	for _, c := range s.Cases {
		for time, t := range c.Times {
			record := []string{t.Decimal.String()}
			for _, setting := range c.Settings {
				record = append(record, setting.Value.Decimal.String())
			}
			var residuals []string
			for unknown := range c.System.Equations {
				for run := range c.Runs {
					cell := plainCell(s, c, run, time, unknown)
					if run == 0 {
						record = append(record, cell.Series, cell.Reference, cell.Error)
					} else {
						record = append(record, cell.Series, cell.Error, cell.Difference)
					}
					residuals = append(residuals, cell.Residual)
				}
			}
			records = append(records, append(record, residuals...)[:len(header)])
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}
