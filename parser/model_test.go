package parser_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/parser"
)

var shapes = [][2]string{
	{"-x^2", "-(x^2)"},
	{"a^b^c", "(a^(b^c))"},
	{"t^2/3", "((t^2) / 3)"},
	{"a/b*c", "((a / b)*c)"},
	{"a*b/c/d*g/h", "(((a*b) / (c*d))*(g / h))"},
	{"a - -b*-c", "(a + (b*-c))"},
	{"2^-x^2", "(2^-(x^2))"},
	{"010 + 1e2", "(10 + 100)"},
	{"pi*e^x", "(<pi>*(<e>^x))"},
	{"Gamma*Gamma(n!)", "(Gamma*Gamma(Gamma((n + 1))))"},
	{"f(u) + N(u, v) + mu(1 - x)", "(f(u) + N(u, v) + (mu*(1 + -x)))"},
	{"u*u' + D^beta u(t)", "((u*D[1]u) + D[beta]u)"},
	{`\frac{\alpha uv}{1 + u^2}`, "((alpha*u*v) / (1 + (u^2)))"},
}

func TestExpression(t *testing.T) {
	for _, c := range shapes {
		for _, variables := range [][]string{nil, {"u", "v"}} {
			if n, err := parser.Expression("EXPR", c[0], variables); err != nil {
				t.Errorf("%s in %v: %v", c[0], variables, err)
			} else if got := treetest.Show(n); got != c[1] {
				t.Errorf("%s in %v: got %s, want %s", c[0], variables, got, c[1])
			}
		}
	}
	n, err := parser.Expression("EXPR", "y₁y₂(1 - y_1) + y1y2", []string{"y_1", "y₂"})
	if want := "((y1*y2*(1 + -y1)) + (y1*y2))"; err != nil || treetest.Show(n) != want {
		t.Errorf("got %v, %v; want %s", n, err, want)
	}
	for text, want := range map[string]string{
		"": "empty", "u = 1": "without an equals sign", "u, v": "one expression", "w'": "not one of the variables", "f(u^2)": "general function",
		"u(t-1)": "delay", "sgn(u)": "not supported", "0,5*u": "comma",
	} {
		if _, err := parser.Expression("EXPR", text, []string{"u"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

var systems = [][2]string{
	{"y'' + D^1.5 y + y = 1 + t; y(0) = y'(0) = 1", "D[2]y = (1 + t + -D[3/2]y + -y) from 1 1"},
	{"D^a y = y*D^b y; y(0) = 1", "D[a]y = (y*D[b]y) from 1"},
	{"D^a y + D^(2*a) y = 0; y(0) = 1", "D[(2*a)]y = -D[a]y from 1"},
	{"D^a y + y' = 0; y(0) = 1", "D[1]y = -D[a]y from 1"},
	{"D^a y + y' = 0; y(0) = 1; y'(0) = 2", "D[a]y = -D[1]y from 1 2"},
	{"D^a y + D^b y = 1; y(0) = 1; a = 1/2; b = a + 0.1", "D[b]y = (1 + -D[a]y) from 1; a = (1 / 2); b = (a + 1/10)"},
	{"D^a y + c*D^b y = 1; y(0) = 1; b = a", "D[a]y = (1 / (1 + c)) from 1; b = a"},
	{"(1 + t)*(y' - 1)/m = y; y(0) = 1", "D[1]y = ((y + ((1 + t) / m)) / ((1 + t) / m)) from 1"},
	{"x' = y' + 1; y' = x; x(0) = y(0) = 0", "D[1]x = (x + 1) from 0; D[1]y = x from 0"},
	{"x' + y' = 1; x' = y; x(0) = y(0) = 0", "D[1]y = (1 + -y) from 0; D[1]x = y from 0"},
	{"D^a D = mu*D^2 - d1/d2*dH/dV; D(0) = 1", "D[a]D = ((mu*(D^2)) + -((d1 / d2)*(dH / dV))) from 1"},
	{"y' = k*y/y(0); k = b + z(0); z' = 1; y(0) = 2*z(0); z(0) = 3; b = 1", "D[1]y = ((k*y) / (2*3)) from (2*3); D[1]z = 1 from 3; b = 1; k = (b + 3)"},
	{"y' = N(t)*(1 - y) + N(1 - y); N(t) = y + t; y(0) = 1", "D[1]y = ((N*(1 + -y)) + (N*(1 + -y))) from 1; N = (y + t)"},
	{"y' = pi*e*gamma(1 - y); y(0) = 1; e = 2; gamma = 3", "D[1]y = (<pi>*e*gamma*(1 + -y)) from 1; e = 2; gamma = 3"},
	{"E' = 1E-3*E - 2E-0.5; E(0) = 1", "D[1]E = ((1/1000*E) + -(2*E) + -1/2) from 1"},
	{"y' = mu*y \\\\\nm = 1; u = 2; y(0) = 1", "D[1]y = (m*u*y) from 1; m = 1; u = 2"},
}

func TestSystems(t *testing.T) {
	for _, c := range systems {
		if got, want := read(c[0], parser.Options{}), "caputo t=0; "+c[1]; got != want {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, want)
		}
	}
	for source, want := range map[string]string{
		"dy/dx = x*y; y(1) = 2":                                   "caputo x=1; D[1]y = (x*y) from 2",
		"D_a^q y = y(a); y(a) = 2":                                "caputo t=a; D[q]y = 2 from 2",
		"derivative abc; normalization 1 - q; D^q y = y; y(-1)=2": "abc t=-1 M=(1 + -q); D[q]y = y from 2",
	} {
		if got := read(source, parser.Options{}); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestOptions(t *testing.T) {
	const source = "D^a y = k*N*e; y(0) = y0; y'(0) = 0; N = y + c; k = mu + 1; mu = 2; c = 3; y0 = 4; a = 1.5"
	const equation = "D[a]y = (k*N*<e>) from y0 0; "
	for _, c := range []struct {
		options parser.Options
		want    string
	}{
		{parser.Options{Free: []string{"all"}}, equation + "N = (y + c); k = (mu + 1)"},
		{parser.Options{Free: []string{"all,k"}, Set: []string{"μ = 5", `\mu=\frac{b}{2}`}}, equation + "N = (y + c); mu = (b / 2)"},
		{parser.Options{Free: []string{"y_0", " c, a", "e"}}, "D[a]y = (k*N*e) from y0 0; N = (y + c); mu = 2; k = (mu + 1)"},
		{parser.Options{Free: []string{"all"}, Set: []string{"a=1", "y(0)=5", "e=2"}}, "D[a]y = (k*N*e) from 5; N = (y + c); k = (mu + 1); a = 1; e = 2"},
		{parser.Options{Free: []string{"all"}, Derivative: "Caputo-Fabrizio"}, "cf t=0; " + equation + "N = (y + c); k = (mu + 1)"},
	} {
		if got := strings.TrimPrefix(read(source, c.options), "caputo t=0; "); got != c.want {
			t.Errorf("%+v\ngot  %s\nwant %s", c.options, got, c.want)
		}
	}
	for want, options := range map[string]parser.Options{
		"--set:1:1: the model has no parameter nu; did you mean mu?": {Set: []string{"nu=1"}},
		"--free: the model has no parameter Mu; did you mean mu?":    {Free: []string{"Mu"}},
		"it has N, a, c, e, k, mu, y0":                               {Set: []string{"zeta=1"}},
		"for its initial value write y(0) = ...":                     {Set: []string{"y=1"}},
		"y is not a parameter":                                       {Free: []string{"y"}},
		"write a setting as name=value":                              {Set: []string{"mu"}},
		"--set:1:5: a comma between digits":                          {Set: []string{"mu=0,21"}},
		"circular: k uses mu uses k":                                 {Set: []string{"mu=k"}},
		"cannot be an equation":                                      {Set: []string{"y'=1"}},
		"too many conditions":                                        {Set: []string{"y(1)=1"}},
		"add the line y''(0) = ...":                                  {Set: []string{"a=2.5"}},
		"--derivative: the Hilfer derivative is not supported":       {Derivative: "hilfer"},
	} {
		if got := read(source, options); !strings.Contains(got, want) {
			t.Errorf("%+v\ngot  %s\nwant %s", options, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for source, want := range map[string]string{
		"S' = -beta*S; bta = 1":              "m:1:15: bta has a value that nothing uses; did you mean beta, which has none?",
		"S' = -muS; mu = 1":                  "muS is read as one name, which has no value; for a product write mu*S",
		"S' = SI; I' = S; I(0) = 1":          "SI is read as the product S*I",
		`S' = rate \cdot S`:                  "rate is read as the product r*a*t*e",
		"S' = pi - S":                        "pi is read as the constant",
		"S' = e*S":                           "e is read as the constant",
		"S' = f(S)":                          "f(S) is read as the product f*(S)",
		"S' = e^-2t":                         "only -2 is in the exponent",
		"cD^a S = 1":                         "cD is read as the Caputo derivative",
		"S' = S2":                            "for a square write S^2",
		"S' = E^t":                           "the exponential is e^x",
		"S' = H(t - 1)":                      "read as the product H*(t-1)",
		"S' = x + S":                         `add the line "time x"`,
		"S'(x) = t":                          "t is read as a constant",
		"S' = mu; mu = 0.3 per day":          "per is read as a symbol",
		"D^a S = 1; S'(0) = 0; a = 1":        "S'(0) is not used",
		"S' = 1; normalization 2":            "the normalization is not used",
		`S' = \epsilon S + \varepsilon`:      "are read as one name",
		"S' = aS - bSI; I' = S; I(0) = 1":    "bSI is read as one name, which has no value; for a product write b*S*I",
		"S' = βS/(1 + aS)":                   "write a*S",
		"S' = -betaS":                        "write beta*S",
		"S' = β_hS_hS; S_h' = 1; S_h(0) = 0": "write beta_h*S_h*S",
		`S' = \mu_max S`:                     "put the whole subscript in braces",
		"S' = Λh − μh S":                     "if it is a subscript, write Λ_h",
		"S' = k; k = 10−4":                   "write 10^-4",
		"S' = k; k = 2·10–4":                 "write 10^-4",
		"S' = β; β=0.1–0.3":                  "if it is a range",
		"S' = e^(-t); e = 2":                 "for the exponential write exp",
		"S' = 2E-1; E' = S; E(0) = 1":        "for a product write 2*E - 1",
		"S' = b*E + 2.5×10^-3; E' = S; E(0) = 1E-3; b = 1E-3": "",
		"S' = k*p*q; k = 10-4; p = 1 − 0.3; q = 1−0.3":        "",
		"S' = e^2*S; e = 2": "",
		"S' = μN − μS - βS": "",
		"S' = decay*beta_S*R0*mu*nu1*tau_u*beta_yu*y; u' = 1; y' = 1; u(0) = y(0) = 0": "",
		"S' = e^t*sin(pi*t); N = S + 1":   "",
		`S' = -uS + \beta_1 \mathit{abc}`: "",
	} {
		system, err := parser.Model("m", []byte(source+"\nS(0) = 1"), parser.Options{})
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := strings.Join(system.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}
