package decompose_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/parser"
)

func ExampleSeries() {
	system, err := parser.Model("relaxation", []byte("D^alpha y = -k*y; y(0) = 1"), parser.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := decompose.Series(context.Background(), system, decompose.Options{Method: "fdtm", Terms: 3})
	if err != nil {
		log.Fatal(err)
	}
	terms, err := solution.Terms(context.Background(), "y")
	if err != nil {
		log.Fatal(err)
	}
	for _, term := range terms {
		fmt.Printf("t^(%s): %s\n", term.Power, term.Coefficient)
	}
	// Output:
	// t^(0): 1
	// t^(alpha): -k/Gamma(alpha+1)
	// t^(2*alpha): k^2/Gamma(2*alpha+1)
}

func ExampleSolution_Components() {
	ctx := context.Background()
	system, _ := parser.Model("logistic", []byte("y' = y*(1 - y); y(0) = a"), parser.Options{})
	solution, _ := decompose.Series(ctx, system, decompose.Options{Terms: 3})
	components, err := solution.Components(ctx, "y")
	if err != nil {
		log.Fatal(err)
	}
	for k, component := range components {
		for _, term := range component.Terms {
			fmt.Printf("y[%d], power %v: %v\n", k, term.Power, term.Coefficient)
		}
	}
	// Output:
	// y[0], power 0: a
	// y[1], power 1: a*(1 - a)
	// y[2], power 2: a*(1 - a)*(1 - 2*a)/2
}

func ExampleSolution_Value() {
	ctx := context.Background()
	system, _ := parser.Model("relaxation", []byte("D^alpha y = -y; y(0) = 1"), parser.Options{})
	solution, _ := decompose.Series(ctx, system, decompose.Options{Terms: 30})
	y, err := solution.Value(ctx, "y", map[string]*big.Rat{"t": big.NewRat(1, 1), "alpha": big.NewRat(1, 2)})
	fmt.Printf("%.8f %.8f %v\n", y, math.E*math.Erfc(1), err)
	// Output: 0.42758358 0.42758358 <nil>
}

func ExamplePolynomials_Trees() {
	ctx := context.Background()
	square, _ := parser.Expression("example", "u^2", []string{"u"})
	polynomials, _ := decompose.Adomian(ctx, square, []string{"u"}, decompose.Options{Terms: 2})
	fmt.Println(polynomials.Trees(ctx))
	// Output: [[u[0]^2 2*u[0]*u[1]]] <nil>
}

func ExampleScheme_Rules() {
	ctx := context.Background()
	system, _ := parser.Model("blow-up", []byte("D^alpha y = y^2; y(0) = 1"), parser.Options{})
	scheme, _ := decompose.Recurrence(ctx, system, decompose.Options{})
	rules, err := scheme.Rules(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rules.Steps[0].Left, "=", rules.Steps[0].Right)
	fmt.Println(rules.Sequences[0].Name, "=", rules.Sequences[0].Formula)
	// Output:
	// y[k+1] = J(alpha, A[k])
	// A = sum(y[l]*y[k-l], l, 0, k)
}
