package formula

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A recipe is a way to write a value that a reader will know: as the model's bracket, or by earlier coefficients.
type recipe struct {
	unit  *poly.Poly   // the value is this times its primitive part
	parts []*poly.Poly // which add up to the value
	bonus int          // how much longer than another form it may be
	inUse bool
}

// Model makes known the brackets of a system, with the initial values in place of its unknowns.
func (b *Builder) Model(system *expr.System) {
	const work, mostBrackets = 2_000_000, 400
	definitions, initial := tree.Definitions(system), map[string]*expr.Node{}
	for _, e := range system.Equations {
		if len(e.Initial) > 0 {
			initial[e.Unknown] = e.Initial[0]
		}
		for _, symbol := range tree.Symbols(system, e.Initial...) {
			b.states[symbol] = true
		}
	}
	values := map[string]algebra.Value{}
	var leaf func(n *expr.Node) algebra.Value
	leaf = func(n *expr.Node) algebra.Value {
		meaning := cmp.Or(initial[n.Text], definitions[n.Text])
		switch _, known := values[n.Text]; {
		case n.Op != expr.Name || n.Text == system.Time:
			return b.ring.Fail(errors.New("this is no part of a coefficient"))
		case meaning == nil:
			return b.ring.Symbol(n.Text)
		case !known:
			if value := b.ring.FromTree(meaning, leaf); b.ring.Err() == nil {
				values[n.Text] = value
			}
		}
		return values[n.Text]
	}
	seen := 0
	tree.WalkThrough(definitions, func(n *expr.Node) bool {
		if n.Op == expr.Sum && seen < mostBrackets {
			seen++
			b.ring.Aside(work, func() {
				parts := make([]algebra.Value, len(n.Args))
				for i, arg := range n.Args {
					parts[i] = b.ring.FromTree(arg, leaf)
				}
				b.addRecipe(b.ring.Add(parts...), parts...)
			})
		}
		return true
	}, tree.Roots(system)...)
}

// Learn makes known a sum in terms of named earlier coefficients. The names are then written out wherever they stand.
func (b *Builder) Learn(sum, named series.Sum) {
	for i, t := range named.Terms {
		b.try(func() {
			learned := b.learn(t.Coef)
			if len(sum.Terms) != len(named.Terms) {
				return
			}
			// With sums in denominators, two ways to one value may spread it over them differently.
			value := sum.Terms[i].Coef
			if difference := b.ring.Sub(value, learned); !difference.IsZero() && b.ring.Tidy(difference).IsZero() {
				b.addRecipe(value, learned)
			}
		})
	}
}

// learn returns the value without its names.
func (b *Builder) learn(named algebra.Value) algebra.Value {
	value := named
	for _, atom := range b.ring.Atoms(named) {
		if atom.Kind != algebra.Named {
			continue
		}
		meaning, known := b.meanings[atom.Var]
		if !known {
			meaning = b.learn(atom.Arg)
		}
		if b.ring.Err() == nil {
			b.meanings[atom.Var], value = meaning, b.ring.Replace(value, atom, meaning)
		}
	}
	if value = b.ring.Tidy(value); named.Poly().Len() > 1 && slices.ContainsFunc(b.ring.Atoms(named), b.isRecipeName) {
		b.addRecipe(value, named)
	} else {
		b.addRecipe(value)
	}
	return value
}

func (b *Builder) isRecipeName(atom *algebra.Atom) bool {
	_, named := b.meanings[atom.Var]
	return named
}

// addRecipe makes a value a likely factor of others, and notes its parts if it has any.
func (b *Builder) addRecipe(value algebra.Value, parts ...algebra.Value) {
	const mostLikely, longestLikely = 64, 24
	unit, primitive := b.polys.Primitive(value.Poly())
	if primitive.Len() < 2 || b.ring.Err() != nil {
		return
	}
	key := primitive.Key()
	known, seen := b.recipes[key]
	if !seen && len(b.likely) < mostLikely && primitive.Len() <= longestLikely {
		b.likely = append(b.likely, primitive)
	}
	if parts != nil && len(known) < 2 {
		r, apart := &recipe{unit: unit}, 0
		for _, part := range parts {
			if !part.IsZero() {
				r.parts = append(r.parts, part.Poly())
				apart += part.Poly().Len()
			}
		}
		if len(parts) == 1 || apart == value.Poly().Len() { // or else some terms are alike, and better added up
			r.bonus = recipeBonus
		}
		known = append(known, r)
	}
	b.recipes[key], b.lengths[primitive.Len()] = known, true
}

func (a *arranger) recipesFor(p *poly.Poly) []*recipe {
	if !a.lengths[p.Len()] || a.digits > 0 {
		return nil
	}
	_, primitive := a.polys.Primitive(p)
	return a.recipes[primitive.Key()]
}

// follow writes a polynomial by a recipe for its primitive part. It returns nil for a recipe that leads back to itself,
// and for a model's bracket whose terms would all have to be scaled.
func (a *arranger) follow(r *recipe, p *poly.Poly) (terms sum) {
	unit, _ := a.polys.Primitive(p)
	scale := a.polys.Mul(unit, r.unit.Reciprocal())
	if x, isNumber := scale.Constant(); r.inUse || len(r.parts) > 1 && (!isNumber || x.Cmp(big.NewRat(1, 1)) != 0) {
		return nil
	}
	r.inUse = true
	defer func() { r.inUse = false }()
	for _, part := range r.parts {
		terms = append(terms, a.shortest(a.polys.Mul(scale, part)).sum...)
	}
	return terms
}
