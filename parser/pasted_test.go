package parser_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/parser"
)

func asItStands(source string) string { return source }

func TestCommandsOfPackages(t *testing.T) {
	checkTwins(t, [][]string{
		{"y' = -y", `\dv{y}{t} = -y`, `\diff{y}{t} = -y`, `\dv{t} y = -y \IEEEyesnumber`, `\dv*{y}{t} \coloneqq -y`,
			`\frac{\dd y}{\dd t} = -y`, `\frac{\dd{y}}{\dd{t}} = -y`, `{dy \over dt} = -y`},
		{"y'' = y; y'(0) = 2", `\dv[2]{y}{t} = y; \diff{y}{t}[0] = 2`, `\diff[2]yt = y; \diff*{y}{t}{0} = 2`},
		{"derivative cf; D^a y = y", `\leftidx{^{CF}_0}{D}{_t^a} y = y`, `\sideset{^{CF}_0}{_t^a}D y = y`,
			`\prescript{CF}{0}{D}_t^a y = y`, `\prescript{CF}{}{D}^a y = y`, `\tensor*[^{CF}_0]{D}{_t^a} y = y`},
		{"y' = 1.5e-3*(1 - y)*abs(y)", `y' = \num{1,5e-3}\qty(1 - y)\abs{y}`, `y' = \num{1.5e-3}\qty{1-y}\abs*{y}`},
		{"y' = y/2", `y' = \cfrac[l]{y}{2}`, `y' = \nicefrac{y}{2}`, `y' = \tfrac y2`},
	}, func(equation string) string { return equation + "\ny(0) = 1" })
	checkTwins(t, [][]string{
		{"u_t = u_xx + u_xxt", `\pdv{u}{t} = \pdv[2]{u}{x} + \diffp[2,1]{u}{x,t}`,
			`\diffp{u}{t} = \pdv{u}{x}{x} + \diffp{u}{{x^2}{t}}`},
	}, func(equation string) string { return equation + "\nu(x, 0) = x" })
}

