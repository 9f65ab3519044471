package decompose_test

import (
	"context"
	"fmt"
	"log"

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
