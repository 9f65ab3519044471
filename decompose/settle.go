package decompose

import (
	"strconv"

	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/series"
)

// A settler decides the form in which a finished coefficient enters later ones: as it is, as a name
// (the nested form), or as a ball around its value (when only digits are wanted).
type settler struct {
	precision uint     // if not 0, coefficients become balls once exact work has had its share
	stems     []string // if not nil, coefficients get names: by unknown, and then one for inner series
	monomials int
	counts    []int
	named     []*algebra.Atom
}

// Balls take over after this much exact work, or this many monomials, each of which must later be evaluated.
// The low powers are then exact, and those are where terms cancel to 0 or fall on a tie in rounding.
const exactWork, exactMonomials = 200_000_000, 20_000

func (s *settler) restart() { s.counts, s.named = make([]int, len(s.stems)), nil }

// stems returns a stem for the names of each unknown's coefficients, and one more.
func (p *problem) stems() []string {
	names := fresh.Of(p.system, p.options.trees()...)
	count := len(p.equations) + 1
	stems := make([]string, count)
	for i := range stems {
		switch {
		case count <= 8:
			stems[i] = names.Stem("X", "Y", "Z", "W", "V", "U", "P", "Q", "G", "H", "K", "L", "F")
		case i == 0:
			stems[i] = names.Stem("X", "Y", "Z", "W")
		}
	}
	if count > 8 {
		for i := count - 1; i >= 0; i-- {
			stems[i] = stems[0] + strconv.Itoa(i+1) + "_"
		}
	}
	return stems
}

// settle returns a new part of unknown i, in the form in which it is kept.
func (p *problem) settle(i int, sum series.Sum) series.Sum {
	return sum.Map(func(term series.Term) algebra.Value {
		term.Coef = p.ring.Tidy(term.Coef)
		settled := p.settleTerm(i, term)
		p.ring.Keep(settled)
		return settled
	})
}

// settleInner is settle for a series that a product or a function builds on.
func (p *problem) settleInner(sum series.Sum) series.Sum {
	return sum.Map(func(term series.Term) algebra.Value {
		if term.Coef.Poly().Len() < 2 {
			return term.Coef
		}
		return p.settleTerm(len(p.equations), term)
	})
}

func (p *problem) settleTerm(stem int, term series.Term) algebra.Value {
	s := &p.settler
	switch s.monomials += term.Coef.Poly().Len(); {
	case term.Coef.IsZero():
	case s.precision > 0 && (p.ring.Spent().Work > exactWork || s.monomials > exactMonomials):
		return p.ring.Approximate(term.Coef, s.precision)
	case s.stems != nil:
		// The name stands for the coefficient of t^p/Γ(p+1), which keeps Γ out of linear terms.
		basis := algebra.Int(1)
		if p.derivative.gamma && !term.Power.IsWhole() && term.Power.Degree.Sign() >= 0 {
			basis = p.space.Gamma(term.Power)
		}
		s.counts[stem]++
		atom := p.ring.Name(s.stems[stem]+strconv.Itoa(s.counts[stem]), p.ring.Mul(term.Coef, basis))
		s.named = append(s.named, atom)
		return p.ring.Quo(atom.Value(), basis)
	}
	return term.Coef
}
