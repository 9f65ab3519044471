package parser_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func TestScriptsOfDerivatives(t *testing.T) {
	for source, plain := range map[string]string{
		`{}_{CF}D_t^\alpha y = -y`:            "derivative cf; D^alpha y = -y",
		`D_{ABC}^\alpha y = -y`:               "derivative abc; D^alpha y = -y",
		`D^\alpha_{\mathrm{CF},0+} y = -y`:    "derivative cf; D^alpha y = -y",
		`D_{C}^\alpha y = t`:                  "D^alpha y = t",
		`D_{C,t}^\alpha y = t`:                "D^alpha y = t",
		`y' + k\,_{0}^{C}D_t^{1/2} y = 0`:     "y' + k*D^(1/2) y = 0",
		`y' + k\,^{CF}_0D_t^{1/2} y = 0`:      "derivative cf; y' + k*D^(1/2) y = 0",
		`y' + 2\,_{0}D_t^{1/2} y = 0`:         "y' + 2*D^(1/2) y = 0",
		`y' + k ^{2} D^{1/2} y = 0`:           "y' + k^2*D^(1/2) y = 0",
		`D_{tt} y + D_t y = 0; y'(0) = 1`:     "y'' + y' = 0; y'(0) = 1",
		`\begin{minipage}{0.5} y' = y`:        "y' = y",
		`\begin{comment}k=2\end{comment}y'=k`: "y' = k",
	} {
		got, warnings, err := shown(source + "\ny(0) = 1")
		if want, _, _ := shown(plain + "\ny(0) = 1"); err != nil || warnings != "" || got != want {
			t.Errorf("%s\ngot  %s%s %v\nwant %s", source, got, warnings, err, want)
		}
	}
}

func TestOtherEquationsAreRefused(t *testing.T) {
	for source, want := range map[string]string{
		`{}_{RL}D^\alpha y = -y`:     "Riemann-Liouville",
		`{}^{C}D_{CF}^\alpha y = -y`: "one kind of derivative",
		`{}_tD_b^\alpha y = -y`:      "right-sided",
		`D_{b^-}^\alpha y = -y`:      "right-sided",
	} {
		if _, _, err := shown(source + "\ny(0) = 1"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", source, err, want)
		}
	}
}

func TestGuessesAreSaid(t *testing.T) {
	for source, want := range map[string]string{
		`D_t^\alpha y = y_{xx}`:                     "partial derivative",
		`y' = D_x y`:                                "not as an operator",
		`y' = y + \sigma dW`:                        "not as a differential",
		`\bar{D}^\alpha y = y`:                      "the bar on this derivative is not used",
		`{}_aD_t^\alpha y = y`:                      "the a on this derivative is not used",
		`{}_H D^\alpha y = y`:                       "H is read as the time",
		`T_q^a y = y; derivative conformable`:       "the a on this derivative is not used",
		`D^{CF} y = y`:                              "CF is read as the order",
		`y' + k_0^{C}D^{1/2} y = 0`:                 "C is read as an exponent",
		"AB D^α y = y":                              "AB is read as a coefficient",
		"Solve y' = y":                              "Solve is read as a coefficient",
		`(2.1) \quad y' = y`:                        "if it is a label",
		`y' = k \qquad 2.1`:                         "the number of the equation",
		`y' = -y \quad \text{otherwise}`:            "if it is a remark",
		"y' = k; k = 0.5 mg":                        "if it is a unit",
		"y' = k + k[2]*y":                           "for an index write k_2",
		"y' = k^+ y":                                "if it is a label",
		`y' = k^{eq} \cdot y`:                       "is read as a power",
		`y' = k^{\max} y`:                           "is read as a power",
		"y' = t^1/2":                                "only 1 is in the exponent",
		`y' = 1\frac{1}{2} y`:                       "mixed number",
		"y' = 1d-3*y":                               "a power of ten",
		"D^α y = tα":                                "write t^alpha",
		"y' = t2":                                   "write t^2",
		"y' = y0 - y":                               "the initial value is written y(0)",
		"y' = -Y":                                   "did you mean y?",
		"y' = S_A; S_a' = y; S_a(0) = 1":            "did you mean S_a?",
		`y' = \mathcal{R} y + R`:                    "two fonts",
		"y' = gamma(a + 1) - gamma*y":               "the function is Gamma",
		"y' = y, t > 1":                             "the initial point lies outside",
		`$y' = k y$, where the rate $k$ of it is 3`: "the 3 in this sentence is skipped",
		`$D^a y = y$ in the Caputo-Fabrizio sense`:  "mention of Fabrizio",
		`y' = k y \intertext{where k=1}`:            "a formula in this text is skipped",
	} {
		_, warnings, err := shown(source + "\ny(0) = 1")
		if err != nil || warnings == "" || !strings.Contains(warnings, want) {
			t.Errorf("%s\ngot  %s %v\nwant %s", source, warnings, err, want)
		}
	}
}

