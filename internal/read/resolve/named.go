package resolve

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// functionLetters name a function more often than a rate.
var functionLetters = lex.Set("f F H E Gamma")

var normalizers = lex.Set("M B N AB ABC")

// IsNormalizer reports whether a name is one that papers give the normalization M(α) of cf and abc.
func IsNormalizer(name string) bool { return normalizers[name] }

// named returns the tree of a name with its brackets, or two factors where the bracket multiplies.
func (r *Reader) named(n *syntax.Named) []*expr.Node {
	head, factor := r.apply(n)
	if r.Scope.General && head.Op == expr.Call && r.isDerived(n) {
		r.Errorf(r.At(n.Name.Pos), "the derivative of a function is not supported here: write it out, "+
			"or give it a letter of its own, as g(u); "+
			"for a power write %.40s(u)^2", head.Text)
	}
	if n.Exponent != nil {
		head = r.raiseEarly(n, head)
	}
	if factor == nil {
		return []*expr.Node{head}
	}
	// The bracket of J^alpha[1] is what is integrated, and no citation.
	if name := n.Name.Value; n.Exponent == nil || name != "J" && name != "I" || r.Scope.Defines(name) {
		r.checkFactor(n.Arguments)
	}
	return []*expr.Node{head, factor}
}

// isDerived reports whether a function is written as a derivative: f'(u), or f^(4)(u) if it is a general one.
func (r *Reader) isDerived(n *syntax.Named) bool {
	if n.Exponent == nil || syntax.Function(r.At(n.Name.Pos)) != nil {
		return n.Order != nil
	}
	// The braces around an exponent stand in the place of its own bracket, if it had one.
	at := r.At(n.Exponent.Pos).Pos()
	return n.Order != nil || []rune(at.Source)[at.Column-1] == '(' || r.At(n.Exponent.Items[0].Pos).Is("(")
}

// apply decides what the bracket after a name is. If it is a factor, that is the second result.
func (r *Reader) apply(n *syntax.Named) (head, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	if s.Special != nil {
		head, factor = s.Special(r, n)
		if head != nil {
			return r.differentiated(head, n.By), factor
		}
	}
	if n.Index != nil {
		return r.Errorf(r.At(n.Index.Pos), "a subscript may hold only letters and digits, as in S_h or beta_1"), nil
	}
	head = &expr.Node{Op: expr.Name, Text: t.Text, Pos: t.Pos()}
	if bound := r.bound(t.Text); bound != "" && n.Order == nil && n.By == nil {
		head.Text = bound
		return head, r.optionalGroup(n.Arguments)
	}
	upright := t.Written == "{e}" && r.Source.At(n.Name.Pos.Offset+1).Is("^", syntax.EarlyPower)
	if n.Order != nil {
		head = node(expr.Derivative, r.Source.At(n.Order.Pos.Offset-1), r.Group(n.Order))
		head.Text = t.Text
	} else if upright || (t.Text == "pi" || t.Text == "e") && !s.Defines(t.Text) && !s.Shadowed[t.Text] {
		head.Op = expr.Constant
	}
	head = r.differentiated(head, n.By)
	f := syntax.Function(t)
	switch {
	case s.Literal && syntax.IsConjugate(t.Text) && n.Arguments != nil:
		return r.parameter(n, head)
	case syntax.IsUnsupported(t.Text, false) && !s.Defines(t.Text),
		syntax.IsUnsupported(t.Text, n.Arguments != nil) && !s.Knows(t.Text):
		return r.Errorf(t, "the function %s is not supported%s", t.Text, remedy(t.Text)), nil
	case n.Arguments == nil && s.IsFunction(t.Text):
		return r.Errorf(t, "%.40s is a function, and needs its argument: %.40[1]s(%s)", t.Text,
			strings.Join(s.Parameters[t.Text], ", ")), nil
	case n.Arguments == nil:
		return head, nil
	case s.Unknowns[t.Text]:
		return r.unknown(n, head)
	case f != nil && r.isCall(n, f):
		return r.call(n, f), nil
	case s.takesArguments(t.Text, n.Arguments):
		return r.abbreviation(n, head), nil
	case t.Text == "gamma" && !s.Knows(t.Text):
		inner := r.bracketText(n.Arguments)
		return r.Missing(t, "this is ambiguous: write Gamma(%s) for the function, or gamma*(%[1]s) for a product",
			inner), nil
	case r.isIndexed(n):
		s.Warn(t.Pos(), "%.40s(%s) is read as the product %.40[1]s*(%[2]s); for an index write %.40[1]s_%[2]s",
			t.Text, r.bracketText(n.Arguments))
	}
	switch {
	case head.Op == expr.Constant || s.IsVariable(t.Text):
		return head, r.Group(n.Arguments)
	case s.General:
		return r.general(n, head)
	}
	return r.parameter(n, head)
}

// isIndexed reports whether the bracket after a name looks like an index: k[1], k(1), or k[i] where nothing else is i.
func (r *Reader) isIndexed(n *syntax.Named) bool {
	open, inside := r.At(n.Arguments.Pos), r.Source.Inside(n.Arguments.Pos.Offset)
	if open.Gap != lex.Glued || len(inside) != 1 || n.Exponent != nil {
		return false
	}
	return inside[0].IsWhole() || open.Is("[") && !r.Scope.General && inside[0].Kind == lex.Name &&
		!r.Scope.Defines(inside[0].Text)
}

