package ball

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

func rat(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

func must(b Ball, err error) Ball {
	if err != nil {
		panic(err)
	}
	return b
}

func holds(b Ball, x *big.Rat) bool {
	low, high := b.Bounds()
	return low.Cmp(x) <= 0 && x.Cmp(high) <= 0
}

func randomRat(random *rand.Rand, reach int64) *big.Rat {
	const denominator = 1_000_003
	return big.NewRat(random.Int64N(2*reach*denominator)-reach*denominator, denominator)
}

// The values come from mpmath at 200 digits.
func TestKnownValues(t *testing.T) {
	for _, known := range []struct{ name, x, want string }{
		{"exp", "1", "2.718281828459045235360287471352662497757e0"},
		{"exp", "-1/3", "7.165313105737892504256040969253796674531e-1"},
		{"exp", "1000", "1.970071114017046993888879352243323125317e434"},
		{"exp", "-100000", "3.562949565309373121071174418748652368609e-43430"},
		{"log", "2", "6.931471805599453094172321214581765680755e-1"},
		{"log", "1/1000", "-6.907755278982137052053974364053092622803e0"},
		{"log", "1000000001/1000000000", "9.999999995000000003333333330833333335333e-10"},
		{"log", "1e300", "6.907755278982137052053974364053092622803e2"},
		{"sqrt", "2", "1.414213562373095048801688724209698078570e0"},
		{"sqrt", "1e-301", "3.162277660168379331998893544432718533720e-151"},
		{"sin", "1", "8.414709848078965066525023216302989996226e-1"},
		{"sin", "355", "-3.014435335948844921433028000865009959026e-5"},
		{"sin", "1e22", "-8.522008497671888017727058937530293682618e-1"},
		{"sin", "1e-30", "1.000000000000000000000000000000000000000e-30"},
		{"cos", "1", "5.403023058681397174009366074429766037323e-1"},
		{"cos", "-11/7", "-6.322445915532736545183507752145567303142e-4"},
		{"tan", "11/7", "-1.581666041106983707972929081698218158831e3"},
		{"sinh", "1e-30", "1.000000000000000000000000000000000000000e-30"},
		{"sinh", "-7/2", "-1.654262728763499762495673152901249822370e1"},
		{"cosh", "1/3", "1.056071867829939389526864708263983252526e0"},
		{"tanh", "1/1000", "9.999996666667999999460317679012257046693e-4"},
		{"tanh", "-20", "-9.999999999999999915032914894168220454386e-1"},
		{"Gamma", "1/3", "2.678938534707747633655692940974677644129e0"},
		{"Gamma", "53/10", "3.807797644995235918113188459653963275993e1"},
		{"Gamma", "-1/2", "-3.544907701811032054596334966682290365595e0"},
		{"Gamma", "-201/2", "-3.353690819807678642208099692714592406182e-159"},
		{"Gamma", "1e-40", "9.999999999999999999999999999999999999999e39"},
		{"Gamma", "100000", "2.824229407960347874293421578024535518477e456568"},
		{"Gamma", "-2999999999/1000000000", "-1.666666668760196117872898103974530501230e8"},
	} {
		c := New(220)
		got, certain := must(callByName(c, known.name, c.Rat(rat(known.x)))).Round(40)
		if !certain || got.Scientific() != known.want {
			t.Errorf("%s(%s) = %s (certain: %v), want %s", known.name, known.x, got.Scientific(), certain, known.want)
		}
	}
}

func TestArithmeticHoldsTheExactResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		c := New(16 + random.UintN(80))
		exact := randomRat(random, 3)
		b := c.Rat(exact)
		for range 12 {
			x := randomRat(random, 3)
			x.Mul(x, rat([]string{"1", "1", "1e40", "1e-40"}[random.IntN(4)]))
			switch random.IntN(5) {
			case 0:
				b, exact = c.Sub(b, c.Rat(x)), exact.Sub(exact, x)
			case 1:
				b, exact = c.Mul(b, c.Rat(x)), exact.Mul(exact, x)
			case 2:
				b = c.Dot([]Ball{b, c.Rat(x), b}, []Ball{integer(3), c.Rat(x), integer(-2)})
				exact.Add(exact, x.Mul(x, x))
			default:
				if quotient, err := c.Quo(c.Rat(x), b); err == nil {
					b, exact = quotient, exact.Quo(x, exact)
				}
			}
			if !holds(b, exact) {
				t.Fatalf("%v ± 2^%v misses %s", b.Float64(), b.RadiusLog2(), exact.FloatString(20))
			}
		}
	}
}

func TestCoarseBallsHoldFineOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	fine := New(400)
	for _, name := range []string{"exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "Gamma"} {
		for range 60 {
			coarse, x := New(16+random.UintN(100)), randomRat(random, 30)
			got, err := callByName(coarse, name, coarse.Rat(x))
			if err != nil {
				if x.Sign() > 0 && !errors.Is(err, ErrPrecision) {
					t.Errorf("%s(%v): %v", name, x, err)
				}
				continue
			}
			low, high := must(callByName(fine, name, fine.Rat(x))).Bounds()
			if !holds(got, low) || !holds(got, high) {
				t.Errorf("%s(%v) at %d bits misses the value", name, x, coarse.precision)
			}
		}
	}
}

func TestIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, bits := range []uint{100, 300, 2000} {
		c := New(bits)
		call := func(name string, x Ball) Ball { return must(callByName(c, name, x)) }
		one, half := integer(1), integer(1).scale(-1)
		for range 5 {
			x := c.Rat(randomRat(random, 20))
			gamma, square := call("Gamma", x), c.Mul(x, x)
			for name, sides := range map[string][2]Ball{
				"recurrence": {call("Gamma", c.Add(x, one)), c.Mul(x, gamma)},
				"reflection": {c.Mul(c.Mul(gamma, call("Gamma", c.Sub(one, x))), call("sin", c.Mul(c.Pi(), x))), c.Pi()},
				"duplication": {
					c.Mul(gamma, call("Gamma", c.Add(x, half))),
					c.Mul(c.Mul(must(c.Pow(integer(2), c.Sub(one, x.scale(1)))), call("sqrt", c.Pi())), call("Gamma", x.scale(1))),
				},
				"logarithm": {call("exp", call("log", square)), square},
				"power":     {c.Add(must(c.Pow(c.E(), x)), must(c.Pow(c.E(), c.Neg(x)))), call("cosh", x).scale(1)},
				"tangent":   {c.Add(one, must(c.PowInt(call("tan", x), 2))), must(c.PowInt(call("cos", x), -2))},
			} {
				gap := c.Sub(sides[0], sides[1])
				if !holds(gap, new(big.Rat)) || gap.RadiusLog2() > sides[1].Log2()-float64(bits)+24 {
					t.Errorf("%s at %v, %d bits: the sides differ by %v ± 2^%.0f", name, x.Float64(), bits, gap.Float64(), gap.RadiusLog2())
				}
			}
		}
	}
}

func TestExactResultsStayExact(t *testing.T) {
	c := New(64)
	for want, got := range map[string]Ball{
		"0":   c.Dot([]Ball{integer(2), integer(3)}, []Ball{integer(3), integer(-2)}),
		"0/1": must(callByName(c, "log", integer(1))),
		"0/2": must(callByName(c, "sin", Ball{})),
		"0/3": must(c.Pow(Ball{}, c.Rat(rat("1/3")))),
		"1":   must(callByName(c, "exp", Ball{})),
		"1/1": must(callByName(c, "cos", Ball{})),
		"24":  must(callByName(c, "Gamma", integer(5))),
		"1/8": must(c.Pow(integer(4), c.Rat(rat("-3/2")))),
	} {
		if !got.radius.isZero() || !holds(got, rat(want)) {
			t.Errorf("got %v ± 2^%v, want exactly %s", got.Float64(), got.RadiusLog2(), want)
		}
	}
}

