package algebra

import (
	"hash/fnv"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/number/interval"
)

// A sample is a rough value at one fixed point of the symbols. It steers the search for hidden zeros
// and never enters a result. It is kept as a logarithm, since Γ soon overflows. NaN means unknown.
type sample struct {
	log      float64
	negative bool
}

func sampleOf(x float64) sample { return sample{math.Log(math.Abs(x)), x < 0} }

func (s sample) float() float64 {
	if s.negative {
		return -math.Exp(s.log)
	}
	return math.Exp(s.log)
}

// samplePoint gives each symbol a value between 0.55 and 0.95 that has no relation to the others'.
func samplePoint(atom *Atom) *big.Rat {
	hash := fnv.New64a()
	hash.Write([]byte(atom.key()))
	mixed := hash.Sum64() * 0x9e3779b97f4a7c15
	return big.NewRat(int64(550_000_000+(mixed>>20)%400_000_000), 1_000_000_007)
}

func (r *Ring) sampleAtom(atom *Atom) sample {
	if atom.sample == nil {
		s := r.computeSample(atom)
		atom.sample = &s
	}
	return *atom.sample
}

func (r *Ring) computeSample(atom *Atom) sample {
	arg, _ := r.sampleValue(atom.Arg)
	switch atom.Kind {
	case Named, Whole:
		return arg
	case Constant:
		return sampleOf(map[string]float64{"pi": math.Pi, "e": math.E}[atom.Name])
	case Root:
		exponent, _ := r.sampleValue(atom.Exponent)
		if arg.negative && parityOf(atom.Exponent) == interval.Neither {
			return sample{log: math.NaN()}
		}
		return sample{
			log: arg.log * exponent.float(), negative: arg.negative && parityOf(atom.Exponent) == interval.Odd,
		}
	case Exponential:
		return sample{log: arg.float()}
	case Function:
		if atom.IsGamma() {
			size, sign := math.Lgamma(arg.float())
			return sample{size, sign < 0}
		}
		parameters := make([]float64, len(atom.Args))
		for i, parameter := range atom.Args {
			sampled, _ := r.sampleValue(parameter)
			parameters[i] = sampled.float()
		}
		return sampleOf(atom.Function().At(parameters, arg.float()))
	}
	x, _ := samplePoint(atom).Float64()
	return sampleOf(x)
}

// sampleValue also returns the size of the sum as a share of the sizes of its terms.
func (r *Ring) sampleValue(v Value) (value sample, share float64) {
	p := v.exact
	if p == nil {
		return sampleOf(0), 0
	}
	reader, terms, largest := poly.NewReader(p), make([]sample, p.Len()), math.Inf(-1)
	var factors []poly.Factor
	for i := range terms {
		term := sample{reader.Log(i), p.Negative(i)}
		factors = p.Factors(factors[:0], i)
		for _, f := range factors {
			s := r.sampleAtom(r.Atom(f.Var))
			term = sample{term.log + float64(f.Exp)*s.log, term.negative != (s.negative && f.Exp%2 != 0)}
		}
		terms[i], largest = term, max(largest, term.log)
	}
	sum, sizes := 0.0, 0.0
	for _, term := range terms {
		x := sample{term.log - largest, term.negative}.float()
		sum, sizes = sum+x, sizes+math.Abs(x)
	}
	value = sampleOf(sum)
	value.log += largest
	return value, math.Abs(sum) / sizes
}

func (r *Ring) nearZeroAtSample(v Value) bool {
	_, share := r.sampleValue(v)
	return share < 1e-9 || math.IsNaN(share)
}

// seemsZero reports whether v, which is not 0 in normal form, may be 0 by a relation that the ring
// does not know, such as the duplication formula.
func (r *Ring) seemsZero(v Value) bool {
	if v.exact.Len() < 2 || !r.nearZeroAtSample(v) {
		return false
	}
	enclosed, err := r.NewEvaluator(4096+uint(v.exact.Bits()), samplePoint).Eval(v)
	sign, known := enclosed.Sign()
	return err == nil && (!known || sign == 0)
}
