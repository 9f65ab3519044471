package decompose_test

import (
	"fmt"
	"io/fs"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

func example(t testing.TB, name string) string {
	source, err := fs.ReadFile(examples.Files(), name+".fde")
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func TestNestedFormUnfoldsToTheExpandedOne(t *testing.T) {
	t.Parallel()
	integrals := []string{"int((t + s)*U(s), s, 0, t)", "U*int(V(s)^2, s, 0, t)", "int(exp(t - s)*U(s), s, 0, t)"}
	rapid.Check(t, func(t *rapid.T) {
		model := drawSystem(t, "a", "a", polynomialShapes(), functionShapes(), []string{"c*U", "t"}, integrals)
		flags := rapid.SampledFrom([]string{
			"", "--method fdtm", "--method lodm", "--method ham", "--derivative conformable",
			"--method picard --terms 3 --upto 2", "--method ladm --terms 3 --upto 2",
		}).Draw(t, "flags")
		at := evaltest.At("a", "7/11", "c", "3/5", "hbar", "-2/3")
		nested := derive(t, model, flags+" --form nested")
		for _, atom := range nested.Named {
			at.Values[atom.Name], _ = evaluate(t, at, printer(nested.Setting).Value(atom.Arg)).Bounds()
		}
		sameSeries(t, flags, nested, derive(t, model, flags), at, everything())
	})
}

// Each component has many powers, and a definition soon holds hundreds of names.
func TestLongNestedFormOfLaplaceDecompositionUnfolds(t *testing.T) {
	t.Parallel()
	const model, flags = "D^a y = 1 - y*z; D^a z = y*z - z; y(0) = 2; z(0) = 1/3", "--method ladm --terms 21"
	nested, at := derive(t, model, flags+" --form nested --set a=1"), evaltest.At()
	most := 0
	for _, atom := range nested.Named {
		at.Values[atom.Name], _ = evaluate(t, at, printer(nested.Setting).Value(atom.Arg)).Bounds()
		most = max(most, len(atom.Arg.Poly().Vars()))
	}
	if most < 120 {
		t.Errorf("no definition holds more than %d names", most)
	}
	sameSeries(t, flags, nested, derive(t, model, flags+" --set a=1"), at, everything())
}

// At order 1 the solution is a wave that keeps its shape, so coefficient k is the k-th derivative of the first in
// space.
func TestLongSolitonSeriesTravels(t *testing.T) {
	t.Parallel()
	const terms = 12
	solved := derive(t, example(t, "kdv"), fmt.Sprint("--terms ", terms))
	ring, sum := solved.Space.Ring, solved.Unknowns[0].Series
	atOrderOne, want := ring.Substitution(map[string]algebra.Value{"alpha": algebra.Int(1)}), sum.Terms[0].Coef
	for k := 1; k < terms; k++ {
		want = ring.Tidy(ring.Quo(ring.Diff(want, "x"), algebra.Int(-k)))
		if got := atOrderOne.In(sum.Terms[k].Coef); got.Key() != want.Key() || ring.Err() != nil {
			t.Errorf("coefficient %d is %s (%v)", k, printer(solved.Setting).Value(got), ring.Err())
		}
	}
	if monomials := sum.Terms[terms-2].Coef.Poly().Len(); monomials < 1000 {
		t.Errorf("the last step starts from only %d monomials", monomials)
	}
}

func TestNestedFormGrowsPolynomially(t *testing.T) {
	size := func(model string, terms int) (monomials int) {
		for _, atom := range derive(t, model, fmt.Sprint("--form nested --free all --terms ", terms)).Named {
			monomials += atom.Arg.Poly().Len()
		}
		return monomials
	}
	for _, model := range []string{example(t, "seir"), "D^a y = exp(y)*y^3/(1 + b*y) + sin(y); y(0) = c"} {
		if small, large := size(model, 20), size(model, 40); large > 5*small {
			t.Errorf("twice the terms take %d monomials in place of %d", large, small)
		}
	}
}

// The relaxation equation in disguise has a closed form, and makes exact work slow enough for balls to take over.
func TestDigitsAreRightAfterBallsTakeOver(t *testing.T) {
	const terms = 300
	model := example(t, "dengue") + "D^alpha w = -w*(v + y1) + w*y1; D^alpha v = 0; w(0) = 1; v(0) = 3"
	solved, at := derive(t, model, fmt.Sprint("--set alpha=0.9 --digits 30 --terms ", terms)), evaltest.At()
	if !solved.Inexact {
		t.Fatal("the derivation stayed exact")
	}
	want := table{}
	for k := range terms {
		want[solved.Unknowns[3].Series.Terms[k].Power.Constant.Rat().RatString()] = evaluate(t,
			at, fmt.Sprintf("(-3)^%d/Gamma(0.9*%[1]d + 1)", k))
	}
	sameTables(t, "w", tabulate(t, solved, solved.Unknowns[3].Series, at), want, 28)
}

// An integral is one more unknown, in a system that has none.
func TestBallsPassThroughAnIntegral(t *testing.T) {
	const flags = "--method fdtm --terms 40 --digits 20"
	rounded := derive(t, "D^0.7 y = y^2 + J^0.7[y^3]; y(0) = 1", flags)
	if !rounded.Inexact {
		t.Fatal("the derivation stayed exact")
	}
	system := derive(t, "D^0.7 y = y^2 + w; D^0.7 w = y^3; y(0) = 1; w(0) = 0", flags)
	for k, term := range system.Unknowns[0].Series.Terms {
		want, err := system.Space.Ring.Round(term.Coef, 20)
		if got, other := rounded.Space.Ring.Round(rounded.Unknowns[0].Series.Terms[k].Coef, 20); got != want || err != nil || other != nil {
			t.Fatalf("term %d: got %v, want %v", k, got, want)
		}
	}
}

func TestDigitsAgreeWithExactWork(t *testing.T) {
	const flags = "--set alpha=1 --terms 300"
	exact, rounded := derive(t, example(t, "dengue"), flags), derive(t, example(t, "dengue"), flags+" --digits 25")
	if !rounded.Inexact {
		t.Fatal("the derivation stayed exact")
	}
	for i, unknown := range exact.Unknowns {
		for k, term := range unknown.Series.Terms {
			want, err := exact.Space.Ring.Round(term.Coef, 25)
			if got, other := rounded.Space.Ring.Round(rounded.Unknowns[i].Series.Terms[k].Coef, 25); got != want ||
				err != nil || other != nil {
				t.Fatalf("%s, power %d: got %v, want %v", unknown.Name, k, got, want)
			}
		}
	}
}
