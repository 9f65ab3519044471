package check_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/parser"
)

const (
	relaxation = "D^alpha y = -c*y\ny(0) = 1"            // y[k] = (-c t^alpha)^k/Γ(k alpha + 1)
	decay      = "y' = -y\ny(0) = 1"                     // exp(-t)
	forced     = "y' = sin(t) - y\ny(0) = 0"             // y[1] = 1 - cos t
	shifted    = "D^0.5 y = t - y^2\ny(0.5) = 0.25"      // f = 0.4375 + (t - 0.5) at first
	thirds     = "y' = a/3 + b/7000\ny(0) = 0"           // one power, two monomials
	blended    = "derivative cf\nD^r y = -y/3\ny(0) = 1" // y[k] holds (1 - r + r t) and its kin
	starred    = "T' = T^*\nD^1 T^* = -T^*\nT(0) = 0; T^*(0) = 1"
	pair       = "D^a u = -u*v + 2\nD^b v = u\nu(0)=1;v(0)=3" // two orders, and a source
)

// Each case gives the start of "verdict: basis", or for a claim that differs its powers and a part of its hints.
var cases = []struct{ model, claim, want, hint string }{
	// Spelling.
	{relaxation, "y[1] = -c*t^alpha/(alpha*Gamma(alpha))", "agrees: proved", ""},
	{relaxation, "y[2] = c^2*t^(2*alpha)*sqrt(pi)/(4^alpha*Gamma(alpha+1/2)*Gamma(alpha+1))", "agrees: confirmed", ""},
	{relaxation, "y[1] = -c*t^alpha*Gamma(1-alpha)*sin(pi*alpha)/(pi*alpha)", "agrees: confirmed", ""},
	{relaxation, "y[1] = -(1 + 10^-30)*c*t^alpha*Gamma(1-alpha)*sin(pi*alpha)/(pi*alpha)", "differs at alpha", ""},
	{relaxation, "y[1] = -c*t^alpha*(Gamma(1-alpha)*sin(pi*alpha)/(pi*alpha) + 10^-300)", "differs at alpha", ""},
	{relaxation, "y[1] = -c*t^alpha*(Gamma(1-alpha)*sin(pi*alpha)/(pi*alpha) + exp(-500))", "differs at alpha", ""},
	{relaxation, "y[1] = -(1 - sqrt((1 - c)^2))*t^alpha/Gamma(alpha+1)", "differs at alpha", ""},
	{relaxation, "with --set alpha=1/2\ny[1] = -2*c*sqrt(t/pi)", "agrees: proved", ""},
	{relaxation, "with --set alpha=1/4\ny[1] = -c*t^(1/4)*4*Gamma(3/4)/(pi*sqrt(2))", "agrees: confirmed", ""},
	{relaxation, "y[1] = -c*t^alpha/Gamma(alpha+1) + sqrt(c - 9) - (c - 9)^(1/4)*(c^2 - 18*c + 81)^(1/8)",
		"agrees: confirmed", ""},
	{relaxation, "y[1] = log(t)", "undecided", ""},
	{relaxation, "y[7] = -c*y[6]*t^alpha*Gamma(6*alpha+1)/Gamma(7*alpha+1)", "agrees: proved", ""},
	{relaxation, "with --method ham --hbar -1/2\ny[1] = hbar*c*t^alpha/Gamma(alpha+1)", "agrees: proved", ""},
	{decay, "with --method ham --hbar -0.8\ny[1] = hbar*t*101/100", "differs at 1", ""},

	// Decimals.
	{decay, "y[3] = -0.1666*t^3", "agrees: to 4 digits", ""},
	{decay, "y[3] = -0.1667*t^3", "agrees: to 4 digits", ""},
	{decay, "y[3] = -0.1665*t^3", "differs at 3", ""},
	{decay, "y[3] = -0.16680*t^3", "differs at 3", ""},
	{decay, "y[2] = 0.51*t^2", "agrees: to 2 digits", ""},
	{decay, "y[2] = 0.510*t^2", "differs at 2", ""},
	{decay, "y[3] = -0.16666666666670001*t^3", "agrees: to 12 digits", ""},
	{decay, "y[3] = -0.16666666666700001*t^3", "differs at 3", ""},
	{decay, "y[3] = -1.67*10^-1*t^3", "agrees: to 3 digits", ""},
	{decay, `y[3] = -1.69 \times 10^{-1} t^3`, "differs at 3", ""},
	{decay, "y[3] = -t^3/6.01", "agrees: to 3 digits", ""},
	{decay, "y[3] = -t^3/6.02", "differs at 3", ""},
	{decay, "y[4] = 0.1*t^4", "differs at 4", ""}, // within a unit of 1/24, but off by more than half of it
	{decay, "y[4] = 0.0*t^4", "agrees: to 1 digit", ""},
	{decay, "y[4] = 0.00*t^4", "differs at 4", ""},
	{decay, "y[1] = -t + 0.001*t^2", "differs at 2", ""},
	{decay, "y[3] = -1666666/10000000*t^3", "differs at 3", ""},
	{decay, "y[3] = -0.1*t^3 - 0.066*t^3", "agrees", ""},
	{decay, "y[2] = t^2/Gamma(3.001)", "differs at 2", ""},
	{decay, "y[1] = -t^1.0001", "differs at 1 10001/10000", "belongs to t"},
	{thirds, "y[1] = (0.33*a + 0.0001429*b)*t", "agrees: to 2 digits", ""},
	{thirds, "y[1] = (0.33*a + 0.0001449*b)*t", "differs at 1", ""},
	{thirds, "y[1] = 0.33*(a + 0.0004286*b)*t", "agrees", ""},
	{blended, "y[1] = -0.3333*(1 + r*(t - 1))", "agrees: to 4 digits", ""},
	{blended, "y[1] = -0.3335*(1 + r*(t - 1))", "differs at 0 1", ""},
	{blended, "with --set r=0.9\ny[1] = -0.3335*(0.1 + 0.9*t)", "differs at 0 1", ""},
	{blended, "with --terms 3\ny(t) = 1 - 0.3333*(1 - r + r*t) + 0.1*(1-r)^2 + 0.22*r*(1-r)*t + 0.056*r^2*t^2",
		"agrees", ""},
	{blended, "with --terms 3\ny(t) = 1 - 0.3343*(1 - r) + 0.1*(1-r)^2 + ...", "differs at 0", ""},
	{relaxation, "y[2] = 1.772*c^2*t^(2*alpha)/(4^alpha*Gamma(alpha+1/2)*Gamma(alpha+1))", "agrees: to 4 digits", ""},
	{relaxation, "y[2] = 1.775*c^2*t^(2*alpha)/(4^alpha*Gamma(alpha+1/2)*Gamma(alpha+1))", "differs at 2*alpha", ""},
	{"y' = 2.04*y\ny(0) = 2", "y[1] = 2.0*2.000*t", "agrees", ""}, // the model's 2 does not make 2.0 exact
	{"y' = y/3\ny(0) = 0.1", "y[1] = y(0)*t/4", "differs at 1", "factor of 4/3"},

	// How far a claim goes.
	{decay, "y(t) = 1 - t + ...", "agrees: proved", ""},
	{decay, "y(t) = 1 - t^3/6 + ...", "differs at 1 2", "left out"},
	{decay, "y(t) = 1 - t + 0*t^2 + ...", "differs at 2", ""},
	{decay, "y(t) = 1/(1 + t) + O(t^2)", "agrees: proved", ""},
	{decay, "y(t) = 1 - t + O(t^3)", "differs at 2", ""},
	{decay, "y(t) = exp(-t) + ...", "agrees: proved to satisfy", ""},
	{decay, "y(t) = exp(-t) + t^20 + ...", "differs at 20", ""},
	{decay, "y(t) = 1 - t", "differs at 2 3", "end it with + ..."},
	{decay, "with --method lodm --terms 2\ny(t) = 1 - t + t^2/2 - t^3/6 + ...", "agrees: proved", ""},
	{forced, "y[1] = 1 - cos(t)", "agrees: exactly, up to degree", ""},
	{forced, "y[1] = t^2/2 - t^4/4! + t^6/6! - t^8/8! + t^10/10! + O(t^12)", "agrees: proved", ""},
	{forced, "y[1] = t^2/2 - t^4/4! + t^6/6! + t^8/8! + ...", "differs at 8", "sign"},
	{forced, "with --terms 2\ny(1) = 0.45969769", "agrees: to 8 digits", ""},
	{forced, "with --terms 2\ny(1) = 0.46969769", "differs at 0", ""},
	{forced, "with --terms 2\ny(40) = 1.667", "undecided", ""},
	{"D^alpha y + D^beta y = t\ny(0) = 1", "y(t) = 1 + t^(alpha+1)/Gamma(alpha+2) + ...",
		"undecided: the full series is not known", ""},
	{shifted, "y[1] = 0.4937*sqrt(t - 0.5) + 0.7523*(t - 0.5)^1.5", "agrees: to 4 digits", ""},
	{shifted, "y(t) = 0.25 + 0.4937*(t - 0.5)^0.5 + O(t - 0.5)", "agrees", ""},
	{shifted, "with --terms 2\ny(1) = 0.25 + 0.4375*sqrt(2/pi) + sqrt(2/pi)/3", "agrees: proved", ""},
	{shifted, "y(0) = 1", "undecided", ""},
	{"D^0.9 y = 1 - y^2\ny(0) = 0.1", "with --method fdtm --terms 40\ny(0.01) = 0.1163", "agrees: to 4 digits", ""},
	{"D^0.9 y = 1 - y^2\ny(0) = 0.1", "with --method fdtm --terms 40\ny(0.01) = 1.163", "differs at 0", "factor of 10"},

	// Dots that come before any term.
	{relaxation, "y[2] = 0 + ...", "undecided: the dots come before", ""},
	{thirds, "y[2] = 0 + ...", "agrees: proved", ""},
	{thirds, "y(t) = 0 + ...", "agrees: only in that the series is 0 up to degree 0", ""},

	// What fracas prints reads back.
	{starred, `{T_{1}^{*}}(t) = -t`, "agrees: proved", ""},
	{starred, `T^*_{2}(t) = -T_1^* t/2`, "agrees: proved", ""},
	{starred, `T_{k+1}^{*} = J[-T_{k}^{*}]`, "agrees: exactly", ""},
	{"theta' = -theta; theta(0) = theta0", `\theta_{0}(t) = \theta_{0}`, "agrees: proved", ""},
	{"theta' = -theta; theta(0) = 2*theta0", `\theta_{1}(t) = -\theta_{0}(t) t`, "agrees: proved", ""},
	{"D^alpha y = 1 - y^2; y(0) = 0", "with --method ladm\ny[0] = J^alpha[1]", "agrees: proved", ""},
	{"D^alpha y = 1 - y^2; y(0) = 0", "with --method ladm\ny[0] = J^alpha[2]", "differs at 0", ""},

	// Adomian polynomials.
	{decay, "adomian(exp(t)*sin(y), 2) = exp(t)*(y[2]*cos(y[0]) - y[1]^2*sin(y[0])/2)", "agrees: proved", ""},
	{decay, "adomian(y^2, 2) = 2*y[0]*y[2] + y[1]*y[2]", "differs at 0", "y[2] in place of y[1]"},
	{decay, "adomian(y^2, 2) = 2*y[0]*y[2]", "differs at 0", "a term is dropped"},
	{decay, "adomian(y^2, 2) = 2*t^2", "agrees: proved", ""},
	{forced, "adomian(y^2, 2) = y[1]^2", "differs at 0", ""}, // though y[0] is 0 here

	// Recurrences.
	{relaxation, "Y(k+1) = -c*Gamma(k*alpha+1)/Gamma(k*alpha+alpha+1)*Y(k)", "agrees", ""},
	{relaxation, "Y(n) = -c*Gamma(n*alpha-alpha+1)/Gamma(n*alpha+1)*Y(n-1)", "agrees", ""},
	{relaxation, "Y(k+1) = -c*Y(k)/(k+1)", "differs at 0", "only at order 1"},
	{decay, "Y(k+2) = -Y(k+1)/(k+2)", "agrees", ""},
	{decay, "Y(k+1) = (delta(k-20) - Y(k))/(k+1)", "differs at 0", ""},
	{"y' = t^9 - y\ny(0) = 1", "Y(k+1) = -Y(k)/(k+1)", "differs at 0", "dropped"},
	{forced, "Y(k+1) = (sin(k*pi/2)/k! - Y(k))/(k+1)", "agrees", ""},
	{decay, "with --method fdtm\nY(3) = -0.1667", "agrees: to 4 digits", ""},
	{relaxation, "y[k+1] = -c*J^alpha[y[k]]", "agrees", ""},
	{relaxation, "y[k+1] = -c*t^alpha/Gamma(alpha+1)*y[k]", "differs at 0", ""},
	{relaxation, "with --method picard\ny[k+1] = 1 - c*J(y[k])", "agrees", ""},
	{pair, "u[k+1] = -J(sum(u[l]*v[k-l], l, 0, k))", "agrees: exactly, for k = 1 to 5 and 12", ""},
	{pair, "u[k+1] = -J(sum(u[l]*v[k-l], l, 1, k))", "differs at 0", "dropped"},
	{pair, "v[k+1] = J^a[u[k]]", "differs at 0", "equal orders"},
	{pair, "U(k+1) = Gamma(k*a+1)/Gamma(k*a+a+1)*(2*delta(k) - sum(U(l)*V(k-l), l, 0, k))", "differs at 0",
		"equal orders"},

	// Hints.
	{relaxation, "y[1] = c*t^alpha/Gamma(alpha+1)", "differs at alpha", "the sign is wrong"},
	{relaxation, "y[1] = -c*t^alpha", "differs at alpha", "1/Gamma(alpha+1) is missing"},
	{relaxation, "y[2] = c^2*t^(2*alpha)/Gamma(alpha+1)^2", "differs at 2*alpha",
		"Gamma(alpha+1)^2/Gamma(2*alpha+1) is missing"},
	{relaxation, "y[2] = c^2*t^(3*alpha)/Gamma(3*alpha+1)", "differs at 2*alpha 3*alpha", "belongs to t^(2*alpha)"},
	{relaxation, "y[2] = c^2*t^2/2", "differs at 2*alpha 2", "only at order 1"},
	{decay, "y[1] = t^2/2", "differs at 1 2", "this is y[2]"},
	{decay, "y(1) = 0.375", "differs at 0", "--terms 5"},
	{pair, "u[1] = -3*t^a/Gamma(a+1) - 6*t^(2*a)/Gamma(2*a+1)", "differs at a 2*a", "--source 0"},
	{pair, "with --method lodm --set a=1 --set b=1\nv[2] = -t^2/2", "differs at 2", "--linearize diagonal"},
}

