package claims_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/parser"
)

const (
	sir    = "D^p S = A - u*S - beta*S*I; D^p I = beta*S*I - gamma*I; N = S + I; S(0) = s0; I(0) = I0; s0 = 9; u = 1/76"
	dengue = "time xi; D^alpha y1 = mu - vartheta*y3*y1; D^alpha y3 = -delta*y3; y1(0) = 1; y3(0) = 2"
)

// resolve reads every claim of a text against a model.
func resolve(model, text string) ([]*claims.Formula, error) {
	all, err := claims.Read("c", []byte(text))
	if err != nil {
		return nil, err
	}
	var formulas []*claims.Formula
	for _, claim := range all {
		system, err := parser.Model("m", []byte(model),
			parser.Options{Set: claim.With.Set, Free: claim.With.Free, Derivative: claim.With.Derivative})
		if err != nil {
			return nil, err
		}
		formula, err := claim.Resolve(system)
		if err != nil {
			return nil, err
		}
		formulas = append(formulas, formula)
	}
	return formulas, nil
}

func show(f *claims.Formula) string {
	var text string
	switch f.Kind {
	case claims.Component:
		text = fmt.Sprintf("component %s %d", f.Unknown, f.Index)
	case claims.Sum:
		text = "sum " + f.Unknown
	case claims.Partial:
		text = fmt.Sprint("partial ", f.Unknown, " ", f.Indices)
	case claims.Value:
		text = "value " + f.Unknown + " at " + treetest.Show(f.Point)
	case claims.Adomian:
		text = fmt.Sprintf("adomian %s %d", treetest.Show(f.Function), f.Index)
	case claims.Recurrence:
		text = "for " + f.Variable + " " + treetest.Show(f.Left)
	}
	text += ": " + treetest.Show(f.Right)
	for _, remainder := range f.Remainders {
		text += " O" + treetest.Show(remainder)
	}
	if f.Range.From != nil {
		text += fmt.Sprint(" from ", *f.Range.From)
	}
	if f.Range.To != nil {
		text += fmt.Sprint(" to ", *f.Range.To)
	}
	if f.Open {
		text += " open"
	}
	return text
}

