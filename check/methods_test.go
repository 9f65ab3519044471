package check_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
)

const quadratic = "D^a y = y^2; y(0) = 1"

func TestVariationalIterationNumbersItsIterates(t *testing.T) {
	t.Parallel()
	const vim, classical = "with --method vim\n", "with --method vim --multiplier classical\n"
	checkRows(t, []row{
		{quadratic, vim + "y_1 = 1 + t^a/Gamma(a+1)\ny_1 = 1 + t", "agrees: proved | differs", ""},
		{quadratic, vim + "y_1 = t^a/Gamma(a+1)", "agrees: proved", "read as a component"},
		{quadratic, classical + "y_1 = 1 + t\n" + vim + "y_1 = 1 + t", "agrees: proved | differs", ""},
		{quadratic, vim + "y[n+1] = 1 + J[y[n]^2]\ny[n+1] = 1 - J[y[n]^2]", "agrees | differs", ""},
		{"y' = y^2; y(0) = 1", classical + `y_{n+1}(t) = y_n(t) - \int_0^t (y_n'(s) - y_n(s)^2) ds`, "agrees", ""},
	})
}

func TestFlagsOfTheMethodsTellDerivationsApart(t *testing.T) {
	t.Parallel()
	const second = "y_2 = -hbar*(2 + hbar)*t + hbar^2*t^2\n"
	checkRows(t, []row{
		{"y' = y^2; y(0) = 1", "with --method qham --n 2\n" + second + "with --method qham --n 3\n" + second,
			"agrees: proved | differs at 1.", ""},
		{quadratic, "with --method qham --n 2\ny = y_0 + y_1/n + y_2/n^2 + ...\ny = y_0 + y_1 + ...",
			"agrees | differs", ""},
		{"y' = 2*t + t^4 - y^2; y(0) = 0", "with --first y=t^2\ny_1 = 0\nwith --first y=t\ny_1 = 0",
			"agrees | differs", ""},
	})
}

func TestResidualPowerSeries(t *testing.T) {
	t.Parallel()
	const rpsm = "with --method rpsm\n"
	checkRows(t, []row{
		{quadratic, rpsm + "f_2 = 2\nf_3 = 4 + Gamma(2*a+1)/Gamma(a+1)^2\nf_3 = 6", "agrees | agrees | differs", ""},
		{quadratic, rpsm + "y_1(t) = 1 + t^a/Gamma(a+1)\ny_2(t) = 1 + t^a/Gamma(a+1)", "agrees | differs at 2*a.", ""},
		{heat, rpsm + "c_k(x) = x^2\nc[k+1] = x^2*c_xx[k]/2\nc[k+1] = x^2*c_xx[k]", "agrees | agrees | differs", ""},
	})
}

func TestRulesWrittenWithOtherTransforms(t *testing.T) {
	t.Parallel()
	const sumudu = "y[k+1] = S^(-1)[v^a*S[A[k]]]\ny[k+1] = -S^(-1)[v^a*S[y[k]]]\ny[k+1] = S^(-1)[v*S[A[k]]]"
	checkRows(t, []row{
		{quadratic, "with --method ladm --transform sumudu\n" + sumudu, "agrees | differs | undecided", ""},
		{quadratic, "with --method ladm\ny[k+1] = N^(-1)[u^a/s^a*N[A[k]]]", "agrees", ""},
	})
}

func TestDifferencesOfARecurrenceShowJAsAnOperator(t *testing.T) {
	t.Parallel()
	claim := run(t, fractional, "y[k+1] = 2*J[y[k]]").Claims[0]
	if d := claim.Differences[0]; claim.Verdict != check.Differs || !strings.Contains(d.Derived, "-J(y[0])") {
		t.Errorf("got %+v", claim)
	}
}

func TestBothSidesOfAFunctionalAreShownAlike(t *testing.T) {
	t.Parallel()
	report := run(t, "D^alpha y = -y; y(0) = 1", "with --method vim --multiplier classical\n"+
		`y_{n+1} = y_n + \int_0^t (D^\alpha y_n(s) + y_n(s)) ds`)
	d := report.Claims[0].Differences[1]
	const integral = "int(D(alpha, Y_1(s)), s, 0, t)"
	if !strings.Contains(d.Claimed, "+ "+integral) || !strings.Contains(d.Derived, "- "+integral) {
		t.Errorf("claimed %s, derived %s", d.Claimed, d.Derived)
	}
}
