package decompose_test

import (
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/render"
)

func catalogued(t *testing.T, name string) string {
	model, err := os.ReadFile("../testdata/catalogue/" + name + ".fde")
	if err != nil {
		t.Fatal(err)
	}
	return string(model)
}

// spelledOut writes out the short forms of the answers: P(p), Tk and G, and then each "name=formula" given.
func spelledOut(answer string, abbreviations ...string) string {
	for _, abbreviation := range abbreviations {
		name, formula, _ := strings.Cut(abbreviation, "=")
		answer = regexp.MustCompile(`\b`+name+`\b`).ReplaceAllLiteralString(answer, "("+formula+")")
	}
	answer = regexp.MustCompile(`\bT(\d)`).ReplaceAllString(answer, "P($1*a)")
	answer = regexp.MustCompile(`\bP\(([^()]*)\)`).ReplaceAllString(answer, "(t^($1)/Gamma($1+1))")
	return regexp.MustCompile(`\bG\b`).ReplaceAllLiteralString(answer, "(Gamma(2*a+1)/Gamma(a+1)^2)")
}

// Each answer is the last of the components that the flags ask for, or with "sum" the series. They were found apart from
// fracas, by a solver on truncated jets and by a decomposition in SymPy.
func TestCatalogue(t *testing.T) {
	const a1, quarter, half = "a=9/5", "s=sech(x/4);h=tanh(x/4)", "s=sech(x/2);h=tanh(x/2)"
	for _, c := range []struct{ name, flags, answer, where string }{
		{"A1", "", "x^2*T3", ""}, {"A2", "", "x^2*T3", ""}, {"A3", "", "(x*y*z)^4*T3", ""},
		{"A4", "--terms 3", "x^2*P(2*a+1)", a1}, {"A5", "", "x^4*T3 + y^4*P(3*a+1)", a1},
		{"A6", "", "(250*w*(4*w^2-7*w+1)/(1+w)^5 - 600*(G-2)*w^2/(1+w)^6)*T3", "w=exp(x)"},
		{"A7", "", "l*(2-3*l)*(4*(1-3*l)^2 - 3*G*l*(2-3*l))*T3", ""},
		{"A8", "", "s^2*(2 - 3*s^2 + (G-2)*s^2*h)/512*T3", quarter},
		{"A9", "", "-sin(x)*T3", ""}, {"A10", "", "-4*(4+G)*x*T3", ""},
		{"A11", "", "(s^2*h*(1-3*s^2)/2 + 3*(G-2)*s^4*h*(2-3*s^2)/4)*T3", half},
		{"A12", "", "exp(x/2)*(-T3/8 + P(3*a-1)/8 - P(3*a-2)/32)", ""},
		{"A13", "", "exp(-x)*T3", ""}, {"A14", "--terms 3", "(11*s+12*s^2+2*s^3)*T2", "s=sin(x)"},
		{"A14b", "--terms 3", "(11*s+12*s^2+2*s^3)*T2", a1 + ";s=sin(x)"}, {"A15", "sum", "x*t", a1},
		{"A16", "--terms 2 --upto 5", "-8*s^3*P(a+1) + 64*s^3*P(a+3)", a1 + ";s=sech(x)"},
		{"A17", "", "x^2*T3", ""}, {"A18", "", "h^3*sqrt(x*y)*T3", ""},
		{"A19", "--terms 3", "64/27*r^3*(13*cosh(2*w) - 70*cosh(4*w) + 75*cosh(6*w))*T2", "w=x+y"},
		{"A19b", "--terms 3", "-2/3*r^3*cos(x+y)*T2", ""}, {"A21", "--terms 3", "-4*r^2*sin(x+y)*T2", ""},
		{"A22", "--terms 3", "-4*sqrt(p+b^2)*k^3*c^2*csch(w)^2*coth(w)*T2", "w=k*(x+x0)"},
		{"A22", "--terms 2", "-2*sqrt(p+b^2)*k^2*c*csch(w)^2*T1", "w=k*(x+x0)"},
		{"A23", "--terms 3", "(m1^2*s/10 - (3*m1*s - m3*sin(3*k*x))/4000 - 3*s^2*(m1*s/10 - s^3/1000)/100)*T2",
			"m1=mu-(1-k^2)^2;m3=mu-(1-9*k^2)^2;s=sin(k*x)"},
		{"A26", "--terms 3", "-8*exp(x)*P(2*a+1)", ""}, {"A27", "", "c^4*sin(x/2)/6*T3", ""}, {"A28", "", "-8*(4+G)*x*T3", ""},

		{"B1", "--terms 3", "t^4/24", ""}, {"B2", "--terms 3", "4/3*pi*t^(3/2)", ""}, {"B3", "--terms 2", "-pi*t/2 - 2/3*pi*t^(3/2)", ""},
		{"B3", "sum --method fdtm", "sqrt(t)", ""}, {"B4", "--terms 3", "2*t^5/15", ""},
		{"B4", "sum --method fdtm --upto 7", "t + t^3/3 + 2*t^5/15 + 17*t^7/315", ""},
		{"B5", "--terms 3 --source 0", "-2*G*Gamma(4*a+2)*P(5*a+2)/(Gamma(a+1)*Gamma(3*a+2))", ""},
		{"B6", "sum --method fdtm --upto 9", "t^3", ""},
		{"B7", "--terms 3", "36/5*T2 - (26+9*a)*P(2*a+1)/10 + (a+3)*P(2*a+2)/10", ""},
		{"B8", "", "(l/3)^3*t", ""}, {"B9", "--terms 3", "343*t/16384", ""},
		{"B10", "--terms 3 --source 0", "r*(m - r/3)*P(a+1)", "m=1/((a+2)*Gamma(a+1));r=1/((a+3)*Gamma(a+2))"},

		{"C1", "sum --method fdtm", "1 + t + t^2/2 + t^3/6", ""}, {"C2", "", "(b+c)*(b+c*q^a)*(b+c*q^(2*a))*T3", ""},
		{"C3", "--terms 6", "8*G*Gamma(4*a+1)*T5/(64^a*Gamma(a+1)*Gamma(3*a+1))", ""},
		{"C4", "--terms 2 --source 0", "t^4/12 - 13*t^6/5760", ""}, {"C5", "--terms 3", "-t/4 + 3*t^2/16", ""},
		{"C5", "sum --method fdtm", "1 - t + t^2/2 - t^3/6", ""},
		{"C6", "", "x*((1/2 + 2^(-a))*(1/2 + 4^(-a)) + G*4^(-a)/2)*T3", ""}, {"C7", "sum", "1 - T1", ""},

		{"D1", "--terms 5", "n*(122*n^2-183*n+70)*t^8/3265920", ""}, {"D2", "--terms 5", "61*t^8/1632960", ""},
		{"D3", "", "-w^5*(5*w^2+14)*t^6/5040", "w=sqrt(1-C)"},
		{"D4", "--terms 3", "n*t^(2*m+4)/((m+2)*(m+1+k)*(2*m+4)*(2*m+3+k))", ""},
		{"D4b", "sum --method fdtm", "1 + t^2 + t^4/2 + t^6/6", ""}, {"D4c", "sum --method fdtm", "-2*t^2 + t^4 - 2*t^6/3", ""},
		{"D6", "--terms 2", "-T1/(1 + k/Gamma(a+1-beta))", a1},

		{"E6", "sum --method fdtm", "A*t^2/2 - A^2*t^5/240 + 11*A^3*t^8/161280", ""},
		{"E9", "sum --method fdtm --upto 7/2", "1 + A*t + 4*t^(3/2)/3 + 2*A*t^(5/2)/5 + t^3/3 + 3*A^2*t^(7/2)/70", ""},
		{"F1", "", "-P(4*a-1)", ""}, {"F1b", "--terms 2", "-Gamma(2*a-1)*P(3*a-2)/Gamma(a)^2", ""},
	} {
		order, abbreviations := "4/5", []string(nil)
		for item := range strings.FieldsFuncSeq(c.where, func(r rune) bool { return r == ';' }) {
			if item == a1 {
				order = "9/5"
			} else {
				abbreviations = append(abbreviations, item)
			}
		}
		at := evaltest.At("a", order, "alpha", order, "t", "3/10")
		for i, name := range strings.Fields("x y z l h r c k p b x0 mu q n m C beta A") {
			at.Values[name] = big.NewRat(int64(5+i), 29)
		}
		flags, wantsSum := strings.CutPrefix(c.flags, "sum")
		model, want := catalogued(t, c.name), evaluate(t, at, spelledOut(c.answer, abbreviations...))
		for _, set := range []string{"", " --set alpha=" + order} {
			// With a number for the order, a cut-off by degree falls elsewhere.
			if set != "" && (!strings.Contains(model, "alpha") || strings.Contains(flags, "--upto")) {
				continue
			}
			solved := derive(t, model, flags+set)
			sum := solved.Unknowns[0].Series
			if !wantsSum {
				sum = solved.Unknowns[0].Components[solved.Terms-1]
			}
			sum.Rest = nil
			if got := text(solved, 0, sum); !at.Close(evaluate(t, at, got), want, 50) {
				t.Errorf("%s %s%s\n got %s\nwant %s", c.name, c.flags, set, got, c.answer)
			}
		}
		if c.name[0] == 'A' && !wantsSum {
			got, known := lastComponent(t, model, flags), spelledOut(c.answer, abbreviations...)
			if words := regexp.MustCompile(`\w+`); 4*len(words.FindAllString(got, -1)) > 5*len(words.FindAllString(known, -1)) {
				t.Errorf("%s is over a quarter longer than it need be:\n%s", c.name, got)
			}
		}
	}
}

