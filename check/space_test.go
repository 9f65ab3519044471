package check_test

import (
	"strings"
	"testing"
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
