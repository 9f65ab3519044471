package check

import (
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A subject is a claim, read under some flags.
type subject struct {
	claim *claims.Claim
	job   request.Job
	setup
	claims.Formula
	numeric  bool          // the model leaves no symbol
	method   string        // its usual name
	iterates bool          // y[k] is the sum of the components up to k
	rule     *formal.Claim // of a recurrence or a general term
	scheme   *result.Recurrence
}

func (c *checker) read(claim *claims.Claim, j request.Job) (*subject, error) {
	prepared, err := c.prepare(j)
	if err != nil {
		return nil, blame(claim.With.Pos, err)
	}
	outline, err := c.outline(prepared)
	if err != nil {
		return nil, blame(claim.With.Pos, err)
	}
	s := &subject{claim: claim, job: j, setup: prepared, method: outline.Method, numeric: len(outline.Symbols) == 0}
	formula, err := claim.Resolve(s.system, outline.Symbols...)
	if err != nil {
		// The claim may use the letters that a recurrence brings. If it does not, the first error is the telling one.
		if formula = c.inSchemeLetters(s); formula == nil {
			return nil, err
		}
	}
	s.Formula = *formula
	if hbar := s.options.Hbar; hbar != nil && !fresh.Of(s.system, hbar).Has("hbar") {
		s.Right = replaceName(s.Right, "hbar", tree.Rewrite(hbar, func(n *expr.Node) *expr.Node {
			if n.Op == expr.Number {
				return tree.Rat(n.Value) // given, and so exact
			}
			return nil
		}))
	}
	switch {
	case s.Kind == claims.Recurrence:
		if err := c.readRule(s); err != nil {
			return nil, err
		}
		s.recogniseGeneralTerm()
	case highestComponent(tree.Add(s.Remainders...)) >= 0, s.Point != nil && highestComponent(s.Point) >= 0:
		return nil, claim.Pos.Errorf("a component cannot stand in a point or in an O-term")
	case s.method == fdtm && s.Kind != claims.Adomian && s.namesComponents():
		return nil, claim.Pos.Errorf("fdtm has no components; claim the series, or choose a method such as: with --method fadm")
	}
	s.iterates = c.iterates[claim.With] && s.isNumbered()
	return s, nil
}

func (s *subject) namesComponents() bool {
	return s.Kind == claims.Component || s.Kind == claims.Partial || highestComponent(s.Right) >= 0
}

// blame gives an error that has no place in a file the place of the with line that caused it.
func blame(with expr.Pos, err error) error {
	var located *expr.Error
	if with.Line == 0 || errors.As(err, &located) && located.Pos.Line > 0 {
		return err
	}
	return with.Errorf("%w", err)
}

func (c *checker) readRule(s *subject) (err error) {
	// Round brackets mark a transform, whatever the method. But picard's iterates have the transforms' names.
	under := s.setup
	if s.Left.Op == expr.Call && s.method != fdtm && s.method != picard {
		under = under.transforming()
	}
	if s.scheme, err = c.scheme(under); err != nil {
		return blame(s.claim.Pos, err)
	}
	s.rule, err = formal.NewClaim(s.scheme, s.Left, s.Right, s.Variable)
	s.rule.From, s.rule.To = s.Range.From, s.Range.To
	return err
}

// inSchemeLetters reads a claim as a line of the method's recurrence, which may be about one member alone.
func (c *checker) inSchemeLetters(s *subject) *claims.Formula {
	scheme, err := c.scheme(s.setup)
	if err != nil {
		return nil
	}
	indexed, constants := formal.Vocabulary(scheme)
	wider := *s.system
	wider.Equations = slices.Clone(wider.Equations)
	for _, name := range indexed {
		wider.Equations = append(wider.Equations, expr.Equation{Unknown: name})
	}
	constants = append(constants, scheme.Symbols...)
	f, err := s.claim.ResolveRule(&wider, constants...)
	if err != nil {
		f, err = s.claim.ResolveRule(&wider, append(constants, scheme.Integral)...)
	}
	if err != nil || f.GoesOn() {
		return nil
	}
	if f.Kind == claims.Value && slices.Contains(indexed, f.Unknown) {
		f.Kind, f.Left = claims.Recurrence, tree.Call(f.Unknown, f.Point)
	}
	ofScheme := func(n *expr.Node) bool {
		return n.Text != "" && n.Text == scheme.Integral || n.Op == expr.Call && (n.Text == "J" || n.Text == claims.LaplaceCall) ||
			slices.Contains(indexed, n.Text)
	}
	if f.Kind != claims.Recurrence || f.Variable == "" && resolve.Find(tree.Add(f.Left, f.Right), ofScheme) == nil {
		return nil
	}
	return f
}

// edit returns a tree with some nodes replaced. It shares all that is unchanged, since the model's own nodes are known by identity.
func edit(n *expr.Node, replace func(*expr.Node) *expr.Node) *expr.Node {
	if replacement := replace(n); replacement != nil {
		return replacement
	}
	edited := n
	for i, arg := range n.Args {
		if changed := edit(arg, replace); changed != arg {
			if edited == n {
				copied := *n
				copied.Args = slices.Clone(n.Args)
				edited = &copied
			}
			edited.Args[i] = changed
		}
	}
	return edited
}

func replaceName(root *expr.Node, name string, with *expr.Node) *expr.Node {
	return edit(root, func(n *expr.Node) *expr.Node {
		if n.Op == expr.Name && n.Text == name {
			return with
		}
		return nil
	})
}

// componentIndex returns the k of u[k] or of its derivative, outside a recurrence, and otherwise -1.
func componentIndex(n *expr.Node) int {
	if n.Op == expr.Component || n.Op == expr.Derivative && len(n.Args) == 2 {
		if k, ok := tree.Rational(n.Args[len(n.Args)-1]); ok {
			return int(k.Num().Int64())
		}
	}
	return -1
}

func highestComponent(root *expr.Node) int {
	highest := -1
	tree.Walk(root, func(n *expr.Node) bool {
		highest = max(highest, componentIndex(n))
		return true
	})
	return highest
}

// left returns the claim's left side.
func (s *subject) left() *expr.Node {
	switch s.Kind {
	case claims.Component:
		return tree.Component(s.Unknown, tree.Int(s.Index))
	case claims.Partial:
		return s.partialSum()
	case claims.Sum:
		return tree.Call(s.Unknown, tree.Name(s.system.Time))
	case claims.Value:
		return tree.Call(s.Unknown, s.Point)
	case claims.Adomian:
		return tree.Call("adomian", s.Function, tree.Int(s.Index))
	}
	return s.Left
}

// partialSum returns the components on the left, under a sum sign if the claim has one and they form one run.
func (s *subject) partialSum() *expr.Node {
	terms, isRun := make([]*expr.Node, len(s.Indices)), s.Variable != ""
	for i, k := range s.Indices {
		terms[i], isRun = tree.Component(s.Unknown, tree.Int(k)), isRun && k == s.Indices[0]+i
	}
	if !isRun {
		return tree.Add(terms...)
	}
	term := tree.Component(s.Unknown, tree.Name(s.Variable))
	return tree.SumOver(term, s.Variable, tree.Int(s.Indices[0]), tree.Int(s.Index))
}

func (s *subject) unknownIn(solved *result.Series) result.Unknown {
	return unknownOf(solved, s.Unknown)
}

func unknownOf(solved *result.Series, name string) result.Unknown {
	return solved.Unknowns[slices.IndexFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Name == name })]
}
