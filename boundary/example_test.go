package boundary_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/fracas-cas/fracas/boundary"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/parser"
)

func ExampleValues() {
	ctx := context.Background()
	system, err := parser.Model("bratu", []byte("y'' + exp(y) = 0; y(0) = 0; y(1) = 0"), parser.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := decompose.Series(ctx, system, decompose.Options{Method: "fdtm", Upto: big.NewRat(10, 1)})
	if err != nil {
		log.Fatal(err)
	}
	values, err := boundary.Values(ctx, solution, boundary.Options{})
	if err != nil {
		log.Fatal(err)
	}
	slope := values[0]
	fmt.Printf("%s = %s, against %.6f\n", slope.Condition, slope.Root.FloatString(6), slope.Reference)

	middle, err := solution.Value(ctx, "y", map[string]*big.Rat{"t": big.NewRat(1, 2), slope.Symbol: slope.Root})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("y(1/2) = %.4f\n", middle)
	// Output:
	// y'(0) = 0.549263, against 0.549353
	// y(1/2) = 0.1405
}
