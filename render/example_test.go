package render_test

import (
	"context"
	"log"
	"os"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func ExampleSeries() {
	ctx := context.Background()
	system, err := parser.Model("riccati", []byte("y' = 1 - y^2; y(0) = 0"), parser.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := decompose.Series(ctx, system, decompose.Options{Method: "fdtm", Terms: 6})
	if err != nil {
		log.Fatal(err)
	}
	if err := render.Series(ctx, os.Stdout, solution, render.Options{Format: "latex"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \begin{align*}
	// y(t) &= t - \frac{1}{3}\,t^{3} + \frac{2}{15}\,t^{5} + \cdots
	// \end{align*}
}
