package decompose_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/parser"
)

// complexValue evaluates a tree in floating point. Leaf takes the nodes that it does not know.
func complexValue(n *expr.Node, leaf func(*expr.Node) complex128) complex128 {
	arg := func(i int) complex128 { return complexValue(n.Args[i], leaf) }
	function := map[string]func(complex128) complex128{
		"exp": cmplx.Exp, "log": cmplx.Log, "sqrt": cmplx.Sqrt, "sin": cmplx.Sin, "cos": cmplx.Cos, "tan": cmplx.Tan,
		"sinh": cmplx.Sinh, "cosh": cmplx.Cosh, "tanh": cmplx.Tanh, "Gamma": func(z complex128) complex128 { return complex(math.Gamma(real(z)), 0) },
	}[n.Text]
	switch {
	case n.Op == expr.Number:
		x, _ := n.Value.Float64()
		return complex(x, 0)
	case n.Op == expr.Sum || n.Op == expr.Product:
		total := arg(0)
		for i := 1; i < len(n.Args); i++ {
			if n.Op == expr.Sum {
				total += arg(i)
			} else {
				total *= arg(i)
			}
		}
		return total
	case n.Op == expr.Negate:
		return -arg(0)
	case n.Op == expr.Quotient:
		return arg(0) / arg(1)
	case n.Op == expr.Power:
		return cmplx.Pow(arg(0), arg(1))
	case n.Op == expr.Call && function != nil:
		return function(arg(0))
	}
	return leaf(n)
}

// taylorCoefficient returns the coefficient of z^k in f, by Cauchy's integral on a small circle.
func taylorCoefficient(f func(complex128) complex128, k int) float64 {
	const points, radius = 64, 0.2
	var total complex128
	for j := range points {
		z := cmplx.Rect(radius, 2*math.Pi*float64(j)/points)
		total += f(z) / cmplx.Pow(z, complex(float64(k), 0))
	}
	return real(total) / points
}

func polynomials(t rapid.TB, written string, terms int, variables ...string) (*expr.Node, *result.Polynomials) {
	expression, err := parser.Expression("expression", written, variables)
	if err != nil {
		t.Fatal(err)
	}
	found, err := decompose.Adomian(context.Background(), expression, variables, decompose.Options{Terms: terms})
	if err != nil {
		t.Fatal(err)
	}
	return expression, result.Open(found)
}

func TestAdomianPolynomialsMatchCauchysIntegral(t *testing.T) {
	components := map[string][]float64{"x": {1.25, 0.5, -0.75, 0.25, 1}, "y": {0.75, -0.25, 0.5, 1, -0.5}}
	at := evaltest.At()
	for name, values := range components {
		for k, value := range values {
			at.Values[fmt.Sprint(name, k)] = evaltest.At("v", fmt.Sprint(value)).Values["v"]
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		expression, found := polynomials(t, drawRight(t, []string{"x", "y"}, append(polynomialShapes(), functionShapes()...)), 5, "x", "y")
		for k, polynomial := range found.Rows[0].Polynomials {
			printed := strings.NewReplacer("[", "", "]", "").Replace(notation.Join(printer(found.Setting).Flat(polynomial)))
			want := taylorCoefficient(func(lambda complex128) complex128 {
				return complexValue(expression, func(n *expr.Node) (total complex128) {
					for j, value := range components[n.Text] {
						total += complex(value, 0) * cmplx.Pow(lambda, complex(float64(j), 0))
					}
					return total
				})
			}, k)
			if got := evaluate(t, at, printed).Float64(); math.Abs(got-want) > 1e-9 {
				t.Fatalf("A[%d] = %s is %g, want %g", k, printed, got, want)
			}
		}
	})
}

// The listing by partitions and the graph, which "+ 0" forces, are separate routes to the same text.
func TestGeneralFunctionByPartitionsAndByGraph(t *testing.T) {
	const terms = 24
	_, found := polynomials(t, "f(u) + 0*u", terms, "u")
	for _, dialect := range []notation.Dialect{notation.Plain(), notation.LaTeX()} {
		p := notation.NewPrinter(found.Space, dialect, notation.Style{})
		for k, polynomial := range found.Rows[0].Polynomials {
			if got, want := notation.Join(p.GeneralAdomian("f", "u", k)), notation.Join(p.Flat(polynomial)); got != want {
				t.Fatalf("A[%d]:\n got %.300s\nwant %.300s", k, got, want)
			}
		}
	}
	if got := found.Rows[0].Polynomials[terms-1].Poly().Len(); got != 1255 {
		t.Error("23 has 1255 partitions, not " + strconv.Itoa(got))
	}
}

func TestGeneralFunctionsAndDerivatives(t *testing.T) {
	for _, c := range []struct {
		expression string
		k          int
		want       string
	}{
		{"N(u, v)", 1, "u[1]*N_u(u[0], v[0]) + v[1]*N_v(u[0], v[0])"},
		{"v*f(u)", 1, "v[1]*f(u[0]) + u[1]*v[0]*f'(u[0])"},
		{"u*u'", 1, "u[0]*u[1]' + u[1]*u[0]'"},
		{"t*u^2 + 5", 0, "t*u[0]^2 + 5"},
	} {
		_, found := polynomials(t, c.expression, c.k+1, "u", "v")
		if got := notation.Join(printer(found.Setting).Flat(found.Rows[0].Polynomials[c.k])); got != c.want {
			t.Errorf("%s: got %s, want %s", c.expression, got, c.want)
		}
	}
}
