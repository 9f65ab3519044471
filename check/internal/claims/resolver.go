package claims

import (
	"slices"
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
	claim      *Claim
	system     *expr.System
	formula    Formula
	unknowns   []string
	timeAlias  string // the claim's own letter for the time, if it has one
	varying    map[string]bool
	indices    map[string]int // the indices met so far, and how many sums now bind each
	expanded   map[*let]*expr.Node
	open       []*let   // the lets that are being written out
	sought     []string // the symbols of the initial values that boundary values fix
	asRule     bool     // a claim about one member is a recurrence
	delays     bool     // the model has one
	integrates bool     // the claim holds an integral
}

func newResolver(c *Claim, system *expr.System, symbols []string) *resolver {
	r := &resolver{
		Scope: resolve.ScopeOf(system), claim: c, system: system,
		indices: map[string]int{}, expanded: map[*let]*expr.Node{},
	}
	for _, equation := range system.Equations {
		r.unknowns = append(r.unknowns, equation.Unknown)
	}
	for _, symbol := range append([]string{"hbar"}, symbols...) {
		r.Symbols[symbol] = true
	}
	r.varying = r.Varying(system.Definitions)
	r.Special, r.timeAlias, r.delays = r.special, r.otherTime(), hasDelay(system)
	r.sought = tape.Sought(system)
	r.IsSpecial = func(name string) bool {
		_, _, spelled := r.spelledComponent(name)
		return spelled || c.lets[name] != nil || name == tree.SumCall || strings.EqualFold(name, AdomianCall)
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

// special gives their meaning to lets, to M(α), to components, and to the functions of a recurrence.
func (r *resolver) special(reader *resolve.Reader, n *syntax.Named) (head, factor *expr.Node) {
	name := n.Name.Value
	_, _, spelled := r.spelledComponent(name)
	l, at := r.findLet(name, r.place()), reader.At(n.Name.Pos)
	switch isNormalization := r.isNormalization(reader, n); {
	case isNormalization && l != nil:
		return r.expand(l, at), nil
	case isNormalization:
		return r.normalization(name, at.Pos()), nil
	case l != nil && n.Index == nil && n.Order == nil:
		return r.expand(l, at), r.factorAfter(reader, n)
	case spelled, n.Index != nil && (r.Unknowns[name] || r.isPolynomial(name)):
		return r.component(reader, n)
	case (r.formula.Kind == Recurrence || name == tree.SumCall && !r.Knows(name)) &&
		n.Arguments != nil && n.Order == nil && n.Index == nil:
		return r.recurrenceCall(reader, n), nil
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

func (r *resolver) isTime(t lex.Token) bool { return t.IsName(r.Time) }
