package verdict

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
)

// The search for hints is bounded in units of work, not of time, so that every machine finds the same ones.
const (
	fileHintWork  = 4_000_000_000 // for the other readings of a file's claims
	modelHintWork = 1_000_000_000 // and of those about one model of a manuscript
	longestTried  = 20_000        // characters of a claim that is read again
	mostOthers    = 12            // unknowns that are tried
)

// An alternative is a claim changed in one way, and what to say if it then agrees.
type alternative struct {
	hint    prose.Sentence
	flags   func(*request.Job)    // or
	formula func(*claims.Formula) // a change to what is claimed
}

// claimHint looks for one slip that explains every difference of a claim.
func (c *Checker) claimHint(s *subject, o outcome) prose.Sentence {
	if o.pairs == nil || s.leavesOutSought() || len(s.claim.Text) > longestTried || c.hintWork < 0 {
		return prose.Sentence{}
	}
	hint := c.firstThatAgrees(s, slices.Concat(s.otherSubjects(o), s.otherFlags(), s.equalOrders(o)))
	if hint.Format != "" {
		return hint
	}
	c.ready(o.Setting)
	hint = c.fromClassicalSeries(s, o)
	if hint.Format != "" {
		return hint
	}
	c.ready(o.Setting)
	o.ring.Try(attemptWork, func() { hint = o.slipOfThePen(s) })
	c.hintWork -= o.ring.Spent().Work
	if hint.Format != "" {
		return hint
	}
	return c.atOrderOne(s, o)
}

func (c *Checker) firstThatAgrees(s *subject, alternatives []alternative) prose.Sentence {
	for _, a := range alternatives {
		derived := len(c.solved) + len(c.schemes)
		o, err := c.judgeAlternative(s, a)
		if err == nil && o.convinces() {
			return a.hint
		}
		c.hintWork -= int64(1000 * len(s.claim.Text))
		if o.comparison != nil {
			c.hintWork -= o.ring.Spent().Work
		}
		if isFatal(err) && len(c.solved)+len(c.schemes) > derived {
			c.hintWork -= 4 * attemptWork
		}
		if c.hintWork < 0 || c.ctx.Err() != nil {
			break
		}
	}
	return prose.Sentence{}
}

// judgeAlternative gives little room to a derivation that the claim itself does not need.
func (c *Checker) judgeAlternative(s *subject, a alternative) (outcome, error) {
	changed := *s
	if a.flags == nil {
		a.formula(&changed.Formula)
		if changed.Open != s.Open || changed.Index >= max(s.terms(), s.Index+1) {
			changed.options.MaxSize = attemptSize
		}
		return c.judge(&changed)
	}
	changed.job.Options.MaxSize = attemptSize
	a.flags(&changed.job)
	other, err := c.read(s.claim, s.section, changed.job)
	if err != nil {
		return outcome{}, err
	}
	return c.judge(other)
}

// otherSubjects supposes that the right side belongs to another left side.
func (s *subject) otherSubjects(o outcome) (others []alternative) {
	if s.is(claims.Recurrence, claims.General, claims.Initial) {
		return nil
	}
	suppose := func(hint prose.Sentence, change func(*claims.Formula)) {
		others = append(others, alternative{hint: hint, formula: change})
	}
	add := func(format string, change func(*claims.Formula)) {
		other := *s
		change(&other.Formula)
		suppose(prose.Say(format, other.title()), change)
	}
	for _, equation := range s.system.Equations[:min(len(s.system.Equations), mostOthers)] {
		rename := func(f *claims.Formula) { f.Unknown = equation.Unknown }
		switch {
		case s.Kind == claims.Adomian || equation.Unknown == s.Unknown:
		case s.Kind == claims.Value:
			suppose(prose.Say("this is %s's value", tree.Name(equation.Unknown)), rename)
		default:
			add("this is %s", rename)
		}
	}
	for _, k := range []int{s.Index - 1, s.Index + 1} {
		if k >= 0 && s.is(claims.Component, claims.Adomian) {
			add("this is %s", func(f *claims.Formula) { f.Index = k })
		}
	}
	if s.is(claims.Sum, claims.Component, claims.Partial) && !s.GoesOn() {
		hint := prose.Say("it agrees as the start of a series: end it with + ...")
		suppose(hint, func(f *claims.Formula) { f.Open = true })
	}
	if s.Kind == claims.Component && s.Index > 0 && !s.iterates && !s.byPowers() {
		add("this is %s", sumUpTo(s.Index))
	}
	if s.Kind == claims.Sum && s.Remainders != nil && !s.byPowers() && len(o.notes) == 0 {
		add("this is %s, and later components add to its powers", sumUpTo(s.terms()-1))
	}
	if s.Kind == claims.Sum && s.Open && !s.byPowers() && len(o.notes) == 0 {
		const hint = "this is the sum of %s components, and later ones add to its powers: leave out the dots"
		suppose(prose.Say(hint, s.terms()), func(f *claims.Formula) { f.Open = false })
	}
	return others
}