var spellings = []struct {
	model, want string
	texts       []string
}{
	{sir, "component S 1: -((u*(t^p)) / Gamma((p + 1)))", []string{
		"S[1] = -u*t^p/Gamma(p+1)", "S_1 = -u t^p/Γ(p+1)", "S1(t) = −u·tᵖ/Γ(p+1)", "S[1](t) = -u*t**p/p!",
		`\[ S_{1}(t) &= -\frac{ut^p}{\Gamma\left(p+1\right)}, \tag{3} \]`, "S₁ =\n -u*t^p /\n Gamma(p+1)",
	}},
	{sir, "sum S: (9 + -(3/20000000*t)) open", []string{
		"S(t) = 9 - 1.5e-7*t + ...", "S = 9 - 1.5e-7 t + …", "S(t) = 9\n    - 1.5e-7*t\n    + ...",
		"S(t) ≈ 9 - 1.5×10⁻⁷ t - ⋯",
		"\\begin{align*}\n\\widetilde{S}(t) &= 9 \\notag \\\\\n&\\quad - 1.5 \\times 10^{-7}\\, " +
			"t + \\cdots.\n\\end{align*}",
	}},
	{sir, "sum I: (I0 + t) O(t^7)", []string{"I(t) = I0 + t + O(t^7)", `I(t) = I_0 + t + \mathcal{O}\bigl(t^{7}\bigr)`,
		"I(t) = I(0) + t + O(t⁷)"}},
	{sir, "partial S [0 1 2]: t O(t^7) O(t^(5*p))", []string{
		"sum(S[k], k, 0, 2) = t + O(t^7) + O(t^(5*p))", `\sum_{n=0}^{2} S_n(t) = t + O(t^7) + O(t^{5p})`,
		"S[0] + S[1] + S[2] = t + O(t^7) + O(t^(5p))", `S_0(t) + \cdots + S_2(t) = t + O(t^7) + O(t^{5p})`,
		`S_0 + \sum_{u=1}^2 S_{u} = t + O(t^7) + O(t^{5p})`,
	}},
	{dengue, "partial y1 [0 1]: xi", []string{`\sum_{k=0}^{1} y_{1,k}(\xi) = \xi`, "sum(y1[j], j, 0, 1) = xi"}},
	{sir, "for r S[r]: (t^r) from 1", []string{
		"S[r] = t^r, r >= 1", `S_r(t) = t^r, \quad r \geq 1`, "S[r] = t^r for r > 0", "S[r] = t^r, r = 1, 2, ...",
		`S_r = t^r, \quad r = 1,2,3,\ldots`, "S[r] = t^r\nr ≥ 1", "for 1 <= r, S[r] = t^r",
	}},
	{sir, "for r S[r]: (t^r) from 1 to 3", []string{
		"S[r] = t^r, 0 < r <= 3", "S[r] = t^r, r = 1, 2, 3", "S[r] = t^r, r = 1, ..., 3", "S[r] = t^r, r = 1,2,3",
	}},
	{sir, "component I 2: 0 O(t^7)", []string{"I[2] = O(t^7)"}},
	{sir, "value S at 6: 16097/2500", []string{"S(6) = 6.4388", "S(6) = 6.4388..."}},
	{sir, "adomian (S*I) 1: ((S[0]*I[1]) + (S[1]*I[0]))", []string{
		"adomian(S*I, 1) = S[0]*I[1] + S[1]*I[0]", "Adomian(SI,1) = S0 I1 + S_1 I[0]",
		`$adomian(SI, 1) = S_0I_1(t) + S_{1}I[0]$`,
	}},
	{sir, "adomian (D[1/2]S^2) 0: (D[1/2, 0]S^2)", []string{"adomian((D^0.5 S)^2, 0) = (D^0.5 S[0])^2"}},
	{sir, "adomian (S*D[1]S) 0: (S[0]*D[1, 0]S)",
		[]string{"adomian(S*S', 0) = S[0]*S[0]'", `adomian(SS', 0) = S_0S_{0}' \\`, "adomian(S S', 0) = S[0] S'[0]"}},
	{sir, "component S 2: (((u*s0)^2)*(1 + -t))", []string{
		"let X0 = u*s0\nS[2] = X0^2*(1 - t)", "let S1 = u*s0\nS[2] = S1^2(1 - t)", "S[2] = X^2 (1 - t)\nLET X = u s0",
		"let a = u, b = s0\nlet X = 7\nlet X = a*b\nS[2] = X^2*(1-t)", "let $X_0 = us_0$\n$S_2 = X_0^2(1-t)$",
	}},
	{sir, "component S 2: (hbar*(S[1]^2)*gamma*(1 + -u))",
		[]string{"S[2] = hbar*S[1]^2(t)*gamma(1 - u)", `S_2 = \hbar S_1^2(t) \gamma(1-u)`}},
	{dengue, "component y1 2: (y3[0]*y1[1])",
		[]string{"y1[2] = y3[0]*y1[1]", `$y_{12} = y_{30}y_{1,1}(\xi)$`, "y1_2 = y3_0 y11"}},
	{dengue, "for k Y1((k + (alpha*theta))): ((Gamma((1 + (k / theta))) / Gamma((alpha + 1 + (k / theta))))*" +
		"((mu*delta(k)) + -(vartheta*sum((Y3(l)*Y1((k + -l))), l, 0, k)) + -(delta*Y1(k))))", []string{
		"Y1(k + alpha*theta) = Gamma(1+k/theta)/Gamma(alpha+1+k/theta)*(mu*delta(k) - vartheta*sum(Y3(l)*Y1(k-l), " +
			"l, 0,k) - delta*Y1(k))",
		`Y_1(k+\alpha\theta) = \frac{\Gamma(1+\frac{k}{\theta})}{\Gamma(\alpha+1+k/\theta)} \left[ \mu\delta(k) \right. \\` + "\n" +
			`\left. - \vartheta\sum_{l=0}^k Y_3(l)Y_1(k-l) - \delta Y_1(k) \right]`,
	}},
	{dengue, "for k y1[(k + 1)]: J(sum((y3[l]*y1[(k + -l)]), l, 0, k))", []string{
		"y1[k+1] = J(sum(y3[l]*y1[k-l], l, 0, k))",
		`y_{1,k+1}(\xi) = J\left\{\sum^{k}_{l=0} y_{3,l} y_{1,k-l}(\xi)\right\}`,
	}},
	{dengue, "for m y1[(m + 1)]: J(A1[m], alpha)",
		[]string{"y1[m+1] = J^alpha(A1[m])", `y_{1,m+1} = I^\alpha [A_{1m}]`}},
	{sir, "for n S[(n + 1)]: -J(((u*S[n]) + (beta*adomian((S*I), n))))",
		[]string{"S_{n+1} = -J[u S_n + beta adomian(S I, n)]"}},
	{sir, "for k S_hat((k + 1)): (S_hat(k) + B[k] + A[k])",
		[]string{`\hat{S}(k+1) = \hat S(k) + B_k + A_{k}`, "S_hat(k+1) = S_hat(k) + B[k] + A[k]"}},
	{sir, "for k S((k + 1)): sum(sum((S(j)*I((l + -j))), j, 0, l), l, 0, k)",
		[]string{`S(k+1) = \sum_{l=0}^{k}\sum_{j=0}^{l} S(j)I(l-j)`}},
}

