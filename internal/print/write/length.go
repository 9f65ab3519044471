package write

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// IsTooLongToRead reports whether a series is left expanded throughout, at full speed.
func IsTooLongToRead(solved *result.Series) bool {
	const mostMonomials = 10 * formula.Longest
	isLong := func(t series.Term) bool { return t.Coef.Poly().Len() > formula.Longest }
	monomials := 0
	for _, name := range solved.Named {
		monomials += name.Arg.Poly().Len()
	}
	for _, unknown := range solved.Unknowns {
		monomials += unknown.Series.Monomials()
		if slices.ContainsFunc(unknown.Series.Terms, isLong) {
			return true
		}
	}
	return monomials > mostMonomials
}

// LongestDecimal returns the most significant digits that an exact decimal in the coefficients of a series has.
func LongestDecimal(solved *result.Series) (digits int) {
	if !solved.Style.Decimals || solved.Inexact {
		return 0
	}
	for _, unknown := range solved.Unknowns {
		for _, coefficient := range unknown.Series.Coefficients() {
			for i := range coefficient.Poly().Len() {
				digits = max(digits, notation.SignificantDigits(coefficient.Poly().Coefficient(i)))
			}
		}
	}
	return digits
}
