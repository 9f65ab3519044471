package parser

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// signature is the arguments of an unknown that has several, as in u(x, 0). Each is a name, or else the zero token.
type signature struct{ lex.Tokens }

// fixedAt returns the index of the first argument that is no name, or -1.
func (s signature) fixedAt() int {
	return slices.IndexFunc(s.Tokens, func(t lex.Token) bool { return t.Kind != lex.Name })
}

// variableFinder chooses the time and the space variables.
type variableFinder struct {
	*model
	trial      *syntax.Notation
	signatures []signature
	dummies    map[string]bool // the variables of integrals
	byT        map[string]bool // the u of each u_t
}

// findSpace settles the variables of a model that has space variables. It leaves any other model as it is.
func (m *model) findSpace(trial *syntax.Notation, dummies map[string]bool) {
	f := variableFinder{model: m, trial: trial, dummies: dummies, byT: map[string]bool{}}
	f.findSignatures()
	time := f.time()
	space := f.space(time)
	if len(space) == 0 {
		if slices.ContainsFunc(trial.Marks, func(mark syntax.Mark) bool { return mark.Partial }) {
			m.notation.Times[time] = true
		}
		return
	}
	for i, variable := range space {
		switch {
		case i == resolve.MostSpace:
			m.Fail(variable.Errorf("a model may have at most %d space variables", resolve.MostSpace))
		case trial.Unknowns[variable.Text], m.notation.Started[variable.Text], variable.Text == time:
			m.Fail(variable.Errorf("%.40s is the time or an unknown, so it cannot be a space variable", variable.Text))
		}
		m.Space = append(m.Space, variable.Text)
		delete(m.Defined, variable.Text)
	}
	if f.signatures == nil && m.declared["space"] == nil {
		m.Warn(space[0].Pos(), "%.40s is read as a space variable, since the time is %.40s; "+
			`the line "space %.40[1]s" says so, and "time %.40[1]s" the opposite`, space[0].Text, time)
	}
	m.Time, m.notation.Space, m.notation.Times = time, m.Space, map[string]bool{time: true}
	m.readSubscripts(trial.Unknowns)
}

func (f *variableFinder) findSignatures() {
	f.eachName(func(ts lex.Tokens, i int) {
		if stem := strings.TrimRight(ts[i].Text, "t"); stem != ts[i].Text && strings.HasSuffix(stem, "_") {
			f.byT[strings.TrimSuffix(stem, "_")] = true
		}
	})
	f.eachName(func(ts lex.Tokens, i int) {
		name := ts[i].Text
		isUnknown := f.trial.Unknowns[name] ||
			f.notation.Started[name] && (!f.Defined[name] || f.byT[name] || f.hasCondition(ts, i))
		if !isUnknown || !ts.At(i+1).Is("(", "[") {
			return
		}
		items := ts.Inside(i + 1).Listed()
		arguments := make(lex.Tokens, len(items))
		for j, item := range items {
			if len(item) == 1 && item[0].Kind == lex.Name && item[0].Text != "pi" {
				arguments[j] = item[0]
			}
		}
		if len(items) > 1 {
			f.signatures = append(f.signatures, signature{Tokens: arguments})
		}
	})
}

// hasCondition reports whether the name at i starts a statement, and has a number among its arguments.
func (f *variableFinder) hasCondition(ts lex.Tokens, i int) bool {
	return i == 0 && ts.At(1).Opens() && ts.End(1) == len(ts) && !areBareNames(ts.Inside(1).Listed())
}

// staysFree reports whether a variable is one of space, by a declaration or since no condition fixes it.
func (f *variableFinder) staysFree(name string) bool {
	conditions := only(f.signatures, func(s signature) bool { return s.fixedAt() >= 0 })
	return f.declared["space"].HoldsName(name) ||
		len(conditions) > 0 && !slices.ContainsFunc(conditions, func(s signature) bool { return !s.HoldsName(name) })
}

