package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// noteCaveats says what an agreement depends on, if it does not hold wherever both sides are real.
func (o outcome) noteCaveats() {
	if !o.result.Agrees() {
		return
	}
	var assumed []words
	for _, r := range o.Space.Assumed.Beyond(o.Space.Given).Ranges() {
		write := func(d notation.Dialect) string { return notation.TreeWriter{Dialect: d}.Condition(r) }
		assumed = append(assumed, words{text: write(notation.Plain()), latex: write(notation.LaTeX()), math: true})
	}
	if assumed != nil {
		o.notes = append(o.notes, say("the derivation assumes %s", listed(assumed)))
	}
	for _, p := range o.qualified {
		if caveat := o.Caveat(p.claimed, p.derived, o.decimals); caveat != nil {
			if note := o.explainCaveat(caveat); !slices.Contains(o.notes, note) {
				o.notes = append(o.notes, note)
			}
		}
	}
}

func (m *comparison) explainCaveat(caveat *equal.Caveat) words {
	write := func(v algebra.Value, style notation.Style) words {
		return m.print(style, func(printer *notation.Printer) string { return printer.Value(v) })
	}
	var parts []words
	for _, sign := range caveat.Signs {
		relation := map[int]string{1: "positive", -1: "negative"}[sign.Number.Sign()]
		parts = append(parts, say("%s is %s", write(sign.Variable, m.Style), relation))
	}
	if caveat.Signs != nil {
		return say("it holds where %s, but not for all signs", listed(parts))
	}
	for _, at := range caveat.FailsAt {
		number := write(algebra.Rat(at.Number), notation.Style{Digits: 3})
		parts = append(parts, say("%s = %s", write(at.Variable, m.Style), number))
	}
	return say("it holds at the model's own values, but not near %s", listed(parts))
}
