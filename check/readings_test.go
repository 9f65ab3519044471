package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
)

const (
	fractional = "D^alpha y = -y; y(0) = 1"                                   // E_alpha(-t^alpha)
	driven     = "y' = y + cos(t); y(0) = 1"                                  // (3 exp(t) + sin t - cos t)/2
	growth     = "y' = 2y; y(0) = 1"                                          // exp(2t)
	rotation   = "x' = y; y' = -x; x(0) = 0; y(0) = 1"                        // sin t and cos t
	lateSource = "y' = t^20 - y; y(0) = 1"                                    // exp(-t) up to t^20
	cfDecay    = "derivative cf; " + fractional                               // exp(-alpha t/(2 - alpha)), over 2 - alpha if it jumps
	cfLine     = "derivative cf; D^(1/2) y = y - t + 2 - 2*exp(-t); y(0) = 0" // t
	cfPair     = "derivative cf; D^(1/2) x = -x; D^(1/2) y = x; x(0) = 1; y(0) = 0"
)

// A row gives the start of each claim's summary, parted by " | ", and words that some note must hold.
type row struct{ model, claims, want, note string }

func summary(claim check.Claim) string {
	if claim.Verdict == check.Differs {
		return "differs at " + strings.Join(powers(claim), " ") + "."
	}
	return string(claim.Verdict) + ": " + claim.Basis
}

func checkRows(t *testing.T, rows []row) {
	t.Helper()
	for _, r := range rows {
		report, wants, notes := run(t, r.model, r.claims), strings.Split(r.want, " | "), ""
		if len(report.Claims) != len(wants) {
			t.Fatalf("%s: %d claims, want %d", r.claims, len(report.Claims), len(wants))
		}
		for i, claim := range report.Claims {
			notes += strings.Join(claim.Notes, "\n")
			if got := summary(claim); !strings.HasPrefix(got, wants[i]) {
				t.Errorf("%s\n%s\nclaim %d: got %q, want %q", r.model, r.claims, i+1, got, wants[i])
			}
		}
		if !strings.Contains(notes, r.note) {
			t.Errorf("%s\n%s\ngot the notes %q, want %q", r.model, r.claims, notes, r.note)
		}
	}
}

func TestDotsAndOTermsMeanTheFullSeries(t *testing.T) {
	t.Parallel()
	const components = "1 + 2*t + t^2 + t^3/6 - t^4/24 + t^6/720 + O(t^7)"
	const first = "y(t) = 1 - t^alpha/Gamma(alpha+1)"
	const mixed = "D^alpha y = y + t; y(0) = 1" // E_alpha(t^alpha) + t^(alpha+1) E_(alpha,alpha+2)(t^alpha)
	const twoOrders = "D^a x = x*y; D^b y = y; x(0) = 1; y(0) = 1"
	const start = "y = 1 + t^alpha/Gamma(alpha+1)"
	checkRows(t, []row{
		{driven, "y(t) = " + components, "differs at 4 5 6.", ""},
		{driven, "y(t) = 1 + 2*t + t^2 + t^3/6 + t^4/24 + t^5/60 + t^6/360 + O(t^7)", "agrees: proved", ""},
		{driven, "with --terms 2\nsum(y[k], k, 0, 3) = " + components, "agrees: proved", ""},
		{driven, "y[0] + y[1] = 1 + t + sin(t)", "agrees: exactly, up to degree", ""},
		{driven, "y[0] + y[1] + y[2] = " + components, "differs", ""},
		{decay, "y[1] + y[3] = -t - t^3/6", "agrees: proved", ""},
		{fractional, "y(t) = 1 + O(t)", "differs at alpha.", ""},
		{fractional, "y(t) = 1 + O(t^alpha)", "agrees: proved", ""},
		{fractional, first + " + O(t^(2*alpha))", "agrees: proved", ""},
		{fractional, first + " + O(t^(alpha+1))", "differs at 2*alpha.", ""},
		{fractional, first + " + O(t)", "differs at 2*alpha.", ""},
		{fractional, "y[2] = O(t)", "differs at 2*alpha.", ""},
		{mixed, start + " + O(t^(alpha+1)) + O(t^(2*alpha))", "agrees: proved", ""},
		{mixed, start + " + t^(2*alpha)/Gamma(2*alpha+1) + O(t^(alpha+1))", "differs at 3*alpha.", ""},
		{mixed, start + " + t^(2*alpha)/Gamma(2*alpha+1) + O(t^(3*alpha))", "differs at alpha+1.", ""},
		{mixed, start + " + t^(2*alpha)/Gamma(2*alpha+1) + O(t^(alpha+1)) + O(t^(3*alpha))", "agrees: proved", ""},
		{mixed, start + " + t^(2*alpha)/Gamma(2*alpha+1) + ...", "agrees: proved", ""},
		{mixed, start + " + t^(alpha+1)/Gamma(alpha+2) + ...", "differs at 2*alpha.", ""},
		{twoOrders, "x = 1 + t^a/Gamma(a+1) + O(t^(2*a)) + O(t^(a+b))", "agrees: proved", ""},
		{twoOrders, "x = 1 + t^a/Gamma(a+1) + O(t^(2*a))", "differs at a+b.", ""},
		{decay, "y = 1 - t + ... + O(t^5)\ny = 1 - t + t^2/2...\ny = 1 - t - O(t^2)", "agrees | agrees | agrees", ""},
		{decay, "y = 1 - t + 5*t^2 + O(t^2)", "agrees", "not compared"},
		{driven, "y = y[0] + y[1] + y[2] + ...", "agrees", "later components"},
		{decay, "y = y[0] + y[1] + t^2/2 - t^3/6 + t^4/24 + ...", "agrees: proved", ""},
		{decay, "with --terms 2\ny = y[0] + y[1] + O(t^3)", "differs at 2.", ""},
		{forced, "y[7] = 0", "differs at 8.", ""},
	})
}

