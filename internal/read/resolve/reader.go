package resolve

import (
	"regexp"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Reader builds the trees of one statement. It keeps its first error, and goes on with a stand-in.
type Reader struct {
	Scope *Scope
	*syntax.Statement
	Err error
	// Pinned lets an unknown be taken at any fixed point, as it is in an initial or boundary value.
	Pinned bool

	integrals []binding // those around the part being read, the innermost last
}

// Errorf records an error at a token, and returns a tree that stands in for what could not be read.
func (r *Reader) Errorf(at lex.Token, format string, args ...any) *expr.Node {
	if r.Err == nil {
		r.Err = at.Errorf(format, args...)
	}
	return tree.Int(1)
}

// Missing is Errorf for something that the text lacks. It is silent where a line that could not be read may have held
// that.
func (r *Reader) Missing(at lex.Token, format string, args ...any) *expr.Node {
	if r.Scope.Incomplete {
		return tree.Int(1)
	}
	return r.Errorf(at, format, args...)
}

func node(op expr.Op, at lex.Token, args ...*expr.Node) *expr.Node {
	return &expr.Node{Op: op, Args: args, Pos: at.Pos()}
}

// Sum returns the tree of an expression.
func (r *Reader) Sum(s *syntax.Sum) *expr.Node {
	terms := make([]*expr.Node, len(s.Terms))
	for i, term := range s.Terms {
		product := r.product(term)
		for _, place := range term.Places {
			product = r.placed(product, place)
		}
		terms[i] = r.signed(term.Head, product)
	}
	return tree.Join(expr.Sum, terms)
}

func (r *Reader) signed(s *syntax.Signed, n *expr.Node) *expr.Node {
	if strings.Count(s.Signs, "-")%2 == 1 {
		return node(expr.Negate, r.At(s.Pos), n)
	}
	return n
}

// product builds a*b/c/d*e as (a*b)/(c*d) * e, so that no chain makes the tree deep.
func (r *Reader) product(term *syntax.Term) *expr.Node {
	var done, below []*expr.Node
	above := r.power(term.Head.Power)
	closeQuotient := func() {
		if len(below) > 0 {
			divisor := tree.Join(expr.Product, below)
			done = append(done, &expr.Node{
				Op: expr.Quotient, Args: []*expr.Node{tree.Join(expr.Product, above), divisor}, Pos: divisor.Pos,
			})
			above, below = nil, nil
		}
	}
	for i, factor := range term.Tail {
		if factor.Implicit != nil {
			if len(below) > 0 {
				r.afterDivisor(term, i, factor.Implicit.Pos.Offset)
			}
			if factor.Implicit.Group != nil {
				r.checkFactor(factor.Implicit.Group)
			}
			r.checkOperand(term, i)
			above = append(above, r.power(factor.Implicit)...)
			continue
		}
		factors := r.power(factor.Explicit.Power)
		factors[0] = r.signed(factor.Explicit, factors[0])
		if factor.Operator == "*" {
			closeQuotient()
			above = append(above, factors...)
			continue
		}
		below = append(below, factors[0])
		if len(factors) > 1 {
			r.afterDivisor(term, i+1, lastArguments(factor.Explicit.Power).Pos.Offset)
		}
	}
	closeQuotient()
	return tree.Join(expr.Product, append(done, above...))
}

// lastArguments returns the bracket that turned out to be a factor of its own.
func lastArguments(p *syntax.Power) (bracket *syntax.Group) {
	for ; ; p = p.Exponent.Power {
		if p.Named != nil && p.Named.Arguments != nil {
			bracket = p.Named.Arguments
		}
		if p.Exponent == nil {
			return bracket
		}
	}
}

// afterDivisor refuses 1/2x. The divisor is the factor before index i of the term, and the product starts at token
// split.
func (r *Reader) afterDivisor(term *syntax.Term, i, split int) {
	if r.Err != nil {
		return
	}
	slash := term.Tail[i-1].Explicit.Pos.Offset - 1
	end := split
	for end < len(r.Source) && !r.Source[end].Closes() &&
		(!r.Source[end].Is("+", "-", "*", "/", "=", ",") || r.Source[end-1].Is("^")) {
		end = r.Source.End(end)
	}
	above := Text(r.Source[term.Head.Power.Pos.Offset:slash])
	r.Errorf(r.Source[split], "a product straight after a divisor is ambiguous: "+
		"write %s/(%s*%s) or (%[1]s/%[2]s)*%[3]s",
		above, Text(r.Source[slash+1:split]), Text(r.Source[split:end]))
}

// power returns the factors that p stands for: one, or more where a bracket after a name multiplies.
func (r *Reader) power(p *syntax.Power) []*expr.Node {
	at := r.At(p.Pos)
	var factors []*expr.Node
	switch {
	case p.Named != nil:
		factors = r.named(p.Named)
	case p.Number:
		factors = append(factors, r.number(p.Pos.Offset))
	case p.Group != nil:
		factors = append(factors, r.Group(p.Group))
	case p.Infinity:
		factors = append(factors, r.Errorf(at, "infinity has no meaning here"))
	case p.Absolute != nil:
		factors = append(factors, r.Call("abs", at, r.Group(p.Absolute)))
	case p.Integral != nil:
		factors = append(factors, r.integral(p.Integral, at))
	case p.Operation != nil:
		factors = append(factors, r.operation(p.Operation, at))
	default:
		above, below := r.Group(p.Fraction[0]), r.Group(p.Fraction[1])
		factors = append(factors, &expr.Node{Op: expr.Quotient, Args: []*expr.Node{above, below}, Pos: below.Pos})
	}
	last := &factors[len(factors)-1]
	*last = r.primed(r.differentiated(*last, p.By), p)
	if p.Factorial {
		*last = r.Call("Gamma", at, node(expr.Sum, at, *last, tree.Int(1)))
	}
	if p.Exponent != nil {
		exponents := r.power(p.Exponent.Power)
		*last = r.raise(*last, r.signed(p.Exponent, exponents[0]))
		factors = append(factors, exponents[1:]...)
		r.checkExponent(p.Exponent, len(exponents) > 1)
	}
	return factors
}

// raise returns a power, and warns where it looks like an exponential but is none.
func (r *Reader) raise(base, exponent *expr.Node) *expr.Node {
	if tree.IsName(base, "e") && tree.Holds(exponent, expr.Name) {
		r.Scope.Warn(base.Pos, "e is a name of the model, so this is a power of that; "+
			"for the exponential write exp(...)")
	}
	return &expr.Node{Op: expr.Power, Args: []*expr.Node{base, exponent}, Pos: base.Pos}
}

// checkExponent warns of e^-2t and t^2alpha, where more was probably meant to be raised.
func (r *Reader) checkExponent(exponent *syntax.Signed, spilled bool) {
	i := exponent.Power.Pos.Offset
	t, next := r.Source[i], r.Source.At(i+1)
	base := r.Source.At(exponent.Pos.Offset - 2)
	if !spilled && !t.Typeset && !t.Opens() && next.Kind == lex.Name && next.Gap == lex.Glued &&
		(exponent.Signs != "" || base.Text == "e" || base.Text == r.Scope.Time && !r.Scope.Unknowns[next.Text]) {
		r.Scope.Warn(next.Pos(), "only %s%.40s is in the exponent; "+
			"write ^(%[1]s%.40[2]s*%.40[3]s) to raise %.40[3]s too",
			exponent.Signs, t.Text, next.Text)
	}
}

// Group returns the tree of a bracket that must hold one expression.
func (r *Reader) Group(g *syntax.Group) *expr.Node {
	if len(g.Items) == 1 {
		return r.Sum(g.Items[0])
	}
	comma := g.Items[1].Pos.Offset - 1
	if lex.DigitComma(r.Source, comma) && r.Err == nil {
		r.Err = lex.CommaError(r.Source, comma)
	}
	return r.Errorf(r.Source[comma], "these brackets must hold one expression, without a comma")
}

// items returns the tree of each expression in a bracket.
func (r *Reader) items(g *syntax.Group) []*expr.Node {
	trees := make([]*expr.Node, len(g.Items))
	for i, item := range g.Items {
		trees[i] = r.Sum(item)
	}
	return trees
}

func (r *Reader) optionalGroup(g *syntax.Group) *expr.Node {
	if g == nil {
		return nil
	}
	return r.Group(g)
}

func (r *Reader) bracketText(g *syntax.Group) string { return Text(r.Source.Inside(g.Pos.Offset)) }

// Call returns function(args...) at a token.
func (r *Reader) Call(function string, at lex.Token, args ...*expr.Node) *expr.Node {
	return &expr.Node{Op: expr.Call, Text: function, Args: args, Pos: at.Pos()}
}

var tag = regexp.MustCompile(`^[1-9]\d?(\.\d\d?)?$`)

// checkFactor refuses a bracket that is hardly a factor: the (t) of (S + I)(t), or a (2) apart at the end of a line.
func (r *Reader) checkFactor(g *syntax.Group) {
	i := g.Pos.Offset
	open, number := r.Source[i], r.Source[i+1]
	if r.Source.At(i-1).Closes() && len(g.Items) == 1 && g.Items[0].Name() == r.Scope.Time && r.Scope.Time != "" {
		r.Errorf(open, "(%s) may follow only a name: remove it, or write *%[1]s for a factor", r.Scope.Time)
	}
	if r.Pinned && r.Source.At(i-1).Closes() && number.Text == "0" && r.Source.At(i+2).Closes() {
		r.Errorf(open, "a point may follow only an unknown or its derivative, as in y'(0)")
	}
	apart := open.Is("(") && open.Gap != lex.Glued || open.Is("[")
	if apart && r.Source.At(i+2).Closes() && r.Source.At(i+3).Line != open.Line && tag.MatchString(number.Text) {
		r.Errorf(open, "this looks like the number of the equation, or a citation: remove it, "+
			"or write *%s for a factor", number.Text)
	}
}
