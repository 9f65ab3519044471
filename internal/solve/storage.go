package solve

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A storage decides the form in which a finished coefficient enters later ones: as it is, as a name
// (the nested form), or as a ball around its value (when only digits are wanted).
type storage struct {
	precision uint     // if not 0, coefficients become balls once exact work has had its share
	stems     []string // if not nil, coefficients get names: by unknown, and then one for inner series
	outerOnly bool     // inner series get none
	monomials int
	counts    []int
	named     []*algebra.Atom
}

// Balls take over after this much exact work, or this many monomials, each of which must later be evaluated.
// The low powers are then exact, and those are where terms cancel to 0 or fall on a tie in rounding.
const exactWork, exactMonomials = 200_000_000, 20_000

func (s *storage) restart() { s.counts, s.named = make([]int, len(s.stems)), nil }

// stems returns a stem for the names of each unknown's coefficients, and one more.
func (p *Problem) stems() []string {
	names := fresh.Of(p.System, p.Options.trees()...)
	stems := make([]string, len(p.Equations)+1)
	if len(stems) > 8 {
		letter := names.Stem("X", "Y", "Z", "W")
		for i := range stems {
			stems[i] = letter + strconv.Itoa(i+1) + "_"
		}
		return stems
	}
	for i := range stems {
		stems[i] = names.Stem("X", "Y", "Z", "W", "V", "U", "P", "Q", "G", "H", "K", "L", "F")
	}
	return stems
}

// store returns a new part of unknown i, in the form in which it is kept.
func (p *Problem) store(i int, sum series.Sum) series.Sum {
	if named, ok := p.nameSharedFactors(i, sum); ok {
		return named
	}
	return sum.Map(func(term series.Term) algebra.Value {
		term.Coef = p.Ring.Tidy(term.Coef)
		stored := p.storeTerm(i, term)
		p.Ring.Keep(stored)
		return stored
	})
}

// StoreInner is store for a series that a product or a function builds on.
func (p *Problem) StoreInner(sum series.Sum) series.Sum {
	if p.storage.outerOnly || p.storage.stems == nil && p.storage.precision == 0 {
		return sum
	}
	if named, ok := p.nameSharedFactors(len(p.Equations), sum); ok {
		return named
	}
	return sum.Map(func(term series.Term) algebra.Value {
		if !taylor.HoldsDummy(p.Ring, term.Coef) {
			return p.storeLong(term)
		}
		// Within an integrand, the variable of integration must stay in sight.
		var pairs []algebra.Pair
		for _, part := range taylor.ByDummies(p.Ring, term.Coef) {
			stored := p.storeLong(series.Term{Power: term.Power, Coef: part.Rest})
			pairs = append(pairs, algebra.Pair{A: part.Monomial, B: stored})
		}
		return p.Ring.Dot(pairs)
	})
}

// storeLong stores a coefficient of an inner series, unless that would make it no shorter.
func (p *Problem) storeLong(term series.Term) algebra.Value {
	if term.Coef.Poly().Len() < 2 {
		return term.Coef
	}
	return p.storeTerm(len(p.Equations), term)
}

func (p *Problem) storeTerm(stem int, term series.Term) algebra.Value {
	s := &p.storage
	s.monomials += term.Coef.Poly().Len()
	switch {
	case term.Coef.IsZero():
	case s.precision > 0 && (p.Ring.Spent().Work > exactWork || s.monomials > exactMonomials):
		return p.Ring.Approximate(term.Coef, s.precision)
	case s.stems != nil:
		// The name stands for the coefficient of t^p/Γ(p+1), which keeps Γ out of linear terms.
		basis := algebra.Int(1)
		if p.Derivative.Gamma && !term.Power.IsWhole() && term.Power.Degree.Sign() >= 0 {
			basis = p.Space.Gamma(term.Power)
		}
		return p.Ring.Quo(p.name(stem, p.Ring.Mul(term.Coef, basis)), basis)
	}
	return term.Coef
}

func (p *Problem) name(stem int, v algebra.Value) algebra.Value {
	s := &p.storage
	s.counts[stem]++
	atom := p.Ring.Name(s.stems[stem]+strconv.Itoa(s.counts[stem]), v)
	s.named = append(s.named, atom)
	return atom.Value()
}

// withoutNames returns a value for a message: with the names of the nested form written out, if that is little work.
func (p *Problem) withoutNames(v algebra.Value) (algebra.Value, bool) {
	const work = 2_000_000
	if p.storage.named == nil {
		return v, true
	}
	written := v
	if !p.Ring.Try(work, func() {
		for _, atom := range slices.Backward(p.storage.named) {
			if slices.Contains(p.Ring.Atoms(written), atom) {
				written = p.Ring.Replace(written, atom, atom.Arg)
			}
		}
		written = p.Ring.Tidy(written)
	}) {
		return v, false
	}
	return written, true
}

// nameSharedFactors names the factors that the powers of a sum share, as they do under a derivative that jumps.
// It reports false if that would take more names than one for each power.
func (p *Problem) nameSharedFactors(stem int, sum series.Sum) (series.Sum, bool) {
	const longest = 2000
	if p.storage.stems == nil || !p.Derivative.Jumps || len(sum.Terms) < 2 || sum.Monomials() > longest ||
		taylor.InIntegrand(p.Ring, sum) {
		return sum, false
	}
	sum = p.Space.Tidy(sum)
	groups := p.Space.Separate(sum.Coefficients())
	if len(groups) > len(sum.Terms) {
		return sum, false
	}
	pairs := make([][]algebra.Pair, len(sum.Terms))
	for _, group := range groups {
		if stem < len(p.Equations) || group.Factor.Poly().Len() > 1 {
			group.Factor = p.name(stem, group.Factor)
		}
		for i, multiple := range group.Multiples {
			pairs[i] = append(pairs[i], algebra.Pair{A: group.Factor, B: multiple})
		}
	}
	next := 0
	return sum.Map(func(series.Term) algebra.Value {
		next++
		return p.Ring.Dot(pairs[next-1])
	}), true
}

// byHand derives a series again as a person would, with each coefficient in terms of the earlier ones.
func (p *Problem) byHand(solved *result.Series) []result.Unknown {
	const work = 200_000_000
	onlyOrders := !slices.ContainsFunc(p.Symbols, func(name string) bool { return !p.Space.Has(name) })
	if p.Options.Nested || onlyOrders || p.System.Space != nil || p.Lags != nil {
		return nil
	}
	again := &Problem{scope: p.scope, Options: p.Options, Method: p.Method, Equations: p.Equations, gains: p.gains}
	again.Options.Progress, again.storage = nil, storage{stems: p.stems(), outerOnly: true}
	out := &result.Series{Unknowns: slices.Clone(solved.Unknowns)}
	if !p.Space.TryAsItStands(work, func() { again.run(out) }) {
		return nil
	}
	return out.Unknowns
}
