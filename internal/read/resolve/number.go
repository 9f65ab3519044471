package resolve

import (
	"regexp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/rational"
)

var scientific = regexp.MustCompile(`^([\d.]+)([eE])([-+]\d+)$`)

func (r *Reader) number(i int) *expr.Node {
	const mostLiteralBits = 32 * limit.FileBytes // 1e9999 is short only as text
	if r.Err != nil {
		return tree.Int(1)
	}
	t := r.Source[i]
	value, err := rational.Parse(t.Text)
	if err != nil {
		return r.Errorf(t, "%w", err)
	}
	r.Scope.literalBits += value.Num().BitLen() + value.Denom().BitLen()
	if r.Scope.literalBits > mostLiteralBits {
		return r.Errorf(t, "%w", limit.Errorf("the numbers up to here, written out, have too many digits in all"))
	}
	if r.Scope.Unknowns["E"] || r.Scope.Unknowns["e"] {
		next := r.Source.At(i + 1)
		parts := scientific.FindStringSubmatch(t.Text)
		if parts != nil && r.Scope.Unknowns[parts[2]] && t.Written == t.Text && r.Scope.Unknowns[next.Text] &&
			next.Gap == lex.Glued {
			return r.Errorf(t, "this is ambiguous, since %s is an unknown: write %.40s*%[1]s%[3]s*%.40[4]s, "+
				"or %.40[5]s*%.40[4]s for the number",
				parts[2], parts[1], parts[3], next.Text, t.Text)
		}
	}
	return &expr.Node{Op: expr.Number, Text: t.Text, Value: value, Pos: t.Pos()}
}
