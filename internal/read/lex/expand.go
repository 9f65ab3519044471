package lex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
)

// builder rewrites LaTeX's commands with arguments, and drops the braces that group nothing.
type builder struct {
	err error
}

// expand returns the rewritten form of ts, which it may change.
func (b *builder) expand(ts Tokens) Tokens {
	var out Tokens
	for i := 0; i < len(ts) && b.err == nil; {
		t := ts[i]
		if startsLeftScripts(ts, i) && !out.Last().Is(Nothing) {
			out = append(out, t.As(Symbol, Nothing))
		}
		switch {
		case t.Kind == command:
			out, i = b.command(out, ts, i)
		case t.Is("^", "_") && ts.At(i+1).Is("{"):
			out, i = script(out, t, b.expand(ts.Inside(i+1))), ts.End(i+1)
		case t.Is("^", "_") && ts.At(i+1).Is("*", "'"):
			out, i = script(out, t, ts[i+1:i+2]), i+2
		case t.Is("^") && ts.At(i+1).Is("+") && ts.At(i+2).Is(")", ","): // y(0^+)
			i += 2
		case t.Is("+") && ts.At(i-1).Text == "0" && ts.At(i-2).Is("(", ",") && ts.At(i+1).Is(")"): // y(0+)
			i++
		case t.Is("{") && t.Grouped && fillsBracket(ts, i):
			out, i = append(out, b.expand(ts.Inside(i))...), ts.End(i)
		case t.Is("{"):
			end := ts.End(i)
			out, i = group(out, t, b.expand(ts.Inside(i)), ts.At(end)), end
		default:
			out, i = append(out, t), i+1
		}
	}
	return out
}

// startsLeftScripts reports whether the script at i stands apart from the operand before it, and
// belongs to a D after it.
// That is so in k\,_{0}^{C}D^\alpha y, but not in k ^2 D^\alpha y.
func startsLeftScripts(ts Tokens, i int) bool {
	if !ts[i].Is("^", "_") || ts[i].Gap == Glued || !ts.At(i-1).EndsOperand() {
		return false
	}
	for scripts := 0; scripts < 2 && ts.At(i).Is("^", "_"); scripts++ {
		script, joined := ts.Inside(i+1).Joined(), false
		if ts.At(i+1).Kind == Name && len(script) > 1 { // without braces, the last script and the D are one word
			script, joined = strings.CutSuffix(script, "D")
		}
		switch {
		case ts[i].Is("^") && derivative.Named(script) == "":
			return false
		case joined:
			return ts.At(i+2).Is("^", "_")
		}
		i = ts.End(i + 1)
	}
	return ts.At(i).IsName("D") && ts.At(i+1).Is("^", "_")
}

// fillsBracket reports whether the braces at i hold all of an argument or a bracket, as MathType's u({x,0}) do.
func fillsBracket(ts Tokens, i int) bool {
	end := ts.End(i)
	return end > i+2 && !ts[i+1].Is("^", "_") &&
		(i == 0 && end == len(ts) || ts.At(i-1).Is("(", "[") && ts.At(end).Is(")", "]"))
}

// script appends a superscript or subscript.
func script(out Tokens, mark Token, inner Tokens) Tokens {
	before := out.Last()
	if len(inner) == 0 {
		return out
	}
	if mark.Is("^") {
		switch {
		case !slices.ContainsFunc(inner, func(t Token) bool { return !t.Is("'") }):
			return append(out, inner...)
		case inner.Joined() == "+" && before.Kind == Number:
			return out
		case inner.Joined() == "*" &&
			(before.Kind == Name || before.Is("}") || before.Kind == Number && out.At(len(out)-2).Is("_")):
			return append(out, mark.As(Symbol, "_")).Braced(mark, mark.As(Name, "star"))
		}
	}
	return append(out, mark).Braced(mark, inner...)
}

