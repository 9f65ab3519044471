package expr_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
)

func ExamplePos_Errorf() {
	at := expr.Pos{File: "sir.fde", Line: 3, Column: 10, Source: "beta = 1/0"}
	fmt.Println(at.Errorf("division by zero"))
	// Output:
	// sir.fde:3:10: division by zero
	//     beta = 1/0
	//              ^
}

func TestLongLinesAreClippedAroundTheCaret(t *testing.T) {
	for _, before := range []int{0, 20, 500, 990} {
		source := strings.Repeat("α\t", 495)[:3*(before/2)] + "?" + strings.Repeat("x", 1000-before)
		lines := strings.Split(expr.Pos{File: "f", Line: 1, Column: before + 1, Source: source}.Errorf("here").Error(), "\n")
		if shown := []rune(lines[1]); len(shown) > 110 || shown[len(lines[2])-1] != '?' {
			t.Errorf("at column %d:\n%s\n%s", before+1, lines[1], lines[2])
		}
	}
}
