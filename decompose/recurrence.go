package decompose

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
)

// Scheme is a method's recurrence for a general index. It is safe for concurrent use.
type Scheme struct {
	recurrenceHandle //nolint:unused // it is read through its methods
}

// Recurrence returns the scheme that a method follows on a system. It refuses what [Series] refuses.
func Recurrence(ctx context.Context, system *expr.System, options Options) (*Scheme, error) {
	chosen, err := options.method(ctx)
	if err != nil {
		return nil, err
	}
	recurrence, err := chosen.Recurrence(ctx, system, solve.Options(options))
	if err != nil {
		return nil, err
	}
	return result.Wrap[Scheme](recurrence), nil
}

// Warnings returns the likely slips in the model, and what the scheme assumes.
func (s *Scheme) Warnings() []string {
	if recurrence := result.Open(s); recurrence != nil {
		return slices.Clone(recurrence.Warnings)
	}
	return nil
}

// Rules are a scheme as trees. Beside the model language they hold these calls: sum(body, j, from, to);
// delta(k), which is 1 at 0 and else 0; and J(q, body), the integral of order q, under the name in Integral.
// At a singular start L(-1, body) takes the place of J, and at(body, place...) is a transform at another place.
// A method by powers gives the rules of fdtm, and under vim the iterates have names of their own, as under picard.
type Rules struct {
	Index    string     // the name of the general index
	Integral string     // empty under fdtm
	Theta    *expr.Node // under fdtm, the steps of the grid to a unit of the power; else nil

	Start     []Rule // the first components, or the transformed initial values
	Steps     []Rule
	Sequences []Sequence
	Constants []expr.Definition // the names that the method brings, such as those of lodm
}

// A Rule says Left = Right. If From is not nil, it does so for every value of the index from there on.
type Rule struct{ Left, Right, From *expr.Node }

// A Sequence is a name with an index, such as A[k], that the rules use.
type Sequence struct {
	Name string
	// Kind is "adomian" for the Adomian polynomials of Of, "transform" for its differential transform,
	// and "terms" for its terms in ascending order.
	Kind    string
	Of      *expr.Node
	Formula *expr.Node // the general member in terms of components, where Of is a product; else nil
}

// Rules returns the scheme as trees. The model's parameters keep their names in it.
func (s *Scheme) Rules(ctx context.Context) (*Rules, error) {
	r, err := usable(ctx, result.Open(s))
	if err != nil {
		return nil, err
	}
	defer r.Use(ctx)()
	rules := &Rules{
		Index: r.Index, Integral: r.Integral, Theta: notation.Portable(r.Theta),
		Start: portableRules(r.Start), Steps: portableRules(r.Steps),
	}
	for _, q := range r.Sequences {
		rules.Sequences = append(rules.Sequences, Sequence{
			Name: q.Name, Kind: q.Kind.String(), Of: notation.Portable(q.Of), Formula: notation.Portable(q.Formula),
		})
	}
	convert := newConverter(r.Setting, 0)
	for _, c := range r.Constants {
		rules.Constants = append(rules.Constants, expr.Definition{Name: c.Name, Value: convert.value(c.Value)})
	}
	return checked(r.Setting, rules)
}

func portableRules(rules []result.Rule) (portable []Rule) {
	for _, r := range rules {
		portable = append(portable, Rule{
			Left: notation.Portable(r.Left), Right: notation.Portable(r.Right), From: notation.Portable(r.From),
		})
	}
	return portable
}
