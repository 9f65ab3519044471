package resolve

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

const functionList = "exp log ln sqrt sin cos tan sinh cosh tanh Gamma"

// functionLetters name a function more often than a rate.
var functionLetters = lex.Set("f F H E Gamma")

// named returns the tree of a name with its brackets, or two factors where the bracket multiplies.
func (r *Reader) named(n *syntax.Named) []*expr.Node {
	head, factor := r.apply(n)
	if r.Scope.General && head.Op == expr.Call && r.isDerived(n) {
		r.Errorf(r.At(n.Name.Pos), "the derivative of a function is not supported here: write it out, or give it a letter of its own, as g(u); "+
			"for a power write %.40s(u)^2", head.Text)
	}
	if n.Exponent != nil {
		power := r.Group(n.Exponent)
		if syntax.IsReserved(strings.ToLower(n.Name.Value)) && head.Op == expr.Call && power.Op == expr.Negate {
			r.Errorf(r.At(n.Name.Pos), "inverse functions are not supported; for a reciprocal write 1/%.40s(x)", head.Text)
		}
		head = r.raise(head, power)
	}
	if factor == nil {
		return []*expr.Node{head}
	}
	// The bracket of J^alpha[1] is what is integrated, and no citation.
	if name := n.Name.Value; n.Exponent == nil || name != "J" && name != "I" || r.Scope.settled(name) {
		r.checkFactor(n.Arguments)
	}
	return []*expr.Node{head, factor}
}

