package poly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// A scale is a non-zero rational, kept factored so that common denominators need no gcd.
type scale struct {
	negative bool
	powers   []primePower // by ascending base
	rest     *big.Int     // a denominator that resisted factoring, or nil
}

// A primePower's base is prime if it is below provenPrime. Above, it may not be,
// which can make a common denominator larger than need be, but never wrong.
type primePower struct {
	base uint
	exp  int
}

const (
	trialLimit  = 1 << 13
	provenPrime = trialLimit * trialLimit
)

// factorRat splits x into a scale and the positive part of its numerator that has no small factor.
func factorRat(x *big.Rat) (scale, *big.Int) {
	above, cofactor := factorInt(new(big.Int).Abs(x.Num()), 1)
	below, rest := factorInt(new(big.Int).Set(x.Denom()), -1)
	s := scale{negative: x.Sign() < 0, powers: combine(nil, above, below, plus)}
	if rest.BitLen() > 1 {
		s.rest = rest
	}
	return s, cofactor
}

// factorInt takes the small primes out of n, and any cofactor that fits a word. It overwrites n.
func factorInt(n *big.Int, sign int) ([]primePower, *big.Int) {
	var powers []primePower
	if twos := n.TrailingZeroBits(); twos > 0 {
		powers = append(powers, primePower{2, sign * int(twos)})
		n.Rsh(n, twos)
	}
	for d := uint(3); d < trialLimit; d += 2 {
		if limbs := n.Bits(); len(limbs) == 1 && uint(limbs[0]) < d*d {
			break
		}
		if count := removeFactor(n, d, math.MaxInt); count > 0 {
			powers = append(powers, primePower{d, sign * count})
		}
	}
	if limbs := n.Bits(); len(limbs) == 1 && limbs[0] > 1 {
		powers = append(powers, primePower{uint(limbs[0]), sign})
		n.SetInt64(1)
	}
	return powers, n
}

// Primes returns the factors of the positive x, as bases with signed exponents. A large base may be composite.
func Primes(x *big.Rat) (bases []*big.Int, exps []int) {
	s, cofactor := factorRat(x)
	for _, p := range s.powers {
		bases, exps = append(bases, new(big.Int).SetUint64(uint64(p.base))), append(exps, p.exp)
	}
	if cofactor.BitLen() > 1 {
		bases, exps = append(bases, cofactor), append(exps, 1)
	}
	if s.rest != nil {
		bases, exps = append(bases, s.rest), append(exps, -1)
	}
	return bases, exps
}

// removeFactor divides the positive n by d in place as often as it goes, up to most times.
func removeFactor(n *big.Int, d uint, most int) int {
	count := 0
	for count < most {
		// One pass over n tests as many factors as fit a word.
		chunk, fit := d, 1
		for high, next := bits.Mul(chunk, d); high == 0 && count+fit < most; high, next = bits.Mul(chunk, d) {
			chunk, fit = next, fit+1
		}
		remainder := modWord(n.Bits(), chunk)
		divisor, found := uint(1), 0
		for found < fit && remainder%d == 0 {
			remainder, divisor, found = remainder/d, divisor*d, found+1
		}
		if found > 0 {
			n.SetBits(divWord(n.Bits(), divisor))
		}
		if count += found; found < fit {
			break
		}
	}
	return count
}

func modWord(limbs []big.Word, d uint) (remainder uint) {
	for i := len(limbs) - 1; i >= 0; i-- {
		_, remainder = bits.Div(remainder, uint(limbs[i]), d)
	}
	return remainder
}

func mulWord(limbs []big.Word, m uint) []big.Word {
	return append(limbs, scaleLimbs(limbs, limbs, m))
}

// scaleLimbs writes limbs times m to as many limbs of product, and returns the one that does not fit.
func scaleLimbs(product, limbs []big.Word, m uint) big.Word {
	var carry uint
	product = product[:len(limbs)]
	for i, limb := range limbs {
		high, low := bits.Mul(uint(limb), m)
		low, overflow := bits.Add(low, carry, 0)
		product[i], carry = big.Word(low), high+overflow
	}
	return big.Word(carry)
}

