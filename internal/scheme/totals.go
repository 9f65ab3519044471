package scheme

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A total is an abbreviation such as N = S + I + R. Being linear in the unknowns, it has components as they do.
type total struct {
	name  string
	terms []solve.Term
}

// totals returns the model's totals, by their text when written out.
func (w *Working) totals() map[string]total {
	found := map[string]total{}
	for _, definition := range w.System.Definitions {
		if w.Dependence(definition.Value)&solve.OnUnknown == 0 || w.hasNumbered(definition.Name) {
			continue
		}
		written := w.Written(definition.Value)
		terms := w.TermsOf(written)
		if written.Op == expr.Sum && !slices.ContainsFunc(terms, func(t solve.Term) bool {
			return len(t.Factors) != 1 || t.Factors[0].Op != expr.Name || !t.Power.IsZero()
		}) {
			found[notation.Text(written)] = total{name: definition.Name, terms: terms}
		}
	}
	return found
}

// hasNumbered reports whether the model has a name that would be typeset as one of the first components of this one.
func (w *Working) hasNumbered(name string) bool {
	for k := range mostListed {
		if w.names.Has(name + strconv.Itoa(k)) {
			return true
		}
	}
	return w.names.Has(name + "_" + w.Out.Index)
}

// abbreviate gives the totals in a nonlinear term their names back, and defines their components.
func (w *Working) abbreviate(of *node, totals map[string]total) *node {
	return tree.Rewrite(of, func(n *node) *node {
		if n.Op != expr.Sum || len(totals) == 0 {
			return nil
		}
		found, ok := totals[notation.Text(n)]
		if !ok {
			return nil
		}
		if w.definitions[found.name] == nil {
			var parts []*node
			for _, t := range found.terms {
				parts = append(parts, tree.Times(t.Weight, w.member(t.Factors[0], tree.Name(w.Out.Index))))
			}
			w.definitions[found.name] = tree.Add(parts...)
			if w.Out.ByPowers {
				w.Out.Names[found.name] = w.names.Name(found.name+"_hat", found.name+"_bar")
			}
		}
		return tree.Name(found.name)
	})
}

// isVariable reports whether a node is an unknown, its derivative, or a total that has got its name back.
func (w *Working) isVariable(n *node) bool {
	name := operand(n).Text
	_, unknown := w.Unknowns[name]
	return isPlain(n) && (unknown || w.definitions[name] != nil)
}

// member returns component k of a variable, or by powers its transform.
func (w *Working) member(variable, k *node) *node {
	if !w.Out.ByPowers {
		return component(variable, k)
	}
	if i, unknown := w.Unknowns[variable.Text]; unknown {
		return w.Coefficient(i, k)
	}
	return w.Out.Member(w.Out.Names[variable.Text], k)
}

// showTotals says what the members are of each abbreviation that the polynomials keep.
func (w *Working) showTotals() {
	var formulas []document.Formula
	for _, definition := range w.System.Definitions {
		if value := w.definitions[definition.Name]; value != nil {
			member := w.member(tree.Name(definition.Name), w.General().Tree())
			formulas = append(formulas, document.Formula{Left: member, Right: value})
		}
	}
	if formulas != nil {
		w.Say("Here")
		w.ShowGrid(".", formulas...)
	}
}
