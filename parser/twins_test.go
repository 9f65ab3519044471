package parser_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/parser"
)

// read returns a model as one line, or its error.
func read(source string, options parser.Options) string {
	system, err := parser.Model("m", []byte(source), options)
	if err != nil {
		return "error: " + err.Error()
	}
	return treetest.ShowSystem(system)
}

// In each group, every text must read as the first does.
func checkTwins(t *testing.T, groups [][]string, complete func(string) string) {
	t.Helper()
	for _, group := range groups {
		want := read(complete(group[0]), parser.Options{})
		if strings.HasPrefix(want, "error") {
			t.Errorf("%s\n%s", group[0], want)
			continue
		}
		for _, twin := range group[1:] {
			if got := read(complete(twin), parser.Options{}); got != want {
				t.Errorf("%s\ngot  %s\nwant %s", twin, got, want)
			}
		}
	}
}

var rightSides = [][]string{
	{"beta*S*I", "beta S I", "βSI", "β S(t) I(t)", `\beta SI`, `\beta S(t)I(t)`, "𝛽𝑆𝐼", "𝜷𝑆(𝑡)𝐼(𝑡)", "β·S×I", "β∗S⋅I", "beta.*S.*I", "ß S I",
		`\beta \cdot S \times I`, `\beta\,\mathbf{S}\;{\bf I}`, `{\beta}{S}\left( t \right){{I}}\left( t \right)`, "beta*SI", "β\u00a0S\u200b\u2009I",
		`\upbeta S{\left(t \right)} I{\left(t \right)}`, "beta S[t] I[t]", `\boldsymbol\beta \mathrm{S}~I`, "beta*S*I.", "beta*S*I,", "beta*S*I;",
		`\beta SI \quad (2.1)`, "beta*S*I    (3a)", "beta*S*I\t(1)", `\beta SI, \label{eq:S} \tag{1} \nonumber \\[2pt]`, `\beta SI % infection`,
		"beta*S*I % infection", "beta*S*I, t > 0", `\beta SI, \quad 0 < \alpha \leq 1, \; t \in [0, T)`, "beta *\n S * I", "beta\n * S\n * I", "beta S \\\n I",
		`$\beta$ S I`, "beta *\n S I, t ∈ [0, ∞)"},
	{"mu - mu*S", "µ − μS", "μ – 𝜇𝑆", "mu\n  - mu*S", "mu -\n\n# why\n mu*S", `\mu \\ &\quad - \mu S`, "+mu - +mu*S"},
	{"epsilon*vartheta*phi", "ϵϑφ", "εϑϕ", `\varepsilon\vartheta\phi`, "𝜖𝜗𝜙", "𝜀 𝜗 𝜑"},
	{"u*S - w*I", `uS(t) - wI(t) \\`, "𝑢𝑆 − 𝑤𝐼"},
	{"beta1*k_h*S", `\beta_{1}k_hS`, `\beta_1 k_{h} S`, "β₁kₕS", "beta_1*k_h*S", `{\beta}_1 k_\text{h} S`, "β1 k_h S", `\beta_1k_{\mathrm{h}}S`},
	{"k_on*Lambda*rate", `k_{on} Lambda \mathit{rate}`, `\mathit{k\_on}\Lambda\text{rate}`},
	{"k_h^2*S", `k_h^2S`, `k^2_hS \\`, `k^{2}_{h} S`, "kₕ²S", `{k_h}^2 S`},
	{"b_bar*S_star", `\bar{b} S^*`, `\overline b S^{\ast}`},
	{"S^2*I", "S²I", "S**2*I", "S^{2}(t)I(t)", "S(t)^2 I", "S^2(t) I", "S.^2*I", `S^2I \\`},
	{"S*I^2", "SI^2", `SI^2(t) \\`, "SI²"},
	{"S^n*(1 - S)", "S^n(1 - S)", "S^n(t)(1 - S)", "S^{n}[1 - S]"},
	{"mu*(1 - S)^2", "mu(1 - S)^2", `\mu\left(1 - S\right)^{2}`, `\mu\bigl[1 - S\bigr]^2`, `\mu\Big\{1 - S\Big\}^2`, "mu (1 - S)²", "μ〖(1-S)〗^2",
		"\\mu\\left(1 \\right. \\\\\n \\left. - S\\right)^2", "mu*(1\n - S\n)^2"},
	{"r*S*(1 - S/K)", "r S(1 - S/K)", `rS(t)\left(1-\frac{S(t)}{K}\right)`, `rS\left(1-\dfrac SK\right)`, "r S (1 - S÷K)"},
	{"(1/2)*S", `\frac12 S`, `\tfrac{1}{2}S`, "½S", "1/2*S"},
	{"2.1e-4*S", "2.1E-4*S", "0.00021 S", ".00021S", `2.1\times 10^{-4}S`, "2.1×10⁻⁴S", "2.1*10^-4*S", `2.1 \cdot 10^{-4} S`, "21.e-5 S", "2.1e - 04S", "2.1e−4 S"},
	{"e^(-t)*S", "e^-t*S", "e^{-t}S", `\mathrm{e}^{-t} S`, "e⁻ᵗS", "ⅇ^(-t) S"},
	{"e^(-S)", "e^-S(t)", `e^{-S(t)}`},
	{"sin(S)", "Sin[S]", "SIN(S)", `\sin S`, `\sin{S}`, `\sin S(t)`, `\operatorname{sin}\left(S\right)`, "sin S", "sin\u2061(S)"},
	{"sin(2*t)*cos(omega*t)", `\sin 2t \cos \omega t`},
	{"sin(t)^2", `\sin^2 t`, `\sin^{2}(t)`, "sin²t"},
	{"log(S)", "ln(S)", `\ln S`, "Log[S]"},
	{"sqrt(S*I)", `\sqrt{SI}`, "√(S I)", "Sqrt[S I]"},
	{"sqrt(t)/sqrt(pi)", "√t/√π", `\frac{\sqrt t}{\sqrt\pi}`},
	{"S^(1/3)", `\sqrt[3]{S}`, `S^\frac13`, "S^{1/3}"},
	{"t^3/Gamma(3 + 1)", "t^3/3!", `\frac{t^3}{3!}`},
	{"1/Gamma(p + 1)^2", `\frac{1}{\Gamma^2(p+1)}`, `\frac{1}{\Gamma(p+1)^{2}}`, "1/Γ²(p+1)", "1/GAMMA(p+1)^2", "1/Gamma[p+1]^2", `1/\Gamma{(p+1)}^2`},
}

