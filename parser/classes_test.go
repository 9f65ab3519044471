package parser_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/parser"
)

// Each text must be read as its model, which is that of show on one line, and which must read back the same.
func checkShown(t *testing.T, cases map[string][]string) {
	t.Helper()
	for want, sources := range cases {
		for _, source := range append(sources, want) {
			if got, _, err := shownBriefly(source); got != want {
				t.Errorf("%s\ngot  %s %v\nwant %s", source, got, err, want)
			}
		}
	}
}

// shownBriefly returns the model as shown, on one line and without comments or defaults.
func shownBriefly(source string) (model, warnings string, err error) {
	text, warnings, err := shown(source)
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool {
		return line == "" || line[0] == '#' || line == "derivative caputo" || line == "time t"
	})
	return strings.Join(lines, "; "), warnings, err
}

func TestFunctionSpellings(t *testing.T) {
	cases := map[string][]string{}
	for want, sides := range map[string][]string{
		"sech(y/2)^2": {"sech^2(y/2)", `\sech^2 \frac{y}{2}`, `\operatorname{sech}^{2}(y/2)`,
			`\text{sech}(y/2)^2`, "Sech[y/2]^2"},
		"erf(t)":                 {`\mathrm{erf}(t)`, `\erf t`, "erf t"},
		"arctan(y)":              {`\tan^{-1} y`, "ArcTan[y]", "atan(y)", "tan⁻¹(y)", `\operatorname{arctg} y`},
		"arcsinh(y)":             {"sinh^{-1}(y)", "arsinh(y)"},
		"abs(y)*abs(y - abs(t))": {"|y| |y - |t||", `\left|y\right| \lvert y - \left\vert t \right\vert \rvert`},
		"MittagLeffler(alpha, 1, -t^alpha)": {
			"E_alpha(-t^alpha)", `\mathcal{E}_\alpha\left(-t^\alpha\right)`, "ML_alpha(-t^alpha)",
			"MittagLefflerE[alpha, -t^alpha]",
		},
		"t*MittagLeffler(alpha, alpha+1, t)": {
			`tE_{\alpha,\alpha+1}(t)`, "t*E_(alpha,alpha+1)(t)",
		},
		"MittagLeffler(alpha1, 1, -t) + MittagLeffler(alpha, 1, -t)": {
			`E_{\alpha_1}(-t) + E_{\alpha,1}(-t)`,
		},
		"MittagLeffler(1/2, 1, t) + MittagLeffler(0.9, 1, t) + MittagLeffler(2, 1, -t^2)": {
			"E_{1/2}(t) + E_0.9(t) + E_2(-t^2)",
		},
		"E_h*(1 - y) + E1*(1 + sin(t)) + tg*(1 - y)": {
			"E_h(1 - y) + E_1(1 + sin(t)) + tg(1 - y)",
		},
	} {
		model := "y' = " + want + "; y(0) = 1"
		for _, side := range sides {
			cases[model] = append(cases[model], "y' = "+side+"\ny(0) = 1")
		}
	}
	checkShown(t, cases)
}

func TestFunctionsLeaveNamesToTheModel(t *testing.T) {
	for _, f := range function.All() {
		for _, word := range append([]string{f.Name}, f.Spellings...) {
			if f.Reserved && (word == f.Name || word == "ln") {
				continue
			}
			named := strings.NewReplacer("F", word)
			checkShown(t, map[string][]string{
				named.Replace("y' = F*(1 - y) + F*y; y(0) = 1; F = 2"): {
					named.Replace("y' = F(1 - y) + F y; y(0) = 1; F = 2"),
				},
				named.Replace("F' = F*(1 - F); F(0) = 1"): {named.Replace("F'(t) = F(1 - F); F(0) = 1")},
			})
		}
	}
}

