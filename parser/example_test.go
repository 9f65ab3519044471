package parser_test

import (
	"fmt"

	"github.com/fracas-cas/fracas/parser"
)

func ExampleModel() {
	source := `
		{}^{CF}D_t^{\alpha} S(t) = -\beta S(t) I(t)
		D^alpha I = beta*S*I - gamma*I
		S(0) = 0.99, I(0) = 0.01`
	system, err := parser.Model("sir.fde", []byte(source), parser.Options{Set: []string{"β=1/2"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, equation := range system.Equations {
		fmt.Println(equation.Unknown, "has order", equation.Order.Text, "and starts at", equation.Initial[0].Text)
	}
	fmt.Println("derivative", system.Operator, "with a value for", system.Definitions[0].Name)
	// Output:
	// S has order alpha and starts at 0.99
	// I has order alpha and starts at 0.01
	// derivative cf with a value for beta
}

func ExampleExpression() {
	_, err := parser.Expression("EXPR", "1/2u", []string{"u"})
	fmt.Println(err)
	// Output:
	// EXPR:1:4: a product straight after a divisor is ambiguous: write 1/(2*u) or (1/2)*u
	//     1/2u
	//        ^
}
