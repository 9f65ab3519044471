package decompose_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// modelOf returns a problem of the catalogue, or else the text itself.
func modelOf(t *testing.T, nameOrText string) string {
	if strings.Contains(nameOrText, "=") {
		return nameOrText
	}
	return catalogued(t, nameOrText)
}

func TestComponentRulesHoldInEveryClass(t *testing.T) {
	flags := []string{
		"", "--method ladm", "--method nim", "--method qham --n 2 --hbar -3/2", "--method lodm", "--method picard",
		"--method hpm --source spread",
	}
	const names = "A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 A17 A18 A19 A21 A23 A26 A27 A28 " +
		"B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 C1 C2 C3 C4 C5 C6 C7 D1 D2 D4 D4b D6 E3 E6 E7 F1 F1b"
	const fredholm = "derivative cf; D^a y = 1 + t*y + y*int(y(s), s, t, 1) + int(y(s), s, 0, t); y(0) = 1"
	cases := [][2]string{
		{"A8", "--method vim"}, {"A28", "--method vim --multiplier classical"}, {"A4", "--method vim --multiplier classical"},
		{"A28", "--derivative cf --compatible"}, {"C6", "--derivative abc --compatible"}, {"A9", "--derivative conformable"},
		{"B7", "--method vim"}, {"B10", "--derivative cf --compatible --source 0"}, {"B3", "--first y=sqrt(t)"},
		{"C3", "--method vim --derivative cf"}, {"D4b", "--method vim"}, {"F1", "--method vim"},
		{"F1", "--method vim --multiplier classical"},
		{fredholm, "--compatible"}, {fredholm, "--compatible --method vim"}, {fredholm, "--compatible --method ladm"},
		{fredholm, "--compatible --method lodm"}, {fredholm, "--compatible --first y=2"},
		{"derivative abc; D^a y = -y*z; z = 1 + y + int(z(s), s, 0, t); y(0) = 1", "--compatible --method ham"},
		{"y' = (1 + y*int(1 + (t + s)*y(s), s, 0, t)); y(0) = 1", ""},
		{"D^a u = u*(u^2 + x*t)_x + ((u + x)^2)_x; u(x, 0) = x", "--source 0"},
		{"y'' + 2*y'/t = 2/t + z; z' = y*z; y(0) = 1; y'(0) = 1; z(0) = 2", ""},
		{"y = 1 + int(y(s)*z(s), s, 0, t); D^a z = y(t/3); z(0) = 1", "--method ladm"},
		{"derivative rl; D^a y = t*y; D^(a-1) y(0) = 2; D^(a-2) y(0) = 3", ""},
	}
	for i, name := range strings.Fields(names) {
		cases = append(cases, [2]string{name, flags[i%len(flags)]})
	}
	for _, c := range cases {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			t.Parallel()
			runComponentRules(t, modelOf(t, c[0]), c[1], 1)
		})
	}
}

// A coefficientRun puts the coefficients of a derived series into the rules of a method by powers.
type coefficientRun struct {
	*result.Recurrence
	solved  *result.Series
	indices map[string]*expr.Node
}

func (r coefficientRun) value(n *expr.Node) algebra.Value {
	value, _ := r.solved.Scope.Constant(r.numbers(n))
	return value
}

func (r coefficientRun) index(n *expr.Node) int {
	k, _ := r.value(n).Int()
	return k
}

func (r coefficientRun) written(v algebra.Value) *expr.Node {
	return formula.New(printer(r.solved.Setting)).Expanded(v)
}

// numbers writes out the sums and the members in a tree.
func (r coefficientRun) numbers(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Name:
			return r.indices[n.Text]
		case n.Op == expr.Product:
			factors := make([]*expr.Node, len(n.Args))
			for i, factor := range n.Args {
				factors[i] = r.numbers(factor)
			}
			if r.Vanishing {
				return tree.Mul(factors...)
			}
			return &expr.Node{Op: expr.Product, Args: factors}
		case n.Text == tree.DeltaCall:
			return tree.Int(map[bool]int{true: 1}[r.index(n.Args[0]) == 0])
		case n.Text == tree.FactorialCall:
			return tree.Call("Gamma", tree.Int(r.index(n.Args[0])+1))
		case n.Text == tree.SumCall:
			var terms []*expr.Node
			for l := r.index(n.Args[2]); l <= r.index(n.Args[3]); l++ {
				r.indices[n.Args[1].Text] = tree.Int(l)
				terms = append(terms, r.numbers(n.Args[0]))
			}
			return tree.Add(terms...)
		case n.Text == tree.PlacedCall:
			place := map[string]algebra.Value{}
			for i, x := range r.System.Space {
				place[x] = r.value(n.Args[i+1])
			}
			return r.written(r.solved.Space.Ring.Substitution(place).In(r.value(n.Args[0])))
		case n.Op == expr.Call || n.Op == expr.Component:
			return r.member(n)
		}
		return nil
	})
}