func TestPartialEquations(t *testing.T) {
	checkShown(t, map[string][]string{
		"space x; D^alpha u = u_xx - u*u_x + u_xxt + (u^2)_x; u(x, 0) = sin(pi*x)": {
			`\frac{\partial^\alpha u}{\partial t^\alpha} = \frac{\partial^2 u}{\partial x^2} - uu_x` +
				` + \frac{\partial^3 u}{\partial x^2 \partial t} + \frac{\partial u^2}{\partial x}, ` +
				`u(x,0) = \sin \pi x`,
			`{}^C\partial_t^\alpha u(x,t) = \nabla^2 u - u(x,t)\partial_xu + (u_{xx})_t + \partial_x u^2, ` +
				`u|_{t=0} = \sin(\pi x)`,
			"∂ᵅu/∂tᵅ = Δu − u uₓ + uₓₓₜ + (u²)ₓ; u(x, 0) = sin πx",
			"∂αu/∂tα = ∂2u/∂x2 − u∂u/∂x + ∂3u/∂x2∂t + ∂(u^2)/∂x; u(x, 0) = sin πx",
			"Dαt u = uxx − uux + uxxt + (u^2)x; u(x, 0) = sin πx",
			"D^alpha u = D[u, {x, 2}] - u*diff(u, x) + diff(u, x, 2, t) + diff(u^2, x); u(0, x) = sin(pi*x)",
			"space x\nD_t^alpha u = D_x^2 u - u*du/dx + D^1 u_xx + d/dx(u^2); u(0) = sin(pi*x)",
		},
		"space x, y; u_tt = u_xx + u_yy; u(x, y, 0) = x*y; u_t(x, y, 0) = 0": {
			`u_{tt} = \Delta u, u(x,y,0) = xy, \frac{\partial u}{\partial t}(x,y,0) = 0`,
		},
		"space x; D^a u = (D^a u)_xx - u_x; u(x, 0) = x": {
			"D^a (u - u_xx) + u_x = 0; u(x,0) = x", "D^a u - D^a u_xx + u_x = 0; u(x,0) = x",
		},
		"space x; u_t = u_xx; u(x, 0) = x; u(0, t) = 0; u_x(L, t) = 1": {
			`u_{xx} = u_t, u(x,0) = x, u|_{x=0} = 0, \left.\frac{\partial u}{\partial x}\right|_{x=L} = 1`,
		},
		"time tau; space xi; diff(u, tau) = diff(u, xi, xi); u(xi, 0) = xi": {
			`u_\tau = u_{\xi\xi}, u(\xi,0) = \xi`,
			`\frac{\partial u}{\partial \tau} = \frac{\partial^2 u}{\partial \xi^2}, u(\xi,0) = \xi`,
		},
		"space x; u1_t = u1_xx + u2; u2_t = u1_x; u1(x, 0) = x; u2(x, 0) = 1": {
			`u_{1t} = u_{1,xx} + u_2, (u_2)_t = (u_1)_x, u_1(x,0) = x, u_2(x,0) = 1`,
		},
		"space x; u_t = f_x + k_x*u + (x - t)^2; u(x, 0) = f; f = x^2; k = 2": {
			"u_t = f_x + k_x u + f(x - t); u(x, 0) = f(x); f(x) = x^2; k = 2",
		},
		"space x; u_t = u_x(x, t/2)*u(x/2, t/2); u(x, 0) = x": {`u_t = u_x(x, t/2) u(x/2, t/2), u(x,0) = x`},
		"time x; y' = y_t + S_x; y(0) = 1; y_t = 2": {
			`\frac{\partial y}{\partial x} = y_t + S_x, y(0) = 1` + "\ntime x; y_t = 2",
		},
	})
}

func TestRangeFromANegativeNumberStartsALine(t *testing.T) {
	checkShown(t, map[string][]string{
		"space x; D^a u = u_xx; u(x, 0) = x; -2 <= x <= 2": {"D^a u = u_xx\nu(x, 0) = x\n-2 <= x <= 2"},
	})
}

func TestCountedSubscripts(t *testing.T) {
	checkShown(t, map[string][]string{
		"space x; D^a u = u_xxx + u_xx; u(x, 0) = x": {"D^a u = u_{3x} + u_{2x}; u(x, 0) = x"},
	})
}

