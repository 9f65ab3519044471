package expansion

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// ValueTree returns a value as a tree, which another derivation can evaluate.
func ValueTree(space *series.Space, v algebra.Value) *expr.Node {
	return notation.Portable(formula.New(notation.NewPrinter(space, notation.Plain(), notation.Style{})).Expanded(v))
}
