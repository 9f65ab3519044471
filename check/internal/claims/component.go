package claims

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// markIndices writes S[1] as a subscript, which leaves the place of the argument to the (t) that may follow.
func (r *resolver) markIndices(ts lex.Tokens) lex.Tokens {
	out := make(lex.Tokens, 0, len(ts))
	for i, t := range ts {
		if name := ts.At(i - 1); t.Is("[") && name.Kind == lex.Name && !ts.At(i+1).IsName(r.Time) &&
			(r.Unknowns[name.Text] || r.isPolynomial(name.Text) && ts.At(i+1).Kind == lex.Name &&
				!r.Knows(ts[i+1].Text)) {
			out = append(out, t.As(lex.Symbol, "_"))
		}
		out = append(out, t)
	}
	return out
}

// timedComponents reads theta_0(t) as a component even where theta0 is a constant of the model, since that
// takes no argument.
func (r *resolver) timedComponents(ts lex.Tokens) lex.Tokens {
	out := make(lex.Tokens, 0, len(ts))
	for i, t := range ts {
		timed := t.Kind == lex.Name && ts.At(i+1).Is("(") && r.endsInTime(ts[i+2:])
		if timed && r.Knows(t.Text) && !r.varying[t.Text] && r.claim.lets[t.Text] == nil {
			if unknown, index, ok := r.cutIndex(t.Text); ok && index[0] <= '9' {
				out = append(out, t.As(lex.Name, unknown), t.As(lex.Symbol, "_")).Braced(t, t.As(lex.Number, index))
				continue
			}
		}
		out = append(out, t)
	}
	return out
}

// endsInTime reports whether tokens start like "t)" or "x, t)".
func (r *resolver) endsInTime(ts lex.Tokens) bool {
	for len(ts) > 2 && slices.Contains(r.Space, ts[0].Text) && ts[1].Is(",") {
		ts = ts[2:]
	}
	return ts.At(0).IsName(r.Time) && ts.At(1).Is(")")
}

// spelledComponent reads S1, y1_2, y12 and S_k as an unknown and an index, unless the name has a meaning of its own.
func (r *resolver) spelledComponent(name string) (unknown, index string, ok bool) {
	if r.Knows(name) {
		return "", "", false
	}
	return r.cutIndex(name)
}

// star ends the name of T^*. An index may stand before it, as in T_1^*.
const star = "_star"

func cutStar(name string) (bare, suffix string) {
	bare = strings.TrimSuffix(name, star)
	return bare, name[len(bare):]
}

func (r *resolver) cutIndex(name string) (unknown, index string, ok bool) {
	const longestIndex = 8
	name, suffix := cutStar(name)
	for cut := len(name) - 1; cut >= max(1, len(name)-longestIndex); cut-- {
		unknown, index = strings.TrimSuffix(name[:cut], "_")+suffix, name[cut:]
		_, general := r.indices[index]
		if general && (name[cut-1] == '_' || name[cut-1] <= '9') && (r.Unknowns[unknown] || r.isPolynomial(unknown)) {
			return unknown, index, true
		}
		if number, err := strconv.Atoi(index); err == nil && strconv.Itoa(number) == index && r.Unknowns[unknown] {
			return unknown, index, true
		}
	}
	return "", "", false
}

func (r *resolver) component(reader *resolve.Reader, n *syntax.Named) (head, factor *expr.Node) {
	place, factor := r.bracketAfter(reader, n)
	if place != nil && (r.integrates || !r.IsHere(place)) {
		return r.moved(reader, n, place), nil
	}
	at := reader.At(n.Name.Pos)
	head = &expr.Node{Op: expr.Component, Text: at.Text, Pos: at.Pos()}
	var index *expr.Node
	if unknown, spelled, ok := r.spelledComponent(at.Text); ok {
		if n.Index != nil {
			reader.Errorf(at, "%.40s is already a component, and takes no further index", at.Text)
		}
		head.Text, index = unknown, tree.Name(spelled)
		if number, err := strconv.Atoi(spelled); err == nil {
			index = tree.Int(number)
		}
		index.Pos = at.Pos()
	} else {
		index = reader.Group(n.Index)
	}
	head.Args = []*expr.Node{index}
	if isBound := index.Op == expr.Name && r.indices[index.Text] > 0; r.formula.Kind != Recurrence && !isBound {
		r.wholeIndex(index)
	}
	if n.Order != nil {
		head.Op, head.Args = expr.Derivative, []*expr.Node{reader.Group(n.Order), index}
	}
	if factor != nil && (factor.Op == expr.Number || factor.Op == expr.Name && !r.Knows(factor.Text)) {
		reader.Errorf(reader.At(n.Arguments.Pos),
			"a component is a function of %s, and cannot be taken at a point; for a product write *", r.Time)
	}
	if factor != nil && n.Exponent == nil && tree.HoldsNamed(factor, expr.Name, r.Time) {
		r.Warn(reader.At(n.Arguments.Pos).Pos(),
			"this bracket is read as a factor, and not as the component's argument")
	}
	return head, factor
}

func (r *resolver) wholeIndex(n *expr.Node) int {
	switch {
	case n.Op != expr.Number || !n.Value.IsInt():
		r.Fail(n.Pos.Errorf("an index must be a whole number from 0 up"))
	case n.Value.Cmp(big.NewRat(limit.Terms, 1)) >= 0:
		r.Fail(n.Pos.Errorf("%w", limit.Errorf("an index must be below %d", limit.Terms)))
	default:
		return int(n.Value.Num().Int64())
	}
	return 0
}