func TestRightSides(t *testing.T) {
	checkTwins(t, rightSides, func(right string) string { return "D^alpha S = " + right + "\nI' = S\nS(0) = 1; I(0) = 2" })
}

var leftSides = [][]string{
	{"D^alpha y", "D^α y(t)", "D^αy", "Dᵅy", "Dα y", "D^(alpha) (y)", `D^{\alpha}[y(t)]`, `D_t^\alpha y`, `D^\alpha_ty`, `D^{\alpha}_{t} y`, "D^alpha_t y",
		`{}^{C}_{0}D_t^{\alpha} y(t)`, `{}_0^C\!D_t^\alpha y`, `^{c}D^{\alpha}y`, `^cD^\alpha y`, `{^C_0D^\alpha_t} y`, `{}_{0}{}^{C}D^\alpha y`, `\prescript{C}{0}{D}_t^\alpha y`,
		`\mathbf{D}_{*}^{\alpha} y`, `D_*^\alpha y`, `\mathcal{D}^{\alpha}_{0^+} y`, `D_{0+}^\alpha y`, `D_{0,t}^{\alpha} y`, `{{D}^{\alpha }}y\left( t \right)`,
		`\frac{d^\alpha y}{dt^\alpha}`, `\frac{d^{\alpha}y(t)}{d t^{\alpha}}`, `\frac{\mathrm{d}^\alpha}{\mathrm{d}t^\alpha} y`, "d^alpha y/dt^alpha",
		`{}^c_\alpha D y`, `{}^c D_{\alpha} y`, "ᶜDᵅy", "cD^alpha y", "𝐷^𝛼 𝑦", `y^{(\alpha)}`, "D^alpha(y)(t)", `D^\alpha y &`},
	{"D^1 y", "y'", "y′", "y’(t)", "y(t)'", "y'[t]", `y^\prime`, `y^{\prime}(t)`, `\dot y`, `\dot{y}(t)`, `\dot{\mathbf{y}}`, "ẏ", "dy/dt", "dy(t)/dt", "d y/d t",
		"d/dt y", "d/dt(y)", "(dy)/(dt)", `\frac{dy}{dt}`, `\dfrac{\mathrm{d}y}{\mathrm{d}t}`, `\frac{{\rm d}y}{{\rm d}t}`, `\frac{d}{dt}y(t)`, "ⅆy/ⅆt", "D y", "D_t y"},
	{"D^(1/2) y", "D^{1/2} y", `D^{\frac{1}{2}} y`, `D^\frac12 y`, "D^½ y"},
	{"D^(2*alpha) y", `D^{2\alpha} y`, "D^2α y", "D²ᵅy"},
	{"D^alpha1 y", "D^alpha_1 y", `D^{\alpha_1} y`, "D^α₁ y"},
	{"derivative cf\nD^r y", `{}^{CF}D^r y`, `{}_{0}^{CF} \mathbf{D}_{t}^{r} \mathbf{y}(t)`, `{}^{\mathrm{CF}}D^ry`, "CF D^r y", "CFD^r y",
		"Derivative Caputo-Fabrizio\nD^r y", "DERIVATIVE: caputo fabrizio\nD^r y", "derivative = CF\n{}^{CF}D^r y", "derivative Caputo–Fabrizio; D^r y"},
	{"derivative abc\nD^r y", `{}^{ABC}D^r y`, `{}^{ABC}_{\quad 0}D_t^r y`, "ᴬᴮꟲDʳy", "derivative Atangana-Baleanu\nD^r y"},
	{"derivative conformable\nD^r y", "derivative Conformable\nT_r y", "derivative conformable\nT_{r}(y)(t)", "derivative conformable\nT_t^r y"},
	{"time xi\nD^r y", "D^r y(xi)", `D_\xi^r y`, `\frac{d^r y}{d\xi^r}`, "Time ξ\nD^r y", "time = xi\nD^r y(ξ)"},
}

