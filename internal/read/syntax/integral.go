package syntax

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

var integralCalls = lex.Set("int integral integrate")

// integrals writes ∫_a^b f ds and int(f, s, a, b) alike: as [lex.Integral] and the bracket of the call.
func (n *Notation) integrals(ts lex.Tokens) (lex.Tokens, error) {
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); {
		var err error
		if out, i, err = n.appendIntegral(out, ts, i, 0); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// appendIntegral appends the integral that starts at i, or else just that token, and returns the index after it.
func (n *Notation) appendIntegral(out, ts lex.Tokens, i, depth int) (_ lex.Tokens, end int, err error) {
	sign := ts[i]
	var parts []lex.Tokens // the integrand, the variable and the limits
	switch {
	case depth > limit.Nesting:
		return nil, 0, lex.TooDeep(sign)
	case sign.Is(lex.Integral):
		parts, end, err = n.signedIntegral(ts, i, depth)
	case sign.Kind == lex.Name && ts.At(i+1).Is("(", "[") && integralCalls[strings.ToLower(sign.Text)] &&
		ts.Inside(i+1).Index(",") >= 0:
		parts, err = n.calledIntegral(sign, ts.Inside(i+1))
		end = ts.End(i + 1)
	default:
		return append(out, sign), i + 1, nil
	}
	if err != nil {
		return nil, 0, err
	}
	call := slices.Clone(parts[0])
	for _, part := range parts[1:] {
		call = append(append(call, sign.As(lex.Symbol, ",")), part...)
	}
	return append(out, sign.As(lex.Symbol, lex.Integral)).Braced(sign, call...), end, nil
}

// calledIntegral reads the bracket of int(f, s, 0, t), or of integrate(f, (s, 0, t)).
func (n *Notation) calledIntegral(name lex.Token, inside lex.Tokens) ([]lex.Tokens, error) {
	inside, err := n.integrals(inside)
	if err != nil {
		return nil, err
	}
	parts := inside.Listed()
	if len(parts) == 2 && parts[1].End(0) == len(parts[1]) {
		parts = append(parts[:1], parts[1].Inside(0).Listed()...)
	}
	if len(parts) == 2 && parts[1].At(1).Is("=") && parts[1].Index(lex.Through) > 2 { // s = 0..t
		through := parts[1].Index(lex.Through)
		parts = append(parts[:1], parts[1][:1], parts[1][2:through], parts[1][through+1:])
	}
	if len(parts) != 4 || len(parts[3]) == 0 || len(parts[1]) != 1 || parts[1][0].Kind != lex.Name {
		return nil, name.Errorf("write an integral as int(y(s), s, 0, t): the integrand, its variable, " +
			"and the two limits")
	}
	return parts, nil
}

// signedIntegral reads ∫_a^b f ds. The differential may also end a numerator, as in \frac{y(s) ds}{t - s}.
func (n *Notation) signedIntegral(ts lex.Tokens, i, depth int) (parts []lex.Tokens, end int, err error) {
	sign := ts[i]
	limits, body, i := integralLimits(ts, i+1)
	if len(limits) < 2 {
		return nil, 0, sign.Errorf(`an integral needs both its limits, as in \int_0^t y(s) ds or int(y(s), s, 0, t)`)
	}
	for open := 0; i < len(ts) && (open > 0 || !ts[i].Closes() && !ts[i].Is("=")); {
		if ts[i].Opens() {
			open++
		} else if ts[i].Closes() {
			open--
		}
		start := len(body)
		if body, i, err = n.appendIntegral(body, ts, i, depth+1); err != nil {
			return nil, 0, err
		}
		if len(body) > start+1 || ts.At(i).Is("'", "^", "_") {
			continue
		}
		rest, variable, found := n.cutDifferential(body)
		switch {
		case found && open == 0:
			if !rest.Last().EndsOperand() {
				rest = append(rest, sign.As(lex.Number, "1"))
			}
			return []lex.Tokens{rest, {variable}, limits["_"], limits["^"]}, i, nil
		case found && open == 1 && ts.At(i).Is("}") && ts.At(i+1).Is("{"):
			if rest.Last().Opens() {
				rest = append(rest, sign.As(lex.Number, "1"))
			}
			end = ts.End(i + 1)
			return []lex.Tokens{append(rest, ts[i:end]...), {variable}, limits["_"], limits["^"]}, end, nil
		}
	}
	return nil, 0, sign.Errorf(`this integral has no differential at its end; write it as \int_0^t y(s) ds`)
}

// integralLimits reads the scripts of an integral sign. In LaTeX the y of ^ty is not raised, and starts the integrand.
func integralLimits(ts lex.Tokens, i int) (limits map[string]lex.Tokens, integrand lex.Tokens, end int) {
	limits = map[string]lex.Tokens{}
	for ; ts.At(i).Is("_", "^") && i+1 < len(ts) && !ts[i+1].Closes(); i = ts.End(i + 1) {
		limits[ts[i].Text] = ts.Inside(i + 1)
		if next := ts[i+1]; next.Kind == lex.Name && next.Typeset {
			if first, rest, more := next.CutFirst(); more {
				limits[ts[i].Text] = lex.Tokens{first}
				return limits, lex.Tokens{rest}, i + 2
			}
		}
	}
	return limits, nil, i
}

// cutDifferential takes ds, d\tau or the end of the letters yds off some tokens.
func (n *Notation) cutDifferential(ts lex.Tokens) (rest lex.Tokens, variable lex.Token, found bool) {
	last := len(ts) - 1
	variable = ts[last]
	if variable.Kind != lex.Name ||
		n.Defined[variable.Text] && len(variable.Text) > 1 && !lex.IsLetterName(variable.Text) {
		return nil, variable, false
	}
	rest = slices.Clip(ts[:last])
	if word := strings.TrimPrefix(variable.Written, "d"); word != variable.Written && lex.IsLetterName(word) {
		return rest, variable.Part(1, len(variable.Written)), true
	}
	if starts := variable.Letters(); len(starts) > 2 && !lex.IsLetterName(variable.Text) {
		cut := starts[len(starts)-2]
		rest, variable = append(rest, variable.Part(0, cut)), variable.Part(cut, len(variable.Written))
	}
	d := rest.Last()
	switch {
	case d.Kind != lex.Name || n.isUnknown(variable.Text):
	case d.Text == "d":
		return slices.Clip(rest[:len(rest)-1]), variable, true
	case d.Typeset && strings.HasSuffix(d.Written, "d") && !strings.HasSuffix(d.Written, "_d"):
		return append(slices.Clip(rest[:len(rest)-1]), d.Part(0, len(d.Written)-1)), variable, true
	}
	return nil, variable, false
}

// Integrand is the part of some rewritten tokens that is integrated.
type Integrand struct {
	From, To int // its first token, and the one after its last
	Variable string
	Upper    lex.Tokens // the upper limit
}

// Integrands returns those in rewritten tokens, the outer before the inner.
func Integrands(ts lex.Tokens) (all []Integrand) {
	for i, t := range ts {
		if !t.Is(lex.Integral) {
			continue
		}
		if parts := ts.Inside(i + 1).Listed(); len(parts) == 4 {
			all = append(all, Integrand{From: i + 2, To: i + 2 + len(parts[0]), Variable: parts[1][0].Text,
				Upper: parts[3]})
		}
	}
	return all
}

// fractionalIntegral reads J^alpha and I^alpha, with any subscripts, as in {}_0I_t^alpha.
func (n *Notation) fractionalIntegral(ts lex.Tokens, start int, _ bool) (*operation, error) {
	if !n.Integrals {
		return nil, nil
	}
	mark := Mark{At: ts[start]}
	i, subscripts := leftScripts(ts, start, &mark)
	letter := ts.At(i)
	stem, subscript := letter.CutSubscript()
	if letter.Kind != lex.Name || stem != "J" && stem != "I" ||
		n.isOfModel(letter.Text) && i == start && !ts.At(i+1).Is("_") {
		return nil, nil
	}
	if i == start && subscript != "" && subscript != "0" && !n.Times[subscript] { // I_h^2 S is a product
		return nil, nil
	}
	i++
	if ts.At(i).Is("_") {
		subscripts, i = append(subscripts, ts.Inside(i+1)), ts.End(i+1)
	}
	if !ts.At(i).Is("^") {
		return nil, nil
	}
	order, i := exponent(ts, i)
	if len(order) == 0 || !ts.At(i).StartsOperand() {
		return nil, nil
	}
	if mark.Kind != "" && derivative.Named(mark.Kind) != expr.RiemannLiouville {
		return nil, mark.At.Errorf("of the fractional integrals only that of Riemann and Liouville is supported")
	}
	mark = Mark{At: letter, Integral: true, Terminal: terminals(subscripts)}
	if subscript != "" {
		mark.Terminal = append(mark.Terminal, strings.Split(subscript, "_")...)
	}
	n.Marks = append(n.Marks, mark)
	if end := ts.End(i); ts[i].Opens() { // so that [1] is not taken for a citation
		ts[i], ts[end-1] = ts[i].As(lex.Symbol, "{"), ts[end-1].As(lex.Symbol, "}")
	}
	return &operation{sign: FractionalIntegral, script: order, end: i}, nil
}