func divWord(limbs []big.Word, d uint) []big.Word {
	var quotient, remainder uint
	for i := len(limbs) - 1; i >= 0; i-- {
		quotient, remainder = bits.Div(remainder, uint(limbs[i]), d)
		limbs[i] = big.Word(quotient)
	}
	return limbs
}

type exponentOp int

const (
	minus exponentOp = iota - 1
	least
	plus
)

// combine appends the powers whose exponents are op of those in a and b.
func combine(into, a, b []primePower, op exponentOp) []primePower {
	into = slices.Grow(into, max(len(a), len(b)))
	for i, j := 0, 0; i < len(a) || j < len(b); {
		var x, y primePower
		switch {
		case i < len(a) && j < len(b) && a[i].base == b[j].base:
			x, y, i, j = a[i], b[j], i+1, j+1
		case j == len(b) || i < len(a) && a[i].base < b[j].base:
			x, i = a[i], i+1
		default:
			x.base, y, j = b[j].base, b[j], j+1
		}
		exp := x.exp + int(op)*y.exp
		if op == least {
			exp = min(x.exp, y.exp)
		}
		if exp != 0 {
			into = append(into, primePower{x.base, exp})
		}
	}
	return into
}

// expand sets z to the product of the powers whose exponents have the given sign, taken positive.
func expand(z *big.Int, powers []primePower, sign int) *big.Int {
	// Halving keeps a long product, such as a factorial, near linear.
	if half := len(powers) / 2; half > 64 {
		return z.Mul(expand(new(big.Int), powers[:half], sign), expand(new(big.Int), powers[half:], sign))
	}
	z.SetInt64(1)
	word, twos := uint(1), 0
	for _, p := range powers {
		exp := p.exp * sign
		switch {
		case exp <= 0:
		case p.base == 2:
			twos = exp
		case exp > 512:
			z.Mul(z, new(big.Int).Exp(new(big.Int).SetUint64(uint64(p.base)), big.NewInt(int64(exp)), nil))
		default:
			for range exp {
				high, low := bits.Mul(word, p.base)
				if high != 0 {
					z.SetBits(mulWord(z.Bits(), word))
					low = p.base
				}
				word = low
			}
		}
	}
	z.SetBits(mulWord(z.Bits(), word))
	return z.Lsh(z, uint(twos))
}

// isFactored reports whether all bases are known to be prime, so that the scale is in lowest terms.
func (s scale) isFactored() bool {
	return s.rest == nil && (len(s.powers) == 0 || s.powers[len(s.powers)-1].base < provenPrime)
}

func (s scale) times(t scale) scale {
	return scale{s.negative != t.negative, combine(nil, s.powers, t.powers, plus), restProduct(s, t)}
}

func restProduct(s, t scale) *big.Int {
	switch {
	case s.rest == nil:
		return t.rest
	case t.rest == nil:
		return s.rest
	}
	return new(big.Int).Mul(s.rest, t.rest)
}

func (s scale) bits() int {
	total := 0
	for _, p := range s.powers {
		total += bits.Len(p.base-1) * max(p.exp, -p.exp)
	}
	if s.rest != nil {
		total += s.rest.BitLen()
	}
	return total
}

func (s scale) log() float64 {
	total := 0.0
	for _, p := range s.powers {
		total += float64(p.exp) * math.Log(float64(p.base))
	}
	if s.rest != nil {
		total -= logLimbs(s.rest.Bits())
	}
	return total
}

func logLimbs(limbs []big.Word) float64 {
	top := len(limbs) - 1
	lead := float64(limbs[top])
	if top > 0 {
		lead += math.Ldexp(float64(limbs[top-1]), -bits.UintSize)
	}
	return math.Log(lead) + float64(top*bits.UintSize)*math.Ln2
}
