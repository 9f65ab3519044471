package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
)

var (
	// changeWords change a problem in a way that no formula states.
	changeWords = lazy.Regexp(`\b(doubl(ed|ing)|we double|halv(ed?|ing)|tripl(ed|ing)|absence of|` +
		`(without|neglect\w*|ignor\w+|omit\w*|dropp?\w*|remov\w+) (the|this|that|its) (\S+ ){0,2}` +
		`(factor|term|source|forcing|delay|coefficient|nonlinearity|damping|diffusion)|` +
		`(increased|decreased|reduced|raised|lowered) (by|to) (\$|\d|half|a factor)|switched off|sign is reversed)`)
	// caseWords may do so too.
	caseWords = lazy.Regexp(`\b(instead|would|replac\w+|without|neglect\w*|ignor\w+|vanish\w*|half|` +
		`twice|quarter|noise terms?|(second|third|next) interval)\b`)
	harmlessWords = lazy.Regexp(`without (any )?(loss|lineari|discreti|perturbation|restrict|difficult)|` +
		`(neglect|ignor)\w* (the )?(higher|remaining|rest|terms of)`)
	resummedWords  = lazy.Regexp(`\bpad(e|é|'e| e)?\b|rational approx|resumm|after-?treatment`)
	supposingWords = lazy.Regexp(
		`\b(if|when|for|case|let|(start|guess|suppos|assum|tak|choos|set|try)\w*)\b[^,;]*$`)
	linearWords = lazy.Regexp(`linear (operator|part)`)
)

// leadIn returns the words that lead to a result, as far as they come after the equations of a system.
func (r *Result) leadIn(sys *system) string {
	last := sys.last()
	var words []string
	if r.Sentence.Index > last.Index+1 {
		if before := r.paper.Sentences[r.Sentence.Index-1]; before.Part == r.Part &&
			!strings.Contains(before.Words, "$$") {
			words = append(words, before.Words)
		}
	}
	for _, s := range slices.Backward(r.paper.statements[min(last.Place, r.Place)+1 : r.Place+1]) {
		if s.Sentence != r.Sentence || s.Display > 0 && s.Display == last.Display {
			break
		}
		words = append(words, s.Lead)
	}
	return harmlessWords().ReplaceAllString(strings.Join(slices.Compact(words), " "), "")
}

// isChangedInWords reports whether the words before a result change its problem, and give no parameter a value.
func (r *Result) isChangedInWords(m *Model) bool {
	isGiven := func(name string) bool { return r.paper.valuesOf(name, m, r.statement).beside != nil }
	return r.Cell == nil && changeWords().MatchString(r.leadIn(m.system)) && !slices.ContainsFunc(m.Parameters, isGiven)
}

// Departure returns why the text may mean a result to differ from what a model gives, or "".
func (r *Result) Departure(m *Model) string {
	if r.Cell != nil {
		return ""
	}
	lead, kind := r.leadIn(m.system), ""
	isChanged := caseWords().MatchString(lead)
	for _, s := range r.paper.Sentences[min(m.system.first().Index+1, r.Sentence.Index):r.Sentence.Index] {
		isChanged = isChanged || s.Part == r.Part && changeWords().MatchString(s.Words)
	}
	for _, mention := range r.paper.derivatives {
		if mention.Part == r.Part && mention.Index > m.system.first().Index && mention.Index < r.Sentence.Index {
			kind = mention.name
		}
	}
	if kinds := mentioned(r.Lead, derivativeWords); kinds != nil {
		kind = kinds[0]
	}
	switch {
	case r.Kind != Polynomial && resummedWords().MatchString(lead):
		return "it may be a Padé approximant, or another function fitted to the series"
	case r.Kind == Sought && supposingWords().MatchString(r.Lead):
		return "the text may only suppose this value"
	case r.startsLater(m):
		return "it is given for a later range of the time, which the series from the start need not reach"
	case isChanged:
		return "the text may change the problem in words"
	case kind != "" && m.Orders != nil && derivative.Named(kind) != m.System.Operator:
		return "the text names another derivative for it"
	}
	return ""
}

// startsLater reports whether the range of the time that follows a result, or else the last before it in its sentence,
// begins elsewhere than at the start.
func (r *Result) startsLater(m *Model) bool {
	all := r.paper.statements
	for _, s := range slices.Backward(all[:min(r.Place+2, len(all))]) {
		if s.Sentence != r.Sentence || s.taken {
			continue
		}
		if begin := s.lowerEnd(m.System.Time); begin != nil {
			return begin.Joined() != notation.Text(tree.Start(m.System))
		}
	}
	return false
}

// IsApproximate reports whether the paper says only that the result is near its left side.
func (r *Result) IsApproximate() bool {
	return r.Cell == nil && !r.Exact && !r.GoesOn() && slices.ContainsFunc(r.Relations, func(relation string) bool {
		return strings.Contains(relation, "approx") || strings.Contains(relation, "simeq") || relation == "≈"
	})
}

// OwnChoice returns the part of a method that the paper chooses otherwise than fracas does, or "".
func (r *Result) OwnChoice(m *Model, method string) string {
	chooses := func(name string, isOwn func(*definition) bool) bool {
		d := r.paper.definitionAt(name, r.statement, func(d *definition) bool {
			return d.Place > m.system.place() && d.Place < r.Place && m.system.sees(d.statement, r.statement)
		})
		return d != nil && !m.scope.Knows(name) && isOwn(d)
	}
	isTranscendental := func(d *definition) bool {
		return slices.ContainsFunc(names(d.valueTokens), func(name string) bool {
			return name == "e" || name != "Gamma" && function.Spelled(name) != nil
		})
	}
	hasSeveralTerms := func(d *definition) bool {
		return linearWords().MatchString(d.Words) && differentiated(d.valueTokens) != "" &&
			d.valueTokens.Index("+", "-") > 0
	}
	isNotOne := func(d *definition) bool {
		return d.isFunction && d.value != "1" && !d.valueTokens.Holds(lex.BigSum)
	}
	isHomotopy := method == "ham" || method == "qham"
	switch {
	case r.Exact:
	case method == "vim" && chooses("lambda", isTranscendental):
		return "multiplier"
	case isHomotopy && chooses("H", isNotOne):
		return "auxiliary function"
	case chooses("L", hasSeveralTerms):
		return "linear operator"
	}
	return ""
}