func TestClosedForms(t *testing.T) {
	t.Parallel()
	const satisfies = "agrees: proved to satisfy the equation"
	const normalized = "derivative cf; normalization 2; D^(1/2) x = -x; y' = -y; x(0) = 1; y(0) = 1"
	checkRows(t, []row{
		{decay, "y(t) = exp(-t)", satisfies, "the solution itself"},
		{decay, "y(t) = exp(-2*t)", "differs at 1 2", "the solution itself"},
		{decay, "y(t) = 2*exp(-t) + ...", "differs at 0 1", ""},
		{decay, "y = exp(-t)\ny = y[0]*exp(5*t) + ...", satisfies + " | differs at 1", ""},
		{decay, "y = exp(-2*t)\ny = y[0]*exp(-t) + ...", "differs | agrees: exactly", ""},
		{decay, "y(t) = exp(-t)/(1 + t^20) + ...", "differs at 20", ""},
		{decay, "y(t) = exp(-t) + (sin(t) - t)^5 + ...", "differs at 15", ""},
		{lateSource, "y(t) = exp(-t) + ...", "differs at 21", ""},
		{"y' = sin(t) + t^20; y(0) = 0", "y[1] = 1 - cos(t)", "differs at 21", ""},
		{driven, "y = (3*exp(t) + sin(t) - cos(t))/2", satisfies, ""},
		{"y'' = -y; y(0) = 0; y'(0) = 2", "y = 2*sin(t)\ny = sin(t)", satisfies + " | differs at 1", ""},
		{"y' = sqrt(1 - y^2); y(0) = 0", "y = sin(t)", "agrees: exactly, up to degree", ""},
		{"y' = -sqrt(y); y(0) = 1", "with --terms 2\ny = (1 - t/2)^2 + O(t^3)\ny = (1 - t/2)^2", "agrees | agrees",
			"only until y reaches 0"},
		{"y' = y^2; y(1) = 1", "y = 1/(2 - t)", satisfies, ""},
		{rotation, "x = sin(t)\ny = cos(t)", satisfies + " | " + satisfies, ""},
		{rotation, "x = sin(t)\ny = cosh(t)", "agrees: exactly, up to degree | differs at 2", ""},
		{"derivative conformable; " + fractional, "y = exp(-t^alpha/alpha)", satisfies, ""},
		{fractional, "y = exp(-t^alpha/Gamma(alpha+1)) + ...", "differs at 2*alpha", ""},
		{"D^alpha y = t^2 - y + 2*t^(2-alpha)/Gamma(3-alpha); y(0) = 0", "y = t^2", satisfies, ""},
		{cfLine, "y(t) = t + ...", satisfies, ""},
		{cfLine, "y(t) = 2*t + ...", "differs", "stands in"},
		{cfDecay, "with --compatible\ny(t) = exp(-alpha*t/(2-alpha)) + ...", satisfies, ""},
		{cfDecay, "with --compatible\ny(t) = exp(-alpha*t) + ...", "differs at 1", ""},
		{cfDecay, "with --compatible\ny(t) = 1 - alpha*t/(2-alpha) + O(t^2)", "agrees: proved", "the solution itself"},
		{cfDecay, "y(t) = exp(-alpha*t/(2-alpha))/(2-alpha)", "agrees: proved to satisfy the integral", "jumps"},
		{cfDecay, "y(t) = exp(-alpha*t/(2-alpha))", "differs at 0", ""},
		{cfPair, "with --compatible\ny = 1 - exp(-t/3)\ny = 1 - exp(-t/2)", "agrees: exactly | differs at 1", ""},
		{cfPair, "y = 0.3333 + 0.2222*t + ...", "agrees: to 4 digits", ""},
		{normalized, "with --compatible\nx = exp(-t/5)\ny = exp(-t)", "agrees | agrees", ""},
		// After the jump, y = 4 - y^2/2 has the root 2.
		{"derivative cf; D^(1/2) y = -y^2; y(0) = 4", "y = 2 - 2*t/3 + ...\ny = 2 - t + ...", "agrees | differs", ""},
		{"derivative cf; D^(1/2) y = -y^2; y(0) = 1", "y = 0.73205 + ...\ny = 0.73305 + ...", "agrees | differs", ""},
		// sqrt(3) - 1
		{"derivative abc; D^(1/2) y = -y; y(0) = 1", "with --compatible\ny = 1 - sqrt(t)/(3*Gamma(3/2)) + t/9 + ...",
			"agrees", ""},
	})
}