// group appends what stood in braces, and keeps the braces only where they bracket something.
func group(out Tokens, open Token, inner Tokens, next Token) Tokens {
	first := inner.At(0)
	switch {
	case len(inner) == 0 && !next.Is("^", "_"):
		return out
	case len(inner) == 0, first.Is("^", "_"):
		return append(append(out, open.As(Symbol, Nothing)), inner...)
	case first.Is(Nothing), first.Is("(") && inner.End(0) == len(inner),
		len(inner) == 1 && first.Is("+", "-", "=", "*"):
	case (first.Kind == Name || first.Is(Partial, Nabla)) && onlyScripts(inner[1:]) &&
		(!next.Is("^") || inner.Index("^") < 0):
	default:
		return out.Braced(open, inner...)
	}
	inner[0].Gap, inner[0].Grouped = max(open.Gap, first.Gap), open.Grouped
	return append(out, inner...)
}

func onlyScripts(ts Tokens) bool {
	for i := 0; i < len(ts); i = ts.End(i) {
		if ts[i].Is("^", "_") {
			i++
		} else if !ts[i].Is("'") {
			return false
		}
	}
	return true
}

// command rewrites the command at i, and returns the index after its arguments.
func (b *builder) command(out, ts Tokens, i int) (Tokens, int) {
	t := ts[i]
	i++
	argument := func() Tokens {
		next := ts.At(i)
		switch {
		case next.Is("{"):
			inner := ts.Inside(i)
			i = ts.End(i)
			return b.expand(inner)
		case next.Kind == Number || next.Kind == Name:
			first, rest, more := next.CutFirst()
			ts[i] = rest
			if !more {
				i++
			}
			return Tokens{first}
		}
		b.err = cmp.Or(b.err, t.Errorf(`\%s needs its argument in braces`, t.Text))
		return nil
	}
	switch t.Text {
	case "frac":
		out = append(out, t.As(Symbol, Fraction)).Braced(t, argument()...).Braced(t, argument()...)
	case "sqrt":
		var root Tokens
		if ts.At(i).Is("[") {
			degree := b.expand(ts.Inside(i))
			i = ts.End(i)
			root = append(root.Braced(t, argument()...), t.As(Symbol, "^"))
			root = root.Braced(t, Tokens{t.As(Number, "1"), t.As(Symbol, "/")}.Braced(t, degree...)...)
		} else {
			root = Tokens{t.AsWord("sqrt")}.bracketed(t, argument()...)
		}
		out = out.Braced(t, root...)
	case "over":
		if !isWholeGroup(ts, i-1) {
			b.err = t.Errorf(`put this fraction in braces, as in {a \over b}`)
			return out, len(ts)
		}
		return Tokens{t.As(Symbol, Fraction)}.Braced(t, out...).Braced(t, b.expand(ts[i:])...), len(ts)
	default:
		out = b.accent(out, t, argument())
	}
	return out, i
}

// accent writes a dot as a prime, and any other accent as part of the name: \bar{S} is S_bar.
func (b *builder) accent(out Tokens, accent Token, inner Tokens) Tokens {
	if inner.At(0).Kind != Name || inner.Index("+", "-", "*", "/") >= 0 {
		b.err = cmp.Or(b.err, accent.Errorf(`\%s must stand on one name`, accent.Text))
		return out
	}
	inner[0].Gap = accent.Gap
	out = append(out, inner[0])
	if strings.HasSuffix(accent.Text, "dot") {
		for range strings.Count(accent.Text, "d") {
			out = append(out, accent.As(Symbol, "'"))
		}
	} else {
		word := strings.Replace(strings.TrimPrefix(accent.Text, "wide"), "overline", "bar", 1)
		out = append(out, accent.As(Symbol, "_")).Braced(accent, accent.As(Name, word))
	}
	return append(out, inner[1:]...)
}

// isWholeGroup reports whether the \over at i stands outside brackets, and parts just two expressions.
func isWholeGroup(ts Tokens, over int) (found bool) {
	for i := 0; i < len(ts); i = ts.End(i) {
		found = found || i == over
		if ts[i].Is("=") || i != over && ts[i].Kind == command && ts[i].Text == "over" {
			return false
		}
	}
	return found
}
