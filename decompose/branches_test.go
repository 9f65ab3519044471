package decompose_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

func TestClassesWithoutASeries(t *testing.T) {
	for model, want := range map[string]string{
		"y = 1 + int(abs(t - s)*y(s), s, 0, 1)":             "may change its sign",
		"y = 1 + int(sqrt((t - s)^2)*y(s), s, 0, 1)":        "may change its sign",
		"y = 1 - 2*t + int(abs(y(s)), s, 0, 1)":             "may change its sign",
		"y' = y(t - 1) + int(y(s), s, 0, 2); history y = 1": "constant delay",
		"D^a u = u_xx; u(x, 0) = exp(-sqrt(x^2))":           "kink",
		"D^a u = u_xx; u(x, 0) = (1 - 2*x + x^2)^(3/2)":     "kink",
	} {
		if _, err := newJob(t, model, "").Series(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", model, err, want)
		}
	}
}

func TestPartialEquationStopsAtTheLimit(t *testing.T) {
	_, err := newJob(t, "D^a u = u*u_x + u_xx; u(x, 0) = tanh(x)", "--terms 60 --max-size 5").Series(t.Context())
	if err == nil || !strings.Contains(err.Error(), "outgrows") || strings.Contains(err.Error(), "nested") {
		t.Errorf("got %v, want the limit and advice that a partial equation can take", err)
	}
}

func TestClassesWithAWarning(t *testing.T) {
	for _, c := range []struct{ model, flags, want string }{
		{"t^2*y'' + t*y' + (t^2 - 9/4)*y = 0; y(0) = 0; y'(0) = 0", "", "do not fix y"},
		{"y' = 1 + 4*y/(3*t); y(0) = 0", "", "do not fix y"},
		{"D^a u = u_xx; u(x, 0) = exp(-x); u(infinity, t) = 0", "", "could not be held against it"},
		{"D^a u = u_xx; u(x, 0) = x*abs(x); x > 0", "--set x=-1", "outside this range"},
		{"D^a u = xu_x; u(x, 0) = x", "", "for a product write x*u_x"},
		{"D^a u = v_x; u(x, 0) = x", "", "v has no equation"},
	} {
		if got := strings.Join(derive(t, c.model, c.flags).Warnings, "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s warns %q, without %q", c.model, got, c.want)
		}
	}
}

// Legendre's equation in the angle has the solution cos t.
func TestSingularCoefficientThatIsNoPower(t *testing.T) {
	const flags = "--method fdtm --upto 6"
	cosine := derive(t, "y'' = -y; y(0) = 1; y'(0) = 0", flags)
	for _, coefficient := range []string{"cot(t)", "cos(t)/sin(t)"} {
		legendre := derive(t, "y'' + "+coefficient+"*y' + 2*y = 0; y(0) = 1; y'(0) = 0", flags)
		sameSeries(t, coefficient, cosine, legendre, evaltest.At(), everything())
	}
}
