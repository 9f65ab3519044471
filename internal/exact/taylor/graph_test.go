package taylor_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

// scope has the time t and the unknowns u and v. Every other name is a symbol.
type scope struct {
	taylor.Scope // the trees here need no more of it
	ring         *algebra.Ring
}

func (s scope) Constant(n *expr.Node) (algebra.Value, bool) {
	varies := false
	tree.Walk(n, func(part *expr.Node) bool {
		varies = varies || part.Op == expr.Name && strings.Contains("tuv", part.Text)
		return !varies
	})
	if varies {
		return algebra.Value{}, false
	}
	return s.ring.FromTree(n, func(leaf *expr.Node) algebra.Value { return s.ring.Symbol(leaf.Text) }), true
}

func (scope) Definition(string) *expr.Node { return nil }

func (scope) Time() (string, algebra.Value) { return "t", algebra.Value{} }

type fixture struct {
	*testing.T
	*taylor.Graph
}

func newFixture(t *testing.T, grading taylor.Grading) fixture {
	ring := algebra.NewRing(t.Context(), algebra.Unlimited())
	config := taylor.Config{
		Space: series.NewSpace(ring), Scope: scope{ring: ring}, Grading: grading, Upto: series.Whole(4),
	}
	return fixture{T: t, Graph: taylor.New(config)}
}

func (f fixture) parse(text string) *expr.Node {
	n, err := parser.Expression("test", text, nil)
	if err != nil {
		f.Fatal(err)
	}
	return n
}

// sum reads terms written as POWER:COEFFICIENT, with spaces between them.
func (f fixture) sum(terms string) (sum series.Sum) {
	for term := range strings.FieldsSeq(terms) {
		power, text, _ := strings.Cut(term, ":")
		degree, _ := new(big.Rat).SetString(power)
		coefficient, _ := f.Scope.Constant(f.parse(text))
		sum = f.Space.Plus(sum, series.Single(f.Space.Number(series.FracOf(degree)), coefficient))
	}
	return sum
}

func (f fixture) requireEqual(what string, got series.Sum, want string) {
	f.Helper()
	for _, term := range f.Space.Minus(got, f.sum(want)).Terms {
		if !f.Space.Ring.Vanishes(term.Coef, 1e7) {
			f.Errorf("%s differs from %s at degree %s", what, want, term.Power.Degree.Rat().RatString())
		}
	}
	if err := f.Space.Ring.Err(); err != nil {
		f.Errorf("%s: %v", what, err)
	}
}

// taylorSeries are those of functions of u = t, up to degree 4.
func taylorSeries() map[string]string {
	return map[string]string{
		"exp(u)":           "0:1 1:1 2:1/2 3:1/6 4:1/24",
		"log(1 + u)":       "1:1 2:-1/2 3:1/3 4:-1/4",
		"tan(u)":           "1:1 3:1/3",
		"arctan(2*u)":      "1:2 3:-8/3",
		"1/(1 - u - u^2)":  "0:1 1:1 2:2 3:3 4:5",
		"sqrt(1 - 4*u)":    "0:1 1:-2 2:-2 3:-4 4:-10",
		"exp(exp(u) - 1)":  "0:1 1:1 2:1 3:5/6 4:15/24",
		"(1 + u)^c":        "0:1 1:c 2:c*(c-1)/2 3:c*(c-1)*(c-2)/6 4:c*(c-1)*(c-2)*(c-3)/24",
		"sin(u)*cos(t)":    "1:1 3:-2/3",
		"cos(sqrt(t)) + u": "0:1 1:1/2 2:1/24 3:-1/720 4:1/40320",
		"sqrt(t)/(1 - u)":  "1/2:1 3/2:1 5/2:1 7/2:1",
	}
}

