package numeric_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fracas-cas/fracas/numeric"
	"github.com/fracas-cas/fracas/parser"
)

func ExampleSolve() {
	system, err := parser.Model("riccati", []byte("D^0.75 y = 1 - y^2; y(0) = 0"), parser.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := numeric.Solve(context.Background(), system, []float64{0.2}, numeric.Options{Tolerance: 1e-10})
	if err != nil {
		log.Fatal(err)
	}
	values, estimates := solution.At(0.2)
	fmt.Printf("%.9f %v\n", values[0], estimates[0] < 1e-10)
	// Output: 0.309975284 true
}
