package solve

import (
	"math"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A milestone is the share of the budget, in work or memory, that so many terms took.
type milestone struct {
	terms int
	share float64
}

// progress notes that some terms are finished, and stops a derivation whose growth shows that the rest cannot be.
func (p *Problem) progress(done, total int) {
	if p.Ring.Err() != nil {
		return
	}
	if p.Options.Progress != nil {
		p.Options.Progress(done, total)
	}
	if done <= p.fitted() {
		return
	}
	spent, budget := p.Ring.Spent(), p.Options.budget()
	share := max(float64(spent.Work)/float64(budget.Work), float64(spent.Bytes)/float64(budget.Bytes))
	now := milestone{terms: done, share: share}
	p.milestones = append(p.milestones, now)
	if done >= total || len(p.milestones) < 4 {
		return
	}
	// A power law through two milestones errs on the low side, as growth here is at least polynomial.
	// They are an even number of steps apart, since every other term may be 0.
	then := p.milestones[len(p.milestones)-3-len(p.milestones)/10*2]
	exponent := math.Log(now.share/then.share) / math.Log(float64(now.terms)/float64(then.terms))
	outgrows := func(terms int) bool { return now.share*math.Pow(float64(terms)/float64(done), exponent) > 1.5 }
	if outgrows(done+1) || now.share > 0.3 && outgrows(total) {
		p.Ring.Fail(poly.ErrBudget)
	}
}

// fitted returns the most terms that were finished.
func (p *Problem) fitted() int {
	if len(p.milestones) == 0 {
		return 0
	}
	return p.milestones[len(p.milestones)-1].terms
}