func TestByDegreeThePiecesAreTaylorTerms(t *testing.T) {
	for text, want := range taylorSeries() {
		f := newFixture(t, taylor.ByDegree)
		n := f.Compile(f.parse(text))
		f.Feed(f.Input("u"), f.sum("1:1"), series.Whole(4))
		f.Extend(n, series.Whole(4))
		var sum series.Sum
		for _, piece := range n.Upto(series.Whole(4)) {
			if len(piece.Sum.Terms) != 1 || piece.Sum.Lead().Degree != piece.Grade {
				t.Errorf("%s: the piece of grade %s has other degrees", text, piece.Grade.Rat())
			}
			sum = f.Space.Plus(sum, piece.Sum)
		}
		f.requireEqual(text, sum, want)
	}
}

func TestUngradedTheGraphEvaluatesUpToAnOTerm(t *testing.T) {
	for text, want := range taylorSeries() {
		f := newFixture(t, taylor.Ungraded)
		n := f.Compile(f.parse(text))
		f.Feed(f.Input("u"), f.sum("1:1"), series.Whole(0))
		got := f.At(n, 0)
		if got.Rest == nil || !series.Whole(4).Less(got.Rest.Degree) {
			t.Errorf("%s needs an O-term past degree 4", text)
		}
		f.requireEqual(text, got.Upto(series.Whole(4)), want)
	}
}

func TestByLambdaThePiecesAreAdomianPolynomials(t *testing.T) {
	// The components of u are a0, a1, ... and those of v are b0, b1, ...
	for text, polynomials := range map[string]string{
		"u*v":    "a0*b0 a0*b1+a1*b0 a0*b2+a1*b1+a2*b0",
		"u^3":    "a0^3 3*a0^2*a1 3*a0^2*a2+3*a0*a1^2 3*a0^2*a3+6*a0*a1*a2+a1^3",
		"1/u":    "1/a0 -a1/a0^2 a1^2/a0^3-a2/a0^2",
		"exp(u)": "exp(a0) a1*exp(a0) (a2+a1^2/2)*exp(a0) (a3+a1*a2+a1^3/6)*exp(a0)",
		"sin(u)": "sin(a0) a1*cos(a0) a2*cos(a0)-a1^2*sin(a0)/2",
		"log(u)": "log(a0) a1/a0 a2/a0-a1^2/(2*a0^2)",
	} {
		f := newFixture(t, taylor.ByLambda)
		n := f.Compile(f.parse(text))
		for k, want := range strings.Fields(polynomials) {
			f.Feed(f.Input("u"), f.sum(fmt.Sprint("0:a", k)), series.Whole(k))
			f.Feed(f.Input("v"), f.sum(fmt.Sprint("0:b", k)), series.Whole(k))
			f.requireEqual(fmt.Sprintf("A[%d] of %s", k, text), f.At(n, k), "0:"+want)
		}
	}
}

func TestANodeWaitsForItsInputsAndIsShared(t *testing.T) {
	f := newFixture(t, taylor.ByDegree)
	n := f.Compile(f.parse("u*v"))
	f.Feed(f.Input("u"), f.sum("0:1 1:2"), series.Whole(1))
	f.Feed(f.Input("v"), f.sum("0:3 1:5 2:7"), series.Whole(9))
	if reached := f.Extend(n, series.Whole(2)); reached != series.Whole(1) {
		t.Errorf("it reached grade %s, with u known to grade 1", reached.Rat())
	}
	f.Feed(f.Input("u"), f.sum("2:11"), series.Whole(2))
	f.requireEqual("grade 2", f.At(n, 2), "2:7+2*5+11*3")
	if f.Compile(f.parse("v*u")) != n {
		t.Error("u*v and v*u are two nodes")
	}
}

func TestALogarithmOfZeroFails(t *testing.T) {
	f := newFixture(t, taylor.ByDegree)
	n := f.Compile(f.parse("log(u)"))
	f.Feed(f.Input("u"), f.sum("1:1"), series.Whole(4))
	if piece := f.At(n, 1); f.Space.Ring.Err() == nil || !piece.IsZero() {
		t.Error("log(t) has a power series")
	}
}
