package lex

// untuple turns (x(0), y(0)) = (1, 2) into a statement for each member. It leaves any other statement as it is.
func untuple(s Statement) []Statement {
	ts := s.Tokens
	if s.Err != nil || ts.Index("=") < 0 {
		return []Statement{s}
	}
	var members []Statement
	for i := 0; i < len(ts); i = ts.End(i) + 1 {
		end := ts.End(i)
		if !ts[i].Is("(", "[") || end < len(ts) && (!ts[end].Is("=") || end == len(ts)-1) {
			return []Statement{s}
		}
		items := ts.Inside(i).Listed()
		switch {
		case len(items) < 2:
			return []Statement{s}
		case i == 0:
			members = make([]Statement, len(items))
		case len(items) != len(members):
			return []Statement{{ts, ts[i].Errorf("this list has %d members, but the one on the left has %d", len(items), len(members))}}
		}
		for j, item := range items {
			if i > 0 {
				members[j].Tokens = append(members[j].Tokens, ts[i-1])
			}
			members[j].Tokens = append(members[j].Tokens, item...)
		}
	}
	return members
}

// Listed cuts tokens at their commas. It returns nil if a member is empty.
func (ts Tokens) Listed() (items []Tokens) {
	for {
		comma := ts.Index(",")
		switch {
		case comma == 0, len(ts) == 0:
			return nil
		case comma < 0:
			return append(items, ts)
		}
		items, ts = append(items, ts[:comma]), ts[comma+1:]
	}
}
