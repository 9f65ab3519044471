package decompose

import (
	"context"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// An Expansion is a sum of powers of t - t0.
type Expansion struct {
	Terms []Monomial // by ascending power
	// Omitted has the power p of each O-term O((t - t0)^p). It has several where the orders leave open which is lowest.
	Omitted []*expr.Node
}

// A Monomial is Coefficient × (t - t0)^Power.
type Monomial struct {
	Power       *expr.Node
	Coefficient *expr.Node
	Rational    *big.Rat // the coefficient if it is exactly a rational number, and else nil
	Rounded     bool     // the coefficient is a decimal, as [Options.Digits] allowed
}

// Series returns the series of an unknown, which is the sum of its components.
// In the nested form its coefficients use the names of [Solution.Definitions].
func (s *Solution) Series(ctx context.Context, unknown string) (Expansion, error) {
	solved, found, err := s.find(ctx, unknown)
	if err != nil {
		return Expansion{}, err
	}
	defer solved.Use(ctx)()
	return checked(solved.Setting, newConverter(solved.Setting, solved.Digits).expansion(found.Series))
}

// Components returns y_0, y_1, ... of an unknown. A method that works power by power, as fdtm does, has none.
func (s *Solution) Components(ctx context.Context, unknown string) ([]Expansion, error) {
	solved, found, err := s.find(ctx, unknown)
	switch {
	case err != nil:
		return nil, err
	case solved.ByPowers:
		return nil, fmt.Errorf("%s finds powers, not components; use Series", solved.Method)
	}
	defer solved.Use(ctx)()
	convert := newConverter(solved.Setting, solved.Digits)
	var components []Expansion
	for _, component := range found.Components {
		components = append(components, convert.expansion(component))
	}
	return checked(solved.Setting, components)
}

// Definitions returns the names that [Options.Nested] gave to coefficients. Each uses only those before it.
func (s *Solution) Definitions(ctx context.Context) ([]expr.Definition, error) {
	solved, err := usable(ctx, result.Open(s))
	if err != nil {
		return nil, err
	}
	defer solved.Use(ctx)()
	convert := newConverter(solved.Setting, solved.Digits)
	var definitions []expr.Definition
	for _, atom := range solved.Named {
		definitions = append(definitions, expr.Definition{Name: atom.Name, Value: convert.value(atom.Arg)})
	}
	return checked(solved.Setting, definitions)
}

func (c converter) expansion(sum series.Sum) (e Expansion) {
	for _, term := range sum.Terms {
		m := Monomial{Power: c.power(term.Power), Coefficient: c.value(term.Coef), Rounded: !term.Coef.IsExact()}
		m.Rational, _ = term.Coef.Rat()
		e.Terms = append(e.Terms, m)
	}
	for _, rest := range sum.Rests() {
		e.Omitted = append(e.Omitted, c.power(rest))
	}
	return e
}
