package parser

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

var (
	// valueWords come before a value in a sentence, and numberWords are values.
	valueWords  = lex.Set("is are be being to equals equal as of at take value")
	numberWords = lex.Set("zero unity half")
	// headings come before the number of a part of a paper, as does the stop of "Eq.".
	headings = lex.Set("example section theorem lemma definition problem table figure equation system model remark .")
	// otherDerivatives are those that fracas has no name for.
	otherDerivatives = lex.Set("hadamard hilfer katugampola riesz prabhakar weyl jumarie fractal tempered")
)

// warnOfProse looks in the text that was skipped for what it may have said of the model.
func (m *model) warnOfProse() {
	for _, ts := range m.skipped {
		if ts[0].Aside {
			m.Warn(ts[0].Pos(), "this remark is skipped")
		}
		for i, t := range ts {
			before := strings.ToLower(ts.At(i - 1).Text)
			isValue := t.Kind == lex.Number && strings.Contains(t.Text, ".") && !ts.At(i-1).Is("(", "[") &&
				!headings[before] ||
				(t.Kind == lex.Number || numberWords[t.Text]) && valueWords[before] ||
				t.Text == "half" && before == "one"
			switch {
			case t.Is("=", lex.Relation):
				m.Warn(t.Pos(), "a formula in this text is skipped; "+
					"if it is part of the model, give it a line of its own")
			case isValue:
				m.Warn(t.Pos(), "the %.40s in this sentence is skipped; if it is a value, write it as name = value",
					t.Text)
			case m.options.Derivative == "" && m.namesAnotherDerivative(ts, i):
				m.Warn(t.Pos(), "this mention of %.40s is skipped, and the derivative is %s; "+
					`a line such as "derivative cf" chooses another`, t.Text, m.system.Operator)
			}
		}
	}
}

// namesAnotherDerivative reports whether token i of a sentence names a derivative that is not the model's.
func (m *model) namesAnotherDerivative(ts lex.Tokens, i int) bool {
	word := strings.ToLower(ts[i].Text)
	kind := derivative.Named(strings.TrimSuffix(word, "d"))
	switch word {
	case "atangana", "caputo": // parts of names
		return !derivative.HasInName(m.system.Operator, word)
	case "riemann": // a paper on Caputo's derivative still uses this integral
		if strings.Contains(ts[i:min(len(ts), i+7)].Joined(), "integral") {
			return false
		}
	}
	short := len(word) <= 3 && (len(word) == 1 || ts[i].Text != strings.ToUpper(word))
	return ts[i].Kind == lex.Name && !short && (otherDerivatives[word] || kind != "" && kind != m.system.Operator)
}
