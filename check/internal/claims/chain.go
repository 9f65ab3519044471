package claims

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// rejoined undoes the cuts at spaces that lie inside a chain, as before the y_0 of y_1 = -k y_0 = t.
func rejoined(statements []lex.Statement) (out []lex.Statement) {
	var letLine *lex.Line
	for _, s := range statements {
		first, last := s.Tokens[0], len(out)-1
		if lex.IsLet(first) {
			letLine = first.Line
		}
		if first.Adjoins && last >= 0 && first.Line != letLine && s.Err == nil && isFactor(s.Tokens, out[last].Tokens) {
			out[last].Tokens = append(slices.Clip(out[last].Tokens), s.Tokens...)
		} else {
			out = append(out, s)
		}
	}
	return out
}

// isFactor reports whether what starts a statement is the last factor of the one before, and no claim of its own.
func isFactor(ts, before lex.Tokens) bool {
	index, earlier := indexIn(ts[0].Text), indexIn(before[0].Text)
	switch {
	case syntax.Function(ts[0]) != nil, strings.HasPrefix(ts[0].Text, "d") && before.Index(lex.Integral) >= 0:
		return true
	case index >= 0: // a component is made of earlier ones
		return ts[0].Typeset && index < earlier
	}
	return ts.At(1).Is("=") && (earlier >= 0 || !before.At(1).Is("="))
}

// indexIn returns the 12 of y12, or -1 if a name ends in no number.
func indexIn(name string) int {
	index, err := strconv.Atoi(name[len(strings.TrimRight(name, "0123456789")):])
	if err != nil {
		return -1
	}
	return index
}

// ErrPassedOver is the error for a member of a chain that turns out to be no claim, as the c_1 of y_1 = c_1 = 2.
var ErrPassedOver = errors.New("this member of a chain is not of an unknown")

// addChain adds the claim that the first member is the last.
// In y_1 = y_2 = 0 and u_1 = v_1 = t the second is claimed as well.
func (f *file) addChain(claim Claim) {
	ts, members := claim.tokens, claim.tokens.Members()
	last := members[len(members)-1]
	right := ts[len(ts)-len(last)-1:]
	claim.tokens = slices.Concat(members[0], right)
	f.claims = append(f.claims, claim)
	first := len(f.claims) - 1
	for _, member := range members[1 : len(members)-1] {
		if member[0].Kind != lex.Name || !areAlike(members[0][1:], member[1:]) {
			f.claims[first].passed = append(f.claims[first].passed, member[0])
			continue
		}
		claim.isLink = !areAlike(members[0], member)
		if claim.isLink {
			f.claims[first].links = append(f.claims[first].links, member[0])
		}
		claim.Pos, claim.tokens = member[0].Pos(), slices.Concat(member, right)
		f.claims = append(f.claims, claim)
	}
}

// areAlike reports whether two members differ only in their indices.
func areAlike(a, b lex.Tokens) bool {
	return slices.EqualFunc(a, b, func(s, t lex.Token) bool {
		return strings.TrimRight(s.Text, "0123456789") == strings.TrimRight(t.Text, "0123456789")
	})
}

// isOfUnknown reports whether a name is an unknown or one of its components.
func (r *resolver) isOfUnknown(name lex.Token) bool {
	_, _, isComponent := r.spelledComponent(name.Text)
	return r.claim.lets[name.Text] == nil && (isComponent || r.Unknowns[name.Text])
}

// IsUsualTime reports whether a paper may use a letter for the time where its model is written with primes alone.
func IsUsualTime(name string) bool {
	return slices.Contains([]string{"x", "eta", "xi", "tau", "zeta"}, name)
}

// otherTime returns the x of y_1(x) = 3x, if the model has no x and the claim no time. Otherwise it returns "".
func (r *resolver) otherTime() string {
	ts := r.claim.tokens
	equals := ts.Index("=")
	name := ts.At(equals - 2).Text
	_, _, isComponent := r.cutIndex(ts[0].Text)
	if !isComponent && !r.Unknowns[ts[0].Text] || !ts.At(equals-3).Is("(") || !IsUsualTime(name) || r.Knows(name) ||
		r.Space != nil || r.claim.lets[name] != nil || slices.ContainsFunc(ts, r.isTime) {
		return ""
	}
	return name
}

// inModelTime writes the claim's own letter for the time as the model's.
func (r *resolver) inModelTime(ts lex.Tokens) lex.Tokens {
	ts = slices.Clone(ts)
	for i, t := range ts {
		if t.IsName(r.timeAlias) {
			ts[i] = t.As(lex.Name, r.Time)
		}
	}
	return ts
}
