package decompose_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

// A monomial is x^space t^(twelfths/12).
type monomial struct{ space, twelfths int }

// floats is a sum of monomials, which shares no code with the engine.
type floats map[monomial]float64

func (a floats) plus(weight float64, b floats) floats {
	sum := floats{}
	for m, c := range a {
		sum[m] = c
	}
	for m, c := range b {
		sum[m] += weight * c
	}
	return sum
}

func (a floats) times(b floats) floats {
	product := floats{}
	for m, c := range a {
		for n, d := range b {
			product[monomial{space: m.space + n.space, twelfths: m.twelfths + n.twelfths}] += c * d
		}
	}
	return product
}

// integral is Riemann and Liouville's, of an order in twelfths. Of a negative order it is Caputo's derivative.
func (a floats) integral(order int) floats {
	image := floats{}
	for m, c := range a {
		if p := float64(m.twelfths) / 12; m.twelfths%12 != 0 || m.twelfths+order >= 0 {
			image[monomial{space: m.space, twelfths: m.twelfths + order}] = c * math.Gamma(p+1) / math.Gamma(p+1+float64(order)/12)
		}
	}
	return image
}

func (a floats) slope() floats {
	image := floats{}
	for m, c := range a {
		if m.space > 0 {
			image[monomial{space: m.space - 1, twelfths: m.twelfths}] = c * float64(m.space)
		}
	}
	return image
}

// A quadratic is D u = a + b u + c u^2 + d u u_x, from u = e + g x^2 and at rest. An ordinary one has d = g = 0.
type quadratic struct {
	order            int
	a, b, c, d, e, g float64
}

func drawQuadratic(t *rapid.T) quadratic {
	draw := func(label string) float64 {
		return float64(rapid.SampledFrom([]int{-3, -1, 1, 2, 5}).Draw(t, label)) / 4
	}
	q := quadratic{order: rapid.SampledFrom([]int{6, 8, 9, 12, 15, 18}).Draw(t, "order"), a: draw("a"), b: draw("b"), c: draw("c"), e: draw("e")}
	if rapid.Bool().Draw(t, "in space") {
		q.d, q.g = draw("d"), draw("g")
	}
	return q
}

func (q quadratic) model() string {
	right, start, rest := fmt.Sprintf("%g + (%g)*u + (%g)*u^2", q.a, q.b, q.c), fmt.Sprintf("u(0) = %g", q.e), "u'(0) = 0"
	if q.g != 0 {
		right += fmt.Sprintf(" + (%g)*u*u_x", q.d)
		start, rest = fmt.Sprintf("u(x, 0) = %g + (%g)*x^2", q.e, q.g), "u_t(x, 0) = 0"
	}
	if q.order <= 12 {
		rest = ""
	}
	return fmt.Sprintf("D^(%d/12) u = %s\n%s\n%s", q.order, right, start, rest)
}

func (q quadratic) start() floats { return floats{{}: q.e, {space: 2}: q.g} }

// polynomial returns the coefficient of λ^k in the right side at Σ λ^j u_j, where k is the last index.
func (q quadratic) polynomial(u ...floats) floats {
	k := len(u) - 1
	sum := floats{}.plus(q.b, u[k])
	if k == 0 {
		sum[monomial{}] += q.a
	}
	for j := range u {
		sum = sum.plus(q.c, u[j].times(u[k-j])).plus(q.d, u[j].times(u[k-j].slope()))
	}
	return sum
}

func (q quadratic) residual(u floats) floats { return u.integral(-q.order).plus(-1, q.polynomial(u)) }

func requireFloats(t rapid.TB, what string, solved *result.Series, got series.Sum, want floats) {
	t.Helper()
	gaps := map[string]float64{}
	for power, value := range tabulate(t, solved, got, evaltest.At("x", "1/2")) {
		gaps[power] = value.Float64()
	}
	size := 1.0
	for m, c := range want {
		gaps[big.NewRat(int64(m.twelfths), 12).RatString()] -= c / math.Pow(2, float64(m.space))
		size = max(size, math.Abs(c))
	}
	for power, gap := range gaps {
		if !(math.Abs(gap) < 1e-11*size) {
			t.Fatalf("%s is off by %g at the power %s", what, gap, power)
		}
	}
}

func TestMethodsFollowTheirDefinitions(t *testing.T) {
	variational := func(flags string, order func(q quadratic) int) func(*rapid.T, quadratic) {
		return func(t *rapid.T, q quadratic) {
			solved, u := derive(t, q.model(), "--terms 3 --method vim "+flags), q.start()
			for k, iterate := range solved.Unknowns[0].Iterates[1:] {
				next := u.plus(-1, q.residual(u).integral(order(q)))
				requireFloats(t, fmt.Sprint("iterate ", k+1), solved, iterate, next)
				requireFloats(t, fmt.Sprint("component ", k+1), solved, solved.Unknowns[0].Components[k+1], next.plus(-1, u))
				u = next
			}
			requireFloats(t, "the series", solved, solved.Unknowns[0].Series, u)
		}
	}
	definitions := []func(*rapid.T, quadratic){
		variational("", func(q quadratic) int { return q.order }),
		variational("--multiplier classical", func(q quadratic) int { return (q.order + 11) / 12 * 12 }),
		followQHomotopy, followNewIterative, followResiduals, followModified,
	}
	rapid.Check(t, func(t *rapid.T) {
		definitions[rapid.IntRange(0, len(definitions)-1).Draw(t, "method")](t, drawQuadratic(t))
	})
}

