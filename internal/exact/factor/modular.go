package factor

import (
	"math/big"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// prime is small enough for a product of two residues to fit a word.
const prime = 1<<31 - 1

// mayShare reports whether two primitive polynomials can have a common factor that holds x. Most have none, and
// their images modulo a prime, with numbers for the other variables, show that at little cost.
func mayShare(a, b *poly.Poly, x poly.Var) bool {
	f, g := image(a, x), image(b, x)
	if f[len(f)-1] == 0 || g[len(g)-1] == 0 {
		return true
	}
	for len(g) > 0 {
		inverse := power(g[len(g)-1], prime-2)
		for len(f) >= len(g) {
			multiple, shift := f[len(f)-1]*inverse%prime, len(f)-len(g)
			for i, c := range g {
				f[shift+i] = (f[shift+i] + (prime-multiple)*c) % prime
			}
			for len(f) > 0 && f[len(f)-1] == 0 {
				f = f[:len(f)-1]
			}
		}
		f, g = g, f
	}
	return len(f) > 1
}

// image returns the coefficients of a primitive polynomial in x, by ascending degree.
func image(p *poly.Poly, x poly.Var) []uint64 {
	coefficients, reader := make([]uint64, p.Degrees()[x]+1), poly.NewReader(p)
	var residue big.Int
	for i := range p.Len() {
		whole, _ := reader.Fraction(i)
		term, degree := residue.Mod(whole, big.NewInt(prime)).Uint64(), 0
		if p.Negative(i) {
			term = prime - term
		}
		for _, f := range p.Factors(nil, i) {
			if f.Var == x {
				degree = f.Exp
			} else {
				term = term * power(power(uint64(f.Var)+2, 65537), uint64(f.Exp)) % prime
			}
		}
		coefficients[degree] = (coefficients[degree] + term) % prime
	}
	return coefficients
}

func power(base, exponent uint64) uint64 {
	result := uint64(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = result * base % prime
		}
		base = base * base % prime
	}
	return result
}
