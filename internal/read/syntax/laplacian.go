package syntax

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// laplacian reads ∇²u and ∇⁴u, and also Δu in a model that has space variables and no Δ of its own.
func (n *Notation) laplacian(ts lex.Tokens, i int, _ bool) (*operation, error) {
	sign := ts[i]
	isDelta := sign.IsName("Delta") && n.Space != nil && !n.Defined[sign.Text]
	if !isDelta && !sign.Is(lex.Nabla) {
		return nil, nil
	}
	power, end := whole(sign, 1), i+1
	if next := ts.At(end); next.Is("^") {
		power, end = exponent(ts, end)
	} else if next.Kind == lex.Number && next.Gap == lex.Glued { // a PDF's ∇2u
		power, end = lex.Tokens{next}, end+1
	}
	times, err := strconv.Atoi(power.Joined())
	holdsUnknown := slices.ContainsFunc(ts.Inside(end), func(t lex.Token) bool { return n.Unknowns[t.Text] })
	switch {
	case isDelta && !holdsUnknown:
		return nil, nil
	case err != nil || times <= 0:
		return nil, sign.Errorf("%w", ErrFractionalInSpace)
	case !isDelta && times%2 == 1:
		return nil, sign.Errorf("gradients and divergences are not supported; write them out in u_x and u_y, " +
			"or ∇^2 u for the Laplacian")
	case !isDelta:
		times /= 2
	}
	return &operation{sign: Laplacian, script: whole(sign, times), end: end}, nil
}