// isDerived reports whether a function is written as a derivative: f'(u), or f^(4)(u) if it is a general one.
func (r *Reader) isDerived(n *syntax.Named) bool {
	if n.Exponent == nil || syntax.Function(n.Name.Value) != "" {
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
		if head, factor = s.Special(r, n); head != nil {
			return head, factor
		}
	}
	if n.Index != nil {
		return r.Errorf(r.At(n.Index.Pos), "a subscript may hold only letters and digits, as in S_h or beta_1"), nil
	}
	head = &expr.Node{Op: expr.Name, Text: t.Text, Pos: t.Pos()}
	upright := t.Written == "{e}" && r.Source.At(n.Name.Pos.Offset+1).Is("^", syntax.EarlyPower)
	if n.Order != nil {
		head = node(expr.Derivative, r.Source.At(n.Order.Pos.Offset-1), r.Group(n.Order))
		head.Text = t.Text
	} else if upright || (t.Text == "pi" || t.Text == "e") && !s.settled(t.Text) && !s.Shadowed[t.Text] {
		head.Op = expr.Constant
	}
	function := syntax.Function(t.Text)
	switch {
	case syntax.IsUnsupported(t.Text, false) && !s.settled(t.Text), syntax.IsUnsupported(t.Text, n.Arguments != nil) && !s.Knows(t.Text):
		return r.Errorf(t, "the function %s is not supported%s", t.Text, remedy(t.Text)), nil
	case n.Arguments == nil:
		return head, nil
	case s.Unknowns[t.Text]:
		return r.unknown(n, head)
	case function != "" && (function == "Gamma" || !s.Defined[t.Text]):
		return r.Call(function, t, r.Group(n.Arguments)), nil
	case t.Text == "gamma" && !s.Knows(t.Text):
		inner := r.bracketText(n.Arguments)
		return r.Missing(t, "this is ambiguous: write Gamma(%s) for the function, or gamma*(%[1]s) for a product", inner), nil
	case r.isIndexed(n):
		s.Warn(t.Pos(), "%.40s(%s) is read as the product %.40[1]s*(%[2]s); for an index write %.40[1]s_%[2]s",
			t.Text, r.bracketText(n.Arguments))
	}
	switch {
	case head.Op == expr.Constant || t.Text == s.Time:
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
	return isWhole(inside[0]) || open.Is("[") && !r.Scope.General && inside[0].Kind == lex.Name &&
		!r.Scope.settled(inside[0].Text)
}

// Call returns function(args...) at a token.
func (r *Reader) Call(function string, at lex.Token, args ...*expr.Node) *expr.Node {
	return &expr.Node{Op: expr.Call, Text: function, Args: args, Pos: at.Pos()}
}

func (r *Reader) bracketText(g *syntax.Group) string { return Text(r.Source.Inside(g.Pos.Offset)) }

func remedy(function string) string {
	name := strings.ToLower(function)
	if instead, ok := map[string]string{
		"cot": "cos(x)/sin(x)", "sec": "1/cos(x)", "csc": "1/sin(x)", "cosec": "1/sin(x)", "coth": "1/tanh(x)", "sech": "1/cosh(x)",
		"csch": "1/sinh(x)", "log10": "log(x)/log(10)", "lg": "log(x)/log(10)", "log2": "log(x)/log(2)", "cbrt": "x^(1/3)", "log_e": "log(x)",
		"pow": "x^n", "power": "x^n", "factorial": "n!", "diff": "y' or D^alpha y",
	}[name]; ok {
		return "; write " + instead
	}
	switch name {
	case "abs", "sign", "sgn", "min", "max", "heaviside", "step", "unitstep", "piecewise", "if":
		return ": it has no series where it switches; write the branch that holds at the start"
	case "int", "integral", "integrate":
		return "; name the integral as a new unknown, and give its derivative an equation"
	}
	return "; the functions are " + functionList
}

// unknown reads y(t), y(0) and y(1 - y), and refuses y(t - 1) and y(5).
func (r *Reader) unknown(n *syntax.Named, head *expr.Node) (_, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	if items := n.Arguments.Items; len(items) > 1 && items[0].Name() != "" {
		return r.Errorf(t, "%.40s has several variables; %w", t.Text, lex.ErrPartial), nil
	}
	argument, name := r.Group(n.Arguments), n.Arguments.Items[0].Name()
	switch {
	case name == s.Time:
		return head, nil
	case s.General && name != "" && !s.Unknowns[name]:
		if !syntax.IsSpace(name) {
			s.Warn(t.Pos(), "%.40s is read as the argument of %.40s, and dropped; "+
				"for a product write %.40[2]s*%.40[1]s", name, t.Text)
		}
		return head, nil
	case s.Start != nil && Same(argument, s.Start):
		var order *expr.Node
		if head.Op == expr.Derivative {
			order = head.Args[0]
		}
		value, err := s.Initial(t, order)
		if err != nil {
			return r.Errorf(t, "%w", err), nil
		}
		return value, nil
	case s.holdsTime(argument):
		return r.Errorf(t, delayMessage, t.Text, r.bracketText(n.Arguments)), nil
	case name != "" && !s.Unknowns[name]:
		return r.Missing(r.At(n.Arguments.Items[0].Pos), "the time is %.40s, not %.40s: write %.40s(%.40[1]s), or %.40[3]s*%.40[2]s for a product",
			s.Time, name, t.Text), nil
	case Find(argument, func(n *expr.Node) bool { return n.Op == expr.Name || n.Op == expr.Derivative }) == nil:
		return r.Missing(t, "%.40s(%s) is not a value at the initial point, the only one known; for a product write %.40[1]s*(%[2]s)",
			t.Text, r.bracketText(n.Arguments)), nil
	}
	if argument.Op == expr.Name && argument.Text == t.Text {
		s.Warn(t.Pos(), "%.40s(%.40[1]s) is read as the product %.40[1]s*%.40[1]s, and not as a composition", t.Text)
	}
	s.applied = append(s.applied, application{t, r.bracketText(n.Arguments), argument, false})
	return head, argument
}

const delayMessage = "%.40s(%s) is a delay, which is not supported; for a product write %.40[1]s*(%[2]s)"

// parameter reads the bracket after a name that is neither a function nor an unknown.
func (r *Reader) parameter(n *syntax.Named, head *expr.Node) (_, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	items, text := n.Arguments.Items, r.bracketText(n.Arguments)
	if len(items) > 1 && !lex.DigitComma(r.Source, items[1].Pos.Offset-1) {
		return r.Errorf(t, "%.40s is not a known function; write out its formula in place of %.40[1]s(%s)", t.Text, text), nil
	}
	argument := r.Group(n.Arguments)
	switch {
	case items[0].Name() == s.Time && s.Defined[t.Text]:
		s.applied = append(s.applied, application{t, text, argument, true})
		return head, nil
	case items[0].Name() == s.Time:
		return r.Missing(t, "%.40s(%s) has no formula: add a line %.40[1]s(%[2]s) = ..., or write %.40[1]s*%[2]s for a product", t.Text, text), nil
	case argument.Op == expr.Number && argument.Value.Sign() == 0:
		return r.Missing(t, "%.40s is not an unknown, so it has no initial value%s", t.Text, suggest.Hint(t.Text, s.Names())), nil
	case strings.HasPrefix(t.Text, "E_") && !s.Knows(t.Text) && s.holdsTime(argument):
		return r.Errorf(t, "the Mittag-Leffler function is not supported; make it an unknown, with D^alpha u = lambda*u and u(0) = 1"), nil
	case t.Text == "gamma" && r.At(n.Arguments.Pos).Gap == lex.Glued && argument.Op == expr.Sum &&
		tree.IsInt(argument.Args[len(argument.Args)-1], 1) &&
		Find(argument, func(n *expr.Node) bool { return s.Unknowns[n.Text] }) == nil:
		s.Warn(t.Pos(), "gamma(%s) is read as the product gamma*(%[1]s); the function is Gamma", text)
		fallthrough
	case s.Defined[t.Text]:
		s.applied = append(s.applied, application{t, text, argument, false})
	case !s.Knows(t.Text) && r.At(n.Arguments.Pos).Gap == lex.Glued && n.Exponent == nil:
		stem, _, _ := strings.Cut(strings.TrimRight(t.Text, "0123456789"), "_")
		wordy, sum := len(stem) > 2 && !lex.IsLetterName(stem), argument.Op == expr.Sum
		if wordy && !sum {
			return r.Errorf(t, "%.40s is not a known function%s (for a product write %.40[1]s*(%[3]s))",
				t.Text, suggest.Hint(t.Text, strings.Fields(functionList)), text), nil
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
	args := make([]*expr.Node, len(n.Arguments.Items))
	for i, item := range n.Arguments.Items {
		args[i] = r.Sum(item)
	}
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
		return r.Errorf(t, "a general function takes variables, as in %s(u); for a product write %[1]s*(%s)", t.Text, r.bracketText(n.Arguments)), nil
	}
	return head, first
}
