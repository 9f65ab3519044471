package lex

import (
	"slices"
	"strings"
)

// IsLet reports whether a token is the word that starts an abbreviation among claims.
func IsLet(t Token) bool { return t.Kind == Name && strings.EqualFold(t.Text, "let") }

// IsKeyword reports whether a token is a word that starts a line of settings.
func IsKeyword(t Token) bool {
	return t.Kind == Name &&
		slices.Contains([]string{"derivative", "time", "normalization", "normalisation"}, strings.ToLower(t.Text))
}

// Declared returns the keyword and the names of a line such as "space x, y". The keyword is "" for any other line.
func Declared(ts Tokens) (keyword string, names Tokens) {
	keyword, list := strings.ToLower(ts[0].Text), ts[1:]
	if keyword != "space" && keyword != "sought" {
		return "", nil
	}
	if list.At(0).Is(":") {
		list = list[1:]
	}
	if ts.Index("=", Relation) >= 0 || !areNames(list) {
		return "", nil
	}
	for _, name := range list.Listed() {
		names = append(names, name[0])
	}
	return keyword, names
}

// IsTitle reports whether tokens start with words and hold no equals sign or inequality.
func IsTitle(ts Tokens) bool {
	return ts[0].Kind == Name && !ts.At(1).Is("^", "'", "+", "*", "/", "[") &&
		(!ts.At(1).Is("(") || ts[1].Gap != Glued) && !ts.Holds("=", Relation)
}
