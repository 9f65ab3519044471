// Package syntax holds the grammar of the model language, and the rewriting of tokens that comes before it.
//
// The grammar knows no names: whether mu(1 - x) is a call or a product is for the resolve package to say.
package syntax

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Symbols that only rewriting makes.
const (
	Derivative = "∂" // followed by the order in braces, then the unknown
	EarlyPower = "↑" // a power written before the argument, as in Gamma^2(x)

	// These are followed by the steps of a differentiation, in braces.
	byOnName    = `\by`    // before a name
	byOnOperand = `\diff`  // before any operand
	byAfter     = `\below` // after an operand, as in (u^2)_xx

	// These are followed by their order in braces, and then by any operand.
	TimeDerivative     = `\D`
	FractionalIntegral = `\J`
	Laplacian          = lex.Nabla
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

// Term is a product, perhaps taken at a place.
type Term struct {
	Head   *Signed   `parser:"@@"`
	Tail   []*Factor `parser:"@@*"`
	Places []*Place  `parser:"@@*"`
}

// Place gives a variable a value, as under the bar of y|_{t=0}.
type Place struct {
	Variable lexer.Token `parser:"Where Open @Name '='"`
	Value    *Sum        `parser:"@@ Close"`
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
	Named     *Named     `parser:"( @@"`
	Number    bool       `parser:"| @Number"`
	Infinity  bool       `parser:"| @'∞'"`
	Group     *Group     `parser:"| @@"`
	Absolute  *Group     `parser:"| Absolute @@"`
	Integral  *Integral  `parser:"| @@"`
	Operation *Operation `parser:"| @@"`
	Fraction  []*Group   `parser:"| Fraction @@ @@ )"`
	By        []*Step    `parser:"(ByAfter Open @@+ Close)*"`
	Primes    string     `parser:"@Prime*"`
	Factorial bool       `parser:"@'!'?"`
	Exponent  *Signed    `parser:"('^' @@)?"`
}

// Named is a name, perhaps under derivatives, with the brackets that may belong to it.
type Named struct {
	Order     *Group      `parser:"('∂' @@)?"`
	By        []*Step     `parser:"(ByOnName Open @@+ Close)*"`
	Name      lexer.Token `parser:"@Name"`
	Index     *Group      `parser:"('_' @@)?"`
	Exponent  *Group      `parser:"('↑' @@)?"`
	Arguments *Group      `parser:"((?= '(' | '[') @@)?"`
}

// Step is a differentiation by one variable. Without an order it is of the first.
type Step struct {
	Variable lexer.Token `parser:"@Name"`
	Order    *Group      `parser:"(':' @@)? ','"`
}

// Operation is an operator with the power that it acts on.
type Operation struct {
	By       []*Step `parser:"( ByOnOperand Open @@+ Close"`
	Operator string  `parser:"| @Operator"`
	Order    *Group  `parser:"  @@ )"`
	Operand  *Power  `parser:"@@"`
}

// Integral is a definite integral.
type Integral struct {
	Body     *Sum        `parser:"Integral Open @@ ','"`
	Variable lexer.Token `parser:"@Name ','"`
	From     *Sum        `parser:"@@ ','"`
	To       *Sum        `parser:"@@ Close"`
}

// Group is a list in brackets, which the lexer has matched.
type Group struct {
	Pos   lexer.Position
	Items []*Sum `parser:"Open @@ (',' @@)* Close"`
}

// Unsigned returns the power in a factor.
func (f *Factor) Unsigned() *Power {
	if f.Implicit != nil {
		return f.Implicit
	}
	return f.Explicit.Power
}

// Alone returns the power that the sum consists of, or nil.
func (s *Sum) Alone() *Power {
	if term := s.Terms[0]; len(s.Terms) == 1 && len(term.Tail)+len(term.Places) == 0 && term.Head.Signs == "" {
		return term.Head.Power
	}
	return nil
}

// Named returns the name, with its brackets, that the sum consists of, or nil.
func (s *Sum) Named() *Named {
	p := s.Alone()
	if p == nil || p.Named == nil || p.Factorial || p.Exponent != nil || p.By != nil || p.Primes != "" ||
		p.Named.Exponent != nil || p.Named.By != nil {
		return nil
	}
	return p.Named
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
