package algebra

import (
	"errors"
	"math/big"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// exp returns e^v, as a product with one power of an atom for each monomial of v.
func (r *Ring) exp(v Value) Value {
	var factors []Value
	for _, atom := range r.Atoms(v) {
		if atom.Kind != Function || atom.Name != "log" {
			continue
		}
		for _, part := range v.exact.Split([]poly.Var{atom.Var}) {
			if len(part.Key) == 1 && part.Key[0].Exp == 1 {
				factors = append(factors, r.Pow(atom.Arg, Exact(part.Rest)))
				v = r.Sub(v, r.Mul(atom.Value(), Exact(part.Rest)))
			}
		}
	}
	v = r.Opened(v)
	for i := range v.exact.Len() {
		if monomial := v.exact.Factors(nil, i); len(monomial) > 0 {
			factors = append(factors, r.exponential(v.exact.Coefficient(i), poly.Monomial(monomial...)))
		} else {
			factors = append(factors, r.raise(r.Constant("e"), Exact(v.exact.Term(i))))
		}
	}
	return r.Mul(factors...)
}

// exponential returns e^(c·monomial) as a whole power of a generator. Where none is fine enough, it makes one
// that replaces an earlier one if it can do so at a moderate power.
func (r *Ring) exponential(c *big.Rat, monomial *poly.Poly) Value {
	const highestPower = 120
	family := "exp " + monomial.Key()
	power := func(of *big.Rat, step *big.Rat) (int, bool) {
		n := new(big.Rat).Quo(of, step)
		return int(n.Num().Int64()), n.IsInt() && n.Num().CmpAbs(big.NewInt(highestPower)) <= 0
	}
	step := commonMeasure(c, big.NewRat(1, 1))
	if _, moderate := power(c, step); !moderate {
		step.Abs(c)
	}
	var replaced *Atom
	for _, generator := range r.generators[family] {
		measure := commonMeasure(c, generator.multiple)
		_, reachesOld := power(generator.multiple, measure)
		n, reachesNew := power(c, measure)
		switch {
		case generator.equal != nil || !reachesOld || !reachesNew:
		case measure.Cmp(generator.multiple) == 0:
			return generator.pow(n)
		case replaced == nil:
			replaced, step = generator, measure
		}
	}
	arg := r.Mul(Rat(step), Exact(monomial))
	if r.err != nil {
		return Value{}
	}
	generator := r.intern(Atom{
		Kind: Exponential, Name: "exp", Arg: arg, family: family, multiple: step, positive: true,
	})
	r.generators[family] = append(r.generators[family], generator)
	if replaced != nil && replaced != generator {
		n, _ := power(replaced.multiple, step)
		replaced.equal, r.refined = generator.pow(n).exact, true
	}
	n, _ := power(c, step)
	return generator.pow(n)
}

// commonMeasure returns the largest rational of which a and b are whole multiples.
func commonMeasure(a, b *big.Rat) *big.Rat {
	measure := new(big.Rat).SetFrac(big.NewInt(1), new(big.Rat).Quo(a, b).Denom())
	return measure.Abs(measure.Mul(measure, b))
}

// inLatestGenerators rewrites the exponentials that finer ones have replaced.
func (r *Ring) inLatestGenerators(v Value) Value {
	if !r.refined {
		return v
	}
	for _, atom := range r.Atoms(v) {
		if atom.equal != nil {
			return r.inLatestGenerators(r.Replace(v, atom, Exact(atom.equal)))
		}
	}
	return v
}

func (r *Ring) log(v Value) Value {
	if v.IsZero() || r.Sign(v) < 0 || r.seemsZero(v) {
		return r.Fail(errors.New("log needs a positive argument"))
	}
	var terms []Value
	if v.exact.Len() == 1 {
		e := r.constant("e")
		for _, f := range v.exact.Factors(nil, 0) {
			var exponent Value
			switch atom := r.Atom(f.Var); {
			case atom == e:
				exponent = Int(1)
			case atom.Kind == Exponential:
				exponent = atom.Arg
			case atom.Kind == Root && r.AsAtom(atom.Arg) == e:
				exponent = atom.Exponent
			default:
				continue
			}
			terms, v = append(terms, r.Mul(Int(f.Exp), exponent)), r.Replace(v, r.Atom(f.Var), Int(1))
		}
	}
	if !v.Is(1) {
		terms = append(terms, r.intern(Atom{Kind: Function, Name: "log", Arg: v}).Value())
	}
	return r.Add(terms...)
}

// splitLog returns a logarithm as a sum, over the primes and the positive atoms of its argument.
// It reports false if that has only the one factor.
func (r *Ring) splitLog(log *Atom) (Value, bool) {
	common, rest := r.factorOut(log.Arg)
	if r.err != nil {
		return Value{}, false
	}
	var pairs []Pair
	primes, exps := poly.Primes(common.exact.Coefficient(0))
	for i, prime := range primes {
		pairs = append(pairs, Pair{A: Int(exps[i]), B: Rat(new(big.Rat).SetInt(prime))})
	}
	for _, f := range common.exact.Factors(nil, 0) {
		switch atom := r.Atom(f.Var); {
		case r.atomSign(atom) <= 0:
			rest = r.Mul(rest, atom.pow(f.Exp))
		case atom.Kind == Root:
			pairs = append(pairs, Pair{A: atom.Exponent, B: atom.Arg})
		case atom.Kind == Whole:
			pairs = append(pairs, Pair{A: Int(f.Exp), B: atom.Arg})
		default:
			pairs = append(pairs, Pair{A: Int(f.Exp), B: atom.Value()})
		}
	}
	if !rest.Is(1) {
		pairs = append(pairs, Pair{A: Int(1), B: rest})
	}
	if len(pairs) == 1 && pairs[0].A.Is(1) {
		return Value{}, false
	}
	for i := range pairs {
		pairs[i].B = r.log(pairs[i].B)
	}
	return r.Dot(pairs), true
}
