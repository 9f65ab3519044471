package parser_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// shown returns a model as fracas show prints it, and its warnings.
func shown(source string, settings ...string) (text, warnings string, err error) {
	system, err := parser.Model("m", []byte(source), parser.Options{Set: settings})
	if err != nil {
		return "", "", err
	}
	var out strings.Builder
	err = render.System(&out, system)
	return out.String(), strings.Join(system.Warnings, "\n"), err
}

func rangesIn(text string) string {
	var ranges []string
	for line := range strings.SplitSeq(text, "\n") {
		if strings.ContainsAny(line, "<>") {
			ranges = append(ranges, line)
		}
	}
	return strings.Join(ranges, "; ")
}

func TestRanges(t *testing.T) {
	const model = "D^alpha y = -k*D^beta y + c; y(0) = y0\n"
	for _, c := range []struct{ source, ranges, warning string }{
		{source: `\alpha \in (0,1]`, ranges: "0 < alpha <= 1"},
		{source: `\alpha, \beta \in \left(0, \frac{1}{2}\right)`, ranges: "0 < alpha < 1/2; 0 < beta < 1/2"},
		{source: `0 < \alpha, \beta \le 1`, ranges: "0 < alpha <= 1; 0 < beta <= 1"},
		{source: `0<\alpha+\beta<1`, ranges: "0 < alpha + beta < 1"},
		{source: `0 < \beta < \alpha \leq 1`, ranges: "0 < beta < alpha; beta < alpha <= 1"},
		{source: "1 ≥ α > 0", ranges: "0 < alpha <= 1"},
		{source: "k, c > 0, k <= 2", ranges: "0 < k <= 2; c > 0"},
		{source: "0 < t, alpha <= 1", ranges: "t > 0; alpha <= 1"},
		{source: `\alpha \in ]0,1[, \beta \in [0, 1[`, ranges: "0 < alpha < 1; 0 <= beta < 1"},
		{source: "t>0,0<alpha<1", ranges: "t > 0; 0 < alpha < 1"},
		{source: "k = -sqrt(2); k > 0", warning: "the value of k lies outside"},
		{source: "k = 4; 0 < k < pi", warning: "the value of k lies outside"},
		{source: "k = pi/2; 0 < k <= pi/2", ranges: "0 < k <= pi/2"},
		{source: "k > c", ranges: "k > c"},
		{source: `t \in [0,T]; T = 5`, ranges: "0 <= t <= T"},
		{source: `t \in [0, \infty), k \in \mathbb{R}^+, c \in \mathbb{R}`, ranges: "t >= 0; k >= 0"},
		{source: `n-1 < \alpha \le n, n \in \mathbb{N}`, ranges: "n - 1 < alpha <= n; n >= 0"},
		{source: `y(0) \ge 0`, ranges: "y0 >= 0"},
		{source: `z' = y; z(0) = z_0 \ge 0`, ranges: "z0 >= 0"},
		{source: `z' = y; z(0) = -k; k = 2; z(0) > 0`, warning: "the value of k lies outside"},
		{source: "k = -1; k > 0", warning: "the value of k lies outside"},
		{source: "k > 1; k < 0", ranges: "k > 1", warning: "contradicts"},
		{source: "0 < x < 1", warning: "no equation holds x"},
		{source: "y > 0", warning: "y varies"},
		{source: `k \in \{1, 2\}`, warning: "not understood"},
		{source: "0 < k! ! < 1", warning: "not understood"},
		{source: "0 < alpha < 2", ranges: "0 < alpha < 2", warning: "the stated range is wider"},
		{source: "1 < 2*alpha - 1 < 2", warning: "taken in (0, 1]"},
		{source: "0 < alpha <= 1; y'(0) = 0", ranges: "0 < alpha <= 1", warning: "y'(0) is not used"},
	} {
		text, warnings, err := shown(model + c.source)
		if err != nil || rangesIn(text) != c.ranges || !strings.Contains(warnings, c.warning) ||
			c.warning == "" && warnings != "" {
			t.Errorf("%s\ngot  %s %s %v\nwant %s %s", c.source, rangesIn(text), warnings, err, c.ranges, c.warning)
		}
		if again, _, err := shown(text); again != text {
			t.Errorf("%s reads back as\n%s%v", text, again, err)
		}
	}
	text, warnings, _ := shown(model+"0 < alpha < 1", "alpha=1")
	if rangesIn(text) != "" || !strings.Contains(warnings, "the value of alpha lies outside") {
		t.Errorf("a setting outside its range gives\n%s%s", text, warnings)
	}
}

func TestRangesChooseTheHighestDerivative(t *testing.T) {
	for source, want := range map[string]string{
		"D^b y + D^a y = 1; y(0) = 1; 0 < b < a <= 1":                      "(order a in (0, 1])",
		"D^b y = D^a y + y; y(0) = 1; y'(0) = 0; 0 < b <= 1; 1 < a <= 2":   "(order a in (1, 2])",
		"y'' + D^a y + y = 0; y(0) = 1; y'(0) = 1; 1 < a <= 2":             "(order 2)",
		"D^a y + D^(1/2) y = 0; y(0) = 1; 0 < a < 1/2":                     "(order 1/2)",
		"D^(a+b) y = y; y(0) = 1; y'(0) = 0; 1 < a + b < 2; 0 < a, b <= 1": "(order a + b in (1, 2])",
	} {
		if text, warnings, err := shown(source); !strings.Contains(text, want) || warnings != "" {
			t.Errorf("%s\ngot %s%s %v\nwant %s", source, text, warnings, err, want)
		}
	}
}