// lastComponent returns that of the first unknown, as it is printed.
func lastComponent(t *testing.T, model, flags string) string {
	solution, err := newJob(t, model, flags).Series(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := render.Series(t.Context(), &out, solution, render.Options{Components: true}); err != nil {
		t.Fatal(err)
	}
	lines := regexp.MustCompile(`(?m)^u\[\d+\] = (.*?)( \+ O\(.*)?$`).FindAllStringSubmatch(out.String(), -1)
	return lines[len(lines)-1][1]
}

func drawPDE(t *rapid.T) string {
	return drawRight(t, []string{"u"}, []string{"U", "U^2", "U_x", "U_xx", "U*U_x", "(U^2)_xx", "x*U_x", "U_x^2", "(x*U^2)_x", "U_xxx"})
}

func TestDataWithoutSpaceGiveTheOrdinarySeries(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		ordinary := drawRight(t, []string{"u"}, append(polynomialShapes(), "sin(U)", "1/(1 + U)", "t*U"))
		flags := "--terms 3 --method " + rapid.SampledFrom([]string{"fadm", "ladm", "lodm", "picard --upto 3", "ham --hbar -1/2"}).Draw(t, "method") +
			" --derivative " + rapid.SampledFrom([]string{"caputo", "cf", "conformable"}).Draw(t, "derivative")
		partial := derive(t, "D^(3/4) u = u_xx + x*u*u_x + "+ordinary+"; u(x, 0) = 2/3", flags)
		sameSeries(t, "the series", partial, derive(t, "D^(3/4) u = "+ordinary+"; u(0) = 2/3", flags), evaltest.At(), everything())
	})
}

