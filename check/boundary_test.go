package check_test

import (
	"fmt"
	"testing"
)

const (
	// Bratu's y'(0) is h tanh(h/4), where h = sqrt(2) cosh(h/4).
	bratu = "y'' + exp(y) = 0; y(0) = 0; y(1) = 0"
	beam  = "y'''' = y + 4*exp(t); y(0) = 1; y'(0) = 2; y(1) = 2*e; y'(1) = 3*e" // (1 + t) exp(t)
)

func TestSoughtInitialValues(t *testing.T) {
	t.Parallel()
	const sixth = "with --method fdtm --upto 6\n"
	checkRows(t, []row{
		{bratu, sixth + "y'(0) = 0.549353\nA = 0.546043\nA = 0.547000",
			"agrees | agrees | differs", "truncated series"},
		{bratu, "y'(0) = 0.547000\ny'(0) = 0.9", "undecided | differs", ""},
		{bratu, "y'(0) = B\ny = B*t - t^2/2 - B*t^3/6 + ...\ny[0] = 2*B*t", "agrees | agrees: proved | differs", ""},
		{beam, "y''(0) = B\ny'''(0) = A\ny = 1 + 2*t + B*t^2/2 + A*t^3/6 + ...", "agrees | agrees | agrees", ""},
	})
}

func TestClosedFormInDecimalsMustMeetTheBoundaryValues(t *testing.T) {
	t.Parallel()
	const hyperbolic = "y'' = y; y(0) = 0; y(1) = 1" // sinh(t)/sinh(1), and 1/sinh(1) = 0.850918
	const bratuForm = "y = -2*log(cosh((t-0.5)*%[1]s/2)/cosh(%[1]s/4))"
	checkRows(t, []row{
		{"y'' = 0; y(0) = 0; y(1) = 1", "y = 0.95*t", "differs", "misses a boundary value"},
		{hyperbolic, "y = 0.8009*sinh(t)", "differs", "misses a boundary value"},
		{hyperbolic, "y = 0.8509*sinh(t)", "agrees: to 4 digits", "meets the boundary values"},
		{hyperbolic, "y = 0.8009*t + 0.13348*t^3 + ...", "undecided", ""},
		// The constant is the root of x = sqrt(2) cosh(x/4).
		{bratu, fmt.Sprintf(bratuForm, "1.5171646"), "undecided", ""},
		{bratu, fmt.Sprintf(bratuForm, "1.5271646"), "differs", ""},
	})
}

func TestSeriesWithSoughtValuesPutIn(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{bratu, "y = 0.549353*t - t^2/2 - 0.0915588*t^3 + ...", "agrees: to 6 digits", "A = 0.54935"},
		{bratu, "y = 0.549353*t - t^2 - 0.0915588*t^3 + ...", "differs at 2.", ""},
		{bratu, "y = 0.9*t - t^2/2 - 0.15*t^3 + ...", "undecided", ""},
		{beam, "y = (1 + t)*exp(t)", "agrees: proved to satisfy", "meets the boundary values"},
		{beam, "y = (1 + t)*exp(t) + sinh(t) - sin(t)", "differs", "misses a boundary value"},
	})
}
