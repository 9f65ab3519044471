package syntax

// Within says what stands around a part of an expression.
type Within struct {
	Place    bool // a place such as t = 0
	Integral bool
}

// Inspect visits every power in a sum, but for those in orders and places.
func (s *Sum) Inspect(visit func(*Power, Within)) { s.inspect(visit, Within{}) }

func (s *Sum) inspect(visit func(*Power, Within), outer Within) {
	for _, term := range s.Terms {
		within := Within{Place: outer.Place || term.Places != nil, Integral: outer.Integral}
		term.Head.Power.inspect(visit, within)
		for _, factor := range term.Tail {
			factor.Unsigned().inspect(visit, within)
		}
	}
}

func (p *Power) inspect(visit func(*Power, Within), within Within) {
	visit(p, within)
	groups := append([]*Group{p.Group, p.Absolute}, p.Fraction...)
	switch {
	case p.Named != nil:
		groups = append(groups, p.Named.Exponent, p.Named.Arguments)
	case p.Operation != nil:
		p.Operation.Operand.inspect(visit, within)
	case p.Integral != nil:
		p.Integral.Body.inspect(visit, Within{Place: within.Place, Integral: true})
	}
	for _, group := range groups {
		for i := 0; group != nil && i < len(group.Items); i++ {
			group.Items[i].inspect(visit, within)
		}
	}
	if p.Exponent != nil {
		p.Exponent.Power.inspect(visit, within)
	}
}