// The right side at the printed sum is the source of another equation, so its series is T + J f.
func TestPartialResidualStartsAtDegreeN(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		right := drawPDE(t)
		start := rapid.SampledFrom([]string{"x^2", "sin(x)", "1/(1 + exp(x))", "tanh(x/2)", "sqrt(1 + x)", "cos(x) + sin(2*x)"}).Draw(t, "start")
		solved := derive(t, fmt.Sprintf("space x; D^a u = %s; u(x, 0) = %s", right, start), "--terms 3")
		sum := text(solved, 0, solved.Unknowns[0].Series)
		substituted := strings.ReplaceAll(right, "u", "("+sum+")")
		image := derive(t, fmt.Sprintf("space x; D^a w = %s; w(x, 0) = %s", substituted, start), "--terms 2 --upto 2")
		sameSeries(t, "T + J f", image, solved, evaltest.At("a", "7/11", "x", "2/5"), big.NewRat(3*7, 11))
	})
}

func TestSeparableKernelIsASystem(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		outside := rapid.SampledFrom([]string{"1", "t", "exp(t)", "sqrt(t)"}).Draw(t, "outside")
		inside := rapid.SampledFrom([]string{"U", "S*U", "U^2", "cos(S)*U", "exp(U - 1)", "S^(1/2)/(1 + U)"}).Draw(t, "inside")
		left := fmt.Sprintf("y(0) = 1; D^(%s) y = %s + ", drawOrder(t), drawRight(t, []string{"y"}, polynomialShapes()))
		const flags = "--method fdtm --upto 3"
		integral := derive(t, left+outside+"*int("+strings.NewReplacer("U", "y(s)", "S", "s").Replace(inside)+", s, 0, t)", flags)
		system := derive(t, left+outside+"*z; z(0) = 0; z' = "+strings.NewReplacer("U", "y", "S", "t").Replace(inside), flags)
		sameSeries(t, "the series", system, integral, evaltest.At(), everything())
	})
}

func TestDelayOfOneIsNone(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		right := drawRight(t, []string{"y", "y(q*t)"}, []string{"U", "U*V", "t*U", "sin(U)", "U/(2 + V)"}) + " + y(q*t)"
		flags := "--terms 3 --method " + rapid.SampledFrom([]string{"fadm", "fdtm", "picard --upto 3"}).Draw(t, "method")
		delayed := derive(t, "D^a y = "+right+"; y(0) = 1", flags)
		plain := derive(t, "D^a y = "+strings.ReplaceAll(right, "y(q*t)", "y")+"; y(0) = 1", flags)
		sameSeries(t, "the series", delayed, plain, evaltest.At("a", "7/11", "q", "1"), everything())
	})
}