func TestErrors(t *testing.T) {
	c := New(100)
	number := func(text string) Ball { return c.Rat(rat(text)) }
	nearZero := c.Sub(number("1/3"), number("1/3"))
	fault := func(_ Ball, err error) error { return err }
	for i, test := range []struct{ got, want error }{
		{fault(c.Quo(integer(1), Ball{})), ErrDomain},
		{fault(callByName(c, "log", integer(-1))), ErrDomain},
		{fault(callByName(c, "Gamma", integer(-3))), ErrDomain},
		{fault(c.Pow(integer(-8), number("1/3"))), ErrDomain},
		{fault(c.Pow(Ball{}, number("-1/3"))), ErrDomain},
		{fault(c.Quo(integer(1), nearZero)), ErrPrecision},
		{fault(callByName(c, "sqrt", nearZero)), ErrPrecision},
		{fault(callByName(c, "Gamma", c.Sub(nearZero, integer(4)))), ErrPrecision},
		{fault(callByName(c, "tan", c.Pi().scale(-1))), ErrPrecision},
		{fault(callByName(c, "exp", number("1e30"))), limit.ErrReached},
		{fault(callByName(c, "sin", number("1e9999"))), limit.ErrReached},
		{fault(callByName(c, "Gamma", number("1e9"))), limit.ErrReached},
		{fault(c.PowInt(number("1e9999"), 100000)), limit.ErrReached},
		{fault(callByName(c, "tanh", number("1e30"))), nil},
	} {
		if !errors.Is(test.got, test.want) {
			t.Errorf("case %d: got %v, want %v", i, test.got, test.want)
		}
	}
}

func TestOverflowLosesOnlyKnowledge(t *testing.T) {
	c := New(64)
	for _, b := range []Ball{integer(3), c.Rat(rat("1/3"))} {
		for range 100 {
			b = c.Mul(b, b)
		}
		if _, known := b.Sign(); known {
			t.Error("a number out of range has a known sign")
		}
		if _, err := callByName(c, "log", b); !errors.Is(err, ErrPrecision) {
			t.Errorf("log: got %v", err)
		}
	}
}

func BenchmarkDot(b *testing.B) {
	c, random := New(300), rand.New(rand.NewPCG(4, 4))
	terms := make([]Ball, 501)
	for i := range terms {
		terms[i] = c.Rat(randomRat(random, 5))
	}
	for b.Loop() {
		for range 500 {
			c.Dot(terms[1:], terms[:500])
		}
	}
}

func BenchmarkGamma300Bits(b *testing.B) {
	c := New(300)
	for b.Loop() {
		must(callByName(c, "Gamma", c.Rat(big.NewRat(19, 10))))
	}
}

func BenchmarkGamma10000Digits(b *testing.B) {
	for b.Loop() {
		c := New(33300)
		must(callByName(c, "Gamma", c.Rat(big.NewRat(19, 10))))
	}
}

func callByName(c *Context, name string, x Ball) (Ball, error) {
	tan := func(c *Context, x Ball) (Ball, error) {
		sin, cos, err := c.sinCos(x)
		if err != nil {
			return sin, err
		}
		return c.Quo(sin, cos)
	}
	cosh := func(c *Context, x Ball) (Ball, error) {
		_, cosh, err := c.sinhCosh(x)
		return cosh, err
	}
	f := map[string]func(*Context, Ball) (Ball, error){
		"exp": (*Context).Exp, "log": (*Context).Log, "sqrt": (*Context).Sqrt, "sin": (*Context).Sin, "cos": (*Context).Cos,
		"tan": tan, "sinh": (*Context).Sinh, "cosh": cosh, "tanh": (*Context).Tanh, "Gamma": (*Context).Gamma,
	}[name]
	return c.Guarded(func(fine *Context) (Ball, error) { return f(fine, x) })
}
