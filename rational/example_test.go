package rational_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/fracas-cas/fracas/rational"
)

func ExampleParse() {
	x, err := rational.Parse("2.1e-4")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x)
	// Output: 21/100000
}

func ExampleFormat() {
	fmt.Println(rational.Format(big.NewRat(1, 76), 5))
	fmt.Println(rational.Format(big.NewRat(1, 800_000_000), 4))
	// Output:
	// 0.013158
	// 1.250e-9
}

func ExampleGamma() {
	rootPi, err := rational.Gamma(big.NewRat(1, 2), 30)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rootPi)
	// Output: 1.77245385090551602729816748334
}
