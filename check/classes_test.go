package check_test

import "testing"

const (
	volterra   = "y = 1 - int((t - s)*y(s), s, 0, t)"        // cos t
	fredholm   = "y = 7*t/8 + int(t*s*y(s)^2, s, 0, 1)/2"    // t, and 7t
	pantograph = "y' = y/2 + exp(t/2)*y(t/2)/2; y(0) = 1"    // exp t
	neutral    = "y' = -y + y(t/2)/2 + y'(t/2)/2; y(0) = 1"  // exp(-t)
	lagging    = "y' = -y(t - 1); history y = 1"             // 1 - t, and then (t - 1)^2/2 more
	laneEmden  = "y'' + 2*y'/t + y = 0; y(0) = 1; y'(0) = 0" // sin(t)/t
	riemann    = "derivative rl; D^a y = -y; J^(1-a) y(0) = 1"
)

func TestIntegralEquations(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{volterra, "y = cos(t)\ny = cosh(t)", "agrees: exactly | differs at 2", ""},
		{volterra, `y_2(t) = -\int_0^t (t - s) y_1(s) ds`, "agrees: proved", ""},
		{volterra, `y_2(t) = -\int_0^t (t - s) y_1(t) ds`, "differs at 4.", ""},
		{fredholm, "y = t\ny = 7*t\ny = 2*t", "agrees: proved | agrees: proved | differs", ""},
		{fredholm, "y[1] = 49*t/512\ny = 7*t/8 + ...", "agrees: proved | undecided", ""},
		{"y = t^3 - t/5 + int(t*s*y(s), s, 0, 1)", "y = t^3", "agrees: proved to satisfy", ""},
	})
}

func TestDelays(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{pantograph, "y = exp(t)\ny = exp(2*t)", "agrees: proved to satisfy | differs", ""},
		{neutral, "y = exp(-t)\ny = 1 - t + ...\ny = 1 - t/2 + ...", "agrees | agrees | differs at 1.", ""},
		{neutral, "y = y_0 + 2*y_1 + O(t^2)", "undecided", ""},
		{lagging, "y = 1 - t\ny(1/2) = 1/2\ny(1/2) = 1/3", "agrees | agrees | differs", "up to t = 1"},
		{lagging, "y(2) = -1/2\ny(2) = -1", "undecided | undecided", ""},
		{lagging, "y = 1 - t + (t - 1)^2/2, 1 <= t <= 2", "undecided: fracas derives only the first interval", ""},
	})
}

func TestSingularStarts(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{laneEmden, "y = sin(t)/t\ny = cos(t)\ny[2] = t^4/120",
			"agrees: proved to | differs at 2 | agrees: proved", ""},
		{riemann, "y = t^(a-1)*MittagLeffler(a, a, -t^a)\ny = E_a(-t^a)", "agrees: exactly | differs", ""},
		{riemann, "y[1] = -t^(2*a-1)/Gamma(2*a)", "agrees: proved", ""},
	})
}

func TestFredholmTermsAreIntegratedNumericallyWhereTheyMustBe(t *testing.T) {
	t.Parallel()
	const model = "y = exp(t) - t + int(t*s*y(s), s, 0, 1)"                          // exp t
	const differential = "y' = 1 - exp(t) + int(exp(t + s)*y(s), s, 0, 1); y(0) = 0" // t
	checkRows(t, []row{
		{model, "y = exp(t)\ny = exp(t) + t/100", "agrees: to 10 digits | differs", "put into the equation"},
		{differential, "y = t\ny = 2*t", "agrees: to 10 digits | undecided", ""},
	})
}

func TestRecurrencesWithIntegralsAndDelays(t *testing.T) {
	t.Parallel()
	const squared, rule = "D^a y = 1 - 2*y(t/2)^2; y(0) = 0", "agrees: exactly, for k = 0 to 4 and 11"
	checkRows(t, []row{
		{volterra, `y_{k+1}(t) = \int_0^t (x - t) y_k(x) dx`, rule, ""},
		{volterra, `y_{k+1}(t) = \int_0^t (t - x) y_k(x) dx`, "differs", ""},
		{volterra, "y[k+1] = -t/2*int(y[k](s), s, 0, t)", "differs", ""},
		{volterra, "Y(k) = delta(k) - Y(k-2)/(k*(k - 1))", rule, ""},
		{fredholm, "y[k+1] = t/2*int(s*A[k](s), s, 0, 1)\ny[k+1] = t/2*int(s*A[k](s), s, 0, t)",
			rule + " | differs", ""},
		{"D^a y = -y; y(0) = 1", "y[k+1] = -int((t - s)^(a-1)*y[k](s), s, 0, t)/Gamma(a)", rule, ""},
		{squared, "A_1 = 2*y_0(t/2)*y_1(t/2)\ny[k+1] = -2*J^a[A[k]], k >= 1", "agrees | agrees", "y(t/2)^2"},
		{squared, "y[k+1] = -2*J^a[A[k](t/3)], k >= 1", "differs", ""},
		{lagging, "y[k+1] = -J[y[k](t - 1)]", "undecided", ""},
		{laneEmden, "y[k+1] = -L^(-1)[y[k]]\ny[k+1] = L^(-1)[y[k]]", rule + " | differs", ""},
		{laneEmden, "y[k+1] = -int(int(r^2*y[k](r), r, 0, s)/s^2, s, 0, t)", "agrees", "members of this model"},
	})
}