func TestIntegralEquations(t *testing.T) {
	checkShown(t, map[string][]string{
		"time x; u(x) = x + int((t - x)*u(t), t, 0, x)": {
			`u(x) = x + \int_0^x (t-x) u(t)\,dt`, "u = x + ∫₀ˣ (t - x) u dt",
		},
		"time x; u(x) = x + int(x*t*u(t)^2, t, 0, 1)": {
			`u(x) = x + \int_0^1 xtu^2(t)dt`, "u(x) = x + Integrate[x t u[t]^2, {t, 0, 1}]",
		},
		"y(t) = 1 - int(y(tau)/sqrt(t - tau), tau, 0, t); y(0) = 1": {
			`y(t) + \int_0^t \frac{y(\tau)\,d\tau}{\sqrt{t-\tau}} = 1, y(0) = 1`,
		},
		"y' = int(int(y(r), r, 0, s), s, 0, t); y(0) = 1": {
			`y' = \int_0^t\int_0^s y(r) \mathrm{d}r \mathrm{d}s, y(0) = 1`,
		},
		"y' = y*int(y(s), s, 0, t); y(0) = 1": {
			`y' = y\int_0^t y(t) dt, y(0) = 1`, "y' = y*J^1 y; y(0) = 1",
		},
		"y' = s*int((t - tau)^(b-1)*(y(tau) + s*tau)/Gamma(b), tau, 0, t); y(0) = 1; N = y + s*t": {
			"y' = s*J^b[N]; y(0) = 1; N = y + s*t", `y' = s\, {}_0I_t^{b} N(t), y(0) = 1, N(t) = y + st`,
		},
		"y(t) = 1 + int((t - s)*y(s)^2, s, 0, t)": {
			"y = 1 + int(K(t, s)*F(y(s)), s, 0, t); K(t, s) = t - s; F(z) = z^2",
		},
		"u(t) = 1 + int(v(s), s, 0, t); v(t) = t - int(u(s), s, 0, t)": {
			"u = 1 + int(v(s), s, 0, t); v = t - int(u(s), s, 0, t)",
		},
		"x(t) = 1 + int(t*s*y(s), s, 0, 1)/5; y(t) = 1 + int(t*s*x(s), s, 0, 1)/5": {
			"x = 1+int(t*s*y(s),s,0,1)/5; y = 1+int(t*s*x(s),s,0,1)/5",
		},
		"u(t) = t + int(v(s), s, 0, 1); v(t) = int(s*w(s), s, 0, 1); w(t) = int(t*u(s), s, 0, 1)": {
			"u = t + int(v(s), s, 0, 1); v = int(s*w(s), s, 0, 1); w = int(t*u(s), s, 0, 1)",
		},
		"y' = -c; y(0) = 1; c = int(y(s), s, 0, t)": {
			"y' = -c(t); c(t) = integrate(y(s), (s, 0, t)); y(0) = 1",
		},
		"space x; u_t = int((u(x, s)^2)_xx, s, 0, t); u(x, 0) = x": {"u_t = int((u^2)_xx, s, 0, t); u(x, 0) = x"},
	})
}

func TestDelays(t *testing.T) {
	checkShown(t, map[string][]string{
		"y' = y(t/k); y(0) = 1":           nil,
		"y' = y(q*t) + y'(t/2); y(0) = 1": {`y'(t) = y\left(qt\right) + y'(t/2), y(0) = 1`},
		"y'' = y(t - 1); y(0) = 1; y'(0) = 2; history y = 1 + 2*t": {
			"y'' = y(t - 1); history y(t) = 1 + 2t", `y'' = y(t-1), y(t) = 1 + 2t, t \le 0`,
			`y'' = y(t-1), \quad y(t) = 1 + 2t \text{ for } t \in [-1, 0]`,
		},
		"y' = history*y(t - 1)^2; y(0) = 3; history y = 1; history = 2; N = y^2": {
			"y' = history*N(t - 1); history = 2; N(t) = y^2; history y = 1; y(0) = 3",
		},
	})
}

