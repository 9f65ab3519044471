package verdict

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/request"
)

// A Finding is a claim with what its comparison found.
type Finding struct {
	checker *Checker
	subject *subject
	outcome outcome
}

// A Reading settles what a claim leaves open, where it is tried alone.
type Reading struct {
	Iterates bool // y[k] is the sum of the components up to k
	AsSum    bool // a value is held against the sum of the components only, which is quick
	Exact    bool // a sought initial value is held against the solution only
	// Step is the power of the time by which a coefficient counts. If it is nil, the method's own grid is meant.
	Step *expr.Node
}

// Try decides one claim under a job, which must have its flags.
func (c *Checker) Try(claim *claims.Claim, j request.Job, reading Reading) (*Finding, error) {
	alone := &section{stems: []string{claim.Stem()}, isNumberingChosen: true, iterates: reading.Iterates}
	s, err := c.read(claim, alone, j)
	if err != nil {
		return nil, err
	}
	s.isExact = reading.Exact
	if s.isCoefficient() {
		c.ready(s.scheme.Setting)
		s.grid = cmp.Or(reading.Step, s.gridSteps()[0])
	}
	var o outcome
	if reading.AsSum {
		o, err = c.valueOfComponents(s.enclosed())
	} else {
		o, err = c.judge(s)
	}
	if err != nil {
		return nil, err
	}
	return &Finding{checker: c, subject: s, outcome: o}, nil
}

// Formula returns the claim as it was read.
func (f *Finding) Formula() claims.Formula { return f.subject.Formula }

// System returns the model under the claim's flags.
func (f *Finding) System() *expr.System { return f.subject.system }

// IsIterate reports whether the left side is read as an iterate.
func (f *Finding) IsIterate() bool { return f.subject.iterates }

// Agrees reports whether the claim agrees, and not only because its dots come before its first term.
func (f *Finding) Agrees() bool { return f.outcome.convinces() }

func (f *Finding) holds() bool { return f.outcome.result.Agrees() }

// Differs reports whether the claim is false.
func (f *Finding) Differs() bool { return f.outcome.result == equal.Different }

// IsUndecided reports whether the claim could be shown neither true nor false.
func (f *Finding) IsUndecided() bool { return f.outcome.result == equal.Unknown }

// RootTerms returns the length of the series as whose root a sought value agrees, or else 0.
func (f *Finding) RootTerms() int { return f.outcome.rootTerms }

// WrongTerms counts the coefficients that differ.
func (f *Finding) WrongTerms() int { return len(f.outcome.differing) }

// SurplusTerms counts the powers of the time that the claim has, and what is derived lacks.
func (f *Finding) SurplusTerms() (count int) {
	for _, p := range f.outcome.differing {
		if p.derived.IsZero() {
			count++
		}
	}
	return count
}

// RightTerms counts the powers of the time, above the constant, at which the claim has the derived coefficient.
func (f *Finding) RightTerms() (count int) {
	o := f.outcome
	if o.comparison == nil || o.shape == nil {
		return 0
	}
	o.ring.Try(attemptWork, func() {
		for p := range o.pairs(o.right) {
			isDiffering := slices.ContainsFunc(o.differing, func(other pair) bool { return other.power == p.power })
			if !isDiffering && !p.power.IsZero() && !p.derived.IsZero() {
				count++
			}
		}
	})
	return count
}

// DerivedSymbols returns the symbols of what is derived where the claim differs.
func (f *Finding) DerivedSymbols() (symbols []string) {
	for _, p := range f.outcome.differing {
		symbols = append(symbols, f.outcome.ring.Symbols(p.derived)...)
	}
	return symbols
}

// OnlyLacksTerms reports whether a claim that differs prints nothing that is wrong.
func (f *Finding) OnlyLacksTerms() (lacks bool) {
	o := f.outcome
	o.ring.Try(attemptWork, func() {
		lacks = !slices.ContainsFunc(o.differing, func(p pair) bool {
			claimed, _, _ := o.differingParts(p)
			return !claimed.IsZero()
		})
	})
	return lacks
}

// DiffersPastItsEnd reports whether what is derived has a power above all that the claim prints.
func (f *Finding) DiffersPastItsEnd() bool {
	outline, err := f.checker.outline(f.subject.setup)
	if err != nil {
		return false
	}
	printed := expansion.PrintedDegree(outline.Setting, f.subject.Right)
	return slices.ContainsFunc(f.outcome.differing, func(p pair) bool { return printed.Less(p.power.Degree) })
}

// IsClosed reports whether the right side is no finite sum of powers.
func (f *Finding) IsClosed() bool {
	outline, err := f.checker.outline(f.subject.setup)
	return err == nil && f.subject.isClosed(outline)
}

// IsOnlyAStart reports whether a finite sum that agrees with dots fails the equation without them.
func (f *Finding) IsOnlyAStart() bool {
	whole := *f.subject
	whole.Open = false
	return !f.outcome.partly && !f.IsClosed() && f.checker.substitute(&whole) == equal.Different
}

// AgreesAsFirst reports whether the right side is component 0.
func (f *Finding) AgreesAsFirst() bool {
	first := *f.subject
	first.Index = 0
	return agrees(f.checker.judge(&first))
}
