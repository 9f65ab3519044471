package check_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
)

// An expectation is the start of "verdict: basis", and what the notes, steps and hints say.
type expectation struct {
	model, claim, want string
	says, omits        string
}

func expectAll(t *testing.T, all []expectation) {
	t.Helper()
	for _, e := range all {
		claim := run(t, e.model, e.claim).Claims[0]
		got, said := string(claim.Verdict)+": "+claim.Basis, strings.Join(claim.Notes, "\n")
		for _, d := range claim.Differences {
			said += "\n" + d.Step + ": " + d.Hint
		}
		if !strings.HasPrefix(got, e.want) || !strings.Contains(said, e.says) ||
			e.omits != "" && strings.Contains(said, e.omits) {
			t.Errorf("%s\n%s\ngot  %s %q\nwant %s with %q, without %q", e.model, e.claim, got, said, e.want, e.says,
				e.omits)
		}
	}
}

const (
	agrees  = string(check.Agrees)
	differs = string(check.Differs)
)

func TestRecurrencesReachEveryTerm(t *testing.T) {
	t.Parallel()
	const (
		driven  = "D^0.9 y = sin(t) - y; y(0) = 1" // on the grid t^(k/10), sin t has the terms 10, 30, 50, ...
		tenths  = "Y(k+9) = Gamma(1+k/10)/Gamma(1.9+k/10)*"
		sine    = "delta(k-10) - delta(k-30)/3! + delta(k-50)/5! - delta(k-70)/7! + delta(k-90)/9!"
		square  = "y' = y^2; y(0) = 1"
		byOrder = "Y(k+1) = -Gamma(k*alpha+1)/Gamma(k*alpha+alpha+1)*Y(k)"
	)
	expectAll(t, []expectation{
		{model: driven, claim: tenths + "(-Y(k))", want: differs, says: "k = 10:"},
		{model: driven, claim: tenths + "(G(k) - Y(k))", want: "agrees: exactly, for"},
		{model: driven, claim: tenths + "(" + sine + " - Y(k))", want: differs, says: "k = 110:"},
		{model: driven, claim: "Y(k+1) = -Gamma(1+0.9*k)/Gamma(1.9+0.9*k)*Y(k)", want: differs},
		{model: "D^alpha y = t - y; y(0) = 1", claim: byOrder, want: differs, says: "between those of this grid"},
		{model: "y' = sin(t)^20 - y; y(0) = 1", claim: "Y(k+1) = -Y(k)/(k+1)", want: differs, says: "k = 20:"},
		{model: "y' = exp(t + t^30); y(0) = 1", claim: "Y(k+1) = 1/(k+1)!", want: differs, says: "k = 30:"},
		{model: "y' = exp(t); y(0) = 1", claim: "Y(k+1) = 1/(k+1)!", want: agrees},
		{model: "y' = t^20*y^2 - y; y(0) = 1", claim: "Y(k+1) = (sum(Y(l)*Y(k-20-l), l, 0, k-20) - Y(k))/(k+1)",
			want: agrees},
		{model: "y' = t^20*y^2 - y; y(0) = 1", claim: "Y(k+1) = -Y(k)/(k+1)", want: differs, says: "k = 20:"},
		{model: decay, claim: "Y(k+1) = -Y(k)/(k+1)", want: "agrees: exactly, for k = 0 to 4 and 11"},
		{model: decay, claim: "Y(k+1) = (delta(40-k) - Y(k))/(k+1)", want: differs, says: "k = 40:"},
		{model: decay, claim: "Y(k+1) = (delta(3*k-60) - Y(k))/(k+1)", want: differs, says: "k = 20:"},
		{model: decay, claim: "Y(k+1) = (delta(k^2-400) - Y(k))/(k+1)", want: "undecided: the index of"},
		{model: decay, claim: "Y(k+1) = (sum(Y(l), l, 30, k) - Y(k))/(k+1)", want: differs, says: "k = 30:"},
		{model: decay, claim: "Y(k+1) = (sum(delta(l-50), l, 20, k) - Y(k))/(k+1)", want: differs, says: "k = 50:"},
		{model: decay, claim: "Y(k+1) = k*(k-1)*(k-2)*(k-3)*(k-4) - Y(k)/(k+1)", want: differs},
		{model: square, claim: "Y(k+1) = sum(Y(l)*Y(k-l), l, 0, 20)/(k+1)", want: differs, says: "k = 21:"},
		{model: "y' = 2 - y; y(0) = 1", claim: "y[k+1] = J(2*delta(k) - y[k])", want: agrees},
		{model: "y' = 2 - y; y(0) = 1", claim: "y[k+1] = J(3*delta(k) - y[k])", want: differs, says: "k = 0:"},

		// Grids so fine that not every member can be a symbol.
		{model: "D^0.99 y = sin(t) - sin(y) + y^3; y(0) = 1", want: agrees,
			claim: "Y(k+99) = Gamma(1+k/100)/Gamma(1.99+k/100)*" +
				"(G(k) - adomian(sin(y), k) + sum(sum(Y(j)*Y(l-j)*Y(k-l), j, 0, l), l, 0, k))"},
		{model: "D^0.99 y = t - sin(y); y(0) = 1", want: differs, says: "k = 100",
			claim: "Y(k+99) = -Gamma(1+k/100)/Gamma(1.99+k/100)*adomian(sin(y), k)"},

		// A decimal is the same number at every index.
		{model: "y' = y/3; y(0) = 1", claim: "Y(k+1) = 0.33*Y(k)/(k+1)", want: "agrees: to 2 digits"},
		{model: "y' = y/3; y(0) = 1", claim: "Y(k+1) = 0.3*Y(k)/(k+11/10)", want: differs},
		{model: "y' = y; y(0) = 1/3", claim: "Y(k) = 0.3*(1 + k/100)/k!", want: differs},
		{model: "y' = y; y(0) = 1/3", claim: "Y(k) = 0.3/k!", want: "agrees: to 1 digit"},
		{model: "D^alpha y = -2*y; y(0) = 1", claim: "y[k+1] = -2.0*J(y[k])", want: agrees},
	})
}

