package check_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/internal/request/command"
)

const (
	burgers  = "D^a u = u_xx - u*u_x; u(x, 0) = (1 - tanh(x/4))/2" // at a = 1, that at x - t/2
	heat     = "D^a u = x^2*u_xx/2; u(x, 0) = x^2"                 // x^2 E_a(t^a)
	whitham  = "D^a u - u_xxt + u_x = u*u_xxx - u*u_x + 3*u_x*u_xx; u(x, 0) = exp(x/2)"
	zakharov = "u_t = -(u^2)_x - (u^2)_xxx/8 - (u^2)_xyy/8; u(x, y, 0) = 4/3*r*"
	atOne    = "with --set a=1\n"
)

func TestComponentsInSpace(t *testing.T) {
	t.Parallel()
	const first = "*t^a/Gamma(a+1)"
	checkRows(t, []row{
		{burgers, "u[1] = sech(x/4)^2/16" + first, "agrees: proved", ""},
		{burgers, "u_1(x, t) = 1/(8 + 8*cosh(x/2))" + first, "agrees: proved", ""},
		{burgers, "u_1(x, t) = exp(x/2)/(4*(1 + exp(x/2))^2)" + first, "agrees: proved", ""},
		{burgers, "u_1(x, t) = sech(x/2)^2/16" + first, "differs at a.", ""},
		{burgers, `u_1 = (\frac{\partial^2 u_0}{\partial x^2} - u_0(x) u_{0x})` + first, "agrees: proved", ""},
		{burgers, "u(x, t) = 1/(1 + exp(x/2)) + sech(x/4)^2/16" + first + " + ...", "agrees: proved", ""},
		{burgers, "adomian(u*u_x, 1) = u_0 u_{1x} + u_1 (u_0)_x", "agrees: proved", ""},
		{burgers, "adomian(u*u_x, 1) = 2 u_0 u_{1x}", "differs", ""},
		{heat, "adomian((u^2)_xx, 1) = (2 u_0 u_1)_{xx}", "agrees: proved", ""},
		{"u_t = -i*u_xx; u(x, 0) = cosh(x)", "u[1] = -i*cosh(x)*t\nu[2] = -cosh(x)*t^2/2", "agrees | undecided", ""},
		{whitham, "with --set a=1/2\nu[1] = -exp(x/2)/2" + first, "agrees: proved", ""},
	})
}

func TestClaimsAtAPlace(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{heat, "u_1(2, t) = 4*t^a/Gamma(a+1)\nu_1(3, t) = 4*t^a/Gamma(a+1)", "agrees: proved | differs at a.", ""},
		{heat, "with --set x=3\nu[1] = 9*u_xx[0]/2*t^a/Gamma(a+1)", "agrees: proved", ""},
		{heat, "u(x, 0) = x^2", "agrees: proved", ""},
		// 4 (1 + 1/2 + 1/8 + 1/48), then the solution's 4 sqrt(e), then neither.
		{heat, atOne + "u(2, 0.5) = 6.58333\nu(2, 0.5) = 6.59489\nu(2, 0.5) = 6.61234",
			"agrees: to 6 digits | undecided | differs", ""},
	})
}

func TestSolutionsInSpace(t *testing.T) {
	t.Parallel()
	const solves = "agrees: proved to satisfy"
	checkRows(t, []row{
		{heat, "u(x, t) = x^2*E_a(t^a)\nu(x, t) = x^2*exp(t)", "agrees: exactly | differs", ""},
		{burgers, atOne + "u = (1 - tanh((x - t/2)/4))/2\nu = (1 - tanh((x - t)/4))/2", solves + " | differs", ""},
		{zakharov + "sinh(x + y)^2", "with --terms 2\nu(x, y, t) = 4/3*r*sinh(x + y - r*t)^2", "differs at 1", ""},
		{zakharov + "cos((x + y)/2)^2", "u(x, y, t) = 4/3*r*cos((x + y - r*t)/2)^2", solves, ""},
		{whitham, atOne + "u = exp(x/2 - 2*t/3)\nu = exp(x/2 - t/2)", solves + " | differs at 1", "integral equation"},
		{whitham, atOne + "u = exp(x/2) - exp(x/2)*t/2 + ...", "undecided: the full series is not known", ""},
	})
}

// The mode sin(x) of u_xx is a relaxation of rate 1, which under cf and abc jumps to 1/(2 - a).
func TestSolutionsInSpaceThatJump(t *testing.T) {
	t.Parallel()
	const (
		diffusion = "D^a u = u_xx; u(x, 0) = sin(x)"
		coupled   = "D^a u = v_xx; D^a v = u_xx; u(x, 0) = sin(x); v(x, 0) = sin(x)"
		abc, cf   = "derivative abc; ", "derivative cf; "
		mode      = " = sin(x)*E_a(-a*t^a/(2 - a))/(2 - a)"
		modeAsSum = " = sum(sin(x)*(-a*t)^k/(k!*(2 - a)^(k + 1)), k, 0, infinity)"
		holds     = "agrees: exactly, in the integral equation"
	)
	checkRows(t, []row{
		{abc + diffusion, "u" + mode, holds, "it jumps"},
		{cf + diffusion, "u" + modeAsSum, holds, "it jumps"},
		{abc + coupled, "u" + mode + "\nv" + mode, holds + " | " + holds, ""},
		{abc + diffusion, "u" + mode + " + sin(x)*t^12", "undecided", ""},
		{abc + coupled, "u" + mode + "\nv" + mode + " + sin(x)*t^3", "undecided | undecided", ""},
		{cf + diffusion, "u" + mode, "differs", ""},
	})
}

