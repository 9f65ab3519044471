package check_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
)

const (
	undecided = "undecided"
	square    = "y' = y^2; y(0) = 1"  // 1/(1 - t)
	loss      = "y' = -y^2; y(0) = 1" // 1/(1 + t)
	third     = "y' = -y/3; y(0) = 1"
)

func TestValuesRestOnTheReference(t *testing.T) {
	t.Parallel()
	const arc, drain = "y' = sqrt(1 - y^2); y(0) = 0", "y' = -2*sqrt(y); y(0) = 1"
	expectAll(t, []expectation{
		{model: loss, claim: "y(0.9) = 0.5263", want: agrees, says: "value of the solution"},
		{model: loss, claim: "y(0.9) = 0.5267", want: differs},
		{model: loss, claim: "y(3) = 1/4", want: undecided},
		{model: "D^0.5 y = -y; y(0) = 1", claim: "y(9) = 0.1790", want: agrees}, // exp(9) erfc(3)
		{model: drain, claim: "y(3) = 4", want: agrees, says: "ceases to be the solution"},
		{model: square, claim: "y(2) = 14", want: differs},
		{model: "y'' = -sin(y); y(0) = pi; y'(0) = 0", claim: "y(50) = -3.1415", want: undecided},
		{model: "y' = exp(-(t-50)^2); y(0) = 1", claim: "y(3650) = 2.77245", want: agrees}, // 1 + sqrt(pi)
		{model: "y' = -1e6*y; y(1e9) = 1", claim: "y(1000000000.000001) = 0.367879", want: agrees},
		{model: "y' = -a*y; y(0) = 1", claim: "y(1) = exp(-a)", want: undecided},
		{model: "y' = -a*y; y(0) = 1", claim: "y(1) = exp(a)", want: differs},
	})
	// Past the zero of the root, these solutions stay at 1 and at 0.
	for _, e := range []expectation{
		{model: arc, claim: "y(2) = 0.9093", omits: agrees}, {model: arc, claim: "y(2) = 1.0000", omits: differs},
		{model: drain, claim: "y(3) = 0", omits: differs},
	} {
		if got := run(t, e.model, e.claim).Claims[0]; string(got.Verdict) == e.omits {
			t.Errorf("%s: %s %s", e.model, e.claim, got.Verdict)
		}
	}
}

func TestPolynomialsHaveOneMeaning(t *testing.T) {
	t.Parallel()
	const epidemic = "S' = -beta*S*I; I' = beta*S*I - I; S(0) = 2; I(0) = 1"
	checkRows(t, []row{
		{square, "A_2 = 3*t^2\nA_3 = 4*t^3\nA_3 = 3*t^3\nA[k] = (k+1)*t^k", "agrees | agrees | differs | agrees",
			"put in"},
		{loss, "A_1 = -2*y_0*y_1\ny[k+1] = J(A[k])", "agrees | agrees", "polynomials of -y^2"},
		{loss, "A_0 = y_0^2\nA_1 = -2*y_0*y_1", "agrees | differs", ""},
		{loss, "A_1 = 2*y_0*y_1\ny[k+1] = J(A[k])", "agrees | differs", ""},
		{epidemic, "A_0 = beta*S_0*I_0\nS[k+1] = -J(A[k])", "agrees | agrees", "polynomials of beta*S*I"},
		{"y' = y - y^2; y(0) = 2", "A_1 = y_1 - 2*y_0*y_1\ny[k+1] = J(A[k])", "agrees | agrees", ""},
	})
}

func TestRootsAndAssumptionsQualifyAVerdict(t *testing.T) {
	t.Parallel()
	const line = "y' = 1; y(0) = -1"
	expectAll(t, []expectation{
		{model: line, claim: "y = -sqrt((t-1)^2)", want: "undecided: it agrees at first"},
		{model: line, claim: "y = sqrt((t+1)^2) - 2", want: agrees},
		{model: "y'' = -y; y(0) = 1; y'(0) = 0", claim: "y = sqrt(cos(t)^2)", want: undecided},
		{model: "y' = -t/y; y(0) = 1", claim: "y = sqrt(1 - t^2)", want: agrees, says: "only until"},
		{model: "y' = sqrt(a^2)*y; y(0) = 1", claim: "y = exp(a*t)", want: agrees, says: "where a is positive"},
		{model: "D^alpha y + D^beta y = 1; y(0) = 0", claim: "y[1] = 0", want: differs, says: "assumes"},
		{model: fractional, claim: "y = 1 + O(t^(1/2))", want: differs, says: "not at every order", omits: "only"},
		{model: fractional, claim: "y = 1 + O(t)", want: differs, says: "only at order 1"},
		{model: fractional + "; 0 < alpha < 1/2", claim: "y = 1 + O(t)", want: differs, omits: "order 1"},
	})
}

func TestTolerancesPassNoPlainSlip(t *testing.T) {
	t.Parallel()
	const twenty, tenths = "y' = -y; y(0) = 20", "y' = -0.3*y; y(0) = 1"
	expectAll(t, []expectation{
		{model: "y' = y; y(0) = 1", claim: "y = 1.0*exp(t) + t/20", want: differs},
		{model: "y' = y; y(0) = 1/3", claim: "y = 0.333*exp(t)", want: "agrees: to 3 digits"},
		{model: twenty, claim: "y = 1.1*20*exp(-t)", want: differs},
		{model: twenty, claim: "y(0) = 20.1", want: differs},
		{model: tenths, claim: "y[k+1] = -0.31*J(y[k])", want: differs},
		{model: tenths, claim: "y[0] = 1.1", want: differs},
		{model: third, claim: "y[8] = 0.4^8*t^8/8!", want: differs},
		{model: third, claim: "y[k] = (-0.333)^k*t^k/k!", want: "agrees: to 3 digits"},
		{model: third, claim: "y[k] = (-0.335)^k*t^k/k!", want: differs},
		{model: "y' = 0.1*y; y(0) = 100", claim: "y[1] = 2e1*t - 2e1*t", want: differs},
		{model: "y' = y + cos(t); y(0) = 0", claim: "y[6] = t^6/720", want: "undecided: it agrees as far as it goes"},
		{model: "y' = y + cos(t); y(0) = 0", claim: "y[6] = t^6/720 + ...", want: agrees},
	})
}