func TestSpellings(t *testing.T) {
	for _, c := range spellings {
		for _, text := range c.texts {
			formulas, err := resolve(c.model, text)
			if err != nil {
				t.Errorf("%s\n%v", text, err)
			} else if diff := cmp.Diff(c.want, show(formulas[0])); diff != "" || len(formulas) != 1 {
				t.Errorf("%s: %d claims\n%s", text, len(formulas), diff)
			}
		}
	}
}

var mistakes = [][2]string{
	{"S[1] = bta*t", "c:1:8: bta is not a name of the model; did you mean beta?"},
	{"let X0 = gama\nS[1] = X0", "c:1:10: gama is not a name of the model; did you mean gamma?"},
	{"S[1] = ubeta", "a product write u*beta"},
	{"S[1] = w", "add a line let w = ..."},
	{"S[1] = S*t", "c:1:8: S varies"},
	{"S[1] = N", "N varies"},
	{"s(t) = 1", "s is not an unknown of the model; did you mean S?"},
	{"X0 = u*s0", "an abbreviation starts with let"},
	{"S[1] + I[1] = 0", "components of one unknown"},
	{"S[1] - S[0] = 0", "the left side must be one of"},
	{"sum(S[k]^2, k, 0, 2) = 0", "components of one unknown"},
	{"S[0] + S[1] + ... = 0", "dots may only end"},
	{"S[k] = t^k, k = 1, 3, ...", "write the range of the index"},
	{"S[k] = t^k, k > u", "write the range of the index"},
	{"S[1] + = 0", "a component must follow"},
	{"S(t, 2) = 1", "takes one argument"},
	{"S[1.5] = 0", "whole number"},
	{"S[1] = S[u]", "whole number"},
	{"S[1](2) = 0", "not a value at a point"},
	{"S(t - 1) = 0", "the time t alone"},
	{"S(6) = 1 + ...", "only a series"},
	{"S(t) = ...", "at least one term"},
	{"S(t) = 1 + ... + t", "dots may only end"},
	{"S(6) = 6,4388", "6.4388 if it is a decimal point"},
	{"S[1] = 1 =", "a formula on each side"},
	{"Table 3\nS[1] = 1", "c:1:1: this is not a claim; if it is a title"},
	{"let a = b\nlet b = a\nS[1] = a", "circular"},
	{"let S = 1\nI[1] = S", "variable of the model"},
	{"let 2a = 1", "let takes one name"},
	{"adomian(S*I) = 1", "the function, then the index"},
	{"adomian(S[0], 1) = 1", "not their components"},
	{"S[k+1] = sum(S[l], l, 0, k)*l", "outside its sum"},
	{"S[k+1] = sum(S[l], l)", "sum(term, l, 0, k)"},
	{"(k+1)*Y(k+1) = Y(k)", "move any factor to the right"},
	{"S[k+1] = sum(S[u], u, 0, k)", "cannot be an index too"},
	{"S(w) = 1 + w + ...", "c:1:3: w is not a name of the model"},
	{"S_hat(0) = 1", "needs a general index"},
	{"# nothing", "holds no claim"},
	{"with --metod ladm\nS[1] = 1", "c:1:6: --metod is not a flag of a with line; did you mean --method?"},
	{"with method ladm\nS[1] = 1", "method is not a flag"},
	{"with --terms three\nS[1] = 1", "c:1:14: --terms takes a whole number"},
	{"with --terms\nS[1] = 1", "needs a value"},
	{"with --set 'u=1\nS[1] = 1", "never closed"},
}