func (f *variableFinder) time() string {
	if f.timeLine != nil {
		return f.timeLine.Text
	}
	marks := f.trial.Marks
	isPartial := f.signatures != nil || f.declared["space"] != nil ||
		slices.ContainsFunc(marks, func(mark syntax.Mark) bool { return mark.Partial })
	var leading, subscripts []string
	namesT := isPartial && len(f.byT) > 0 || slices.ContainsFunc(f.signatures, func(s signature) bool {
		return s.HoldsName("t")
	})
	for i, mark := range marks {
		namesT = namesT || mark.Time == "t" || isPartial && slices.Contains(mark.Terminal, "t")
		// The ∂u/∂x of D^alpha u + ∂u/∂x does not lead.
		if mark.Left && mark.Time != "" && (!mark.Partial || i == 0 && !f.hasPrimes()) {
			leading = append(leading, mark.Time)
		}
		for _, subscript := range mark.Terminal {
			if mark.Left && subscript > "9" && subscript != "a" &&
				(len(subscript) == 1 || lex.IsLetterName(subscript)) &&
				!f.Defined[subscript] && (f.signatures != nil || !f.notation.Points[subscript]) {
				subscripts = append(subscripts, subscript)
			}
		}
	}
	if namesT {
		leading = append([]string{"t"}, leading...)
	}
	for _, name := range slices.Concat(leading, subscripts, f.fixedVariables(), f.leadingSubscript()) {
		if !f.staysFree(name) {
			return name
		}
	}
	return "t"
}

func (f *variableFinder) hasPrimes() bool {
	return slices.ContainsFunc(f.statements, func(s *statement) bool {
		return s.left.Index("'") > 0 && s.left.Index("(", "[") < 0
	})
}

// fixedVariables returns the names that stand where a condition has a number, as the tau of u(x, tau) and u(x, 0).
func (f *variableFinder) fixedVariables() (names []string) {
	condition := slices.IndexFunc(f.signatures, func(s signature) bool { return s.fixedAt() >= 0 })
	for _, s := range f.signatures {
		if condition >= 0 && s.fixedAt() < 0 && len(s.Tokens) == len(f.signatures[condition].Tokens) {
			names = append(names, s.At(f.signatures[condition].fixedAt()).Text)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return f.dummies[name] })
}

// leadingSubscript returns the tau of a model that starts with u_tau.
func (f *variableFinder) leadingSubscript() []string {
	if f.signatures == nil || len(f.statements[0].left) == 0 {
		return nil
	}
	stem, subscript, _ := strings.Cut(f.statements[0].left[0].Text, "_")
	for end := 1; f.notation.Started[stem] && end <= len(subscript); end++ {
		if name := subscript[:end]; strings.ReplaceAll(subscript, name, "") == "" &&
			(end == 1 || lex.IsLetterName(name)) {
			return []string{name}
		}
	}
	return nil
}

// space returns the space variables, in the order of the unknown's arguments where it has those.
func (f *variableFinder) space(time string) (space lex.Tokens) {
	add := func(t lex.Token) {
		if t.Kind == lex.Name && !space.HoldsName(t.Text) {
			space = append(space, t)
		}
	}
	// An initial value, which lacks the time, has every space variable;
	// a boundary value may have a constant in place of one.
	var longest signature
	most := 0
	for _, s := range f.signatures {
		names := len(only(s.Tokens, func(t lex.Token) bool {
			// An integral's variable that stands in an initial value is one of space all the same.
			return t.Kind == lex.Name && t.Text != time && (!f.dummies[t.Text] || s.fixedAt() == len(s.Tokens)-1)
		}))
		if names > most || names == most && longest.HoldsName(time) && !s.HoldsName(time) {
			longest, most = s, names
		}
	}
	for i, t := range longest.Tokens {
		isStart := i == len(longest.Tokens)-1 && longest.fixedAt() < 0 && !longest.HoldsName(time)
		if t.Text != time && !isStart {
			add(t)
		}
	}
	for _, t := range f.declared["space"] {
		add(t)
	}
	byTime := space != nil || differentiatesBy(f.trial.Marks, time)
	for _, mark := range f.trial.Marks {
		if mark.Time != "" && mark.Time != time {
			add(mark.At)
		}
		for _, subscript := range mark.Terminal {
			if byTime && len(subscript) == 1 && syntax.IsSpace(subscript) && !slices.Contains(mark.Terminal, time) &&
				!f.trial.Unknowns[subscript] && !f.notation.Points[subscript] && !f.Defined[subscript] {
				add(mark.At.As(lex.Name, subscript))
			}
		}
	}
	return space
}
