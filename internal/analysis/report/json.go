package report

import (
	"math"

	"github.com/fracas-cas/fracas/internal/print/notation"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// Numbers are strings, as in the JSON of a series: they may have more digits, or more range, than a float.

type tableObject struct {
	Schema   int          `json:"schema"`
	Time     string       `json:"time"`
	Warnings []string     `json:"warnings"`
	Cases    []caseObject `json:"cases"`
}

type caseObject struct {
	Set         map[string]string `json:"set"`
	NoReference string            `json:"no_reference,omitempty"`
	Values      []valueObject     `json:"values"`
	Shooting    []shootingObject  `json:"shooting,omitempty"`
	notesObject
}

type valueObject struct {
	Unknown string `json:"unknown"`
	Method  string `json:"method"`
	Time    string `json:"time"`
	plain
}

type notesObject struct {
	Convergence []convergenceObject `json:"convergence,omitempty"`
	Existence   *existenceObject    `json:"existence,omitempty"`
}

type convergenceObject struct {
	Unknown       string   `json:"unknown"`
	Method        string   `json:"method"`
	Tolerance     string   `json:"tolerance"`
	TrustedUntil  string   `json:"trusted_until,omitempty"`
	TrustedBeyond bool     `json:"trusted_throughout"`
	Radius        string   `json:"radius_estimate,omitempty"`
	Growing       bool     `json:"radius_grows"`
	Horizon       string   `json:"horizon"`
	Residual      string   `json:"residual,omitempty"`
	ResidualBound bool     `json:"residual_is_bound"`
	Ratios        []string `json:"ratios"`
	Sigma         string   `json:"sigma,omitempty"`
	Bound         string   `json:"error_bound_estimate,omitempty"`
	LargestError  string   `json:"largest_error,omitempty"`
	BestHbar      string   `json:"best_hbar,omitempty"`
	BestResidual  string   `json:"best_hbar_residual,omitempty"`
}

type existenceObject struct {
	Box       string      `json:"box"`
	Lipschitz string      `json:"lipschitz"`
	Rows      []rowObject `json:"contraction"`
	Contracts string      `json:"contracts_until"`
	Exists    string      `json:"exists_until"`
}

type rowObject struct {
	Variable  string `json:"variable"`
	Lipschitz string `json:"lipschitz"`
	Constant  string `json:"constant"`
}

// number spells a float, with "" for no value.
func number(x float64) string {
	switch {
	case math.IsNaN(x):
		return ""
	case math.IsInf(x, 1):
		return "inf"
	}
	return study.Spell(x, 6)
}

func tableJSON(s *study.Study) tableObject {
	table := tableObject{Schema: 1, Time: s.Cases[0].System.Time, Warnings: append([]string{}, s.Warnings...)}
	for _, c := range s.Cases {
		object := caseObject{Set: map[string]string{}, notesObject: notesJSON(s, c)}
		for _, r := range c.Runs {
			for _, found := range shootingJSON(r.Shot()) {
				found.Method = r.Method
				object.Shooting = append(object.Shooting, found)
			}
		}
		if c.Exact == nil {
			object.NoReference = c.Declined
		}
		for _, setting := range c.Settings {
			object.Set[setting.Name] = setting.Value.Decimal.String()
		}
		for unknown, equation := range c.System.Equations {
			for run, r := range c.Runs {
				for time, t := range c.Times {
					object.Values = append(object.Values, valueObject{
						Unknown: equation.Unknown, Method: r.Method, Time: t.Decimal.String(),
						plain: plainCell(s, c, run, time, unknown),
					})
				}
			}
		}
		table.Cases = append(table.Cases, object)
	}
	return table
}

func notesJSON(s *study.Study, c *study.Case) (notes notesObject) {
	for _, r := range c.Runs {
		for i, v := range r.Convergence {
			object := convergenceObject{
				Unknown: c.System.Equations[i].Unknown, Method: r.Method, Tolerance: number(s.Trust),
				Radius: number(v.Radius), Growing: v.Growing, Horizon: c.SpellTime(c.Horizon, 15),
				Residual: number(v.Residual.Size), ResidualBound: v.Residual.Below, Ratios: []string{},
				Sigma: number(v.Ratios.Sigma), Bound: number(v.Ratios.Bound), LargestError: number(v.LargestError),
			}
			for _, ratio := range v.Ratios.Each {
				object.Ratios = append(object.Ratios, number(ratio))
			}
			if r.BestHbar != nil {
				object.BestHbar, object.BestResidual = spellHbar(r.BestHbar), number(r.BestHbar.Residual)
			}
			if r.Untrusted != nil {
				end := r.TrustEnds()[i]
				object.TrustedUntil, object.TrustedBeyond = c.SpellTime(c.End, 15), end > c.End
				if !object.TrustedBeyond {
					object.TrustedUntil = c.TimeBefore(end)
				}
			}
			notes.Convergence = append(notes.Convergence, object)
		}
	}
	if e := c.Existence; e != nil {
		notes.Existence = &existenceObject{
			Box: study.Spell(e.Radius, 15), Lipschitz: above(e.Lipschitz()),
			Contracts: until(c, e.Contracts), Exists: until(c, e.Exists),
		}
		for _, row := range e.Rows {
			notes.Existence.Rows = append(notes.Existence.Rows, rowObject{
				Variable: inWords(notation.Plain(), variable(c, row)), Lipschitz: above(row.Lipschitz),
				Constant: inWords(notation.Plain(), contraction(c, row)),
			})
		}
	}
	return notes
}
