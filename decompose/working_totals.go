package decompose

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A total is an abbreviation such as N = S + I + R. Being linear in the unknowns, it has components as they do.
type total struct {
	name  string
	terms []term
}

// totals returns the model's totals, by their text when written out.
func (w *worker) totals() map[string]total {
	found := map[string]total{}
	for _, definition := range w.system.Definitions {
		if w.dependence(definition.Value)&onUnknown == 0 || w.hasNumbered(definition.Name) {
			continue
		}
		written := w.written(definition.Value)
		terms := w.termsOf(written)
		if written.Op == expr.Sum && !slices.ContainsFunc(terms, func(t term) bool {
			return len(t.factors) != 1 || t.factors[0].Op != expr.Name || !t.power.IsZero()
		}) {
			found[notation.Text(written)] = total{definition.Name, terms}
		}
	}
	return found
}

// hasNumbered reports whether the model has a name that would be typeset as one of the first components of this one.
func (w *worker) hasNumbered(name string) bool {
	for k := range mostListed {
		if w.names.Has(name + strconv.Itoa(k)) {
			return true
		}
	}
	return w.names.Has(name + "_" + w.out.Index)
}

// abbreviate gives the totals in a nonlinear term their names back, and defines their components.
func (w *worker) abbreviate(of *node, totals map[string]total) *node {
	return tree.Rewrite(of, func(n *node) *node {
		if n.Op != expr.Sum || len(totals) == 0 {
			return nil
		}
		found, ok := totals[notation.Text(n)]
		if !ok {
			return nil
		}
		if w.steps.Definitions[found.name] == nil {
			var parts []*node
			for _, t := range found.terms {
				parts = append(parts, tree.Times(t.weight, w.member(t.factors[0], tree.Name(w.out.Index))))
			}
			if w.steps.Definitions[found.name] = tree.Add(parts...); w.out.Theta != nil {
				w.out.Names[found.name] = w.names.Name(found.name+"_hat", found.name+"_bar")
			}
		}
		return tree.Name(found.name)
	})
}

// isVariable reports whether a node is an unknown, its derivative, or a total that has got its name back.
func (w *worker) isVariable(n *node) bool {
	_, unknown := w.unknowns[n.Text]
	return isPlain(n) && (unknown || w.steps.Definitions[n.Text] != nil)
}

// member returns component k of a variable, or under fdtm its transform.
func (w *worker) member(variable, k *node) *node {
	if w.out.Theta == nil {
		return memberOf(variable, variable.Text)(k)
	}
	if i, unknown := w.unknowns[variable.Text]; unknown {
		return tree.Call(w.capital(i), k)
	}
	return tree.Call(w.out.Names[variable.Text], k)
}
