package syntax

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// classes are the types of token that the grammar names. The type of each is its index plus 1.
var classes = []struct {
	name  string
	holds func(lex.Token) bool
}{
	{name: "Number", holds: func(t lex.Token) bool { return t.Kind == lex.Number }},
	{name: "Name", holds: func(t lex.Token) bool { return t.Kind == lex.Name }},
	{name: "Open", holds: lex.Token.Opens},
	{name: "Close", holds: lex.Token.Closes},
	{name: "Prime", holds: oneOf("'")},
	{name: "Fraction", holds: oneOf(lex.Fraction)},
	{name: "Absolute", holds: oneOf(lex.Absolute)},
	{name: "Integral", holds: oneOf(lex.Integral)},
	{name: "Where", holds: oneOf(lex.Where)},
	{name: "ByOnName", holds: oneOf(byOnName)},
	{name: "ByOnOperand", holds: oneOf(byOnOperand)},
	{name: "ByAfter", holds: oneOf(byAfter)},
	{name: "Operator", holds: oneOf(TimeDerivative, FractionalIntegral, Laplacian)},
}

func oneOf(symbols ...string) func(lex.Token) bool {
	return func(t lex.Token) bool { return t.Is(symbols...) }
}

// definition tells participle the types of token. The tokens themselves come from a stream.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{"EOF": lexer.EOF}
	for i, class := range classes {
		symbols[class.name] = lexer.TokenType(i + 1)
	}
	return symbols
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type stream struct {
	tokens lex.Tokens
	next   int
}

func (s *stream) Next() (lexer.Token, error) {
	t, i := s.tokens.At(s.next), 0
	for i < len(classes) && !classes[i].holds(t) {
		i++
	}
	out := lexer.Token{Type: lexer.TokenType(i + 1), Value: t.Text, Pos: lexer.Position{Offset: s.next}}
	if s.next == len(s.tokens) {
		out.Type = lexer.EOF
	}
	s.next++
	return out, nil
}