func TestClaims(t *testing.T) {
	t.Parallel()
	for _, c := range cases {
		claim := run(t, c.model, c.claim).Claims[0]
		got, hints := string(claim.Verdict)+": "+claim.Basis, ""
		for _, d := range claim.Differences {
			got, hints = "differs at "+strings.Join(powers(claim), " "), hints+d.Hint+"\n"
		}
		if !strings.HasPrefix(got, c.want) || claim.Verdict == check.Differs && got != c.want ||
			!strings.Contains(hints, c.hint) {
			t.Errorf("%s\ngot  %s %q\nwant %s %q", c.claim, got, hints, c.want, c.hint)
		}
	}
}

func TestNoHintWithoutASlipThatFits(t *testing.T) {
	t.Parallel()
	for _, claim := range []string{"y[3] = -166.9*t^3", "y[3] = 0.1669*t^3", "y[3] = -t^3*1009/6000"} {
		if d := run(t, decay, claim).Claims[0].Differences; len(d) != 1 || d[0].Hint != "" {
			t.Errorf("%s: got %+v", claim, d)
		}
	}
}

func TestWithGoesOnTopOfTheOptions(t *testing.T) {
	t.Parallel()
	options := check.Options{Model: parser.Options{Set: []string{"c=2", "alpha=1"}}, Method: "ham", Hbar: "-1/2",
		Terms: 2}
	report, err := try(relaxation, "y(t) = 1 - t\nwith --method fadm --free c\ny(t) = 1 - c*t\nwith --set "+
		"c=4\ny(t) = 1 - 2*t", options)
	if err != nil || report.Count(check.Agrees) != 3 {
		t.Errorf("got %+v, %v", report, err)
	}
}