// sumUpTo makes a claim one about the sum of the components from 0 to last.
func sumUpTo(last int) func(*claims.Formula) {
	return func(f *claims.Formula) {
		f.Kind, f.Variable, f.Index, f.Indices = claims.Partial, "k", last, nil
		for k := range last + 1 {
			f.Indices = append(f.Indices, k)
		}
	}
}

// otherFlags supposes that the paper follows another convention.
func (s *subject) otherFlags() (others []alternative) {
	add := func(flag string, change func(*request.Job)) {
		others = append(others, alternative{hint: prose.Say("it agrees under %s", flag), flags: change})
	}
	whole := s.Kind == claims.Sum && s.GoesOn() && !s.jumps()
	if whole || s.Kind == claims.Adomian {
		return nil
	}
	if s.is(claims.Sum, claims.Value, claims.Initial) {
		for _, more := range []int{-1, 1, -2, 2, -3, 3} {
			if terms := s.terms() + more; terms > 0 {
				add(fmt.Sprint("--terms ", terms), func(j *request.Job) { j.Options.Terms = terms })
			}
		}
	}
	if s.byPowers() {
		return others
	}
	for _, source := range []string{"0", "1", "spread"} {
		if source != s.options.Source {
			add("--source "+source, func(j *request.Job) { j.Options.Source = source })
		}
	}
	for _, convention := range method.Linearizations() {
		if s.method.Takes(method.Linearization) && convention != s.options.Linearize {
			add("--linearize "+convention, func(j *request.Job) { j.Options.Linearize = convention })
		}
	}
	for _, kind := range method.Multipliers() {
		if s.method.Takes(method.Multiplier) && kind != s.options.Multiplier {
			add("--multiplier "+kind, func(j *request.Job) { j.Options.Multiplier = kind })
		}
	}
	if s.jumps() && !s.options.Compatible {
		add("--compatible", func(j *request.Job) { j.Options.Compatible = true })
	}
	return others
}

// namedOrders returns the names of the orders that are not 1.
func (s *subject) namedOrders(o outcome) (names []string) {
	for _, equation := range s.system.Equations {
		if equation.Order.Op != expr.Name || s.Kind == claims.Adomian {
			continue
		}
		if value, _ := o.Scope.Constant(equation.Order); !value.Is(1) && !slices.Contains(names, equation.Order.Text) {
			names = append(names, equation.Order.Text)
		}
	}
	return names
}

func settingAll(names []string, value string, hint prose.Sentence) []alternative {
	return []alternative{{hint: hint, flags: func(j *request.Job) {
		j.Model.Set = slices.Clone(j.Model.Set)
		for _, name := range names {
			j.Model.Set = append(j.Model.Set, name+"="+value)
		}
	}}}
}

// equalOrders supposes that the formula was found for equal orders.
func (s *subject) equalOrders(o outcome) []alternative {
	names := s.namedOrders(o)
	if len(names) < 2 {
		return nil
	}
	return settingAll(names[1:], names[0], prose.Say("it is true only for equal orders"))
}

// atOrderOne supposes that the formula was found at order 1, if the model admits that order.
func (c *Checker) atOrderOne(s *subject, o outcome) prose.Sentence {
	names := s.namedOrders(o)
	if names == nil || slices.ContainsFunc(names, o.excludesOne) {
		return prose.Sentence{}
	}
	only := c.firstThatAgrees(s, settingAll(names, "1", prose.Say("it is true only at order 1")))
	if only.Format == "" {
		return only
	}
	wider := prose.Say("it is true at order 1, but not at every order")
	if c.firstThatAgrees(s, settingAll(names, "99/100", wider)).Format != "" {
		return wider
	}
	return only
}

// excludesOne reports whether the range of an order neither holds 1 nor ends there.
func (m *comparison) excludesOne(order string) bool {
	one := series.Whole(1)
	return slices.ContainsFunc(m.Space.Symbols, func(r series.Range) bool {
		return r.Name == order && (r.High.Less(one) || !r.Low.Less(one))
	})
}
