package referee

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/tree"
)

// supports reports whether a trial shows that its problem was read rightly: a wrong reading would not have given it.
func (t *trial) supports() bool {
	switch r := t.result; {
	case t.differs():
		return t.finding.RightTerms() > 0 || t.carried != nil && !slices.ContainsFunc(t.carried, (*trial).mayBeGuess)
	case r.Kind == problem.Component, r.Kind == problem.Coefficient:
		return t.agrees() && r.Index != 0 && !tree.IsInt(t.finding.Formula().Right, 0)
	}
	return t.counts()
}

// mayBeGuess reports whether a result is a first component that the author may have chosen, or called 1.
func (t *trial) mayBeGuess() bool {
	isDecomposition := t.convention.method == "fadm" || t.convention.method == "ladm"
	return t.isShifted ||
		t.result.Kind == problem.Component && t.result.Index == 0 && (!isDecomposition || t.result.IsChosen())
}

// findShifted marks the first components of a paper that may count from 1.
func findShifted(trials []*trial) {
	for _, t := range trials {
		isFirst := func(other *trial) bool {
			return other.convention == t.convention && other.result.Kind == problem.Component && other.result.Index == 0
		}
		if t.differs() && t.result.Kind == problem.Component && t.result.Index == 1 &&
			!slices.ContainsFunc(trials, isFirst) {
			t.isShifted = t.finding.AgreesAsFirst()
		}
	}
}

// sharesValues reports whether another trial tests the values of the parameters on which this one depends.
func (t *trial) sharesValues(other *trial) bool {
	if other.setting.Guessed && other.result.Kind != problem.Series &&
		!maps.Equal(t.setting.Orders, other.setting.Orders) {
		return false
	}
	return len(t.setting.Parameters) == 0 || maps.Equal(t.setting.Parameters, other.setting.Parameters)
}

// doubt returns why a result that differs may have been misread, or "" if the rest of its problem rules that out.
func (t *trial) doubt(all []*trial, hasHint bool) string {
	r, m := t.result, t.convention.model
	if reason := t.departure(all); reason != "" {
		return reason
	}
	if name := cmp.Or(t.unvalued(), t.unnamedOrder(all)); name != "" {
		return fmt.Sprintf("it depends on %s, for which no value was found", name)
	}
	if r.HasOpenStart(m) {
		return "it is not plain which column of initial values is meant"
	}
	var ofProblem, ofKind, ofPart, against, failingAlike int
	for _, other := range all {
		if other.skip != "" || other.convention.model != m || !t.sharesValues(other) {
			continue
		}
		isAlike := other.result.SharesMeaning(r) ||
			r.Kind == problem.Series || r.Kind == problem.GeneralTerm || r.Kind == problem.Sought
		switch isNear := other.result.Part == r.Part; {
		case other.supports():
			ofProblem, ofKind, ofPart = ofProblem+1, ofKind+count(isAlike), ofPart+count(isNear)
		case other.differs():
			against, failingAlike = against+count(isNear), failingAlike+count(other.result.SharesMeaning(r))
		}
	}
	_, err := method.Lookup(r.Methods[0])
	isPlain := len(r.Models) == 1 && len(m.Values) == 0 && t.setting.Column == 0 && r.Kind != problem.Polynomial
	switch {
	case r.Doubt != "" && ofPart <= against:
		return r.Doubt
	case err != nil && (r.Kind != problem.Series || !r.Exact):
		return "it may come from a method that fracas does not have"
	case r.Kind == problem.Value && r.Cell == nil && ofKind == 0:
		return "it is not plain of which approximation this is the value"
	case t.lacksOnlyWhatDotsMayHold():
		return "its brackets end in dots at different powers"
	case !hasHint && t.divergesWith(all):
		return "from some step on, the components neither agree nor follow from the printed ones, " +
			"so the paper's method may be another"
	case ofKind == 0 && t.mayBeGuess():
		return "the paper may have its own first guess, or count its components from 1"
	case ofKind > 0, hasHint && failingAlike <= len(m.System.Equations) && (ofProblem > 0 || isPlain) &&
		r.Kind != problem.Polynomial:
		return ""
	case r.Kind == problem.Polynomial:
		return unfitPolynomial
	}
	return "no formula of its kind agrees with the problem as it was read, so that reading may be wrong"
}

