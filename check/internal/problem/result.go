package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// Kind is what a result is about.
type Kind int

// The kinds of result.
const (
	Component   Kind = iota + 1 // or an iterate: u_1 = ...
	GeneralTerm                 // u_n = ...
	Partial                     // u_0 + u_1 = ...
	Series                      // or a closed form: u(x, t) = ...
	Value                       // y(0.5) = ..., or a cell of a table
	Coefficient                 // U(2) = ...
	Polynomial                  // A_1 = ...
	Sought                      // y'(0) = 0.5494, or the same under a name, where boundary values fix it
)

// Result is a formula that a paper prints as the outcome of its work.
type Result struct {
	*statement
	subject
	Models  []*Model // the likeliest first
	Methods []string // likewise
	Counts  []int    // the numbers of components of which it may be the sum, likewise
	Exact   bool     // the text calls it the exact solution
	Skip    string   // why it cannot be judged
	Doubt   string   // why it may be no result of these models

	Truncations []int // the numbers of components whose root a sought value must be, if the paper fixes them

	paper  *paper
	isStep bool // its last member is not worked out
}

// result returns what a statement claims, or nil.
func (p *paper) result(s *statement) *Result {
	if s.taken || s.Theorem || s.Cell == nil && !s.isEquality() {
		return nil
	}
	r := &Result{statement: s, paper: p, Methods: p.methodsAt(s.Sentence)}
	if !r.readSought() && !r.findSubject() {
		return p.unread(s)
	}
	systems, doubt := p.systemsFor(s, r.Unknown)
	r.Doubt = doubt
	if len(systems) == 0 {
		return nil
	}
	if isTheory(s.Sentence) && s.Part != systems[0].first().Part {
		r.Doubt = "it stands among general statements"
		if r.Kind == Series && s.Display == 0 || r.Kind == Component && r.Index == 0 {
			return nil
		}
		if r.Kind == Series {
			r.Skip = r.Doubt
		}
	}
	r.isStep = r.namesOperators(systems[0])
	r.findModels(systems)
	if r.Models != nil && !r.fits(r.Models[0]) {
		return nil
	}
	if r.Models != nil && r.isChangedInWords(r.Models[0]) {
		r.Skip = "the text changes the problem in words"
	}
	if sys := systems[0]; !r.isStep {
		if r.Kind == Component {
			sys.components = max(sys.components, r.Index+1)
		}
		r.Counts = append(counts(s.Words), sys.components)
		if sys.firstResult == nil && r.Kind != Series {
			sys.firstResult = s
		}
	}
	r.Exact = exactWords().MatchString(s.Lead) || r.Exact
	if r.Kind == Sought {
		r.readTruncation(systems[0])
	}
	if s.Fault != "" {
		r.Skip = s.Fault
	}
	return r
}

// linked returns what a chain such as u_1 = v_1 = t claims of its other members.
func (r *Result) linked() (others []*Result) {
	if r.Kind != Component && r.Kind != Series && r.Kind != Coefficient || r.Models == nil {
		return nil
	}
	for i := 1; i < len(r.tokens)-1; i++ {
		rest := *r.Formula
		rest.Members, rest.Relations = rest.Members[i:], rest.Relations[i:]
		if name, _ := applied(r.tokens[i]); name == "" {
			break
		}
		other := r.paper.result(&statement{Formula: &rest, tokens: r.tokens[i:]})
		if other != nil && other.Kind == r.Kind && !other.SameSubject(r) {
			others = append(others, other)
		}
	}
	return others
}

// unread returns a skipped result for a display such as w_2(x, t) = ... that follows a problem, or else nil.
func (p *paper) unread(s *statement) *Result {
	name, arguments := applied(s.left())
	follows := func(sys *system) bool {
		return sys.conditioned && sys.place() < s.Place && sys.first().Part == s.Part &&
			!slices.Contains(sys.names(), name)
	}
	if s.Display == 0 || isTheory(s.Sentence) || arguments == nil || !areNames(arguments) ||
		!strings.ContainsAny(name, "0123456789") || whereWords().MatchString(s.Lead) ||
		!slices.ContainsFunc(p.systems, follows) {
		return nil
	}
	return p.skipped(s, "it is not plain what its left side stands for")
}

