package check_test

import (
	"context"
	"log"
	"os"

	"github.com/fracas-cas/fracas/check"
)

func ExampleClaims() {
	model := check.File{Name: "relaxation.fde", Source: []byte("D^alpha y = -10*y\ny(0) = 1")}
	paper := check.File{Name: "paper.claims", Source: []byte(`y[1] = -10*t^alpha/(alpha*Gamma(alpha))
y[2] = 10*t^(2*alpha)/Gamma(2*alpha + 1)`)}
	report, err := check.Claims(context.Background(), model, paper, check.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Write(os.Stdout, check.Style{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// line 1  y[1]  agrees: proved
	// line 2  y[2]  differs
	//     at t^(2*alpha)
	//       claimed     10*t^(2*alpha)/Gamma(2*alpha+1)
	//       derived     100*t^(2*alpha)/Gamma(2*alpha+1)
	//       hint: it is too small by a factor of 10
	//
	// 2 claims: 1 agrees, 1 differs.
}
