package resolve_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

func TestName(t *testing.T) {
	for want, spellings := range map[string][]string{
		"alpha":   {"alpha", "α", `\alpha`, "𝛼", ` $\alpha$ `},
		"y1":      {"y1", "y_1", "y₁", "y_{1}", `\mathbf{y}_1`},
		"S_h":     {"S_h", "S_{h}", "Sₕ", `S_\mathrm{h}`},
		"k1_2":    {"k1_2", "k_{1,2}"},
		"S_beta1": {"S_beta1", `S_{\beta_1}`},
		"":        {"", "2x", "a b", "a+b", "y'", "y_", "é"},
	} {
		for _, typed := range spellings {
			if got, err := resolve.Name(typed); got != want || (err != nil) != (want == "") {
				t.Errorf("%q: got %q, %v; want %q", typed, got, err, want)
			}
		}
	}
}

func TestIn(t *testing.T) {
	system, err := parser.Model("m", []byte("S''(x) = gamma*S + e*N; N = 2S; S(1) = N1; S'(1) = 3"), parser.Options{Free: []string{"e"}})
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		`\nu + \lambda(S(1) + S'(1))`: "(nu + (lambda*(N1 + 3)))",
		"gamma(1 - e)*pi":             "(gamma*(1 + -e)*<pi>)",
		"N(x)*S(x)":                   "(N*S)",
		"S(0)":                        "--hbar:1:1: S(0) is not a value at the initial point",
		"S''(1)":                      "--hbar:1:1: the model gives no such initial value",
		"N(x - 1)":                    "--hbar:1:1: N(x-1) is ambiguous: for a delay",
	} {
		var got string
		if n, err := resolve.In(system, "--hbar", text); err != nil {
			got = err.Error()
		} else {
			got = treetest.Show(n)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestGeneralInSpace(t *testing.T) {
	for _, c := range []struct {
		text  string
		space []string
		want  int // differentiations by x
	}{
		{text: "u*u_x", want: 0},
		{text: "u*u_x + (u^2)_xx", space: []string{"x"}, want: 3},
		{text: `u \partial_x u + u_x`, want: 2},
		{text: "u*diff(u, x, 2)", want: 2},
	} {
		n, _, err := resolve.General("expression", c.text, []string{"u"}, c.space...)
		if err != nil {
			t.Fatal(err)
		}
		got := 0
		tree.Walk(n, func(n *expr.Node) bool {
			if n.Op == expr.Partial && n.Text == "x" {
				got++
			}
			return true
		})
		if got != c.want {
			t.Errorf("%s has %d derivatives by x, want %d", c.text, got, c.want)
		}
	}
}