func (p *paper) skipped(s *statement, reason string) *Result {
	return &Result{statement: s, paper: p, Methods: p.methodsAt(s.Sentence), Skip: reason}
}

// isRecurrence reports whether a display such as y_{n+1} = ... or (k+1)Y(k+1) = ... follows a problem.
func (p *paper) isRecurrence(s *statement) bool {
	if _, _, isCondition := pointOf(s.left()); isCondition || s.taken || s.Display == 0 || !s.isEquality() ||
		isTheory(s.Sentence) || s.left().Holds(lex.BigSum) || slices.Contains(names(s.left()), "lim") {
		return false
	}
	return slices.ContainsFunc(p.systems, func(sys *system) bool {
		isIndex := func(name string) bool {
			index := name[strings.LastIndexByte(name, '_')+1:]
			return isLetterOf(generalIndices, index) && !slices.Contains(sys.names(), name)
		}
		isMember := func(name string) bool {
			stem, _, _ := strings.Cut(name, "_")
			return slices.ContainsFunc(sys.unknowns, func(u string) bool { return strings.EqualFold(u, stem) })
		}
		return sys.conditioned && !sys.general && sys.place() < s.Place && sys.first().Part == s.Part &&
			slices.ContainsFunc(names(s.left()), isIndex) && slices.ContainsFunc(names(s.left()), isMember)
	})
}

func (r *Result) findModels(systems []*system) {
	const mostSystems = 4
	for i, sys := range systems[:min(len(systems), mostSystems)] {
		models, err := r.paper.modelsOf(sys, r.statement)
		r.Models = append(r.Models, models...)
		if err == nil || i > 0 && sys.place() < systems[0].place() {
			continue
		}
		r.Doubt = fmt.Sprintf("the equation on line %d cannot be read: %s", sys.first().Pos().Line, claims.Cause(err))
	}
	if r.Models == nil {
		r.Skip = r.Doubt
		return
	}
	// Papers state the classical model with its initial values, and then the fractional one that they solve.
	classical := r.Models[0]
	slices.SortStableFunc(r.Models, func(a, b *Model) int {
		generalises := func(m *Model) int {
			if classical.Orders == nil && m.Orders != nil && m.system.place() > classical.system.place() {
				return 1
			}
			return 0
		}
		return generalises(b) - generalises(a)
	})
}

// namesOperators reports whether the last member still holds a transform, an integral, or a sum over members.
func (r *Result) namesOperators(sys *system) bool {
	ts := r.right()
	for i, t := range ts {
		isInverse := ts.At(i+1).Is("^") && ts.Inside(i+2).Joined() == "-1" && ts.At(ts.End(i+2)).Opens()
		isIntegral := strings.ContainsAny(t.Text, "JI") && len(strings.Split(t.Text, "_")[0]) == 1 &&
			ts.At(i+1).Is("^") && ts.At(ts.End(i+2)).Opens() && !sys.hasUnknown(t.Text) && !sys.hasComponent(t.Text)
		if t.Is(lex.Integral) || t.IsName("lim") ||
			t.Kind == lex.Name && function.Spelled(t.Text) == nil && (isInverse || isIntegral) {
			return true
		}
	}
	return r.Kind == Polynomial && ts.Holds(lex.Where, lex.BigSum)
}