// departure returns why the paper may mean a result to be other than what is derived, or "".
func (t *trial) departure(all []*trial) string {
	r, m := t.result, t.convention.model
	if reason := r.Departure(m); reason != "" || r.Kind == problem.Polynomial {
		return reason
	}
	startsElsewhere, isFollowed := false, false
	for _, other := range all {
		if other.convention == t.convention && other.result.Kind == problem.Component {
			startsElsewhere = startsElsewhere || other != t && other.differs() && other.mayBeGuess()
			isFollowed = isFollowed || other.agrees() && other.supports()
		}
	}
	switch choice := r.OwnChoice(m, t.convention.method); {
	case isFollowed:
	case choice != "":
		return "the paper chooses its own " + choice
	case startsElsewhere && t.carried == nil && !r.Exact:
		return "the paper may start from its own first guess"
	}
	return ""
}

// isFitted reports whether a closed form that differs starts as the solution does, and claims only to be near it.
func (t *trial) isFitted() bool {
	return t.result.Kind == problem.Series && t.result.IsApproximate() && t.carried == nil &&
		t.finding.RightTerms() > 0 && t.finding.IsClosed()
}

// isAmongGeneral reports whether a component that agrees at a guessed order may be meant for all, as the others are.
// One that repeats a general component is a special case of it.
func (t *trial) isAmongGeneral(all []*trial) (among bool) {
	r, m := t.result, t.convention.model
	if !t.setting.Guessed || r.Kind != problem.Component || r.MayBeOfOneOrder(m) {
		return false
	}
	for _, other := range all {
		if other.convention.model != m || other.result.Kind != problem.Component || !other.result.NamesOrder(m) {
			continue
		}
		if other.result.SameSubject(r) {
			return false
		}
		among = among || other.result.Part == r.Part
	}
	return among
}

// unnamedOrder returns one of several orders that stays free, though no result of the problem names it.
func (t *trial) unnamedOrder(all []*trial) string {
	m := t.convention.model
	for _, order := range m.Orders {
		isNamed := func(other *trial) bool {
			return other.convention.model == m && slices.Contains(other.result.Names(m), order)
		}
		if len(m.Orders) > 1 && t.setting.Orders[order] == "" && !slices.ContainsFunc(all, isNamed) {
			return order
		}
	}
	return ""
}

// lacksOnlyWhatDotsMayHold reports whether a series with dots in several brackets prints nothing that is wrong.
func (t *trial) lacksOnlyWhatDotsMayHold() bool {
	times, resumes := t.result.Dots()
	return times >= 2 && !resumes && t.finding.OnlyLacksTerms()
}

// divergesWith reports whether a component is one of several steps that fail, each anew, with none right after them.
func (t *trial) divergesWith(all []*trial) bool {
	var failing []int
	lastRight := -1
	for _, other := range all {
		switch {
		case other.convention != t.convention || other.result.Kind != problem.Component:
		case other.differs() && other.carried == nil:
			failing = append(failing, other.result.Index)
		case other.agrees():
			lastRight = max(lastRight, other.result.Index)
		}
	}
	return t.result.Kind == problem.Component && t.carried == nil && lastRight < slices.Min(failing) &&
		slices.Min(failing) < slices.Max(failing)
}

const unfitPolynomial = "no polynomial of this letter fits a nonlinear term of the equation"

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// isOfOtherTruncation reports whether a sought value is the root of another sum than the paper's.
func (t *trial) isOfOtherTruncation() bool {
	fixed, terms := t.result.Truncations, t.finding.RootTerms()
	return terms > 0 && fixed != nil && !problem.ByPowers(t.convention.method) && !slices.Contains(fixed, terms)
}

// isCutShort reports whether a finite formula that is called the exact solution agrees only as its start.
func (t *trial) isCutShort() bool {
	return t.result.Exact && t.result.Kind == problem.Series && !t.result.GoesOn() && t.finding.IsOnlyAStart()
}