// v_(k+1) = K v_k + h (v_k - (1 - K/n) u(0) - J A_k), with K = 0 for k = 0 and else n.
func followQHomotopy(t *rapid.T, q quadratic) {
	n, h := float64(rapid.IntRange(1, 3).Draw(t, "n")), -float64(rapid.IntRange(1, 5).Draw(t, "h"))/2
	name := rapid.SampledFrom([]string{"qham", "qhatm", "qhatm --transform sumudu"}).Draw(t, "name")
	solved, v, sum := derive(t, q.model(), fmt.Sprintf("--method %s --n %g --hbar %g", name, n, h)), []floats{q.start()}, q.start()
	for k, kept := 0, 0.0; k < 3; k, kept = k+1, n {
		residual := v[k].plus(kept/n-1, q.start()).plus(-1, q.polynomial(v...).integral(q.order))
		v = append(v, floats{}.plus(kept, v[k]).plus(h, residual))
		requireFloats(t, fmt.Sprint("component ", k+1), solved, solved.Unknowns[0].Components[k+1], v[k+1])
		sum = sum.plus(math.Pow(n, float64(-k-1)), v[k+1])
	}
	requireFloats(t, "the series", solved, solved.Unknowns[0].Series, sum)
}

func followNewIterative(t *rapid.T, q quadratic) {
	solved, sum, previous := derive(t, q.model(), "--method djm --terms 3"), q.start(), floats{}
	for k, component := range solved.Unknowns[0].Components[1:] {
		value := q.polynomial(sum).integral(q.order)
		requireFloats(t, fmt.Sprint("component ", k+1), solved, component, value.plus(-1, previous))
		sum, previous = sum.plus(1, value).plus(-1, previous), value
	}
}

// The residual takes c_k t^(kq)/Γ(kq+1) to c_k at the start, after k-1 derivatives.
func followResiduals(t *rapid.T, q quadratic) {
	name := rapid.SampledFrom([]string{"rpsm", "lrpsm", "rdtm"}).Draw(t, "name")
	solved, sum := derive(t, q.model(), "--method "+name), q.start()
	for k := 1; k < 4; k++ {
		atStart := floats{}
		for m, c := range q.residual(sum).integral(-(k - 1) * q.order) {
			if m.twelfths == 0 {
				atStart[m] = c
			}
		}
		sum = sum.plus(-1, atStart.integral(k*q.order))
	}
	requireFloats(t, "the series", solved, solved.Unknowns[0].Series, sum)
}

func followModified(t *rapid.T, q quadratic) {
	name := rapid.SampledFrom([]string{"fadm", "ladm", "hpm"}).Draw(t, "name")
	solved := derive(t, q.model(), "--first u=t^2 --terms 3 --method "+name)
	u := []floats{{{twelfths: 24}: 1}}
	u = append(u, q.start().plus(-1, u[0]).plus(1, q.polynomial(u...).integral(q.order)))
	for k, want := range append(u, q.polynomial(u...).integral(q.order)) {
		requireFloats(t, fmt.Sprint("component ", k), solved, solved.Unknowns[0].Components[k], want)
	}
}

// The values were found by running each definition apart from fracas.
func TestClassicalMultiplierOnRiccati(t *testing.T) {
	solved := derive(t, example(t, "riccati"), "--method vim --multiplier classical --set alpha=3/4 --terms 6")
	for k, want := range map[int]float64{2: 0.279286, 3: 0.306176, 5: 0.313289} {
		got := evaluate(t, evaltest.At("t", "1/5"), text(solved, 0, solved.Unknowns[0].Iterates[k])).Float64()
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("iterate %d is %.7f, want %g", k, got, want)
		}
	}
}

func TestAMethodOutsideItsRangeNamesAnother(t *testing.T) {
	const riccati = "D^alpha y = 1 - y^2; y(0) = 0"
	for _, c := range []struct{ model, flags, advice string }{
		{"A4", "--method rpsm", "--method fdtm"}, {"A26", "--method lrpsm", "--method fdtm"},
		{"B5", "--method rpsm", "--method fdtm"}, {"B7", "--method rpsm", "--method fdtm"},
		{"B1", "--method rpsm", "--method fdtm"}, {"F1", "--method rpsm", "--method fdtm"},
		{"A12", "--method rpsm", "--method fadm"}, {"D^alpha y = t^9 - y; y(0) = 1", "--method rpsm", "--method fdtm"},
		{"D^alpha y = z; D^beta z = y; y(0) = 1; z(0) = 1", "--method rpsm", "--method fdtm"},
		{riccati, "--method rpsm --derivative cf", "--method fadm"},
		{riccati, "--method vim --multiplier classical --derivative abc", "--multiplier fractional"},
		{"D1", "--method vim --multiplier classical", "--multiplier fractional"}, {"B4", "--method vim", "--method picard"},
		{riccati, "--method vim --source spread", "--method picard"}, {riccati, "--method qham --source spread", "--method ham"},
		{riccati, "--method qham --n 0", "positive"}, {riccati, "--n 2", "--method qham or qhatm"},
		{riccati, "--transform sumudu", "--method ladm"}, {"D1", "--method ladm --transform sumudu", "leave out --transform"},
		{riccati, "--method ladm --transform sumud", "sumudu"}, {riccati, "--multiplier classical", "--method vim"},
		{riccati, "--method fdtm --first y=t", "--method fadm"}, {riccati, "--first y=y", "holds an unknown"},
		{riccati, "--first z=t", "not an unknown"},
	} {
		_, err := newJob(t, modelOf(t, c.model), c.flags).Series(t.Context())
		if !strings.Contains(fmt.Sprint(err), c.advice) {
			t.Errorf("%s %s: %v, want %q", c.model, c.flags, err, c.advice)
		}
	}
}
