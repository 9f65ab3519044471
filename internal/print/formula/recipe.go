package formula

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A recipe is a way to write a value that a reader will know: as the model's bracket, or by earlier coefficients.
type recipe struct {
	unit  *poly.Poly   // the value is this times its primitive part
	parts []*poly.Poly // which add up to the value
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
				total, apart := b.ring.Add(parts...), 0
				for _, part := range parts {
					apart += part.Poly().Len()
				}
				if total.Poly().Len() < apart {
					parts = nil // terms that are alike are added up
				}
				b.addRecipe(total, parts...)
			})
		}
		return true
	}, tree.Roots(system)...)
}

// Learn makes known a coefficient in terms of named earlier ones. The names are then written out wherever they stand.
func (b *Builder) Learn(named algebra.Value) { b.try(func() { b.learn(named) }) }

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
	if r := (&recipe{unit: unit}); parts != nil && len(known) < 2 {
		for _, part := range parts {
			if !part.IsZero() {
				r.parts = append(r.parts, part.Poly())
			}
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