func TestGeneralTerms(t *testing.T) {
	t.Parallel()
	const term = "(-1)^k*t^(alpha*k)/Gamma(alpha*k+1)"
	const transform = "with --method fdtm\n"
	checkRows(t, []row{
		{fractional, "y[k] = " + term, "agrees: exactly, for k = 0 to 8", ""},
		{fractional, "y[k+1] = " + term, "differs", ""},
		{fractional, "y[k] = " + term + ", 2 <= k <= 3", "agrees: proved for k = 2 to 3", ""},
		{fractional, `y_r(t) = (-t^\alpha)^r/\Gamma(r\alpha + 1)`, "agrees: exactly, for r = 0", ""},
		{fractional, "y[k] = t^(alpha*k)/Gamma(alpha*k+1)", "differs at alpha 3*alpha.", ""},
		{fractional, transform + "Y(k) = (-1)^k/Gamma(alpha*k+1)", "agrees", "t^(k*alpha)"},
		{fractional, transform + "Y(p) = (-1)^p/p!", "differs", ""},
		{decay, "y[k] = (-t)^k/k! + delta(k - 15)", "differs at 0.", ""},
		{decay, "y[k] = (-t)^k/k! + delta(10 - k/2)\ny[k-3] = 1, k <= 1", "differs at 0. | undecided", ""},
		{lateSource, transform + "Y(k) = (-1)^k/k!", "differs", ""},
		{"y' = 1 + y^12; y(0) = 0", "y[k] = 0, k >= 2", "differs at 13.", ""},
		{"y' = 1 - y; y(0) = 0", "y[k] = -(-t)^k/k!", "agrees: exactly, for k = 1", "does not hold at k = 0"},
		{"y' = 1 - y; y(0) = 0", "y[k] = -(-t)^k/k!, k >= 0", "differs at 0.", ""},
		{rotation, transform + "X(2k+1) = (-1)^k/(2k+1)!\nX(2k) = 0\nY(k) = cos(k*pi/2)/k!",
			"agrees | agrees | agrees", ""},
		{"D^alpha y = t - y; y(0) = 1", transform + "Y(k) = (-1)^k/Gamma(alpha*k+1)", "differs", ""},
		{growth, "with --method picard\ny_n = sum((2t)^j/j!, j, 0, n)", "agrees", "iterate"},
	})
}

func TestRecurrenceKeepsToItsStatedRange(t *testing.T) {
	t.Parallel()
	const inflow, step = "y' = 1 - y; y(0) = 0", "Y(k+1) = -Y(k)/(k+1)"
	checkRows(t, []row{
		{inflow, "y[k+1] = -J(y[k]), k >= 1\ny[k+1] = -J(y[k]), k >= 0", "agrees | differs", ""},
		{lateSource, step + ", k > 20\n" + step + ", k >= 20", "agrees: exactly, for k = 21 | differs", ""},
		{lateSource, step + ", 0 <= k < 20\n" + step + ", 0 <= k <= 20", "agrees | differs", ""},
	})
}

