package parser

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// A prime, an index or a superscript may only be part of a name, which shows in how the whole model uses it.

// rename replaces each run of tokens that match finds by the one name that it returns.
func (m *model) rename(match func(ts lex.Tokens, i int) (written string, end int)) {
	for _, s := range m.statements {
		for _, side := range []*lex.Tokens{&s.left, &s.rest} {
			var out lex.Tokens
			for ts, i := *side, 0; i < len(ts); {
				t := ts[i]
				written, end := match(ts, i)
				if written != "" {
					t.Text, t.Written = lex.Canonical(written), written
				}
				out, i = append(out, t), max(end, i+1)
			}
			*side = out
		}
	}
}

// nameIndexed reads Maple's K[r] as K_r, where each K in the model has an index that is given a value.
func (m *model) nameIndexed() {
	indexAt := func(ts lex.Tokens, i int) string {
		if index := ts.At(i + 2); ts.At(i+1).Is("[") && ts.At(i+3).Is("]") && index.Text != "t" && index.Text != "x" {
			return index.Text
		}
		return ""
	}
	valued, other := map[[2]string]bool{}, map[string]bool{}
	for _, s := range m.statements {
		index := indexAt(s.left, 0)
		if len(s.left) == 4 && index != "" && !s.rest.HoldsName(index) {
			valued[[2]string{s.left[0].Text, index}] = true
		}
	}
	if len(valued) == 0 {
		return
	}
	m.eachName(func(ts lex.Tokens, i int) {
		other[ts[i].Text] = other[ts[i].Text] || !valued[[2]string{ts[i].Text, indexAt(ts, i)}]
	})
	m.rename(func(ts lex.Tokens, i int) (string, int) {
		if ts[i].Kind != lex.Name || other[ts[i].Text] {
			return "", 0
		}
		return ts[i].Written + "_{" + indexAt(ts, i) + "}", i + 4
	})
}

// nameDerivatives reads MATLAB's Dy(0) and D2y(0) as derivatives, and drops the Dy = diff(y) that they need there.
func (m *model) nameDerivatives() {
	taken, inFormula := map[string]bool{}, map[string]bool{}
	m.eachName(func(ts lex.Tokens, i int) {
		isTarget := i == 0 && (len(ts) == 1 || len(ts) == 4 && ts[1].Opens())
		inFormula[ts[i].Text] = inFormula[ts[i].Text] || !isTarget
	})
	for _, s := range m.statements {
		name := s.left.At(0)
		parts := derivativeName.FindStringSubmatch(name.Text)
		if parts == nil || name.Typeset || len(s.left) != 4 || s.left[2].Kind != lex.Number ||
			!m.notation.Started[parts[2]] {
			continue
		}
		if !inFormula[name.Text] {
			order, _ := strconv.Atoi(cmp.Or(parts[1], "1"))
			primes := slices.Repeat(lex.Tokens{name.As(lex.Symbol, "'")}, order)
			s.left, taken[name.Text] = slices.Concat(lex.Tokens{name.As(lex.Name, parts[2])}, primes, s.left[1:]), true
		}
	}
	m.statements = slices.DeleteFunc(m.statements, func(s *statement) bool {
		if len(s.left) != 1 || !taken[s.left[0].Text] || !syntax.IsDerivativeCall(s.rest[1:]) ||
			s.rest.End(2) < len(s.rest) {
			return false
		}
		parts, last := derivativeName.FindStringSubmatch(s.left[0].Text), s.rest[len(s.rest)-2]
		return s.rest[3].IsName(parts[2]) && (last.Text == parts[1] || last.Kind != lex.Number && parts[1] == "")
	})
}

var derivativeName = regexp.MustCompile(`^D([2-9]?)([A-Za-z]\w*)$`)

// namePrimed reads the k' of y' = -k' y as a parameter: k has no argument, no initial value and no equation.
func (m *model) namePrimed() {
	isFactor, varies := map[string]bool{}, map[string]bool{}
	m.eachName(func(ts lex.Tokens, i int) {
		name, end := ts[i].Text, i+1
		for ts.At(end).Is("'") {
			end++
		}
		isLeft, isAlone := !ts[0].Is("="), i == 0 && end == len(ts)
		multiplies := ts.At(end).StartsOperand() || ts.At(end).Is("*") || ts.At(i-1).Is("/")
		switch {
		case isAlone:
		case m.notation.Started[name], ts.At(end).Is("(", "[") && ts.At(end+2).Is(")", "]", ","),
			isLeft && end > i+1 && (i == 0 || !multiplies),
			ts[i].Typeset && len(ts[i].Letters()) > 2:
			varies[name] = true
		case end == i+2 && multiplies:
			isFactor[name] = true
		}
	})
	if len(m.notation.Started) == 0 {
		return
	}
	for _, s := range m.statements {
		if len(s.left) > 0 && s.rest.HoldsAName() {
			varies[s.left[0].Text] = true
		}
	}
	m.rename(func(ts lex.Tokens, i int) (string, int) {
		t := ts[i]
		if !isFactor[t.Text] || varies[t.Text] || !ts.At(i+1).Is("'") || ts.At(i+2).Is("'") {
			return "", 0
		}
		m.Warn(t.Pos(), "%.40s' is read as the parameter %.40[1]s_prime, since %.40[1]s has no initial value", t.Text)
		return t.Written + "_{prime}", i + 2
	})
}

// namedStart writes y^{0} = y(0) and y(0) = y^{0}, and also the y_0 = y(0) before a range, as y(0) = y_0.
func namedStart(ts lex.Tokens) lex.Tokens {
	end := ts.Index(lex.Relation)
	if end < 0 {
		end = len(ts)
	}
	members := ts[:end].Members()
	if len(members) != 2 {
		return ts
	}
	for i, value := range members {
		name := members[1-i]
		if len(value) != 4 || value[0].Kind != lex.Name || !value[1].Is("(") || value[2].Text != "0" || len(name) == 0 {
			continue
		}
		unknown := value[0]
		isRaised := unknown.Typeset &&
			slices.Contains([]string{unknown.Text + "^0", unknown.Text + "^{0}"}, name.Joined())
		if isRaised || i == 1 && end < len(ts) && name.Joined() == unknown.Text+"0" {
			start := name[0].As(lex.Name, lex.Canonical(unknown.Written+"_0"))
			start.Written = unknown.Written + "_0"
			return slices.Concat(value, lex.Tokens{ts[len(members[0])], start}, ts[end:])
		}
	}
	return ts
}
