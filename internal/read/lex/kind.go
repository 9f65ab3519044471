package lex

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
)

// startsLeftScripts reports whether the script at i stands apart from the operand before it, and
// belongs to a D after it.
// That is so in k\,_{0}^{C}D^\alpha y, but not in k ^2 D^\alpha y.
func startsLeftScripts(ts Tokens, i int) bool {
	if !ts[i].Is("^", "_") || ts[i].Gap == Glued || !ts.At(i-1).EndsOperand() {
		return false
	}
	for scripts := 0; scripts < 2 && ts.At(i).Is("^", "_"); scripts++ {
		script, joined := ts.Inside(i+1).Joined(), false
		if ts.At(i+1).Kind == Name && len(script) > 1 { // without braces, the last script and the D are one word
			script, joined = strings.CutSuffix(script, "D")
		}
		switch {
		case ts[i].Is("^") && derivative.Named(script) == "":
			return false
		case joined:
			return ts.At(i+2).Is("^", "_")
		}
		i = ts.End(i + 1)
	}
	return ts.At(i).IsName("D") && ts.At(i+1).Is("^", "_")
}
