package parser_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// validModels have a · at each place where something may be put in.
var validModels = []string{
	"·D·^alpha· S· =· Lambda· -· beta·*·S·*·I·/·N· - mu· S·\n" +
		"·D·^0.9· I·(t)· = beta S·(·t·)· I - [·mu· + gamma·]· I·\n" +
		"N· = S + I·\nS·(·0·)· = 990·; I(0) = i0·\nmu· = 1·/·2·\n0· < alpha· <= 1·",
	"·y·'·'· + c·*·D·^(·1/2·)· y· + sin·(·y·)· = exp·(-t·)· + 2· t·^·2·\ny(0) = 1\ny·'·(0)· = v·",
	"·dy·/·dx· = x· -· y·^2·\ny(1·)· = 2·",
	`\begin{cases}·{}·^{C}·_{0}·D·_t·^{\alpha·}· x·(t)· &=· \frac{·a· x·}{1· + y·}· -· \mu· x·,· \\` + "\n" +
		`·\frac{d·y·}{d·t·}· + \kappa· \,· D^{1/2}· y· &= \left(·x - y·\right)· \sqrt{x·}·\end{cases}` + "\n" +
		`$x·(0)· = x_0·$, $y(0) = 2·$, $\alpha· \in (0, 1·]·$`,
	`\[· \ddot{u·}· + \omega·^{2}· u· = \cos· t· \]` + "\n" + `\[ u(0) = 1·, \quad \dot u·(0) = 0· \]`,
}

// insertion is something to put into a model. If it passes without a message, the model as shown must match trace.
type insertion struct {
	text, trace string
	anyChange   bool // a prime may be solved for, or replaced by a right side, and so leave no trace of its own
}

var insertions = []insertion{
	{text: "_{q}", trace: `\w_q|_q\w`}, {text: "_{7}", trace: `[a-zA-Z]7|_7`}, {text: "₇", trace: `[a-zA-Z]7|_7`},
	{text: "^{q}", trace: `\^\(?q`}, {text: "^{7}", trace: `\^\(?7`}, {text: "⁷", trace: `\^\(?7`},
	{text: "^*", trace: `_star`},
	{text: "_{CF}", trace: `derivative cf|\w_CF`},
	{text: "{}^{ABC}", trace: `derivative abc`}, {text: "{}_{CF}", trace: `derivative cf`},
	{text: "^{(7)}", trace: `D\^7`}, {text: "^{+}"}, {text: "_{-}"}, {text: "^{max}"},
	{text: "[7]", trace: `(exp|sin|cos)\(7\)`}, {text: "[j]", trace: `(exp|sin|cos)\(j\)`},
	{text: "_{j+1}"}, {text: "'", anyChange: true}, {text: `^{\prime}`, anyChange: true},
	{text: " (rapid decay) "}, {text: ` \text{ otherwise } `}, {text: " per day "}, {text: ` \quad \text{(fixed)} `},
}

func TestNothingPutInIsLost(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, model := range validModels {
		parts := strings.Split(model, "·")
		before, warnings, err := shown(strings.Join(parts, ""))
		if err != nil || warnings != "" {
			t.Fatalf("%s\n%s%v", model, warnings, err)
		}
		for range 400 {
			put, at := insertions[random.IntN(len(insertions))], 1+random.IntN(len(parts)-1)
			source := strings.Join(slices.Insert(slices.Clone(parts), at, put.text), "")
			if before := parts[at-1]; put.text == "^{+}" && strings.TrimRight(before, "0123456789") != before {
				continue // the limit from the right, as in y(0^+), is the number itself
			}
			after, warnings, err := shown(source)
			if err != nil || warnings != "" || put.anyChange && after != before {
				continue
			}
			trace := regexp.MustCompile(put.trace)
			if put.trace == "" || len(trace.FindAllString(after, -1)) <= len(trace.FindAllString(before, -1)) {
				t.Errorf("%s after %q passes in silence:\n%s\nis read as\n%s", put.text, parts[at-1], source, after)
			}
		}
	}
}
