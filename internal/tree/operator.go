package tree

import "github.com/fracas-cas/fracas/expr"

// Jumps reports whether a derivative's integral has a part that does not raise powers.
// Its series then jump at the start, and no finite step completes a power.
func Jumps(operator expr.Operator) bool {
	return operator == expr.CaputoFabrizio || operator == expr.AtanganaBaleanu
}