func TestBoundaryValues(t *testing.T) {
	checkShown(t, map[string][]string{
		"sought A; y'' = y; y(0) = 1; y'(0) = A; y(1) = 0": {
			"y'' = y; y(1) = 0; y(0) = 1", "y'' = y; y(0) = 1; y'(0) = A; y(1) = 0",
		},
		"sought B; y'' = A; y(0) = B; y'(0) = 2*B; y'(L) + y(L) = 3": {
			"y'' = A; y'(0) - 2*y(0) = 0; y'(L) + y(L) = 3",
		},
		"sought s; y'' = y; y(0) = c; y'(0) = s; y(1) = 0": {
			"y'' = y; y(0) = c; y'(0) = s; y(1) = 0",
		},
		"sought A; D^q y = y; y(a) = 0; y'(a) = A; y(b) = 1; a = 1; b = pi/2": {
			"D^q y = y; y(b) = 1; y(a) = 0; a = 1; b = pi/2",
		},
		"sought A, B; y'' = t; y(0) = A; y'(0) = B; y(0) = y(1); y'(0) = y'(1)": {
			"y'' = t; y(0) = y(1); y'(0) = y'(1)",
		},
		"sought A; y' = t; y(0) = A; y(1) = 2*y(0)":              {"y' = t; y(1) = 2*y(0)"},
		"sought A; y'' = t; y(0) = 0; y'(0) = A; y'(0) = y'(pi)": {"y'' = t; y(0) = 0; y'(0) = y'(pi)"},
		"time eta; sought A; f''' = -f*f''; f(0) = 0; f'(0) = 0; f''(0) = A; f'(infinity) = 1": {
			`f''' + ff'' = 0, f(0) = f'(0) = 0, f' \to 1 \text{ as } \eta \to \infty`,
			`f''' + ff'' = 0, f = 0, f' = 0 \text{ at } \eta = 0, \lim_{\eta\to\infty} f'(\eta) = 1`,
			"f'''(η) + f f'' = 0; f(0) = f'(0) = 0; f'(∞) = 1",
		},
	})
}

func TestRiemannLiouville(t *testing.T) {
	checkShown(t, map[string][]string{
		"derivative rl; D^a y = -y; D^(a-1) y(0) = c": {
			`{}^{RL}D^a y = -y, I^{1-a} y(0^+) = c`, `D_{RL}^a y = -y, \left. J^{1-a} y(t) \right|_{t=0} = c`,
		},
		"derivative rl; D^a y = -y; D^(a-1) y(0) = c*Gamma(a)": {`{}^{RL}D^a y = -y, \lim_{t\to 0^+} t^{1-a} y(t) = c`},
		"derivative rl; D^a y = -y; D^(a-2) y(0) = 2; D^(a-1) y(0) = 1": {
			`{}^{RL}D^a y = -y, D^{a-1} y(0) = 1, [D^{a-2} y(t)]_{t=0^+} = 2`,
		},
		"derivative rl; sought A; D^a y = -y; D^(a-2) y(0) = 0; D^(a-1) y(0) = A; y(1) = 1": {
			"derivative rl; D^a y = -y; y(0) = 0; y(1) = 1",
		},
		"derivative rl; y' = -k*D^(1-a) y; y(0) = 1": {
			`y' = -k\,{}^{RL}D^{1-a} y, y(0) = 1`,
		},
	})
}

