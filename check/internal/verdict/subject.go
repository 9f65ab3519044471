package verdict

import (
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A subject is a claim, read under some flags.
type subject struct {
	claim   *claims.Claim
	section *section
	job     request.Job
	setup
	claims.Formula
	written   *expr.Node // the right side, before anything is put into it
	numeric   bool       // the model leaves no symbol
	method    *method.Method
	iterates  bool          // y[k] is the sum of the components up to k
	isExact   bool          // a sought initial value is claimed for the solution, and not for a truncated series
	rule      *formal.Claim // of a recurrence or a general term
	scheme    *result.Recurrence
	grid      *expr.Node // the power of the time by which a coefficient counts, once that is chosen
	undefined string     // a letter of Adomian polynomials that the rule uses, and the scheme lacks
}

func (c *Checker) read(claim *claims.Claim, in *section, j request.Job) (*subject, error) {
	prepared, err := c.prepare(j)
	if err != nil {
		return nil, blame(claim.With.Pos, err)
	}
	if _, err := j.Guesses(prepared.system); err != nil {
		return nil, blame(claim.With.Pos, err)
	}
	outline, err := c.outline(prepared)
	if err != nil {
		return nil, blame(claim.With.Pos, err)
	}
	s := &subject{claim: claim, section: in, job: j, setup: prepared, numeric: len(outline.Symbols) == 0}
	if s.method, err = method.Lookup(outline.Method); err != nil {
		return nil, err
	}
	formula, err := c.resolve(s, outline)
	if err != nil {
		return nil, err
	}
	s.Formula, s.written = *formula, formula.Right
	for name, value := range s.methodConstants() {
		s.Right = expansion.ReplaceName(s.Right, name, tree.Rewrite(value, func(n *expr.Node) *expr.Node {
			if n.Op == expr.Number {
				return tree.Rat(n.Value) // given, and so exact
			}
			return nil
		}))
	}
	if s.Kind != claims.Recurrence {
		s.Right = expansion.Instance(outline, s.Right)
		if err := outline.Space.Ring.Err(); err != nil {
			return nil, s.explain(err)
		}
	}
	switch {
	case s.Kind == claims.Recurrence:
		if err := c.readRule(s); err != nil {
			return nil, err
		}
		s.recogniseGeneralTerm()
	case expansion.HighestComponent(tree.Add(s.Remainders...)) >= 0,
		s.Point != nil && expansion.HighestComponent(s.Point) >= 0:
		return nil, claim.Pos.Errorf("a component cannot stand in a point or in an O-term")
	case s.isTruncation():
	case s.byPowers() && s.Kind != claims.Adomian && (s.is(claims.Component, claims.Partial) || s.holdsComponents()):
		return nil, claim.Pos.Errorf("%s has no components; claim the series, or choose a method such as: "+
			"with --method fadm", s.method.Name)
	}
	s.iterates = (in.iterates || !in.isNumberingChosen && s.method.Solve.Iterates) && s.isNumbered()
	return s, nil
}

func (s *subject) is(kinds ...claims.Kind) bool { return slices.Contains(kinds, s.Kind) }
func (s *subject) byPowers() bool               { return s.method.Solve.ByPowers }
func (s *subject) jumps() bool                  { return derivative.Jumps(s.system.Operator) }
func (s *subject) hasDecimals() bool            { return tree.Find(s.Right, equal.IsDecimal) != nil }
func (s *subject) holdsComponents() bool        { return expansion.HighestComponent(s.Right) >= 0 }

// isTruncation reports whether the left side is u[k] under a method whose papers mean the series up to coefficient k.
func (s *subject) isTruncation() bool {
	return s.method.Scheme.Normalized && s.Kind == claims.Component && !s.holdsComponents()
}

// blame gives an error that has no place in a file the place of the with line that caused it.
func blame(with expr.Pos, err error) error {
	var located *expr.Error
	if with.Line == 0 || errors.As(err, &located) && located.Pos.Line > 0 {
		return err
	}
	return with.Errorf("%w", err)
}

// left returns the claim's left side.
func (s *subject) left() *expr.Node {
	time := tree.Name(s.system.Time)
	switch s.Kind {
	case claims.Component:
		component := tree.Component(s.Unknown, tree.Int(s.Index))
		if s.Place == nil {
			return component
		}
		return tree.At(component, append([]*expr.Node{time}, s.coordinates()...)...)
	case claims.Partial:
		return s.partialSum()
	case claims.Sum:
		return tree.Call(s.Unknown, append(s.coordinates(), time)...)
	case claims.Value:
		return tree.Call(s.Unknown, append(s.coordinates(), s.Point)...)
	case claims.Adomian:
		return tree.Call(claims.AdomianCall, s.Function, tree.Int(s.Index))
	}
	return s.Left
}

// coordinates returns the space variables, or the values that the left side gives them.
func (s *subject) coordinates() (coordinates []*expr.Node) {
	for _, variable := range s.system.Space {
		coordinate := tree.Name(variable)
		for _, given := range s.Place {
			if given.Name == variable {
				coordinate = given.Value
			}
		}
		coordinates = append(coordinates, coordinate)
	}
	return coordinates
}

// place returns the values of the space variables at which the claim is made. A later one overrides an earlier.
func (s *subject) place() []expr.Definition {
	if s.is(claims.Recurrence, claims.Adomian) {
		return nil
	}
	return slices.Concat(s.point, s.Place)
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
	return expansion.UnknownOf(solved, s.Unknown)
}
