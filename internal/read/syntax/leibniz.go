package syntax

import (
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// differential is the d^2y(t) above the bar, or the dt^2 below it.
type differential struct {
	order lex.Tokens
	name  lex.Tokens // empty in d/dt
	end   int
}

// leibniz reads dy/dt, d^2y/dt^2 and d/dt y, also as fractions.
func (n *Notation) leibniz(ts lex.Tokens, i int, left bool) (*operation, error) {
	start, bar := i, 1
	if ts[i].Is(lex.Fraction) {
		start, bar = i+1, 0
	}
	above, ok := readDifferential(ts, start, true)
	if !ok || bar == 1 && !ts.At(above.end).Is("/") {
		return nil, nil
	}
	below, ok := readDifferential(ts, above.end+bar, false)
	if !ok || len(below.name) == 0 {
		return nil, nil
	}
	by := below.name[0]
	following, _ := operand(ts, below.end)
	foreign := !left && !n.Times[by.Text]
	switch {
	case foreign && !n.isSpace(by.Text) && !n.isPartial(ts, above, below):
		return nil, nil
	case above.order.Joined() != below.order.Joined():
		return nil, errOrders(ts[i])
	case foreign || n.isSpace(by.Text) || above.name == nil && following == nil && ts.At(below.end).Opens():
		n.Times[by.Text] = n.Times[by.Text] || left && n.Space == nil
		return n.differentiation([]step{{variable: by, order: above.order}}, above.name, ts, below.end, foreign)
	}
	n.Times[by.Text] = true
	n.Marks = append(n.Marks, Mark{At: by, Time: by.Text})
	if len(above.order) == 0 {
		above.order = whole(ts[i], 1)
	}
	if len(above.name) == 0 {
		return finish(ts, below.end, ts[i], above.order)
	}
	return ofUnknown(above.order, above.name, below.end), nil
}

func errOrders(at lex.Token) error {
	return at.Errorf("the orders above and below the bar of this derivative differ; write it as d^2y/dt^2 or D^2 y")
}

// isPartial tells the derivative of an unknown by another variable from a quotient of rates such as dS/dN.
func (n *Notation) isPartial(ts lex.Tokens, above, below differential) bool {
	of, by := above.name, below.name[0]
	if len(of) == 0 {
		of, _ = operand(ts, below.end)
	}
	isNamed := func(name string) bool { return n.Defined[name] || n.Unknowns[name] }
	if len(of) == 0 || !n.Unknowns[of[0].Text] || isNamed("d"+by.Text) || isNamed("d"+of[0].Text) ||
		above.order.Joined() != below.order.Joined() {
		return false
	}
	return len(above.order) > 0 || !isNamed(by.Text) && (IsSpace(by.Text) || by.Typeset) || by.Typeset && !isNamed("d")
}

func readDifferential(ts lex.Tokens, i int, above bool) (d differential, ok bool) {
	if ts.At(i).Opens() {
		if first := ts.At(i + 1); first.Kind != lex.Name || first.Text[0] != 'd' {
			return d, false
		}
		inner := ts.Inside(i)
		d, ok = readDifferential(inner, 0, above)
		ok = ok && d.end == len(inner)
		d.end = ts.End(i)
		return d, ok
	}
	t := ts.At(i)
	if t.Kind != lex.Name || t.Text[0] != 'd' || strings.HasPrefix(t.Text, "delta") {
		return d, false
	}
	i++
	if t.Text != "d" {
		t.Written = strings.Replace(t.Written, "d", "", 1)
		t.Text = t.Text[1:]
		if !unicode.IsLetter(rune(t.Text[0])) {
			return d, false
		}
		d.name = lex.Tokens{t}
	} else {
		if above && ts.At(i).Is("^") {
			d.order, i = exponent(ts, i)
		}
		d.name, i = operand(ts, i)
	}
	switch {
	case above && len(d.name) == 1 && ts.At(i).Is("(", "["):
		d.name, i = append(d.name[:1:1], ts[i:ts.End(i)]...), ts.End(i)
	case !above && ts.At(i).Is("^"):
		d.order, i = exponent(ts, i)
	}
	d.end = i
	return d, true
}