func TestTheClassicalSeriesWithFractionalPowersIsRecognised(t *testing.T) {
	t.Parallel()
	const riccati, third = "D^a y = 1 - y^2; y(0) = 0", "*t^(3*a)/Gamma(3*a+1)"
	for _, r := range []struct {
		model, claim string
		hinted       bool
	}{
		{burgers, "u[3] = sech(x/4)^2*(2 - 3*sech(x/4)^2)/512" + third, true},
		{riccati, "y = t^a/Gamma(a+1) - 2" + third + " + ...", true},
		{riccati, "with --set a=1/2\ny[3] = -2" + third, true},
		{riccati, "y[3] = -3" + third, false},
	} {
		hint := run(t, r.model, r.claim).Claims[0].Differences[0].Hint
		if strings.Contains(hint, "the series of whole order") != r.hinted {
			t.Errorf("%s: got the hint %q", r.claim, hint)
		}
	}
}

func TestPolynomialsAndRecurrencesInSpace(t *testing.T) {
	t.Parallel()
	const porous = "D^a u = (u^2)_xx + u*u_x; u(x, 0) = x"
	const reduced = `U_{k+1}(x) = \frac{\Gamma(k a+1)}{\Gamma(k a+a+1)} (\frac{\partial^2 U_k(x)}{\partial x^2} %s ` +
		`\sum_{r=0}^{k} U_r(x) \frac{\partial}{\partial x} U_{k-r}(x))`
	checkRows(t, []row{
		{burgers, "A_1 = u_0 u_{1x} + u_1 u_{0x}\nA_2(u) = u_0 u_{2x} + u_2 u_{0x}", "agrees: proved | differs", ""},
		{burgers, "H_1 = u_0 u_{1x} + u_1 u_{0x}\nC_1 = 3 u_0", "agrees: proved | undecided", "polynomials of u*u_x"},
		{porous, "A_0 = u_0 u_{0x}\nB_0 = (u_0^2)_{xx}\nu[k+1] = J[A[k] + B[k]]", "agrees | agrees | agrees", ""},
		{porous, "u[k+1] = J[B_xx[k] + A[k]]\nu[k+1] = J[B_xx[k] - A[k]]", "agrees | differs", ""},
		{heat, "A[1] = x^2*u_xx[1]/2", "agrees: proved", ""},
		{burgers, fmt.Sprintf(reduced+"\n"+reduced, "-", "+"), "agrees | differs", ""},
		{heat, "U_2(x) = x^2/Gamma(2*a+1)\nU_2(x) = x^2/2", "agrees: proved | differs", "t^(2*a)"},
		{heat, "u_k(x, t) = x^2*t^(k*a)/Gamma(k*a+1)\nU_k(x) = x^2/Gamma(k*a+1)", "agrees | agrees", ""},
		{"D^(2*a) u = u_xx; u(x, 0) = sin(x); u_t(x, 0) = 0", "U_2(x) = -sin(x)/Gamma(2*a+1)", "agrees", ""},
	})
}

func TestPrintedComponentsInSpaceReadBack(t *testing.T) {
	t.Parallel()
	terms := []string{"u", "u_x", "u_xx", "x*u_x", "u^2", "u*u_x", "(u^2)_xx", "x*t"}
	data := []string{"x^2", "exp(x)", "sin(x)", "tanh(x/2)", "1/(1 + exp(x))", "sech(x)^2"}
	rapid.Check(t, func(t *rapid.T) {
		chosen := rapid.SliceOfNDistinct(rapid.SampledFrom(terms), 2, 2, rapid.ID).Draw(t, "terms")
		model := fmt.Sprintf("D^a u = %s - %d*%s; u(x, 0) = %s", chosen[0], rapid.IntRange(1, 3).Draw(t, "weight"),
			chosen[1], rapid.SampledFrom(data).Draw(t, "data"))
		printed := command.Ask(context.Background(), []string{"series", "m", "--components", "--terms", "3"},
			map[string]string{"m": model}, nil).Output
		wanted := fmt.Sprintf("u[%d]", rapid.IntRange(1, 2).Draw(t, "index"))
		if !bytes.Contains(printed, []byte(wanted+" = ")) {
			t.Fatalf("%s\n%s", model, printed)
		}
		for line := range strings.Lines(string(printed)) {
			left, right, _ := strings.Cut(strings.TrimSpace(line), " = ")
			if left != wanted || right == "0" {
				continue
			}
			wrong := "-" + right
			if strings.Contains(right, " + ") {
				wrong = strings.Replace(right, " + ", " - ", 1)
			}
			report := run(t, model, fmt.Sprintf("with --terms 3\n%s = %s\n%[1]s = %[3]s", left, right, wrong))
			if report.Claims[0].Verdict != check.Agrees || report.Claims[1].Verdict != check.Differs {
				t.Fatalf("%s\n%s%s = %s\n%+v", model, line, left, wrong, report.Claims)
			}
		}
	})
}
