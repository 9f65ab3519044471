package claims

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// resolver reads one claim.
type resolver struct {
	*resolve.Scope
	claim       *Claim
	formula     Formula
	unknowns    []string
	definitions []expr.Definition
	timeAlias   string // the claim's own letter for the time, if it has one
	varying     map[string]bool
	indices     map[string]int // the indices met so far, and how many sums now bind each
	expanded    map[*let]*expr.Node
	open        []*let   // the lets that are being written out
	sought      []string // the symbols of the initial values that boundary values fix
	asRule      bool     // a claim about one member is a recurrence
	delays      bool     // the model has one
	integrates  bool     // the claim holds an integral
}

func newResolver(c *Claim, system *expr.System, symbols []string) *resolver {
	r := &resolver{Scope: resolve.ScopeOf(system), claim: c, indices: map[string]int{}, expanded: map[*let]*expr.Node{}}
	for _, equation := range system.Equations {
		r.unknowns = append(r.unknowns, equation.Unknown)
	}
	for _, symbol := range append([]string{"hbar"}, symbols...) {
		r.Symbols[symbol] = true
	}
	r.definitions, r.varying = system.Definitions, r.Varying(system.Definitions)
	r.Special, r.timeAlias, r.delays = r.special, r.otherTime(), hasDelay(system)
	r.sought = tape.Sought(system)
	r.IsSpecial = func(name string) bool {
		_, _, spelled := r.spelledComponent(name)
		return spelled || c.lets[name] != nil || name == "sum" || strings.EqualFold(name, "adomian")
	}
	return r
}

func (r *resolver) parse(ts lex.Tokens) *resolve.Reader {
	ts, err := r.Notation().Rewrite(ts, false)
	if err == nil && (r.formula.Kind == Recurrence || !r.Knows(tree.SumCall)) {
		ts, err = sums(ts, 0)
	}
	var reader *resolve.Reader
	if err == nil {
		ts = r.timedComponents(r.inModelTime(r.Split(ts)))
		r.WarnOfLookalikes(ts, func(name string) bool { return r.Symbols[name] }, false)
		reader, err = r.Parse(r.markIndices(ts))
	}
	r.Fail(err)
	r.integrates = r.integrates || slices.ContainsFunc(ts, func(t lex.Token) bool { return t.Is(lex.Integral) })
	return reader
}

func (r *resolver) read(ts lex.Tokens) *expr.Node {
	reader := r.parse(ts)
	if reader == nil {
		return tree.Int(1)
	}
	n := r.withoutIdleArguments(reader.Sum(reader.Sides[0]))
	r.Fail(reader.Err)
	if len(r.expanded) == 0 {
		return n
	}
	return r.Bounded(n, ts[0].Pos())
}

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

// special gives their meaning to lets, to components, and to the functions of a recurrence.
func (r *resolver) special(reader *resolve.Reader, n *syntax.Named) (head, factor *expr.Node) {
	name := n.Name.Value
	_, _, spelled := r.spelledComponent(name)
	switch l := r.findLet(name, r.place()); {
	case l != nil && n.Index == nil && n.Order == nil:
		return r.expand(l, reader.At(n.Name.Pos)), r.factorAfter(reader, n)
	case spelled, n.Index != nil && (r.Unknowns[name] || r.isPolynomial(name)):
		return r.component(reader, n)
	case (r.formula.Kind == Recurrence || name == tree.SumCall && !r.Knows(name)) &&
		n.Arguments != nil && n.Order == nil && n.Index == nil:
		return r.recurrenceCall(reader, n)
	}
	return nil, nil
}

// factorAfter returns the bracket after a name as a factor, unless it holds the variables of a function.
func (r *resolver) factorAfter(reader *resolve.Reader, n *syntax.Named) *expr.Node {
	if n.Arguments == nil || r.areVariables(n.Arguments) {
		return nil
	}
	return reader.Group(n.Arguments)
}

func (r *resolver) place() int {
	if len(r.open) > 0 {
		return r.open[len(r.open)-1].place
	}
	return r.claim.place
}

// findLet returns the last let of a name before a place.
// Papers also define names below a formula, so a later let may serve.
func (r *resolver) findLet(name string, place int) *let {
	lets := r.claim.lets[name]
	after, _ := slices.BinarySearchFunc(lets, place, func(l *let, place int) int { return l.place - place })
	if after > 0 {
		return lets[after-1]
	}
	if len(lets) > 0 && !r.Knows(name) {
		return lets[0]
	}
	return nil
}

func (r *resolver) expand(l *let, at lex.Token) *expr.Node {
	name := l.name.Text
	switch {
	case r.expanded[l] != nil:
		return r.expanded[l]
	case r.Failed():
	case slices.Contains(r.open, l):
		r.Fail(at.Errorf("the definition of %.40s is circular", name))
	case len(r.open) > limit.Nesting:
		r.Fail(resolve.TooDeep(at.Pos()))
	case r.Unknowns[name] || name == r.Time:
		r.Fail(l.name.Errorf("%.40s is a variable of the model, so it cannot name an abbreviation", name))
	default:
		if r.Knows(name) {
			r.Warn(l.name.Pos(), "this let hides the model's %.40s in the claims only; to change the model use --set",
				name)
		}
		r.open = append(r.open, l)
		r.expanded[l] = r.read(l.value)
		r.open = r.open[:len(r.open)-1]
		return r.expanded[l]
	}
	return tree.Int(1)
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
	isTime := func(n *expr.Node) bool { return n.Op == expr.Name && n.Text == r.Time }
	if factor != nil && n.Exponent == nil && tree.Find(factor, isTime) != nil {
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
