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