func TestLeftSides(t *testing.T) {
	checkTwins(t, leftSides, func(left string) string { return left + " = -y\ny(0) = 1" })
}

var models = [][]string{
	{
		"y'' = -y\ny(0) = 1\ny'(0) = 0", "y″ = -y; y(0) = 1; y′(0) = 0", `\ddot y = -y, \quad y(0) = 1, \ \dot y(0) = 0.`, "ÿ + y = 0, y(0) = 1 and ẏ(0) = 0",
		"d^2y/dt^2 = -y, y(0) = 1, dy/dt(0) = 0", "d²y/dt² = -y  y(0) = 1  y'(0) = 0", `y^{(2)}(t) = -y(t), y(0^+) = 1, y^{(1)}(0) = 0`, `y" = -y, y(0) = 1, y'(0) = 0`,
		"y''[t] == -y[t], y[0] == 1, y'[0] == 0", "y'' = -y; y(0) <- 1; y'(0) -> 0", "y^(2) = -y\ny(0) := 1\nD^1 y(0) := 0", "y'(0) = 0\ny(0) = 1\n0 = y + y''", "-y'' = y\ny(0) = 1 y'(0) = 0",
	},
	{
		"A*y'' + c*D^1.5 y + t*y' + y*y' = 0; y(0) = y0; y'(0) = 0",
		`$AD^2y + cD^{1.5}y + ty' + yy' = 0$, $y(0) = y_0^{} \geq 0$, $y'(0) = 0$`,
		"A y'' + cD^1.5 y + t y' + yy' = 0; y(0) = y0 > 0; y'(0) = 0",
	},
	{
		"D^a S_h = -b*S_h*I_v\nD^a I_v = S_h\nS_h(0) = N1\nI_v(0) = 0\nN1 = 0.99\nb = 2",
		"D^a S_h = -b S_hI_v; D^a I_v = S_h; S_h(0) = N1 = 0.99, I_v(0) = 0 b = 2",
		`\documentclass{article}
\usepackage{amsmath}
\begin{document}
\begin{equation}\label{eq:model}
  \left\{ \begin{array}{rcl} % hosts first
    D^a S_h &=& -bS_hI_v, \\[1ex]
    D^a I_v &=&
       S_h
  \end{array} \right.
\end{equation}
with the initial conditions $S_h(0) = N_1$ and \(I_v(0) = 0\), where $0 < a \le 1$.
\begin{alignat*}{2} N_1 &= 0.99 & b &= 2 \end{alignat*}
\end{document}`,
		"$$\\begin{cases} D^a S_{h} = -b\nS_h I_v \\\\ D^a I_{v} = S_h \\end{cases} \\quad (1.1)$$\n" +
			`\[ S_h(0) = N_1 \quad I_v(0) = 0 \text{ and } N_1 = 0.99, \qquad \text{where } b = 2 \]`,
		`\left. \begin{aligned} D^a S_h &= -bS_hI_v \\ D^a I_v &= S_h \end{aligned} \right\}` + "\nN_1 = S_h(0) = 0.99\nI_v(0) = 0\n$b$ = 2",
	},
}

func TestWholeModels(t *testing.T) {
	checkTwins(t, models, func(model string) string { return model })
}