func TestRelationsBetweenTheMembers(t *testing.T) {
	t.Parallel()
	const note, byPowers = "holds for the members", "with --method fdtm\n"
	expectAll(t, []expectation{
		{model: decay, claim: "y[k+1] = -t*y[k]/(k+1)", want: agrees, says: note},
		{model: decay, claim: "y[k+1] = -t*y[k]/(k+2)", want: differs},
		{model: decay, claim: "y[k+2] = J(J(y[k]))", want: agrees, says: note},
		{model: fractional, claim: "y[k] = (-1)^k*J^(k*alpha)(y[0])", want: agrees, says: note},
		{model: fractional, claim: "y[2] = J^(2*alpha)(y[0])", want: agrees},
		{model: fractional, claim: "y[2] = J^(alpha+1)(y[0])", want: differs},
		{model: fractional, claim: "y[1] = -J(1)", want: agrees},
		{model: square, claim: byPowers + "Y(k+1) = Y(k)", want: agrees, says: note},
		{model: square, claim: byPowers + "Y(k+1) = Y(k) + Y(k-20)", want: differs},
		{model: "y' = 1 - y; y(0) = 0", claim: "Y(k+1) = (delta(k) - Y(k) + adomian(y^15, k))/(k+1)", want: differs},
	})
}

func TestClaimsAreWarnedOfLookalikes(t *testing.T) {
	t.Parallel()
	report := run(t, decay, "y[1] = -2\\frac{1}{2}*t\ny[2] = t^2 -- t^2")
	if len(report.Warnings) != 2 || !strings.Contains(report.Warnings[1], "two minus signs") {
		t.Errorf("got the warnings %q", report.Warnings)
	}
}

func TestSpecialFunctionsAndInfiniteSums(t *testing.T) {
	t.Parallel()
	const logistic, term = "D^alpha y = y*(1 - y); y(0) = 1/2", "t^(n*alpha)/Gamma(n*alpha+1)"
	expectAll(t, []expectation{
		{model: fractional, claim: "y(t) = E_alpha(-t^alpha)", want: agrees},
		{model: fractional, claim: "y(t) = E_alpha(-t^alpha) + E_alpha(t^(12*alpha)) - 1", want: differs},
		{model: logistic, claim: "y(t) = 1/(1 + E_alpha(-t^alpha)) + ...", want: differs},
		{model: "D^0.5 y = -y; y(0) = 1", claim: "y = exp(t)*erfc(sqrt(t))", want: agrees},
		{model: "y' = 1 + y^2; y(0) = 0", claim: "y = sin(t)*sec(t)", want: "agrees: proved"},
		{model: "y' = 1/(1 + t^2); y(0) = 0", claim: "y = arctan(t)", want: "agrees: proved"},
		{model: "y' = 1; y(0) = -1", claim: "y = -abs(t - 1)", want: undecided},
		{model: "y' = abs(a); y(0) = 0", claim: "y[1] = a*t", want: agrees, says: "where a is positive"},
		{model: "y' = exp(2*y); y(0) = a", claim: "y[1] = (cosh(a) + sinh(a))^2*t", want: agrees},
		{model: "y' = exp(2*y); y(0) = a", claim: "y[1] = 1.00*exp(a)*t", want: differs},
		{model: "y' = exp(sqrt(a^2)); y(0) = 0", claim: "y[1] = exp(a)*t", want: agrees, says: "where a is positive"},
		{model: fractional, claim: "y = sum((-1)^n*" + term + ", n, 0, infinity)", want: agrees},
		{model: fractional, claim: `y = 1 + \sum_{n=1}^{\infty} (-1)^n*` + term, want: agrees},
		{model: fractional, claim: "y = sum(" + term + ", n, 0, infinity)", want: differs},
		{model: fractional, claim: "y = sum((-1)^n*" + term + ", n, 0, 3)", want: "agrees: proved"},
		{model: decay, claim: "y = sum((-t)^n/n!, n, 0, infinity)", want: agrees},
		{model: decay, claim: "y = sum((1 - t)^n/n!, n, 0, infinity)/e", want: undecided},
	})
}

func TestNilValuesGiveErrors(t *testing.T) {
	t.Parallel()
	var none context.Context
	var report *check.Report
	_, err := check.Claims(none, check.File{}, check.File{}, check.Options{})
	if err == nil || report.Write(io.Discard, check.Style{}) == nil || report.Count(check.Agrees) != 0 {
		t.Error("a nil context or report was accepted")
	}
}

func TestReportKeepsBracketsAndClosingZeros(t *testing.T) {
	t.Parallel()
	for _, e := range []expectation{
		{model: "y' = r*y*(1 - y/K); y(0) = c", claim: "y[2] = 0", says: "(1 - c/K)*(1 - 2*c/K)"},
		{model: third, claim: "y[1] = -0.3000*t", says: "claimed     -0.3000*t"},
	} {
		var out strings.Builder
		if err := run(t, e.model, e.claim).Write(&out, check.Style{}); err != nil ||
			!strings.Contains(out.String(), e.says) {
			t.Errorf("got %v\n%s\nwant %s", err, &out, e.says)
		}
	}
}
