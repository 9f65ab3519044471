package lex

import (
	"slices"
	"strings"
)

// placeWords say where the conditions before them hold, as in "f' → 0 as η → ∞".
var placeWords = Set(`as at when`)

// startsPlace reports whether token i is the word in "at t = 0".
func startsPlace(ts Tokens, i int) bool {
	return ts[i].Kind == Name && placeWords[ts[i].Text] && ts.At(i+1).Kind == Name && ts.At(i+2).Is("=")
}

// Place returns the "t = 0" of a statement "at t = 0" or "t → ∞", or else nil.
func Place(ts Tokens) Tokens {
	switch {
	case len(ts) > 3 && startsPlace(ts, 0):
		return withoutSide(ts[1:])
	case len(ts) == 3 && ts[0].Kind == Name && ts[1].Is("=") && ts[1].Written != "=" && ts[2].Is(Infinity):
		return ts
	}
	return nil
}

// placeLast writes "t = 0: y = 1, y' = 0" as "y = 1, y' = 0, at t = 0".
func placeLast(ts Tokens) Tokens {
	colon := ts.Index(":")
	if colon != 3 || ts[0].Kind != Name || !ts[1].Is("=") || ts[colon:].Index("=") < 0 {
		return ts
	}
	values := ts[colon+1:]
	if values.Last().Is(".") {
		values = values[:len(values)-1]
	}
	return slices.Concat(values, Tokens{ts[colon].As(Symbol, ","), ts[colon].As(Name, "at")}, ts[:colon])
}

// withoutSide drops the + of t = 0+.
func withoutSide(place Tokens) Tokens {
	for _, sign := range []string{"+", "^"} {
		if place.Last().Is(sign) {
			place = place[:len(place)-1]
		}
	}
	return place
}

// markPlaces writes y|_{t=0}, [y]_{t=0} and lim_{t→0} y alike: as the term, and then [Where] with the place.
func markPlaces(ts Tokens) (Tokens, error) {
	out := make(Tokens, 0, len(ts))
	limits := []Tokens{nil} // for each open bracket, the places that wait for the end of a term
	endTerm := func() {
		last := len(limits) - 1
		out, limits[last] = append(out, limits[last]...), nil
	}
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		if t.Closes() || t.Is("=", ",") || t.Is("+", "-") && out.Last().EndsOperand() {
			endTerm()
		}
		isPlace := ts.At(i+1).Is("_") && ts.At(i+2).Opens() && ts.At(i+3).Kind == Name && ts.At(i+4).Is("=")
		switch {
		case t.Is(bar) && !isPlace:
			return nil, t.Errorf("name the variable under this bar, as in y|_{t=0}")
		case t.Opens():
			limits = append(limits, nil)
		case t.Closes():
			limits = limits[:len(limits)-1]
		}
		if !isPlace || !t.Is(bar, ")", "]") && !t.IsName("lim") {
			out = append(out, t)
			continue
		}
		place := Tokens{t.As(Symbol, Where)}.Braced(t, withoutSide(ts.Inside(i+2))...)
		i = ts.End(i+2) - 1
		switch {
		case t.Kind == Name:
			limits[len(limits)-1] = append(limits[len(limits)-1], place...)
		case t.Closes():
			out = append(append(out, t), place...)
		default:
			out = append(out, place...)
		}
	}
	endTerm()
	return out, nil
}

var infinities = Set("inf infty infinity oo")

// SpellsInfinity reports whether a name is a word for ∞.
func SpellsInfinity(name string) bool { return infinities[strings.ToLower(name)] }