// member returns a coefficient of an unknown or of a named sequence, or nil for any other call.
func (r coefficientRun) member(n *expr.Node) *expr.Node {
	space := r.solved.Space
	power := func() *series.Power { return space.PowerOf(r.value(r.Exponent(n.Args[0]))) }
	for _, unknown := range r.solved.Unknowns {
		if r.Names[unknown.Name] != n.Text {
			continue
		}
		coefficient := r.written(unknown.Series.Coefficient(power()))
		if r.Divisor == nil || tree.IsInt(coefficient, 0) {
			return coefficient
		}
		at := coefficientRun{Recurrence: r.Recurrence, solved: r.solved, indices: map[string]*expr.Node{r.Index: r.numbers(n.Args[0])}}
		return tree.Mul(coefficient, at.numbers(r.Divisor))
	}
	at := slices.IndexFunc(r.Sequences, func(s result.Sequence) bool { return s.Name == n.Text })
	if at < 0 {
		return nil
	}
	g := taylor.New(taylor.Config{Space: space, Scope: r.solved.Scope, Grading: taylor.Ungraded, Upto: r.solved.Upto, Truncate: true})
	for _, unknown := range r.solved.Unknowns {
		g.Feed(g.Input(unknown.Name), unknown.Series, series.Infinity())
	}
	return r.written(g.At(g.Compile(r.Sequences[at].Of), 0).Coefficient(power()))
}

func TestTransformRulesHoldInEveryClass(t *testing.T) {
	const half, low, high = "--set alpha=1/2 --upto 2", "--set alpha=2/3 --upto 2", "--set alpha=3/2 --upto 4"
	const rpsm = "--method rpsm --terms 5"
	for _, c := range [][2]string{
		{"A2", ""}, {"A3", low}, {"A4", high}, {"A6", ""}, {"A9", ""}, {"A10", low}, {"A15", high}, {"A17", ""},
		{"A26", "--set alpha=3/4 --upto 3"}, {"A28", "--derivative conformable"}, {"A16", high},
		{"B1", "--upto 5"}, {"B2", "--upto 3"}, {"B3", "--upto 2"}, {"B4", "--upto 5"}, {"B5", "--set alpha=1/2 --upto 3"},
		{"B6", "--upto 5"}, {"B7", half},
		{"C1", ""}, {"C2", half}, {"C3", half}, {"C4", "--upto 5"}, {"C5", ""}, {"C6", ""}, {"C7", half},
		{"D1", "--upto 4"}, {"D2", "--upto 4"}, {"D4", "--set m=1/2 --upto 5"}, {"D4b", "--upto 6"},
		{"D6", "--set alpha=3/2 --set beta=1/2 --upto 3"}, {"E1", "--upto 4"}, {"E7", "--upto 5"},
		{"F1", low}, {"F1b", "--set alpha=3/4 --upto 1"},
		{"derivative rl; y' = -y*D^(1/3) y; y(0) = 1", "--upto 2"},
		{"derivative rl; y' = -t*D^(1/3) y; y(0) = 1", "--upto 4"},
		{"derivative rl; D^(3/2) y = t*y; D^(1/2) y(0) = 2; D^(-1/2) y(0) = 3", "--upto 3"},
		{"y'' + 2*y'/t = 2*cos(t)/t + y; y(0) = 1; y'(0) = 1", "--upto 4"},
		{"y' = y*int(exp(t - s)*y(s), s, 0, t) + int((t - s)^2*y(s)*y'(s)/2 - t*y(s)/sqrt(s), s, 0, t); y(0) = 1", "--upto 5"},
		{"y' = exp(y(t/2)) + int(y(s)*y(t - s), s, 0, t); y(0) = 0", "--upto 4"},
		{"y' = int((t - s)*s*y(s), s, 1, t) + y((t + 1)/2); y(1) = 1", "--upto 4"},
		{"D^alpha u = u*(u^2)_x + (sin(u))_x; u(x, 0) = x", ""},
		{"A8", rpsm}, {"A14b", "--method rpsm"}, {"A28", rpsm + " --derivative conformable"}, {"C2", rpsm}, {"C5", rpsm},
		{"D2", "--method rpsm"}, {"E7", "--method lrpsm --upto 5"}, {"B7", "--method rpsm " + half},
		{"D^(2*alpha) y + D^alpha y = exp(y); y(0) = 0; y'(0) = 0", "--method rpsm"},
	} {
		t.Run(c[0]+" "+c[1], func(t *testing.T) {
			t.Parallel()
			model, flags := modelOf(t, c[0]), "--method fdtm "+c[1]
			r := coefficientRun{Recurrence: recurrence(t, model, flags).Published, solved: derive(t, model, flags), indices: map[string]*expr.Node{}}
			ring, checked := r.solved.Space.Ring, 0
			isKnown := func(rule result.Rule) bool {
				return !r.solved.Upto.Less(r.solved.Space.PowerOf(r.value(r.Exponent(rule.Left.Args[0]))).Degree) && ring.Err() == nil
			}
			require := func(rule result.Rule) {
				if checked++; !ring.Vanishes(ring.Tidy(r.value(tree.Sub(rule.Left, rule.Right))), proofWork) {
					t.Errorf("%s = %s fails at %s: %v", notation.Text(rule.Left), notation.Text(rule.Right), notation.Text(r.numbers(rule.Left.Args[0])), ring.Err())
				}
			}
			for _, rule := range r.Start {
				require(rule)
			}
			for _, rule := range r.Steps {
				for k := r.index(rule.From); ; k++ {
					r.indices[r.Index] = tree.Rat(big.NewRat(int64(k), 1))
					if !isKnown(rule) {
						break
					}
					require(rule)
				}
			}
			if checked < 4 || ring.Err() != nil {
				t.Errorf("%d rules were tried: %v", checked, ring.Err())
			}
		})
	}
}
