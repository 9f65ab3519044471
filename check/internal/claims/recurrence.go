package claims

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// AdomianCall is what adomian(function, index) is a call of.
const AdomianCall = "adomian"

const takenIndex = "%.40s is a name of the model, so it cannot be an index too; use another letter"

// isPolynomial reports whether a name in a recurrence can stand for Adomian polynomials: A, B1, A_tilde.
func (r *resolver) isPolynomial(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	stem = strings.TrimRight(stem, "0123456789")
	return r.formula.Kind == Recurrence && !r.Unknowns[name] && r.transformNamed(name) == nil &&
		(stem == "A" || len(stem) == 1 && stem[0] <= 'Z' && stem != "J" && stem != "I" && !r.Knows(name))
}

// recurrenceCall reads sum, delta, J, adomian and the transforms. It returns nil for any other name.
func (r *resolver) recurrenceCall(reader *resolve.Reader, n *syntax.Named) *expr.Node {
	at, items := reader.At(n.Name.Pos), n.Arguments.Items
	name := at.Text
	indexed := slices.ContainsFunc(reader.Source.Inside(n.Arguments.Pos.Offset), func(t lex.Token) bool {
		_, index := r.indices[t.Text]
		return index
	})
	_, startsWithIndex := r.indices[reader.At(items[0].Pos).Text]
	isIntegral := !r.Knows(name) && (name == "J" || name == "I" && n.Exponent != nil)
	switch _, index := r.indices[name]; {
	case index, reader.IsBound(name), syntax.Function(at) != nil && (syntax.Function(at).Reserved || !r.Knows(name)),
		r.areVariables(n.Arguments) && !isIntegral && r.transformNamed(name) == nil:
		return nil
	case strings.EqualFold(name, AdomianCall):
		return r.adomian(reader, n)
	case strings.EqualFold(name, tree.SumCall):
		if len(items) != 4 || items[1].Name() == "" {
			return reader.Errorf(at, "write a sum as sum(term, l, 0, k): the term, its index, "+
				"and the first and last value")
		}
		variable := &expr.Node{Op: expr.Name, Text: items[1].Name(), Pos: reader.At(items[1].Pos).Pos()}
		if r.Knows(variable.Text) {
			return reader.Errorf(reader.At(items[1].Pos), takenIndex, variable.Text)
		}
		if _, met := r.indices[variable.Text]; !met {
			r.indices[variable.Text] = 0
		}
		term, first, last := reader.Sum(items[0]), reader.Sum(items[2]), r.lastIndex(reader, items[3])
		return reader.Call(tree.SumCall, at, term, variable, first, last)
	case r.transformNamed(name) != nil:
		r.formula.Transform = r.transformNamed(name)
		for _, variable := range r.formula.Transform.Variables {
			r.indices[variable] = 1
		}
		delete(r.indices, "")
		return reader.Call(TransformCall, at, reader.Group(n.Arguments))
	case isIntegral:
		head := reader.Call("J", at, reader.Group(n.Arguments))
		if n.Exponent != nil { // the order of the integral, and no power of it
			head.Args, n.Exponent = append(head.Args, reader.Group(n.Exponent)), nil
		}
		return head
	case name == "delta" && (startsWithIndex || !r.Knows(name)),
		r.Unknowns[name] && (indexed || r.formula.Left != nil && r.formula.Left.Op == expr.Call &&
			r.Unknowns[r.formula.Left.Text]),
		!r.Knows(name) && !strings.HasPrefix(name, "theta") && !syntax.IsUnsupported(name, true) && name != "gamma" &&
			name != "pi" && name != "e":
		return reader.Call(name, at, reader.Group(n.Arguments))
	}
	return nil
}

// lastIndex reads the upper limit of a sum, which outside a recurrence may be infinity.
func (r *resolver) lastIndex(reader *resolve.Reader, limit *syntax.Sum) *expr.Node {
	at := reader.At(limit.Pos)
	isInfinity := at.Is(lex.Infinity) || lex.SpellsInfinity(at.Text) && !r.Knows(at.Text)
	if isInfinity && limit.Alone() != nil && r.formula.Kind != Recurrence {
		return &expr.Node{Op: expr.Constant, Text: tree.Infinity, Pos: at.Pos()}
	}
	return reader.Sum(limit)
}

func (r *resolver) adomian(reader *resolve.Reader, n *syntax.Named) *expr.Node {
	at := reader.At(n.Name.Pos)
	if n.Arguments == nil || len(n.Arguments.Items) != 2 {
		return reader.Errorf(at, "write an Adomian polynomial as adomian(%s^2, 1): the function, then the index",
			r.unknowns[0])
	}
	return reader.Call(AdomianCall, at, reader.Sum(n.Arguments.Items[0]), reader.Sum(n.Arguments.Items[1]))
}

// sums rewrites \sum_{l=0}^{k} TERM as sum(TERM, l, 0, k). The term ends at the next sign.
func sums(ts lex.Tokens, depth int) (lex.Tokens, error) {
	var out lex.Tokens
	for i := 0; i < len(ts); {
		sign := ts[i]
		i++
		if !sign.Is(lex.BigSum) {
			out = append(out, sign)
			continue
		}
		if depth > limit.Nesting {
			return nil, lex.TooDeep(sign)
		}
		var below, above lex.Tokens
		for ; ts.At(i).Is("_", "^") && (below == nil || above == nil); i = ts.End(i + 1) {
			if ts[i].Is("_") {
				below = ts.Inside(i + 1)
			} else {
				above = ts.Inside(i + 1)
			}
		}
		if len(below) < 3 || below[0].Kind != lex.Name || !below[1].Is("=") || len(above) == 0 {
			return nil, sign.Errorf(`write the limits of a sum as \sum_{l=0}^{k}`)
		}
		start := i
		for i < len(ts) && !ts[i].Closes() && !ts[i].Is(",") &&
			(!ts[i].Is("+", "-") || i == start || !ts[i-1].EndsOperand()) {
			i = ts.End(i)
		}
		if i == start {
			return nil, sign.Errorf("this sum has no term")
		}
		term, err := sums(ts[start:i], depth+1)
		if err != nil {
			return nil, err
		}
		comma := lex.Tokens{sign.As(lex.Symbol, ",")}
		name := sign.As(lex.Name, tree.SumCall)
		out = append(append(out, name, sign.As(lex.Symbol, "(")),
			slices.Concat(term, comma, below[:1], comma, below[2:], comma, above)...)
		out = append(out, sign.As(lex.Symbol, ")"))
	}
	return out, nil
}