func TestErrors(t *testing.T) {
	t.Parallel()
	for claim, want := range map[string]string{
		"y[1] = alpah*t":               "claims:1:8: alpah is not a name of the model; did you mean alpha?",
		"y[1] = q\ny[2] = w":           "claims:2:8",
		"with --method fdtm\ny[1] = 1": "claims:2:1: fdtm has no components",
		"with --method fdm\ny(t) = 1":  "claims:1:1: --method takes",
		"y[k+1] = J(B[k])":             "claims:1:12: the recurrence has no sequence B",
		"y(t) = 1 + O(y[9])":           "a component cannot stand",
		"y[1] = 1/(c - c)":             "division by zero",
	} {
		if _, err := try(relaxation, claim, check.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", claim, err, want)
		}
	}
	if _, err := try(decay, "Y(k+1) = sum(Y(l), l, 0, 10^9)", check.Options{}); !errors.Is(err, expr.ErrLimit) {
		t.Errorf("a vast sum: got %v, want a limit", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := check.Claims(ctx, check.File{Source: []byte(decay)}, check.File{Source: []byte("y[1] = -t")},
		check.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled check: got %v", err)
	}
}

func FuzzCheck(f *testing.F) {
	for i, c := range cases {
		if i%4 == 0 && !strings.Contains(c.claim, "--terms 40") { // TestClaims runs them all
			f.Add(c.model, c.claim)
		}
	}
	f.Fuzz(func(t *testing.T, model, claims string) {
		if len(model)+len(claims) > 400 {
			t.Skip()
		}
		report, err := try(model, claims, check.Options{MaxSize: 2})
		if err != nil {
			return
		}
		for _, claim := range report.Claims {
			if (claim.Verdict == check.Differs) != (len(claim.Differences) > 0) {
				t.Errorf("%s with %d differences", claim.Verdict, len(claim.Differences))
			}
		}
		for _, format := range []string{"text", "latex", "json"} {
			if err := report.Write(new(strings.Builder), check.Style{Format: format}); err != nil {
				t.Error(err)
			}
		}
	})
}