func TestMacros(t *testing.T) {
	const preamble = `\newcommand{\D}[2][\alpha]{{}^{C}D_t^{#1} #2}
\def\be{\begin{equation}} \def\ee{\end{equation}}
\newcommand\rate{%
  uy}
`
	checkTwins(t, [][]string{
		{"D^alpha y = u*y", `\be \D{y} = \rate \ee`, "\\D[\\alpha]\n{y} = \\rate"},
	}, func(equation string) string { return preamble + equation + "\ny(0) = 1" })
	for source, want := range map[string]string{
		`\def\bad{y +}` + "\ny' = \\bad": "m:6:6: a number, a name or a bracket must follow",
		`\D{y} = \D`:                     `m:5:9: \D lacks an argument`,
		`\def\a{\a} y' = \a`:             `m:5:17: limit reached: \a calls itself`,
		`y' = \SI{2}{\percent}`:          "has a unit",
		`\input{other} y' = y`:           `\input is not known`,
	} {
		if got := read(preamble+source, parser.Options{}); !strings.Contains(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestChainsListsAndRemarks(t *testing.T) {
	checkTwins(t, [][]string{
		{"y' = 2*y - y^2; y(0) = 1", "y' = (2 - y) y = 2y - y^2; y(0) = 1", "y' = 2y - y^2 = g_1(y); y(0) = 1",
			"y' = f(t, y(t)) = 2y - y^2; y(0) = 1", `y' = \underbrace{2y}_{\text{births}} - y^2, y(0) \overset{!}{=} 1`},
		{"y' = y^2; x' = y^2; x(0) = 0; y(0) = 1", "y' = y^2 = g(y); x' = g(y); x(0) = 0; y(0) = 1"},
		{"y' = k*y; y(0) = 1", "\\[ y' = k y \\]\nwhere k is a rate, with the initial data\n\\[ y(0) = 1 \\]",
			`\[ (P): \begin{cases} y' = ky, \ (t>0) \\ y(0) = 1, \quad y : [0,T] \to \mathbb{R} \end{cases} \]`,
			`\[ (P_1)\quad \left\{ y' = ky \text{ in } (0,1) \\ y(0) = 1 \quad \text{(the start)} \right. \]`},
		{"y' = y; y(0) = y0", `y' = y, \ y^{0} = y(0) \geq 0`, `y' = y, \ y(0) = y^0`, "y' = y; y_0 = y(0) > 0"},
		{"y''' = y; y(0) = c0; y'(0) = c1; y''(0) = c2", `y''' = y; y^{(k)}(0) = c_k, k = 0, \ldots, 2`,
			`y''' = y, \ y^{(k)}(0) = c_{k}, \ k = 0,1,2.`},
		{"y1' = y1; y2' = y2; y1(0) = 1; y2(0) = 1", "y_i' = y_i, y_i(0) = 1, i = 1, 2"},
		{"y' = -k_prime*y; y(0) = 1; k_prime = 2", "y' = -k' y; y(0) = 1; k' = 2"},
		{"y' = y/8 + b*g*K_r; y(0) = 1; b = 0.4; g = 0.04; K_r = 0.5",
			"y' = y/8. + b*g*K[r]; y(0) = 1; b, g = 0.4, 0.04; K[r] := 0.5"},
		{"D^alpha1 y = -y; y(0) = 1", "Dtα1 y = −y; y(0) = 1"},
	}, asItStands)
}

func TestOtherSystems(t *testing.T) {
	checkTwins(t, [][]string{
		{"y''(x) = x*y; y(0) = 1; y'(0) = 2",
			"DSolve[{D[y[x], {x, 2}] == x y[x], y[0] == 1, y'[0] == 2}, y[x], x]",
			"Derivative[2][y][x] == x y[x]; y[0] == 1; Derivative[1][y][0] == 2",
			"ode := diff(y(x), x$2) = x*y(x); ics := y(0) = 1, D(y)(0) = 2;",
			"dsolve({(D@@2)(y)(x) = x*y(x), y(0) = 1, (D(y))(0) = 2}, y(x))",
			"syms y(x)\node = diff(y, x, 2) == x*y;\nDy = diff(y, x);\ncond = [y(0) == 1, Dy(0) == 2];",
			"x = symbols('x')\nEq(y(x).diff(x, 2), x*y(x)); y(0) = 1; y(x).diff(x).subs(x, 0) = 2"},
		{"D^0.5 y(x) = y; y(0) = 1", "CaputoD[y[x], {x, 0.5}] == y[x]; y[0] == 1",
			"fracdiff(y(x), x, 0.5) = y(x); y(0) = 1"},
		{"y'' + y' = 0; y(0) = 1; y'(0) = 2", "diff(y, 2) + diff(y) == 0; y(0) == 1; Dy(0) == 2"},
		{"y(t) = 1 + int(y(s), s, 0, t)", "y(t) = 1 + int(y(s), s = 0..t)"},
	}, asItStands)
}

func TestLinesEndAnywhereInLaTeX(t *testing.T) {
	parts := strings.Fields(`\begin {cases} \frac { d y } { d t } + y = \frac { a } { b } y - \mathrm {e} ^ { - t } ` +
		`\left ( 1 - y \right ) \label { a b } , \\ y ( 0 ) = 1 , \quad b = 2 \end {cases}`)
	group := []string{strings.Join(parts, " "), strings.Join(parts, "\n")}
	for i := range parts {
		group = append(group, strings.Join(parts[:i], " ")+"\n"+strings.Join(parts[i:], " "))
	}
	checkTwins(t, [][]string{group, {"x' = y; y' = x; x(0) = 0; y(0) = 1", "\\[x' = y\ny' = x\nx(0) = 0\ny(0) = 1\\]"}},
		asItStands)
}

func TestLayoutOfPapers(t *testing.T) {
	checkTwins(t, [][]string{
		{"u_t = u_xx; u(x, 0) = x",
			"\\[u_t = \\frac{{{\\partial ^2}u}}{{\\partial {x^2}}}\\]\nwith I.C.\n\\[u\\left( {x,0} \\right) = x\\]",
			`\[u_t = u_{xx} \quad \text{in } \Omega \times (0,T), \quad \text{IC: } u(x,0) = x \quad (\ast)\]`,
			"\\section{Heat}\n\\begin{example}[Fourier]\nLet us solve\n" +
				"\\[u_t = u_{xx}\\]\nwith $u(x,0)=x$.\n\\end{example}"},
		{"x' = T_inf - y; y' = x; x(0) = 1; y(0) = 2",
			`\[\left\{ {\begin{array}{*{20}{l}} {\frac{{dx}}{{dt}} = {T_\infty } - y,}\\` +
				`{y' = x} \end{array}} \right.\]` +
				"\n" + `x(0) = 1, y(0) = 2, t \in J := [0, 1]`,
			"restart;\nde := diff(x(t), t) = T_{∞} - y(t), diff(y(t), t) = x(t):\nic := x(0) = 1, y(0) = 2:"},
		{`f''(eta) = Pr*f; f(0) = 1; f(infinity) = 0`,
			`f'' = \Pr f \\ \eta = 0: f = 1, \\ \eta \to \infty: f \to 0.`},
	}, asItStands)
}