// fits tells a result from the statements that only look like one, which takes the model's names.
func (r *Result) fits(m *Model) bool {
	used := names(r.right())
	uses := func(is func(name string) bool) bool { return slices.ContainsFunc(used, is) }
	name, arguments := applied(r.left())
	isCoefficient := func(name string) bool { return r.paper.isCoefficient(name, r.statement) }
	isMember := func(name string) bool {
		return !m.scope.Knows(name) && (m.system.hasComponent(name) || isCoefficient(name))
	}
	switch {
	case r.Cell != nil:
		return true
	case r.Kind == Series && r.isDecomposition(m), r.Kind == Coefficient && uses(isMember):
		return false
	case r.Kind == Series && isNumber(r.right()): // a constant is a result only beside others
		return r.Display > 0 && m.system.isSolvedBefore(r.statement) && arguments != nil &&
			r.hasVariables(m, arguments) && !strings.Contains(r.Lead, "guess") && len(m.system.unknowns) > 1
	case r.Kind == Series:
		return !uses(isCoefficient) &&
			(uses(isMember) || r.GoesOn() || slices.Contains(r.Names(m), m.System.Time)) && r.hasVariables(m, arguments)
	case r.Kind == GeneralTerm:
		return !uses(isMember) && !r.isStep && !r.right().Holds(lex.BigSum, "_") && slices.Contains(used, m.System.Time)
	case r.Kind == Value:
		return m.system.isSolvedBefore(r.statement) && isNumber(r.right()) && !r.paper.restates(r.statement, m.system)
	case r.Kind == Polynomial:
		return !m.scope.Knows(name)
	case r.Kind == Component && arguments == nil && r.Index == 0:
		isValue := m.scope.Knows(name) && (isNumber(r.right()) || len(r.right()) == 1)
		isPlain := !isValue && !r.right().Holds(",") && r.left()[0].Font != lex.SymbolFont
		return !steadyWords().MatchString(r.Lead) && (isPlain || r.isAmongComponents(m))
	case r.Kind == Component:
		return !uses(isCoefficient) && r.hasVariables(m, arguments) && (arguments != nil || !m.scope.Knows(name))
	}
	return true
}

func (r *Result) hasVariables(m *Model, arguments []lex.Tokens) bool {
	return !slices.ContainsFunc(arguments, func(a lex.Tokens) bool {
		return !m.scope.IsVariable(a.Joined()) && a.Joined() != "t" && !slices.Contains(m.Orders, a.Joined())
	})
}

// isAmongComponents reports whether a later component is printed in the same sentence.
func (r *Result) isAmongComponents(m *Model) bool {
	for _, s := range r.paper.statements[r.Place:] {
		if s.Sentence != r.Sentence {
			break
		}
		if unknown, index := cutIndex(s.left().At(0).Text, m.system.unknowns); unknown != "" && index > 0 {
			return true
		}
	}
	return false
}

// isDecomposition reports whether the right side only says that the unknown is the sum of its components.
func (r *Result) isDecomposition(m *Model) bool {
	unknowns := append(r.paper.aliases(r.Unknown, r.statement), r.Unknown)
	if _, indices := componentSum(r.right(), unknowns); indices != nil {
		return true
	}
	isIndexed := func(name string) bool {
		stem, _, found := strings.Cut(name, "_")
		return found && !m.scope.Knows(name) && stem != "E"
	}
	used := names(r.right())
	return r.right().Holds(lex.BigSum) &&
		(slices.ContainsFunc(used, isIndexed) || r.paper.isAnsatz(r.statement)) ||
		slices.Contains(used, "p") && !m.scope.Knows("p")
}

// withoutSteps drops the formulas that are not worked out. One whose result is never printed is skipped.
func withoutSteps(results []*Result) (kept []*Result) {
	for _, r := range results {
		isWorkedOut := func(other *Result) bool {
			return !other.isStep && other.SameSubject(r) && other.Example == r.Example
		}
		switch {
		case !r.isStep:
			kept = append(kept, r)
		case r.Kind == Component && r.Doubt == "" && !recursionWords().MatchString(r.Words) &&
			!slices.ContainsFunc(results, isWorkedOut):
			r.Skip = "its last member is not worked out"
			kept = append(kept, r)
		}
	}
	return kept
}

// IsChosen reports whether the paper may have chosen its first component, as a modified method does.
func (r *Result) IsChosen() bool {
	return slices.ContainsFunc(r.paper.Sentences[:r.Sentence.Index+1], func(s *manuscript.Sentence) bool {
		return !surveys().MatchString(s.Titles) && modifiedWords().MatchString(s.Words)
	})
}
