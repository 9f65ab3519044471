package lex

import "slices"

// Tokens is a run of tokens whose brackets match.
type Tokens []Token

// At returns token i, or beyond either end a token that matches nothing.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// Last returns the last token, or one that matches nothing.
func (ts Tokens) Last() Token { return ts.At(len(ts) - 1) }

// End returns the index after the item that starts at i: a token, or a bracket with all it holds.
func (ts Tokens) End(i int) int {
	for depth := 0; i < len(ts); {
		if ts[i].Opens() {
			depth++
		} else if ts[i].Closes() {
			depth--
		}
		i++
		if depth <= 0 {
			break
		}
	}
	return i
}

// start is the reverse of [Tokens.End]: it returns the index of the item whose last token is at i.
func (ts Tokens) start(i int) int {
	for depth := 0; i > 0; i-- {
		if ts[i].Closes() {
			depth++
		} else if ts[i].Opens() {
			depth--
		}
		if depth <= 0 {
			break
		}
	}
	return i
}

// Inside returns the item that starts at i, without its brackets if it has any.
func (ts Tokens) Inside(i int) Tokens {
	if i >= len(ts) {
		return nil
	}
	if ts[i].Opens() {
		return ts[i+1 : ts.End(i)-1]
	}
	return ts[i : i+1]
}

// Index returns the index of the first such symbol outside brackets, or -1.
func (ts Tokens) Index(symbols ...string) int {
	for i := 0; i < len(ts); i = ts.End(i) {
		if ts[i].Is(symbols...) {
			return i
		}
	}
	return -1
}

// Holds reports whether one of these symbols stands anywhere, inside brackets or not.
func (ts Tokens) Holds(symbols ...string) bool {
	return slices.ContainsFunc(ts, func(t Token) bool { return t.Is(symbols...) })
}

// HoldsName reports whether this name stands anywhere.
func (ts Tokens) HoldsName(name string) bool {
	return slices.ContainsFunc(ts, func(t Token) bool { return t.IsName(name) })
}

// HoldsAName reports whether any token is a name.
func (ts Tokens) HoldsAName() bool {
	return slices.ContainsFunc(ts, func(t Token) bool { return t.Kind == Name })
}

// Listed cuts tokens at their commas. It returns nil if a member is empty.
func (ts Tokens) Listed() []Tokens { return ts.cutAt(",") }

// Members cuts tokens at their equals signs. It returns nil if a member is empty.
func (ts Tokens) Members() []Tokens { return ts.cutAt("=") }

func (ts Tokens) cutAt(symbol string) (items []Tokens) {
	for {
		at := ts.Index(symbol)
		switch {
		case at == 0, len(ts) == 0:
			return nil
		case at < 0:
			return append(items, ts)
		}
		items, ts = append(items, ts[:at:at]), ts[at+1:]
	}
}

// Braced appends inner in braces, which take the place of at.
func (ts Tokens) Braced(at Token, inner ...Token) Tokens {
	return append(append(append(ts, at.As(Symbol, "{")), inner...), at.As(Symbol, "}"))
}

// bracketed appends inner in round brackets, which take the place of at.
func (ts Tokens) bracketed(at Token, inner ...Token) Tokens {
	return append(append(append(ts, at.As(Symbol, "(")), inner...), at.As(Symbol, ")"))
}

// Joined returns the texts of the tokens, run together.
func (ts Tokens) Joined() string {
	var text []byte
	for _, t := range ts {
		text = append(text, t.Text...)
	}
	return string(text)
}
