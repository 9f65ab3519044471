package verdict

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// resolve reads a claim in the model's names, or else with the letters that the method brings.
// If neither will do, the first error is the telling one, unless the left side is a transform.
func (c *Checker) resolve(s *subject, outline *result.Series) (*claims.Formula, error) {
	formula, err := s.claim.Resolve(s.system, outline.Symbols...)
	if err != nil && s.method.Takes(method.Divisor) {
		if withN, err := s.claim.Resolve(s.system, append([]string{"n"}, outline.Symbols...)...); err == nil {
			formula = withN
		}
	}
	// Only a scheme can tell that U_x[k] is a derivative.
	if formula != nil && (formula.Kind != claims.Recurrence || s.system.Space == nil && !s.method.Scheme.Normalized) {
		return formula, nil
	}
	inLetters, ofTransform := c.inSchemeLetters(s, s.setup)
	if inLetters == nil && s.system.Space != nil && !s.byPowers() {
		inLetters, _ = c.inSchemeLetters(s, s.transforming())
	}
	if formula = cmp.Or(inLetters, formula); formula == nil {
		return nil, cmp.Or(ofTransform, err)
	}
	return formula, nil
}

// methodConstants returns the values that the flags give to hbar and n, unless those are names of the model.
func (s *subject) methodConstants() map[string]*expr.Node {
	constants := map[string]*expr.Node{"hbar": s.options.Hbar}
	if s.method.Takes(method.Divisor) && s.Variable != "n" {
		constants["n"] = cmp.Or(s.options.N, tree.Int(1))
	}
	maps.DeleteFunc(constants, func(name string, value *expr.Node) bool {
		return value == nil || fresh.Of(s.system, value).Has(name)
	})
	return constants
}

func (c *Checker) readRule(s *subject) (err error) {
	under := s.setup
	if c.isOfTransform(s) {
		under = under.transforming()
	}
	if s.scheme, err = c.scheme(under); err != nil {
		return blame(s.claim.Pos, err)
	}
	own := s.scheme.Sequences
	s.scheme = formal.WithPolynomials(s.scheme, s.section.stems)
	s.rule, err = formal.NewClaim(s.scheme, &s.Formula, s.letters(s.scheme))
	for _, sequence := range s.rule.Sequences {
		if !slices.Contains(own, sequence) {
			s.undefined = sequence.Name
		}
	}
	return err
}

// isOfTransform reports whether a claim under a method of components is about the differential transform.
// Round brackets mark that, and in space so does its letter. But picard's iterates have the transforms' names.
func (c *Checker) isOfTransform(s *subject) bool {
	switch {
	case s.byPowers() || s.method.Iterates:
		return false
	case s.Left.Op == expr.Call || s.system.Space == nil:
		return s.Left.Op == expr.Call
	}
	scheme, err := c.scheme(s.transforming())
	return err == nil && slices.Contains(slices.Collect(maps.Values(scheme.Names)), s.Left.Text)
}

// letters returns the names that the claims under a with line give the coefficients of a residual power series.
func (s *subject) letters(scheme *result.Recurrence) formal.Letters {
	if !s.method.Scheme.Normalized {
		return nil
	}
	return formal.LettersFor(scheme, s.section.stems)
}

// inSchemeLetters reads a claim as a line of a recurrence, which may be about one member alone.
// It returns an error only for a claim about a transform.
func (c *Checker) inSchemeLetters(s *subject, under setup) (*claims.Formula, error) {
	scheme, err := c.scheme(under)
	if err != nil {
		return nil, nil //nolint:nilerr // without a scheme there are no such letters
	}
	indexed, constants := formal.Vocabulary(formal.WithPolynomials(scheme, s.section.stems))
	indexed = append(indexed, slices.Sorted(maps.Keys(s.letters(scheme)))...)
	wider := *s.system
	wider.Equations = slices.Clone(wider.Equations)
	for _, name := range indexed {
		wider.Equations = append(wider.Equations, expr.Equation{Unknown: name, Order: tree.Int(1)})
	}
	constants = append(constants, scheme.Symbols...)
	f, err := s.claim.ResolveRule(&wider, constants...)
	if err != nil {
		f, err = s.claim.ResolveRule(&wider, append(constants, scheme.Integral)...)
	}
	isTransform := func(e expr.Equation) bool {
		return s.byPowers() && scheme.Names[e.Unknown] == s.claim.Stem() && e.Unknown != s.claim.Stem()
	}
	if err != nil && slices.ContainsFunc(s.system.Equations, isTransform) {
		return nil, err
	}
	if err != nil || f.GoesOn() || f.Place != nil {
		return nil, nil //nolint:nilerr // it is no line of the recurrence
	}
	if f.Kind == claims.Value && slices.Contains(indexed, f.Unknown) {
		f.Kind, f.Left = claims.Recurrence, tree.Call(f.Unknown, f.Point)
	}
	ofScheme := func(n *expr.Node) bool {
		return n.Text != "" && n.Text == scheme.Integral || slices.Contains(indexed, n.Text) ||
			n.Op == expr.Call && (n.Text == "J" || n.Text == "L" || n.Text == claims.TransformCall)
	}
	if f.Kind != claims.Recurrence || f.Variable == "" && tree.Find(tree.Add(f.Left, f.Right), ofScheme) == nil {
		return nil, nil
	}
	return f, nil
}
