package claims

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// IndexRange is the values of a general index for which a claim is made. A nil bound is not stated.
type IndexRange struct{ From, To *int }

// Holds reports whether k is in the range.
func (r IndexRange) Holds(k int) bool {
	return (r.From == nil || k >= *r.From) && (r.To == nil || k <= *r.To)
}

// A remark is a condition beside a formula: an inequality, or a list such as k = 1, 2, ...
type remark []lex.Tokens

// cutRemark returns the remark that some statements start with, if any. A list must follow its claim.
func cutRemark(statements []lex.Statement, before []Claim) remark {
	first := statements[0].Tokens
	if lex.IsRange(first) {
		return remark{first}
	}
	isList := func(ts lex.Tokens) bool {
		return !slices.ContainsFunc(ts, func(t lex.Token) bool {
			return t.Kind != lex.Number && !t.Is(lex.Ellipsis, ",")
		})
	}
	if len(before) == 0 || !first.At(1).Is("=") || !isList(first[2:]) ||
		!before[len(before)-1].mayIndex(first[0].Text) {
		return nil
	}
	found := remark{first}
	for _, s := range statements[1:] {
		if s.Tokens[0].Line != first[0].Line || !isList(s.Tokens) {
			break
		}
		found = append(found, s.Tokens)
	}
	if len(found) == 1 && first.Index(",") < 0 {
		return nil
	}
	return found
}

// mayIndex reports whether a letter stands on the claim's left side as an index could.
func (c *Claim) mayIndex(letter string) bool {
	left := c.tokens[:c.tokens.Index("=")]
	return len(letter) == 1 && strings.Contains(left.Joined()[1:], letter)
}

// readRemarks takes the range of the general index from the claim's remarks, and warns of all others.
func (r *resolver) readRemarks() {
	for _, m := range r.claim.remarks {
		ts := withSignedNumbers(slices.Concat(m...))
		isIndex := func(t lex.Token) bool { return t.IsName(r.formula.Variable) }
		isOfIndex := r.formula.Kind == Recurrence && slices.ContainsFunc(ts, isIndex)
		switch {
		case !isOfIndex && len(ts) == 3 && r.isTime(ts[0]) && pointsUp(ts[1]) && ts[2].Text == "0":
		case !isOfIndex:
			r.formula.Conditional = r.formula.Conditional || slices.ContainsFunc(ts, r.isTime)
			r.readUntil(ts)
			r.Warn(ts[0].Pos(), "this condition is not used; "+
				"the ranges of orders and parameters are those of the model")
		case ts[1].Is("=") && r.readList(ts[2:]), !ts[1].Is("=") && r.readBounds(ts):
		default:
			r.Fail(ts[0].Errorf("write the range of the index as %[1]s >= 1, 1 <= %[1]s <= 5 or %[1]s = 1, 2, ...",
				r.formula.Variable))
		}
	}
}

// readUntil takes the 2 of a remark that ends in t < 2 or t ∈ [0, 2].
func (r *resolver) readUntil(ts lex.Tokens) {
	at := slices.IndexFunc(ts, r.isTime)
	bound := ts[min(at+2, len(ts)):]
	switch {
	case at < 0:
		return
	case isAmong(ts.At(at+1), `in ∈`) && bound.At(0).Opens() && bound.At(2).Is(","):
		bound = bound[3:max(3, len(bound)-1)]
	case !pointsDown(ts.At(at + 1)):
		return
	}
	if len(bound) == 1 && (bound[0].Kind == lex.Number || r.Knows(bound[0].Text)) {
		r.formula.Until = r.read(bound)
	}
}

// withSignedNumbers makes one token of a minus sign and its number, where nothing is subtracted from.
func withSignedNumbers(ts lex.Tokens) (out lex.Tokens) {
	for i, t := range ts {
		if t.Kind == lex.Number && ts.At(i-1).Is("-") && !ts.At(i-2).EndsOperand() {
			out, t = out[:len(out)-1], t.As(lex.Number, "-"+t.Text)
		}
		out = append(out, t)
	}
	return out
}

// readList reads consecutive values, which dots may continue or bridge.
func (r *resolver) readList(ts lex.Tokens) bool {
	var span IndexRange
	for _, t := range ts {
		k, whole := indexValue(t)
		switch {
		case t.Is(","):
		case t.Is(lex.Ellipsis):
			span.To = nil
		case !whole || span.To != nil && k != *span.To+1 || span.From != nil && k <= *span.From:
			return false
		case span.From == nil:
			span = IndexRange{From: &k, To: &k}
		default:
			span.To = &k
		}
	}
	r.formula.Range = span
	return true
}

// readBounds reads inequalities between the index and whole numbers, or its membership of the natural numbers.
func (r *resolver) readBounds(ts lex.Tokens) bool {
	span := &r.formula.Range
	if len(ts) > 2 && isAmong(ts[1], `in ∈`) {
		return ts[0].IsName(r.formula.Variable) && strings.HasPrefix(ts[2].Text, "N")
	}
	for i := 1; i < len(ts); i += 2 {
		relation, bound, isLower := ts[i], ts.At(i+1), pointsUp(ts[i])
		if !ts[i-1].IsName(r.formula.Variable) {
			bound, isLower = ts[i-1], !isLower
			if !ts.At(i + 1).IsName(r.formula.Variable) {
				return false
			}
		}
		k, whole := indexValue(bound)
		if !whole || !pointsUp(relation) && !pointsDown(relation) {
			return false
		}
		margin := 0
		if isAmong(relation, `< > lt gt`) {
			margin = 1
		}
		if isLower {
			k += margin
			span.From = &k
		} else {
			k -= margin
			span.To = &k
		}
	}
	return span.From == nil || span.Holds(*span.From)
}

func indexValue(t lex.Token) (k int, whole bool) {
	k, err := strconv.Atoi(t.Text)
	return k, err == nil && max(k, -k) < limit.Terms
}

func pointsUp(relation lex.Token) bool {
	return isAmong(relation, `> gt >= ge geq geqslant geqq ≥ ⩾ ≧`)
}

func pointsDown(relation lex.Token) bool {
	return isAmong(relation, `< lt <= le leq leqslant leqq ≤ ⩽ ≦`)
}

func isAmong(relation lex.Token, spellings string) bool {
	return relation.Is(lex.Relation) && lex.Set(spellings)[strings.TrimPrefix(relation.Written, `\`)]
}
