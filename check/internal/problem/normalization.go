package problem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// normalizer returns the M of a result's M(α), which is the normalization of cf and abc, or else "".
func (p *paper) normalizer(m *Model) string {
	for _, s := range p.statements[m.system.place():] {
		left, ts := s.left().At(0).Text, s.right()
		if !m.system.hasComponent(left) && (!m.system.hasUnknown(left) || ts.Holds(lex.Integral, lex.BigSum)) {
			continue
		}
		for i, t := range ts {
			bracket := i + 1
			if ts.At(bracket).Is("^") {
				bracket = ts.End(bracket + 1)
			}
			if resolve.IsNormalizer(t.Text) && !m.scope.Knows(t.Text) && ts.At(bracket).Is("(") &&
				slices.Contains(m.Orders, ts.Inside(bracket).Joined()) {
				return t.Text
			}
		}
	}
	return ""
}

// normalized returns a model with each normalization that may be meant: those that the paper states, and then
// the symbol that its results name, or else 1. One that is stated with the problem itself is binding.
func (p *paper) normalized(m *Model, at *statement, lines []string, kind string) (models []*Model) {
	if !derivative.Jumps(m.System.Operator) {
		return []*Model{m}
	}
	order := m.System.Equations[0].Order
	// The second is that of Losada and Nieto's integral.
	withEach := func(factor string, definitions ...string) (found []*Model) {
		given := distinct(slices.Concat(lines, definitions))
		for _, text := range []string{factor, "(2 - " + notation.Text(order) + ")*" + factor + "/2"} {
			other := p.model(m.system, at, m.named, append(slices.Clip(given), "normalization "+text), kind)
			if other.err != nil {
				break
			}
			found = append(found, other)
		}
		return found
	}
	stated := p.normalizations(m, at)
	hasOneOrder := !slices.ContainsFunc(m.System.Equations, func(e expr.Equation) bool {
		return !tree.Same(e.Order, order)
	})
	for _, d := range stated {
		found := withEach(d.name+"("+notation.Text(order)+")", d.line())
		if len(found) < 2 || !hasOneOrder {
			continue
		}
		models = append(models, found[0])
		if m.System.Operator == expr.CaputoFabrizio {
			found[1].caveat = "it is read with Losada and Nieto's integral, whose factor is 2/((2-q) M(q)) at order q"
			models = append(models, found[1])
		}
		if p.comesWith(d.statement, m.system) && !slices.ContainsFunc(p.Sentences, setsToOne) {
			return models
		}
	}
	unstated := []*Model{m}
	if name := p.normalizer(m); name != "" {
		unstated = withEach(name)
		for _, other := range unstated {
			other.normalizer = name
		}
	}
	for _, other := range unstated {
		if stated != nil {
			other.caveat = fmt.Sprintf("it is read with the normalization 1, and not with the %s of line %d",
				stated[0].name, stated[0].Pos().Line)
		}
	}
	return append(models, unstated...)
}

var (
	normalizationWords = lazy.Regexp(`normali[sz]`)
	unityWords         = lazy.Regexp(`\b(unity|(to|as|be|is|equals) (one|1))\b`)
)

func setsToOne(s *manuscript.Sentence) bool {
	return normalizationWords().MatchString(s.Words) && unityWords().MatchString(s.Words)
}

// normalizations returns the formulas that are in force for M(α), B(α) and the like, the nearest first.
// It returns none if the nearest is 1.
func (p *paper) normalizations(m *Model, at *statement) (found []*definition) {
	admits := func(d *definition) bool {
		_, arguments := applied(d.statement.left())
		if len(arguments) != 1 || d.Example != nil && !m.system.sees(d.statement, at) {
			return false
		}
		argument := arguments[0].Joined()
		isOrder := slices.Contains(m.Orders, argument) || !m.scope.Knows(argument) &&
			(normalizationWords().MatchString(d.Words) || len(argument) > 1 && lex.IsLetterName(argument))
		return isOrder && (d.Place < at.Place || d.Example == nil || !p.isPast(d.statement, m.system))
	}
	for name := range p.definitions {
		if !resolve.IsNormalizer(name) {
			continue
		}
		if d := p.definitionAt(name, at, admits); d != nil {
			found = append(found, d)
		}
	}
	distance := func(d *definition) int { return max(2*(at.Place-d.Place), 2*(d.Place-at.Place)+1) }
	slices.SortFunc(found, func(a, b *definition) int {
		return cmp.Or(distance(a)-distance(b), cmp.Compare(a.name, b.name))
	})
	if found != nil && found[0].valueTokens.Joined() == "1" {
		return nil
	}
	return found
}

// Caveat returns how the result's normalization departs from the one that the paper states, or "".
func (r *Result) Caveat(m *Model) string {
	if r.Kind == Polynomial || r.Kind == Component && r.Index == 0 || slices.Contains(r.Names(m), m.normalizer) {
		return ""
	}
	return m.caveat
}
