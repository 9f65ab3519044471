package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/rational"
)

func (m *model) selectOperator(operator expr.Operator, at lex.Token) {
	switch {
	case operator == "" || m.options.Derivative != "":
	case m.operatorAt == nil:
		m.system.Operator, m.operatorAt = operator, &at
	case operator != m.system.Operator:
		m.Fail(at.Errorf("this selects the derivative %s, but line %d selects %s; a model has one kind of derivative",
			operator, m.operatorAt.Line.Number, m.system.Operator))
	}
}

func (m *model) chooseOperator() {
	if m.options.Derivative != "" {
		var err error
		if m.system.Operator, err = derivative.Parse(m.options.Derivative); err != nil {
			m.Fail(fmt.Errorf("--derivative: %w", err))
		}
		return
	}
	for _, mark := range m.notation.Marks {
		if mark.Kind == syntax.KindT {
			if m.operatorAt == nil {
				m.Fail(mark.At.Errorf(`papers write T for several derivatives; ` +
					`add the line "derivative conformable" or "derivative caputo"`))
			}
			continue
		}
		operator, err := mark.Operator()
		m.Fail(err)
		m.selectOperator(operator, mark.At)
		if len(mark.Kind) == 1 && mark.At.Kind == lex.Name {
			m.Warn(mark.At.Pos(), "%sD is read as the Caputo derivative; if %[1]s is a coefficient, write %[1]s*D",
				mark.Kind)
		}
	}
	if m.system.Operator == "" {
		m.system.Operator = derivative.Default().Operator
	}
}

// differentiatesBy reports whether some derivative names a variable.
func differentiatesBy(marks []syntax.Mark, variable string) bool {
	return slices.ContainsFunc(marks, func(mark syntax.Mark) bool {
		return mark.Time == variable || slices.Contains(mark.Terminal, variable)
	})
}

// checkSubscripts makes sure that each subscript of a D is the time or the initial point.
func (m *model) checkSubscripts() {
	if m.Start == nil {
		return
	}
	byTime := differentiatesBy(m.notation.Marks, m.Time)
	for _, mark := range m.notation.Marks {
		if letter := mark.At.Text; mark.Integral && m.isSymbol(letter) {
			m.Fail(mark.At.Errorf("this is ambiguous, since %.40s is a symbol of the model: "+
				"write * after the power for a product, "+
				"or int(...) for an integral", letter))
		} else if mark.Integral && letter == "I" && mark.Terminal == nil && m.system.Operator != expr.RiemannLiouville {
			m.Warn(mark.At.Pos(),
				"I with its power is read as a fractional integral; for a product write * after the power")
		}
		for _, subscript := range mark.Terminal {
			m.checkSubscript(mark, subscript, byTime)
		}
	}
}

// checkSubscript looks at one subscript. With byTime set, some derivative of the model names the time.
func (m *model) checkSubscript(mark syntax.Mark, subscript string, byTime bool) {
	point, fromRight := strings.CutSuffix(subscript, "-")
	digits, negative := strings.CutPrefix(point, "-")
	value, err := rational.Parse(digits)
	if err == nil && negative {
		value.Neg(value)
	}
	start, known := tree.Rational(m.Start)
	switch {
	case subscript == "", subscript == m.Time, point == m.Start.Text && point != "":
	case err == nil && known && value.Cmp(start) != 0:
		m.Fail(mark.At.Errorf("this derivative starts at %.40s, but the initial values are at %.40s",
			subscript, cmp.Or(m.Start.Text, start.RatString())))
	case err == nil:
	case m.values[point] != nil && tree.Same(m.values[point].Value, m.Start):
		m.bounding[point] = true
	case fromRight, mark.OnLeft == m.Time && len(point) == 1:
		m.Fail(mark.At.Errorf("this is a right-sided derivative, which is not supported: " +
			"a derivative starts at the initial point, as in {}_0D_t^alpha y"))
	case byTime && syntax.IsSpace(subscript) && !slices.Contains(mark.Terminal, m.Time) && !m.Unknowns[subscript]:
		m.Fail(mark.At.Errorf("this derivative is by %.40s, but the time is %.40s", subscript, m.Time))
	default:
		m.Warn(mark.At.Pos(), "the %.40s on this derivative is not used: "+
			"it is taken by %.40s, from the point of the initial values",
			subscript, m.Time)
	}
}

// warnOfOrders finds the name of a derivative in the place of its order, as in D^{CF} y.
func (m *model) warnOfOrders() {
	for _, e := range m.system.Equations {
		if name := e.Order.Text; isName(e.Order) && m.isSymbol(name) && name != "c" && derivative.Named(name) != "" {
			m.Warn(e.Order.Pos, "%s is read as the order; if it names the derivative, write {}^{%[1]s}D^alpha", name)
		}
	}
}

// warnOfKind finds y' = -k*D^(1-alpha) y under Caputo's derivative, where the solution is constant.
func (m *model) warnOfKind() {
	m.warnOfOrigin()
	for _, e := range m.system.Equations {
		inner := tree.Find(e.Right, func(n *expr.Node) bool {
			return n.Op == expr.Derivative && n.Args[0].Op == expr.Sum && tree.Same(n.Args[0].Args[0], e.Order) &&
				n.Args[0].Args[1].Op == expr.Negate
		})
		if inner != nil && m.system.Operator == expr.Caputo && tree.IsInt(e.Order, 1) {
			m.Warn(inner.Pos, "this is read as Caputo's derivative, which is 0 on a constant; "+
				`the authors of such an equation usually mean "derivative rl"`)
		}
	}
}

// warnOfOrigin names the convention of a local derivative, where the start is not 0 and the two in use differ.
func (m *model) warnOfOrigin() {
	kind, err := derivative.Lookup(m.system.Operator)
	if err == nil && kind.Ordinary != nil && !m.isZero(m.Origin()) && linear.HasFractionalOrder(&m.system) {
		m.Warn(m.Start.Pos, "the %s derivative counts from the start, as Abdeljawad's does: "+
			"D^q y is (%s)^(1-q)*y'; for Khalil's, write %s^(1-q)*y' in its place",
			kind.Title, notation.Quote(tree.Plus(tree.Name(m.Time), tree.Neg(m.Start))), m.Time)
	}
}