// The equations are as their papers typeset them. The values are those of the built-in models.
func TestPapers(t *testing.T) {
	for name, pasted := range map[string]string{
		"dengue":      `$$\begin{cases} \mathbf{D}_\xi^\alpha y_1(\xi) = \mu - [\mu + \vartheta y_3(\xi)]y_1(\xi) \\ \mathbf{D}_\xi^\alpha y_2(\xi) = \vartheta y_1(\xi)y_3(\xi) - \eta y_2(\xi) \\ \mathbf{D}_\xi^\alpha y_3(\xi) = \sigma y_2(\xi) - [\sigma y_2(\xi) + \rho]y_3(\xi) \end{cases} \quad (1.1)$$`,
		"dengue-cf":   `$$\begin{cases} {}_{0}^{CF} \mathbf{D}_{t}^{r} \mathbf{x}(t) = \mu - [\mu + \alpha z(t)] \mathbf{x}(t), \\ {}_{0}^{CF} \mathbf{D}_{t}^{r} \mathbf{y}(t) = \alpha \mathbf{x}(t) z(t) - \beta \mathbf{y}(t), \\ {}_{0}^{CF} \mathbf{D}_{t}^{r} \mathbf{z}(t) = \gamma \mathbf{y}(t) - [\gamma \mathbf{y}(t) + \delta] z(t) \end{cases}$$`,
		"dengue-lodm": "derivative cf\n" + `$$\begin{cases} D^{\beta}S(t) = \nu - (\nu + \lambda R(t))S(t), \\ D^{\beta}I(t) = \lambda S(t)R(t) - \xi I(t), \\ D^{\beta}R(t) = \rho I(t) - (\rho I(t) + \omega)R(t), \end{cases}$$`,
		"seir":        `$$\begin{cases} {}^c_p D S(t) = A - uS(t) - \beta S(t)I(t) + wR(t), \\ {}^c_p D E(t) = \beta S(t)I(t) - (\alpha + u)E(t), \\ {}^c_p D I(t) = \alpha E(t) - (\gamma + u + m)I(t), \\ {}^c_p D R(t) = \gamma I(t) - (u + w)R(t), \end{cases} \tag{2.1}$$`,
	} {
		clean := example(t, name)
		values := clean[strings.LastIndex(clean, "D^"):]
		values = values[strings.Index(values, "\n"):]
		if diff := cmp.Diff(read(clean, parser.Options{}), read(pasted+values, parser.Options{})); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func example(t testing.TB, name string) string {
	t.Helper()
	source, err := os.ReadFile("../examples/" + name + ".fde")
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestEncodings(t *testing.T) {
	const text = "# Modèle\ny' = µ·y² – 3×y\ny(0) = ½\n"
	want := read("y' = mu*y^2 - 3*y\ny(0) = 1/2", parser.Options{})
	for name, to := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			source, err := to.NewEncoder().String(strings.ReplaceAll(text, "\n", ending))
			if got := read(source, parser.Options{}); err != nil || got != want {
				t.Errorf("%s, %q: got %s, %v; want %s", name, ending, got, err, want)
			}
		}
	}
}

func TestPastedModels(t *testing.T) {
	checkTwins(t, [][]string{
		{"S' = -mu_h*S*beta_v*S; S(0) = 1", `S' = -\mu_hS\beta_vS; S(0) = 1`},
		{"S' = mu_hS; mu_hS = 2; S(0) = 1", `S' = \mu_hS; \mu_hS = 2; S(0) = 1`},
		{"D^alpha S = -S; S(0) = 1", "Dαt S(t) = -S(t); S(0) = 1", "DαtS(t) = -S; S(0) = 1", "Dtα S = -S; S(0) = 1", "CDαt S = -S; S(0) = 1"},
		{"D^a y = y; y(1) = 2", `{}_{1}^{C}D_t^a y = y; y(1) = 2`, `D_{1.0}^a y = y; y(1) = 2`},
		{"x' = y; y' = x; x(0) = 1; y(0) = 2", "x' = y; y' = x; (x(0),y(0)) = (1,2)", `x' = y; y' = x; \left(x(0), y(0)\right) = \left(1, 2\right).`},
		{"D^p S = -mu*S; S(0) = s0",
			"$${}^c_p D S(t) = -\\mu S(t)$$\nwith $S(0) = s_0$, where ${}^c_p D$ is the Caputo operator and $p \\in [0,1]$ its order.",
			"$D^p S = -\\mu S$, where $\\mu$ is the death rate [3],\n$S$, $\\mu S$ and $S(t)$ are as above, and $S(0) = s_0$.",
			"Here $D^p S = -$ $\\mu S$ and $S(0) = s_0$"},
	}, func(text string) string { return text })
}
