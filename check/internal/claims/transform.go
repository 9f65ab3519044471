package claims

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// TransformCall is what L[u] is a call of, in a recurrence. L^(-1)[U] is that call to the power -1.
const TransformCall = "#L"

// A Transform is the letters with which a claim writes an integral transform.
type Transform struct {
	Letter    string
	Variables [2]string // the s and the v of the table; "" for one that the claim lacks
}

// transformNamed returns the transform that a name stands for in the claim, or nil.
// It is the letter of one, and the claim holds its inverse and a variable.
func (r *resolver) transformNamed(name string) *Transform {
	isLetter := func(t transform.Transform) bool { return slices.Contains(t.Letters, name) }
	if r.Knows(name) || name != "E" && name != "A" && !slices.ContainsFunc(transform.All(), isLetter) {
		return nil
	}
	found, inverted := Transform{Letter: name}, name == "L"
	for i, t := range r.claim.tokens {
		inverted = inverted || t.IsName(name) && r.claim.tokens.At(i+1).Is("^")
	}
	// The first choices are the less likely to be the variable of an integral too.
	for j, choices := range [][]string{{"z", "s"}, {"v", "w", "u", "nu", "omega"}} {
		for _, choice := range slices.Backward(choices) {
			isChoice := func(t lex.Token) bool { return t.IsName(choice) }
			if !r.Knows(choice) && slices.ContainsFunc(r.claim.tokens, isChoice) {
				found.Variables[j] = choice
			}
		}
	}
	if name == "L" {
		found.Variables[1] = ""
	}
	if !inverted || found.Variables == [2]string{} {
		return nil
	}
	return &found
}