func TestMistakes(t *testing.T) {
	for _, c := range mistakes {
		if _, err := resolve(sir, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s\ngot  %v\nwant %s", c[0], err, c[1])
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := "let a0 = u\n"
	for i := range 60 {
		doubling += fmt.Sprintf("let a%d = a%d*a%[2]d\n", i+1, i)
	}
	for name, text := range map[string]string{
		"lets":  doubling + "S[1] = a60",
		"index": "S[99999999999999999999] = 0",
		"terms": "with --terms 99999999999999999999\nS[1] = 0",
		"sums":  "S[k+1] = " + strings.Repeat(`\sum_{l=0}^{k}`, 1000) + "1",
	} {
		if _, err := resolve(sir, text); !errors.Is(err, expr.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestWith(t *testing.T) {
	all, err := claims.Read("c", []byte(`S[0] = 1 # first
WITH --method=LADM –terms 3 --free a, b --free y_{1,2} --set "u = 1/2" --set y'(0)=1 --set b = -1 --hbar -1 --compatible # note
S[1] = 1
  + 2
with --upto 2*p --source 0 --derivative cf --linearize diagonal --constant 'S=nu + 1'
S[2] = 1
with
S[3] = 1`))
	if err != nil {
		t.Fatal(err)
	}
	type summary struct {
		Line  int
		Text  string
		Flags string
	}
	var got []summary
	for _, claim := range all {
		got = append(got, summary{claim.Pos.Line, claim.Text, strings.Join(claim.With.Words(), " ")})
	}
	want := []summary{
		{1, "S[0] = 1", ""},
		{3, "S[1] = 1 + 2", "--set=u = 1/2 --set=y'(0)=1 --set=b = -1 --free=a --free=b --free=y_{1,2} " +
			"--method=ladm --compatible --hbar=-1 --terms=3"},
		{6, "S[2] = 1", "--derivative=cf --source=0 --linearize=diagonal --constant=S=nu + 1 --upto=2*p"},
		{8, "S[3] = 1", ""},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// Every line with a verdict must come out as one claim, and no other line.
func TestExamples(t *testing.T) {
	verdicts, err := os.ReadFile("../../../testdata/verdicts.tsv")
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, name := range []string{"dengue", "dengue-cf", "dengue-lodm", "seir", "sir"} {
		path := filepath.Join("../../../examples", name)
		model, modelErr := os.ReadFile(path + ".fde")
		text, textErr := os.ReadFile(path + ".claims")
		formulas, err := resolve(string(model), string(text))
		if err := errors.Join(modelErr, textErr, err); err != nil {
			t.Fatal(err)
		}
		for _, f := range formulas {
			if count++; len(f.Warnings) > 0 {
				t.Errorf("%s: %v", name, f.Warnings)
			}
		}
	}
	if want := strings.Count(string(verdicts), "\tagrees") +
		strings.Count(string(verdicts), "\tdiffers"); count != want {
		t.Errorf("read %d claims, want %d", count, want)
	}
}

func FuzzClaims(f *testing.F) {
	for _, c := range spellings {
		for _, text := range c.texts {
			f.Add(text)
		}
	}
	for _, c := range mistakes {
		f.Add(c[0])
	}
	var systems []*expr.System
	for _, model := range []string{sir, dengue} {
		system, err := parser.Model("m", []byte(model), parser.Options{})
		if err != nil {
			f.Fatal(err)
		}
		systems = append(systems, system)
	}
	f.Fuzz(func(t *testing.T, text string) {
		all, err := claims.Read("c", []byte(text))
		if err != nil && err.Error() == "" {
			t.Error("an error without a message")
		}
		for _, claim := range all {
			for _, system := range systems {
				first, err := claim.Resolve(system)
				again, errAgain := claim.Resolve(system)
				if fmt.Sprint(err) != fmt.Sprint(errAgain) || err == nil && show(first) != show(again) {
					t.Errorf("resolving changes the claim: %v, then %v", err, errAgain)
				}
			}
		}
	})
}
