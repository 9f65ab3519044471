package expr

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// ErrLimit matches, under errors.Is, any error from fracas that reports a limit on size or work.
var ErrLimit = limit.ErrReached

// Pos is a place in the user's text. The zero Pos is no place.
type Pos struct {
	File   string // a path, or a label such as "--set"
	Line   int    // from 1
	Column int    // from 1, in characters
	Source string // the whole line, as the user wrote it
}

// String returns "file:line:column".
func (p Pos) String() string {
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Errorf returns an [*Error] at p. The format may wrap another error with %w.
func (p Pos) Errorf(format string, args ...any) error {
	return &Error{Pos: p, Err: fmt.Errorf(format, args...)}
}

// Error is a fault in the input, with its place.
type Error struct {
	Pos Pos
	Err error
}

// Error returns the place and the cause, then the line with a caret under the spot.
func (e *Error) Error() string {
	if e.Pos.Line == 0 {
		return e.Err.Error()
	}
	line, indent := excerpt(e.Pos.Source, e.Pos.Column-1)
	return fmt.Sprintf("%s: %v\n    %s\n    %s^", e.Pos, e.Err, line, strings.Repeat(" ", indent))
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// excerpt clips a line around a spot, and returns where the spot then lies.
// Control characters become spaces, so that the caret lines up and the terminal takes no commands.
func excerpt(line string, spot int) (string, int) {
	const reach, dots = 48, "..."
	runes := []rune(line)
	spot = max(0, min(spot, len(runes)))
	from := max(0, min(spot-reach, len(runes)-2*reach))
	to := min(len(runes), from+2*reach)
	text := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, string(runes[from:to]))
	spot -= from
	if from > 0 {
		text, spot = dots+text, spot+len(dots)
	}
	if to < len(runes) {
		text += dots
	}
	return text, spot
}
