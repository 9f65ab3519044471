package lex

import (
	"strings"
	"unicode/utf8"

	"github.com/fracas-cas/fracas/expr"
)

// Char is a character with the place where the user wrote it, or wrote the macro that made it.
type Char struct {
	Rune  rune
	Index int32 // in its line, from 0
	Line  *Line
}

// Pos returns the place of the character.
func (c Char) Pos() expr.Pos { return c.Line.Pos(int(c.Index)) }

// Text is characters from any places. Any part of one can be read by itself.
type Text []Char

// TextOf returns the characters of lines, each line with its end.
func TextOf(lines []*Line) (text Text) {
	for _, line := range lines {
		index := int32(0)
		for _, r := range line.Text + "\n" {
			text, index = append(text, Char{Rune: r, Index: index, Line: line}), index+1
		}
	}
	return text
}

// String returns the characters without their places.
func (t Text) String() string {
	var text strings.Builder
	for _, c := range t {
		text.WriteRune(c.Rune)
	}
	return text.String()
}

// cutLine parts a text at its first line end.
func (t Text) cutLine() (line, rest Text) {
	for i, c := range t {
		if c.Rune == '\n' {
			return t[:i], t[i+1:]
		}
	}
	return t, nil
}

// withoutComment returns a line up to its comment, and without outer spaces.
func withoutComment(line string) string {
	if end := strings.IndexAny(line, "#%"); end >= 0 {
		line = line[:end]
	}
	return strings.TrimSpace(line)
}

// Line is a line of the user's text.
type Line struct {
	File   string
	Number int
	Text   string
	Code   string // the text without its comment and outer spaces
	length int    // of Text, in characters
}

// NewLine returns a line of a file.
func NewLine(file string, number int, text string) *Line {
	length := utf8.RuneCountInString(text)
	return &Line{File: file, Number: number, Text: text, Code: withoutComment(text), length: length}
}

// Pos returns the place of the character with this index, from 0.
func (l *Line) Pos(index int) expr.Pos {
	// One character may stand for several letters, as a ligature does, and so carry an index past the end.
	return expr.Pos{File: l.File, Line: l.Number, Column: max(1, min(index+1, l.length)), Source: l.Text}
}
