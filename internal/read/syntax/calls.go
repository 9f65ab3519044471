package syntax

import (
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// derivativeCalls gives the kind of derivative that each call of another system takes, if it is a fractional one.
var derivativeCalls = map[string]string{
	"diff": "", "Diff": "", "Derivative": "", "D": "", "CaputoD": "C", "fracdiff": "C", "FractionalD": "RL",
}

// IsDerivativeCall reports whether tokens start with a call such as diff(y, x).
func IsDerivativeCall(ts lex.Tokens) bool {
	_, isCall := derivativeCalls[ts.At(0).Text]
	if !isCall || !ts.At(1).Is("(", "[") || ts[0].IsName("D") && !ts[1].Is("[") {
		return false
	}
	return ts.Inside(1).Index(",") > 0 || ts[0].IsName("diff") && ts[2].Kind == lex.Name && ts[2].Text != "t"
}

// diff reads the calls of other systems: diff(u, x, 2), diff(u, x, t), D[u, {x, 2}] and Derivative(u, (x, 2)).
func (n *Notation) diff(ts lex.Tokens, i int, _ bool) (*operation, error) {
	name := ts[i]
	kind := derivativeCalls[name.Text]
	if !IsDerivativeCall(ts[i:]) {
		return nil, nil
	}
	items := ts.Inside(i + 1).Listed()
	// MATLAB leaves the time out: diff(y) and diff(y, 2).
	if name.IsName("diff") && !n.Defined[name.Text] && len(items) > 0 && n.Started[items[0][0].Text] &&
		(len(items) == 1 || len(items) == 2 && items[1][0].Kind == lex.Number) {
		order := whole(name, 1)
		if len(items) == 2 {
			order = items[1]
		}
		if len(items[0]) == 1 || items[0].End(1) == len(items[0]) && items[0][1].Opens() {
			return ofUnknown(order, items[0], ts.End(i+1)), nil
		}
	}
	if len(items) < 2 {
		return nil, nil
	}
	isFractional := kind != ""
	var steps []step
	for _, item := range items[1:] {
		last := len(steps) - 1
		switch pair := item.Inside(0).Listed(); {
		case len(item) == 1 && item[0].Kind == lex.Name && (last < 0 || !isFractional):
			steps = append(steps, step{variable: item[0]})
		case last >= 0 && steps[last].order == nil && (item[0].Kind == lex.Number || isFractional):
			steps[last].order = item
		case item.End(0) == len(item) && len(pair) == 2 && len(pair[0]) == 1 && pair[0][0].Kind == lex.Name:
			steps = append(steps, step{variable: pair[0][0], order: pair[1]})
		default:
			return nil, item[0].Errorf("name the variable of a derivative, and then its order: " +
				"diff(u, x) or diff(u, x, 2)")
		}
	}
	found, err := n.differentiation(steps, items[0], ts, ts.End(i+1), true)
	n.noteKind(Mark{At: name.As(lex.Symbol, name.Text), Kind: kind})
	return found, err
}
