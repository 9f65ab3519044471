package syntax

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// explain says, in the user's terms, why the grammar stopped at token i.
func explain(ts lex.Tokens, i int) error {
	t, before := ts.At(i), ts.At(i-1)
	switch {
	case t.Is("'"):
		return t.Errorf("a prime must stand straight after an unknown, as in y'")
	case t.Is(lex.Ellipsis):
		return t.Errorf("dots may only end a claim about a series; write the terms out")
	case t.Is(lex.Relation):
		return t.Errorf("conditions and piecewise definitions are not supported: a series needs one formula")
	case t.Is(lex.BigSum):
		return t.Errorf("a summation sign is read only in a claim; write the terms out")
	case t.Is(lex.Where), before.Is(lex.Where):
		return t.Errorf("write a value at a point as y(0), or as y|_{t=0} at the end of a term")
	case t.Is("_") && before.Is(")", "]"):
		return t.Errorf("a subscript after a bracket is a partial derivative, " +
			"and must be made of the model's variables; " +
			`a line such as "space x" names them`)
	case t.Is("_"), before.Is("_"):
		if before.Is("_") {
			t = before
		}
		return t.Errorf("a subscript must follow a name and hold letters or digits, as in S_h or beta_1")
	case t.Is(lex.Nothing):
		return t.Errorf("a script on the left belongs to a derivative, as in {}^{C}D^alpha y")
	case t.Is("!") && before.Is("!"):
		return t.Errorf("a double factorial is not supported")
	case t.Is("."):
		return t.Errorf("unexpected full stop; write * for a product, and no space inside a number")
	case t.Is(":"):
		return t.Errorf("unexpected colon; if the words before it are a label, " +
			"remove them or put them in a comment, after #")
	case before.Opens() && t.Closes():
		return before.Errorf("these brackets hold nothing")
	case before.Is("+", "-", "*", "/", "^", "=", ","):
		return before.Errorf("a number, a name or a bracket must follow this %s", before.Text)
	case t.Is("=") && i > 0:
		return t.Errorf("an equals sign cannot stand inside brackets")
	case t.Is("+", "-", "*", "/", "^", "=", "!"):
		return t.Errorf("a number, a name or a bracket must come before this %s", t.Text)
	case i >= len(ts):
		return before.Errorf("the expression stops too soon")
	}
	return t.Errorf("unexpected %.40s", t.Text)
}

// checkDepth bounds what the grammar reads by recursion: brackets, and chains of powers and signs.
func checkDepth(ts lex.Tokens) error {
	var outer []int
	base, chain := 0, 0
	for i, t := range ts {
		if ts.At(i-1).EndsOperand() && (t.Kind != lex.Symbol || t.Is("+", "-", "*", "/", "=", ",")) {
			chain = 0
			continue
		}
		switch {
		case t.Is("^", "+", "-", byOnOperand, TimeDerivative, FractionalIntegral, Laplacian):
			chain++
		case t.Opens():
			outer = append(outer, base, chain)
			base, chain = base+chain+1, 0
		case t.Closes() && len(outer) > 0:
			base, chain, outer = outer[len(outer)-2], outer[len(outer)-1], outer[:len(outer)-2]
		}
		if base+chain > limit.Nesting {
			return lex.TooDeep(t)
		}
	}
	return nil
}

// checkNumbers refuses a number straight after an operand. It is a lost subscript, power or operator more often than a
// factor.
func checkNumbers(ts lex.Tokens) error {
	for i, t := range ts {
		before := ts.At(i - 1)
		switch {
		case t.Kind != lex.Number || !before.EndsOperand():
		case before.Kind == lex.Number:
			return t.Errorf("two numbers stand side by side; write one number without spaces, " +
				"or put an operator between them")
		case !t.Typeset || strings.HasPrefix(t.Text, "."):
			return t.Errorf("an operator is missing before this number: write * for a product, " +
				"^ for a power or _ for a subscript")
		}
	}
	return nil
}