func TestRaisedDecimalPoints(t *testing.T) {
	for value, warns := range map[string]bool{
		"0·5": true, "1·5 y": true, "2·1×10⁻⁴": true, "2·1·10⁻⁴": true, `0{\cdot}25`: true, `1\cdot05`: true,
		"1·2·3": false, "2·10⁻⁴": false, "2 · 3": false, `2\cdot3`: false, "1.5·2": false, "2*3": false,
	} {
		_, warnings, err := shown("y' = k*y; y(0) = 1; k = " + value)
		if err != nil || strings.Contains(warnings, "decimal point") != warns {
			t.Errorf("%s: %s %v", value, warnings, err)
		}
	}
}

func TestArgumentsInBraces(t *testing.T) {
	checkTwins(t, [][]string{
		{"Gamma(3 - a)*y", `\Gamma{3-a} y`, "Gamma{3 - a} y", `\Gamma\,\left(3-a\right)y`, `\Gamma{(3-a)}y`},
		{"Gamma(a)*b", `\Gamma{a} b`},
		{"Gamma(a + 1)^2", `\Gamma^2{a+1}`},
		{"Gamma*y", `{\Gamma}{y}`},
		{"Gamma*sqrt(t)", `\Gamma\sqrt{t}`},
		{"sin(t)*y*exp(-t)", `\sin{t} y \exp{-t}`},
		{"sin(2*t)", `\sin{2}t`, `\sin{2t}`},
		{"cos(omega*t)", `\cos{\omega}t`},
	}, func(side string) string { return "y' = " + side + "\ny(0) = 1" })
}

func TestWordsMayBeNames(t *testing.T) {
	for source, want := range map[string]string{
		"y' = b at b = 3":   "y' = b*at; y(0) = 1; b = 3",
		"y' = b as b = 3":   "y' = b*as; y(0) = 1; b = 3",
		"y' = b when b = 3": "y' = b*when; y(0) = 1; b = 3",
		"y'(inf) = y(inf)":  "time inf; y' = y; y(0) = 1",
		"D_oo^a y(oo) = y":  "time oo; D^a y = y; y(0) = 1",
		"y' = conj(1 - y)":  "y' = conj*(1 - y); y(0) = 1",
		"y' = mlf(1 - y)":   "y' = mlf*(1 - y); y(0) = 1",
		"y' = cotan(1 - y)": "y' = cot(1 - y); y(0) = 1",
		"y' = cosech y":     "y' = csch(y); y(0) = 1",
		"y' = arsinh (y)":   "y' = arcsinh(y); y(0) = 1",
	} {
		if got, warnings, err := shownBriefly(source + "; y(0) = 1"); err != nil || got != want || warnings == "" {
			t.Errorf("%s\ngot  %s %q %v\nwant %s, with a warning", source, got, warnings, err, want)
		}
	}
}

func TestFreedInnerOrderKeepsItsRange(t *testing.T) {
	for value, want := range map[string]string{"1.5": "1 < alpha <= 2", "2": "1 < alpha <= 2", "0.5": ""} {
		for _, free := range []string{"alpha", "all"} {
			source := "D^3 y + D^alpha y = 0; y(0) = 1; y'(0) = 1; y''(0) = 0; alpha = " + value
			system, err := parser.Model("m", []byte(source), parser.Options{Free: []string{free}})
			if err != nil {
				t.Fatal(err)
			}
			var text strings.Builder
			if err := render.System(&text, system); err != nil || rangesIn(text.String()) != want {
				t.Errorf("alpha = %s, --free %s: got %q %v, want %q", value, free, rangesIn(text.String()), err, want)
			}
		}
	}
}
