package check_test

import (
	"strings"
	"testing"
)

// Each formula fails its equation later: past ln 2, π/2, 1, 2, 1, 1 and π/2.
func TestASolutionOnOneBranchOfTheModelSaysSo(t *testing.T) {
	t.Parallel()
	const local = "agrees: proved near the start"
	checkRows(t, []row{
		{"y' = abs(y) - 2; y(0) = 1", "y = 2 - exp(t)", "agrees: exactly, up to", "until y reaches 0"},
		{"y' = sqrt(1 - y^2); y(0) = 0", "y = sin(t)", "agrees: exactly, up to", "until 1 - y^2 reaches 0"},
		{"y' = abs(1 - t); y(0) = 0", "y = t - t^2/2\ny[1] = t - t^2/2", local + " | " + local, "until 1 - t"},
		{"y' = abs(1 - t); y(0) = 0", "y = 1 - t + t^2/2, t >= 1\ny = 1 - t + t^2/2", "undecided | differs", ""},
		{"r = sqrt(y); y' = -r; y(0) = 1", "y = (1 - t/2)^2", local, "until y reaches 0"},
		{"y' = sqrt((1 - t)^2); y(0) = 0", "y = t - t^2/2 + ...", local, "reaches 0"},
		{"y = 1 + int(abs(1 - s)*y(s), s, 0, t)", "y = exp(t - t^2/2)", "agrees: exactly", "until 1 - s"},
		{"y' = asin(sin(t)); y(0) = 0", "y = t^2/2", "agrees: exactly", "keeps to one branch"},
	})
}

func TestWhatHoldsThroughoutGetsNoRangeAndFailsNoCondition(t *testing.T) {
	t.Parallel()
	const heat = "D^a u = u_xx; u(x, 0) = sin(x); u(pi, t) = 0; u_x(0, t) = E_a(-t^a)"
	for model, claims := range map[string]string{
		"y' = sqrt(y); y(0) = 1":                 "y = (1 + t/2)^2",
		"y' = abs(y); y(0) = 1":                  "y = exp(t)",
		"y' = sqrt(1 + y^2); y(0) = 0":           "y = sinh(t)",
		"y' = -sqrt(y); y(0) = 1":                "y[1] = -t\ny = 1 - t + ...",
		"y = 1 + int(y(s)/sqrt(t - s), s, 0, t)": "y[1] = 2*sqrt(t)",
		heat:                                     "u = E_a(-t^a)*sin(x)\nu = sin(x)*(1 - t^a/Gamma(a+1)) + ...",
	} {
		for _, claim := range run(t, model, claims).Claims {
			said := summary(claim) + strings.Join(claim.Notes, "\n")
			if !strings.HasPrefix(said, "agrees") || strings.Contains(said, "until") ||
				strings.Contains(said, "condition") {
				t.Errorf("%s: %s", model, said)
			}
		}
	}
}

// The solutions are 1 + 3t/28, (4 - 2√22/3) t and t + 4t²/21.
func TestARoundedSolutionAgreesWhereNoPowerIsFinal(t *testing.T) {
	t.Parallel()
	const rounded = "agrees: to 6 digits, in the equation | differs"
	checkRows(t, []row{
		{"y = 1 + int(t*s*y(s), s, 0, 1)/5", "y = 1 + 0.107143*t\ny = 1 + 0.107153*t", rounded, "solution itself"},
		{"y = 7*t/9 + int(t*s*y(s)^2, s, 0, 1)/2", "y = 0.873056*t\ny = 0.873066*t", rounded, ""},
		{"y' = 1 + int(t*s*y(s), s, 0, 1); y(0) = 0", "y = t + 0.190476*t^2\ny = 0.10 + t + 0.190476*t^2", rounded, ""},
		{"y = exp(t) - t + int(t*s*y(s), s, 0, 1)", "y = 1.000*exp(t)", "undecided", ""},
		{
			"x' = int(t*s*y(s), s, 0, 1); y' = 1; x(0) = 0; y(0) = 0",
			"x = t^2/5\nwith --terms 3\nx = t^2/5", "undecided | differs", "",
		},
	})
}

func TestASolutionThatFailsABoundaryValueSaysSo(t *testing.T) {
	t.Parallel()
	const heat, fails = "D^a u = u_xx; u(x, 0) = sin(x); ", "it fails the condition "
	checkRows(t, []row{
		{heat + "u(1, t) = 0; a = 1", "u = exp(-t)*sin(x)", "agrees: proved to satisfy", fails + "u(1, t) = 0"},
		{heat + "u_x(0, t) = 1", "u = E_a(-t^a)*sin(x)", "agrees: exactly", fails + "u_x(0, t) = 1"},
		{heat + "u(1, t) = 0", "u = sin(x) + ...", "agrees", fails},
	})
}

// At a = 1/2 the two solutions at t = 2 are exp(2√2 - 2) and exp(2).
func TestAConformableDerivativeMayBeBasedAtZeroOrAtTheStart(t *testing.T) {
	t.Parallel()
	const growth = "derivative conformable; D^a y = y; y(1) = 1"
	checkRows(t, []row{
		{growth, "y = exp((t^a - 1)/a)\ny = exp((t - 1)^a/a)", "agrees: proved | agrees: proved", "based at 0"},
		{growth + "; a = 1/2", "y(2) = 2.28971\ny(2) = 7.38906", "agrees: to 6 | agrees: to 6", "based at 0"},
		{growth + "; a = 1/2", "y[1] = 2*sqrt(t) - 2\ny[1] = sqrt(t) - 1", "agrees | differs", "also differs"},
		{growth + "; a = 1/2", "y = 2*sqrt(t) - 1 + ...", "undecided", ""},
		{
			"derivative conformable; D^a x = y; D^b y = 1; x(2) = 0; y(2) = 0", "y[1] = (t^b - 2^b)/b",
			"agrees", "t^(1-b) times",
		},
	})
}

func TestOneLessANumberOfTheModelMustBeRoundedRightly(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{{
		"y' = 0.5*y*(1 - y); y(0) = 0.1", "y[2] = 0.5^2*0.1*0.9*0.8*t^2/2\ny[2] = 0.5^2*0.1*0.9*0.9*t^2/2",
		"agrees: proved | differs", "",
	}})
}
