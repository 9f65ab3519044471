package expansion

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

func builder(space *series.Space) *formula.Builder {
	return formula.New(notation.NewPrinter(space, notation.Plain(), notation.Style{}))
}

// ValueTree returns a value as a tree, which another derivation can evaluate.
func ValueTree(space *series.Space, v algebra.Value) *expr.Node {
	return notation.Portable(builder(space).Expanded(v))
}

// PowerTree returns a power as it stands in an exponent.
func PowerTree(space *series.Space, p *series.Power) *expr.Node {
	return builder(space).Index(space.Value(p))
}

// SumTree returns some terms as a tree.
func SumTree(setting *result.Setting, terms []series.Term) *expr.Node {
	trees := make([]*expr.Node, len(terms))
	for i, term := range terms {
		power := tree.Pow(tree.Elapsed(setting.System), PowerTree(setting.Space, term.Power))
		trees[i] = tree.Mul(ValueTree(setting.Space, term.Coef), power)
	}
	return tree.Add(trees...)
}