// parameter reads the bracket after a name that is neither a function nor an unknown.
func (r *Reader) parameter(n *syntax.Named, head *expr.Node) (_, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	items, text := n.Arguments.Items, r.bracketText(n.Arguments)
	if len(items) > 1 && !lex.DigitComma(r.Source, items[1].Pos.Offset-1) {
		return r.Errorf(t, "%.40s is not a known function; add a line %.40[1]s(%s) = ..., or write out its formula",
			t.Text, text), nil
	}
	argument := r.Group(n.Arguments)
	isClock := argument.Op == expr.Name && (argument.Text == s.Time || argument.Text == r.bound(items[0].Name()))
	switch {
	case isClock && s.Defined[t.Text]:
		s.applied = append(s.applied,
			application{name: t.Text, pos: t.Pos(), text: text, argument: argument, ofTime: true})
		return r.at(head, argument), nil
	case s.Fields[t.Text] && s.IsVariable(items[0].Name()):
		return head, nil
	case isClock && r.integrals != nil:
		return r.Errorf(t, "%.40s(%s) has no formula: add a line %.40[1]s(%[3]s) = ..., "+
			"or write %.40[1]s*%[2]s for a product; %[4]w",
			t.Text, text, s.Time, fmt.Errorf("if %.40s is the unknown, %w", t.Text, ErrFirstKind)), nil
	case isClock, s.IsVariable(items[0].Name()) && !s.Knows(t.Text):
		return r.Missing(t, "%.40s(%s) has no formula: add a line %.40[1]s(%[2]s) = ..., "+
			"or write %.40[1]s*%[2]s for a product", t.Text, text), nil
	case argument.Op == expr.Number && argument.Value.Sign() == 0:
		return r.Missing(t, "%.40s is not an unknown, so it has no initial value%s", t.Text,
			suggest.Hint(t.Text, s.Names())), nil
	case t.Text == "gamma" && r.At(n.Arguments.Pos).Gap == lex.Glued && argument.Op == expr.Sum &&
		tree.IsInt(argument.Args[len(argument.Args)-1], 1) &&
		tree.Find(argument, func(n *expr.Node) bool { return s.Unknowns[n.Text] }) == nil:
		s.Warn(t.Pos(), "gamma(%s) is read as the product gamma*(%[1]s); the function is Gamma", text)
		fallthrough
	case s.Defined[t.Text]:
		if s.Parameters[t.Text] != nil && r.isDelay(argument) {
			return r.at(head, argument), nil
		}
		s.applied = append(s.applied, application{name: t.Text, pos: t.Pos(), text: text, argument: argument})
	case !s.Knows(t.Text) && r.At(n.Arguments.Pos).Gap == lex.Glued && n.Exponent == nil:
		stem, _, _ := strings.Cut(strings.TrimRight(t.Text, "0123456789"), "_")
		wordy, sum := len(stem) > 2 && !lex.IsLetterName(stem), argument.Op == expr.Sum
		if wordy && !sum {
			return r.Errorf(t, "%.40s is not a known function%s (for a product write %.40[1]s*(%[3]s))",
				t.Text, suggest.Hint(t.Text, functionNames()), text), nil
		}
		if (wordy || !sum || functionLetters[stem] || s.holdsTime(argument)) && !r.isIndexed(n) {
			s.Warn(t.Pos(), "%.40s(%s) is read as the product %.40[1]s*(%[2]s)", t.Text, text)
		}
	}
	return head, argument
}

// general reads f(u) and N(u, v) as general functions, and mu(1 - u) as a product.
func (r *Reader) general(n *syntax.Named, head *expr.Node) (_, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	args := r.items(n.Arguments)
	first := args[0]
	plain := first.Op == expr.Name || first.Op == expr.Derivative
	// Mathematica and SymPy write derivatives as calls. D(u) is a coefficient of diffusion.
	byAnother := len(args) > 1 && !s.Unknowns[args[1].Text]
	switch {
	case t.Text == "Derivative", (t.Text == "D" || t.Text == "Dt") &&
		(byAnother || plain && r.At(n.Arguments.Pos).Is("[")):
		return r.Errorf(t, "%s with a bracket is not read as a derivative here; write u' or D^alpha u", t.Text), nil
	case len(args) > 1 && lex.DigitComma(r.Source, n.Arguments.Items[1].Pos.Offset-1):
		return head, r.Group(n.Arguments)
	case len(args) == 1 && plain && first.Text == s.Time && len(s.Unknowns) == 0:
		return head, nil
	case len(args) > 1, plain:
		return r.Call(t.Text, t, args...), nil
	case !s.Symbols[t.Text] && (t.Text == "f" || t.Text == "F" || t.Text == "N" && first.Op != expr.Sum):
		return r.Errorf(t, "a general function takes variables, as in %s(u); for a product write %[1]s*(%s)", t.Text,
			r.bracketText(n.Arguments)), nil
	}
	return head, first
}
