// Package syntax holds the grammar of the model language, and the rewriting of tokens that comes before it.
//
// The grammar knows no names: whether mu(1 - x) is a call or a product is for the resolve package to say.
package syntax

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Symbols that only rewriting makes.
const (
	Derivative = "∂" // followed by the order in braces, then the unknown
	EarlyPower = "↑" // a power written before the argument, as in Gamma^2(x)
)

// Statement is expressions joined by equals signs.
// In its tree, the Offset of a position is an index into Source.
type Statement struct {
	Sides  []*Sum `parser:"@@ ('=' @@)*"`
	Source lex.Tokens
}

// Sum is terms. Each after the first starts with its sign, or it would have been a factor of the one before.
type Sum struct {
	Pos   lexer.Position
	Terms []*Term `parser:"@@ @@*"`
}

// Term is a product.
type Term struct {
	Head *Signed   `parser:"@@"`
	Tail []*Factor `parser:"@@*"`
}

// Factor is a further factor, after an operator or after nothing.
type Factor struct {
	Operator string  `parser:"  @('*' | '/')"`
	Explicit *Signed `parser:"  @@"`
	Implicit *Power  `parser:"| @@"`
}

// Signed is a power after any number of signs.
type Signed struct {
	Pos   lexer.Position
	Signs string `parser:"@('+' | '-')*"`
	Power *Power `parser:"@@"`
}

// Power is an atom with what follows it.
type Power struct {
	Pos       lexer.Position
	Named     *Named   `parser:"( @@"`
	Number    bool     `parser:"| @Number"`
	Group     *Group   `parser:"| @@"`
	Fraction  []*Group `parser:"| Fraction @@ @@ )"`
	Factorial bool     `parser:"@'!'?"`
	Exponent  *Signed  `parser:"('^' @@)?"`
}

// Named is a name, perhaps under a derivative, with the brackets that may belong to it.
type Named struct {
	Order     *Group      `parser:"('∂' @@)?"`
	Name      lexer.Token `parser:"@Name"`
	Index     *Group      `parser:"('_' @@)?"`
	Exponent  *Group      `parser:"('↑' @@)?"`
	Arguments *Group      `parser:"((?= '(' | '[') @@)?"`
}

// Group is a list in brackets, which the lexer has matched.
type Group struct {
	Pos   lexer.Position
	Items []*Sum `parser:"Open @@ (',' @@)* Close"`
}

// Alone returns the power that the sum consists of, or nil.
func (s *Sum) Alone() *Power {
	if term := s.Terms[0]; len(s.Terms) == 1 && len(term.Tail) == 0 && term.Head.Signs == "" {
		return term.Head.Power
	}
	return nil
}

// Named returns the name, with its brackets, that the sum consists of, or nil.
func (s *Sum) Named() *Named {
	if p := s.Alone(); p != nil && p.Named != nil && !p.Factorial && p.Exponent == nil && p.Named.Exponent == nil {
		return p.Named
	}
	return nil
}

// Name returns the bare name that the sum consists of, or "".
func (s *Sum) Name() string {
	if n := s.Named(); n != nil && n.Order == nil && n.Index == nil && n.Arguments == nil {
		return n.Name.Value
	}
	return ""
}

// At returns the token at a position of the tree.
func (s *Statement) At(position lexer.Position) lex.Token { return s.Source.At(position.Offset) }

var grammar = sync.OnceValue(func() *participle.Parser[Statement] {
	// One token always decides, so a failure is reported at the token that causes it.
	return participle.MustBuild[Statement](participle.Lexer(definition{}), participle.UseLookahead(0))
})

// Parse reads a statement whose derivatives and functions have been rewritten.
func Parse(tokens lex.Tokens) (*Statement, error) {
	if err := checkDepth(tokens); err != nil {
		return nil, err
	}
	peeker, err := lexer.Upgrade(&stream{tokens: tokens})
	if err != nil {
		return nil, err
	}
	statement, err := grammar().ParseFromLexer(peeker)
	var unexpected *participle.UnexpectedTokenError
	if errors.As(err, &unexpected) {
		return nil, explain(tokens, unexpected.Unexpected.Pos.Offset)
	}
	if err != nil {
		return nil, tokens[0].Errorf("%w", err)
	}
	statement.Source = tokens
	return statement, checkNumbers(tokens)
}

const (
	symbolType lexer.TokenType = iota + 1
	numberType
	nameType
	openType
	closeType
	fractionType
)

// definition tells participle the types of token. The tokens themselves come from a stream.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Number": numberType, "Name": nameType, "Open": openType, "Close": closeType, "Fraction": fractionType,
	}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type stream struct {
	tokens lex.Tokens
	next   int
}

func (s *stream) Next() (lexer.Token, error) {
	t := s.tokens.At(s.next)
	out := lexer.Token{Type: symbolType, Value: t.Text, Pos: lexer.Position{Offset: s.next}}
	switch {
	case s.next == len(s.tokens):
		out.Type = lexer.EOF
	case t.Kind == lex.Number:
		out.Type = numberType
	case t.Kind == lex.Name:
		out.Type = nameType
	case t.Opens():
		out.Type = openType
	case t.Closes():
		out.Type = closeType
	case t.Is(lex.Fraction):
		out.Type = fractionType
	}
	s.next++
	return out, nil
}
