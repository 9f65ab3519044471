package resolve

import (
	"errors"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

func functionNames() (names []string) {
	for _, f := range function.All() {
		names = append(names, f.Name)
	}
	return names
}

// isCall reports whether a name that spells a function is one before its bracket, and not a name of the model.
func (r *Reader) isCall(n *syntax.Named, f *function.Function) bool {
	s, t := r.Scope, r.At(n.Name.Pos)
	switch {
	case f.Name == "Gamma", len(n.Arguments.Items) > 1 && f.Parameters > 0:
		return true
	case f.Reserved:
		return !s.Defined[t.Text]
	case s.Knows(t.Text):
		s.Warn(t.Pos(), "%.40s is a name of the model, so the bracket after it is not the argument of the function %s",
			t.Text, f.Name)
		return false
	}
	return f.Parameters == 0
}

// rareSpellings are those of functions that may as well be the name of a factor.
var rareSpellings = lex.Set("cotan cotanh cosech arctg arsinh argsinh")

// call reads a function of the table.
func (r *Reader) call(n *syntax.Named, f *function.Function) *expr.Node {
	t, items := r.At(n.Name.Pos), n.Arguments.Items
	if n.Order != nil && !r.Scope.General || n.By != nil {
		return r.Errorf(t, "put the function in brackets to differentiate it")
	}
	if rest, isProduct := strings.CutPrefix(t.Text, "a"); isProduct && syntax.IsReserved(rest) &&
		(t.Typeset || r.Scope.Knows("a")) {
		r.Scope.Warn(t.Pos(), "%s is read as %s; for a product write a*%s", t.Text, f.Name, rest)
	}
	isTight := r.At(n.Arguments.Pos).Gap == lex.Glued && len(items[0].Terms) == 1 && n.Exponent == nil
	if rareSpellings[strings.ToLower(t.Text)] && t.Font != lex.TextFont && !isTight {
		r.Scope.Warn(t.Pos(), "%s is read as the function %s; for a product write *", t.Text, f.Name)
	}
	if f.Parameters == 0 {
		return r.Call(f.Name, t, r.Group(n.Arguments))
	}
	args := r.items(n.Arguments)
	if f.Name == function.MittagLeffler && len(args) == f.Parameters {
		args = slices.Insert(args, 1, tree.Int(1))
	}
	if len(args) != f.Parameters+1 {
		return r.Errorf(t, "%s takes %d parameters, and then its argument", f.Name, f.Parameters)
	}
	return r.Call(f.Name, t, args...)
}

// raiseEarly reads the power in sin^2(x) and y^2(t), and the inverse in tan^-1(x).
func (r *Reader) raiseEarly(n *syntax.Named, head *expr.Node) *expr.Node {
	t, power := r.At(n.Name.Pos), r.Group(n.Exponent)
	if head.Op != expr.Call || head.Text == "Gamma" || power.Op != expr.Negate || syntax.Function(t) == nil {
		return r.raise(head, power)
	}
	for _, f := range function.All() {
		if f.Inverts == head.Text && tree.IsInt(power.Args[0], 1) {
			return r.Call(f.Name, t, head.Args...)
		}
	}
	return r.Errorf(t, "this is not one of the inverse functions that are supported; for a reciprocal write 1/%.40s(x)",
		head.Text)
}

// remedy says what to do without a function that is not in the table.
func remedy(unsupported string) string {
	switch strings.ToLower(unsupported) {
	case "log10", "lg":
		return "; write log(x)/log(10)"
	case "log2":
		return "; write log(x)/log(2)"
	case "log_e":
		return "; write log(x)"
	case "cbrt":
		return "; write x^(1/3)"
	case "pow", "power":
		return "; write x^n"
	case "factorial":
		return "; write n!"
	case "diff":
		return "; write diff(y, t), y' or D^alpha y"
	case "sign", "sgn", "min", "max", "heaviside", "step", "unitstep", "piecewise", "if":
		return ": no series follows a kink or a jump; write the branch that holds where the series is wanted"
	case "conj", "conjugate":
		return ": " + ErrComplex.Error()
	case "int", "integral", "integrate":
		return " without its limits; write int(y(s), s, 0, t)"
	}
	return "; the functions are " + strings.Join(functionNames(), " ")
}

// ErrComplex is the way out of a model with a complex unknown.
var ErrComplex = errors.New("unknowns are real; write an equation each for the real and the imaginary part")