func TestOneNumberingServesAllClaims(t *testing.T) {
	t.Parallel()
	const picard = "with --method picard\n"
	const iterates = "y_1(t) = 1 + 2t\ny_2(t) = 1 + 2t + 2t^2\n"
	checkRows(t, []row{
		{growth, picard + "y_1(t) = 1 + 2t", "agrees: proved", "iterate"},
		{growth, picard + "y_1(t) = 2t", "agrees: proved", ""},
		{growth, picard + iterates + "y_3 = 4t^3/3", "agrees | agrees | differs at 0 1 2.", "iterate"},
		{growth, picard + "y_1 = 2t\ny_2 = 2t^2\ny_3 = 1 + 2t + 2t^2 + 4t^3/3", "agrees | agrees | differs at 0 1 2.",
			""},
		{growth, picard + "y_1 = 1 + 2t\ny_2 = y_1 + 2t^2", "agrees | agrees", "iterate"},
		{growth, picard + "y_2 = 1 + 2t + 3t^2", "differs at 2.", "iterate"},
		{growth, picard + "y_1 = 1 + 2t\n" + picard + "y_1 = 2t", "agrees | agrees", ""},
		{growth, "y_1(t) = 1 + 2t", "differs at 0.", ""},
		{growth, iterates, "agrees | agrees", "iterate"},
	})
}

func TestValueOfTheSolution(t *testing.T) {
	t.Parallel()
	checkRows(t, []row{
		{decay, "y(1) = 0.367879", "agrees: to 6 digits", "value of the solution"},
		{decay, "y(1) = 0.367979", "differs", ""},
		{decay, "y(1) = exp(-1)", "undecided", ""},
		{cfDecay, "y(0) = 1", "agrees", ""},
		{
			"y' = 10*y - 11*exp(-t); y(0) = 1", "y(5) = 1000", "undecided: it is not the sum that --terms keeps, " +
				"and the numerical reference is too inaccurate here to decide", "",
		},
	})
}

func TestEveryFormatCarriesTheNotes(t *testing.T) {
	t.Parallel()
	report := run(t, growth, "with --method picard\ny_1(t) = 1 + 2t")
	for _, format := range []string{"text", "json", "latex"} {
		var out strings.Builder
		if err := report.Write(&out, check.Style{Format: format}); err != nil ||
			!strings.Contains(out.String(), "as an iterate") {
			t.Errorf("%s: got %v\n%s", format, err, &out)
		}
	}
}

func TestWhatIsUnusedOrGuessedIsWarnedOf(t *testing.T) {
	t.Parallel()
	report := run(t, relaxation, "y[0] = 1, t >= 0\ny[0] = 1, c > 2\ny[1] = y[0](2t)")
	if len(report.Warnings) != 2 || !strings.Contains(report.Warnings[0], "claims:2") {
		t.Errorf("got the warnings %q", report.Warnings)
	}
}

func TestNothingIsTakenOnTrust(t *testing.T) {
	t.Parallel()
	const rotation, delayed = "u' = v; v' = -u; u(0) = 1; v(0) = 1", "y' = -y(t-1); history y = 1"
	const advection = "u_t + u*u_x = 0; u(x, 0) = x"
	checkRows(t, []row{
		{rotation, "u_1 = v_1 = t", "agrees | differs", ""},
		{rotation, "u_0 = c_1 = 1", "agrees", ""},
		{"y' = y/3; y(0) = 1", "y = exp(0.3333*t)\ny = exp(0.3343*t)", "undecided | differs", ""},
		{delayed, "y = 1 - t, 0 <= t <= 2", "undecided", ""},
		{delayed, "y = 1 - t, 0 <= t <= 1", "agrees", "first interval"},
		{advection, "u_1 = -abs(x)*t\nu = abs(x)/(1 + t)", "undecided | undecided", ""},
		{advection + "; x > 0", "u_1 = -abs(x)*t", "agrees", ""},
	})
}

func TestUsualSpellingsOfRulesAndFactors(t *testing.T) {
	t.Parallel()
	const heat, emden = "u_t = u_xx; u(x, 0) = sin(x)", "y'' + 2*y'/t + y^2 = 0; y(0) = 1; y'(0) = 0"
	const functional = `u_{n+1} = u_n - \int_0^t (\frac{\partial u_n(x,s)}{\partial s} %s u_n(x,s)) ds`
	checkRows(t, []row{
		{heat, `u_2 = \sin x\frac{t^2}{2}` + "\n" + `u_0 + u_1 = \sin x\,(1 - t)`, "agrees | agrees", ""},
		{emden, `y_{k+1} = -\int_0^t s(1-s/t) A_k(s) ds`, "agrees", "worked out"},
		{"u_t = -u; u(x, 0) = x", "with --method vim\n" + fmt.Sprintf(functional+"\n"+functional, "+", "-"),
			"agrees | differs", ""},
		{"D^alpha y = y^2; y(0) = 1", "with --method ladm --transform aboodh\n" +
			"y_{k+1} = A^(-1)[1/v^alpha*A[adomian(y^2, k)]]", "agrees", ""},
	})
}