func TestToleranceCoversOnlyWhatWasWorkedOut(t *testing.T) {
	t.Parallel()
	const (
		slow   = "D^alpha y = -0.1*y; y(0) = 20"
		losses = "y' = -0.1*y - 0.02*y; y(0) = 1"
	)
	sir := builtIn(t, "sir.fde")
	expectAll(t, []expectation{
		{model: sir, claim: "y2[1] = (0.01*20*15 + 0.02*15)*xi^beta/Gamma(beta+1)",
			want: differs, says: "the sign of 0.02*15", omits: "factor"},
		{model: sir, claim: "y2[1] = (0.01*20*15 - 0.03*15)*xi^beta/Gamma(beta+1)", want: differs},
		{model: sir, claim: "y2[1] = (0.01*20*15 - 0.02*15)*xi^beta/Gamma(beta+1)", want: "agrees: proved"},
		{model: sir, claim: "y2[1] = 0.01*a*b*xi^beta/Gamma(beta+1)", want: differs},
		{model: slow, claim: "y[1] = -0.1*20*t^alpha/Gamma(2-alpha)", want: differs, omits: "sign"},
		{model: slow, claim: "y[1] = -2.0*t^alpha/Gamma(2-alpha)", want: differs},
		{model: slow, claim: "y[1] = -2e0*t^alpha/Gamma(alpha+3/2)", want: differs},
		{model: slow, claim: "y[1] = -0.64*t^alpha*Gamma(1-alpha)*sin(pi*alpha)/alpha", want: "agrees: to 2 digits"},
		// 2/π
		{model: slow, claim: "y[2] = 0.1^2*25*t^(2*alpha)/Gamma(2*alpha+1)", want: differs},
		{model: losses, claim: "y[1] = -0.1*t + 0.02*t", want: differs},
		{model: losses, claim: "y[1] = -0.1*1*t", want: differs},
		{model: "y' = -0.1*y - 0.02*y; y(0) = a", claim: "y[1] = -0.1*a*t", want: differs},
		{model: "D^0.5 y = -0.1*y; y(0) = 1", claim: "y[1] = -0.1*t^0.5/Gamma(2.5)", want: differs},
		{model: losses, claim: "y[k+1] = -0.1*J(y[k])", want: differs},
		{model: losses, claim: "y[1] = -0.1*t", want: "agrees: to 1 digit"},
		{model: "y' = 2*10^-2*y; y(0) = 7", claim: "y[1] = 0.02*8*t", want: differs},
		{model: "y' = 0.02*y; y(0) = 1", claim: "y[1] = 0.03*t", want: differs},
		{model: decay, claim: "with --terms 2\ny(0.3) = 1 - 0.3*11/10", want: differs},
		{model: decay, claim: "with --method ham --hbar -0.8\ny[1] = -0.8*t*11/10", want: differs},

		// A rounded number may happen to be one of the model's.
		{model: "y' = 0.5*y + 0.0002; y(0) = 1", claim: "y[1] = 0.5*t", want: agrees},
		{model: "y' = 0.5*y + 0.0002; y(0) = 2", claim: "y[1] = 0.500*2*t", want: agrees},
		{model: "y' = 0.1*y + 0.00003*y; y(0) = a", claim: "y[1] = 0.1*a*t", want: agrees},
		{model: "y' = 1.5*y/997; y(0) = 1", claim: "y[1] = 1.5*10^-3*t", want: agrees},
	})
}