func TestDerivativeOfAFormula(t *testing.T) {
	system, err := parser.Model("m",
		[]byte(`\frac{1}{t^2}\frac{d}{dt}\left(t^2 y y'\right) = \mu, y(0) = 1, y'(0) = 0`), parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	y, slope, time := point["y"], point["y'"], point["t"]
	want := (point["mu"] - 2*y*slope/time - slope*slope) / y
	if got := evaluate(system.Equations[0].Right, 0); math.Abs(got-want) > 1e-12 {
		t.Errorf("y'' is %v, want %v", got, want)
	}
}

func TestPointInSpace(t *testing.T) {
	system, err := parser.Model("m", []byte("u_t = x*u_xx; u(x, 0) = x^2"),
		parser.Options{Set: []string{"x=2", "x=1/2"}})
	if err != nil {
		t.Fatal(err)
	}
	if len(system.Definitions) > 0 || len(system.Point) != 1 || treetest.Show(system.Point[0].Value) != "(1 / 2)" {
		t.Errorf("got the definitions %v and the point %v", system.Definitions, system.Point)
	}
}

func TestClassesOutOfScope(t *testing.T) {
	for source, want := range map[string]string{
		"D_t^a u = D_x^b u; u(x, 0) = x":                         "fractional derivatives in space",
		"u_t = u_xx; u(x, 0) = exp(-|x|)":                        "kink",
		`i u_t + u_{xx} + u^2 \bar{u} = 0, u(x,0) = 1`:           "conjugate",
		"u_t = u*conj(u); u(x, 0) = 1":                           "conj is not supported",
		`u_t = \nabla\cdot(u\nabla u), u(x,0) = x`:               "gradients",
		"u_t = u_xx; u(x, y, z, w, 0) = 1":                       "at most 3 space variables",
		"u_t = u_xx; u(0) = sin(x)":                              `"space x"`,
		"u_t = v; v_t = u_xx; u(x, 0) = x":                       "add the line v(x, 0) = ...",
		"u_xt = sin(u); u(x, 0) = x":                             "cannot be solved for a derivative by t",
		"u_t = u_xx; u(x, 1) = x; u(x, 2) = 1":                   "one time only",
		"D^a u = int(u, x, 0, 1); u(x, 0) = x":                   "integrals over a space variable",
		"derivative rl; D^(1/2) y = -y(t - 1); history y = 1":    "add the line D^(-1/2) y",
		`u_t = [-\partial_x x + \partial_x^2 x^2] u, u(x,0) = x`: "operator in brackets",
		"u_t = u(0, t); u(x, 0) = x":                             "fixed place in space",
		"D^x u = u_xx; u(x, 0) = x":                              "varies in space",
		`y' = \int_0^\infty y(s) ds, y(0) = 1`:                   "infinite range",
		`y' = \int y dt, y(0) = 1`:                               "both its limits",
		"y' = y(t + 1); y(0) = 1":                                "lies ahead",
		"y' = y(2*t); y(0) = 1":                                  "must lie in (0, 1]",
		"y' = y(1 + a*t); y(0) = 1":                              "for a product write y*(1 + a*t)",
		"y' = y(t - 1); y(0) = 1":                                "add a line history y",
		"y' = y(t - 2); y(t) = 1, -1 <= t <= 0":                  "beyond the range of the history",
		"y''' = y; y(0) = 0; y(1) = 1":                           "or another boundary value",
		"y'' = y; y(0) = 0; y'(0) = 1; y(1) = 1":                 "too many conditions",
		"y''' = y; y(0) = 0; y'(0) = a; y''(0) = b; y(1) = 1":    `"sought b"`,
		"y'' = y; y(a) = 0; y'(0) = 1; a = 0":                    "written alike",
		"derivative rl; D^0.5 y = y; y(0) = 1":                   "give D^(-0.5) y(0)",
		"derivative rl; D^0.5 y = y; J^0.3 y(0) = 1":             "not an initial value",
		`D^{\alpha;\psi} y = y, y(0) = 1`:                        "psi-Caputo",
		`{}^{FFP}D^\alpha y = y, y(0) = 1`:                       "fractal-fractional",
		"derivative Caputo-Hadamard; D^a y = y; y(1) = 1":        "Hadamard",
		"D^a (D^a y) = y; y(0) = 1":                              "sequential",
		"y' = F(y); F(z) = F(z) + 1; y(0) = 1":                   "circular",
	} {
		if _, _, err := shown(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", source, err, want)
		}
	}
}

func TestCatalogueReadsBack(t *testing.T) {
	refused := map[string]string{"A20": "kink", "A25": "complex", "B11": "first kind", "D6b": "sequential",
		"D7": "sequential"}
	paths, err := filepath.Glob("../testdata/catalogue/*.fde")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no models: %v", err)
	}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text, _, err := shown(string(source))
		if cause := refused[strings.TrimSuffix(filepath.Base(path), ".fde")]; cause != "" || err != nil {
			if cause == "" || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: got %v, want the cause %q", path, err, cause)
			}
		} else if again, _, err := shown(text); again != text {
			t.Errorf("%s is shown as\n%s\nand then as\n%s%v", path, text, again, err)
		}
	}
}
