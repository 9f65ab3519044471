package report

import (
	"math"

	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"
)

// bestHbars says which ħ makes each residual least.
func bestHbars(s *study.Study) (blocks []document.Block) {
	hbar, said := tree.Name("hbar"), map[*study.BestHbar]bool{nil: true}
	for _, c := range s.Cases {
		for _, r := range c.Runs {
			best := r.BestHbar
			if said[best] {
				continue
			}
			said[best] = true
			where := []label{r.Method}
			for i, setting := range settings(c) {
				if c.Settings[i].Name != "hbar" {
					where = append(where, setting)
				}
			}
			blocks = append(blocks, line(
				"Under %s, of the values from %s to %s, %s = %s makes the residual least: "+
					"%s, as a root mean square up to %s = %s.",
				list(where), toDigits(best.Low, 6), toDigits(best.High, 6),
				hbar, numeral(spellHbar(best)), estimate(best.Residual, 3),
				tree.Name(c.System.Time), toDigits(c.Horizon, 10)))
		}
	}
	return blocks
}

// spellHbar rounds to about a thousandth of the range, to which it was found.
func spellHbar(best *study.BestHbar) string {
	unit := math.Pow(10, math.Floor(math.Log10(best.High-best.Low))-3)
	return study.Spell(math.Round(best.Value/unit)*unit, 10)
}