func TestAdomianIdentitiesAreGeneral(t *testing.T) {
	t.Parallel()
	const cube, named = "y' = y^3; y(0) = 1", "y' = y^3; y(0) = y0"
	expectAll(t, []expectation{
		{model: cube, claim: "A_1 = 3 y_0^7 y_1", want: differs},
		{model: cube, claim: "adomian(y^3, 1) = 3 y_0^7 y_1", want: differs},
		{model: cube, claim: "A[2] = 3*y[2] + 3*y[1]^2", want: differs},
		{model: cube, claim: "A_1 = 3 A_0 y_1", want: differs},
		{model: cube, claim: "A_1 = 3 y_0^2 y_1", want: "agrees: proved", omits: "put in"},
		{model: cube, claim: "A_1 = 3*t", want: agrees, says: "put in"},
		{model: named, claim: "A_1 = 3 y_0^2 y_1", want: agrees},
		{model: named, claim: "adomian(y^3, 1) = 3 y_0^2 y_1", want: agrees},
		{model: named, claim: "A_1 = 3 y_0^5 t", want: agrees, says: "put in"},
		{model: named + "; y0 = 1", claim: "A_0 = y_0^4", want: differs},
		{model: named + "; y0 = 1", claim: "adomian(y^3, 0) = y_0^4", want: differs},
		{model: named + "; y0 = 1", claim: "A_1 = 3 y_0^5 t", want: agrees, says: "put in"},
		{model: named + "; y0 = 1", claim: "A_1 = 3 y_0^7 y_1", want: differs},
	})
}

func TestPointsCoverWhereAFormulaIsMeant(t *testing.T) {
	t.Parallel()
	const (
		distance = "D^alpha y = sqrt((K-y)^2); y(0) = 5"
		cooling  = "D^alpha T = -k*(T-20)^(5/4); T(0) = T0"
		modulus  = "y' = sqrt(c^2); y(0) = 0"
		power    = "*t^alpha/Gamma(alpha+1)"
	)
	expectAll(t, []expectation{
		{model: distance + "; K = 100", claim: "with --free K\ny[1] = (5-K)" + power,
			want: differs, says: "the sign is wrong"},
		{model: distance + "; K = 100", claim: "with --free K\ny[1] = (K-5)" + power, want: agrees,
			says: "but not near K ="},
		{model: distance + "; K = 100", claim: "with --free K\ny[1] = 95" + power, want: differs},
		{model: distance, claim: "y[1] = (5-K)" + power, want: differs},
		{model: distance + "; K > 5", claim: "y[1] = (K-5)" + power, want: agrees, omits: "holds"},
		{model: distance + "; 0 < K < 5", claim: "y[1] = (5-K)" + power, want: agrees, omits: "holds"},
		{model: "y' = sqrt((K-y)^2); y(0) = 5000", claim: "y[1] = (5000-K)*t", want: differs},
		{model: "y' = sqrt((K-y)^2); y(0) = 0.0001", claim: "y[1] = (K-1/10000)*t", want: differs},
		{model: "y' = sqrt((a-b)^2); y(0) = 0; a > b", claim: "y[1] = (a-b)*t", want: agrees, omits: "holds"},
		{model: "D^alpha y + D^beta y = 1; y(0) = 0", claim: "y[1] = t^alpha/Gamma(alpha+1)", want: agrees,
			says: "assumes"},
		{model: cooling, claim: "T[1] = k*(T0-20)^(5/4)" + power, want: differs, says: "the sign is wrong"},
		{model: cooling, claim: "T[1] = -k*(T0-20)*((T0-20)^2)^(1/8)" + power, want: agrees},
		{model: "y' = sqrt(-c); y(0) = 0", claim: "y[1] = 2*sqrt(-c)*t", want: differs},
		{model: "y' = sqrt(K-y); y(0) = 5", claim: "y[1] = sqrt(5-K)*t", want: differs},
		{model: modulus, claim: "y[1] = c*t", want: agrees, says: "where c is positive"},
		{model: modulus, claim: "y[1] = 1.00*c*t", want: agrees, says: "where c is positive"},
		{model: modulus + "; -1 < c < 1", claim: "y[1] = c*t", want: differs},
		{model: modulus + "; c = -2", claim: "with --free c\ny[1] = c*t", want: differs},
		{model: modulus + "; c = -2", claim: "with --free c\ny[1] = -c*t", want: agrees, says: "where c is negative"},
	})
}

func TestHintsNameASlipOfThePen(t *testing.T) {
	t.Parallel()
	const symbolic = "Y(k+alpha*theta) = Gamma(1+k/theta)/Gamma(alpha+1+k/theta)*"
	expectAll(t, []expectation{
		// Another sign within a delta would only hide the term.
		{model: "D^alpha y = -y; y(0) = 1", claim: symbolic + "(delta(k-theta) - Y(k))", want: differs, omits: "theta"},
		{model: decay, claim: "Y(k+1) = (delta(k-3) - Y(k))/(k+1)", want: differs, omits: "sign", says: "not belong"},
		{model: "y' = t*y; y(0) = 1", claim: "Y(k+1) = Y(k+1)/(k+1)", want: differs, says: "Y(k+1) in place of Y(k-1)"},
		{model: relaxation, claim: "y[1] = -c*t^alpha/Gamma(1-alpha)",
			want: differs, says: "Gamma(1-alpha) in place of Gamma(1+alpha)"},
	})
}
