package scheme

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// sayCaveats says what sets a problem apart from those that the rules are usually stated for.
func (s *Scheme) sayCaveats(p Prose) {
	s.sayOrdinary(p)
	s.sayInterval(p)
	s.sayFalls(p)
}

// sayOrdinary excepts the ordinary derivatives from the rules that hold M.
func (s *Scheme) sayOrdinary(p Prose) {
	for _, e := range s.Equations {
		if s.lacksM(e) {
			p.Say("The derivative of %s is an ordinary one, so every rule applies to it with 1 in place of %s.",
				tree.Name(e.Unknown), s.normalization)
		}
	}
}

// sayInterval puts the histories into a system with constant delays.
func (s *Scheme) sayInterval(p Prose) {
	var ends document.List
	for _, end := range s.Result.IntervalEnds {
		ends = append(ends, document.Relation(tree.Name(s.System.Time), "=", end))
	}
	if ends == nil {
		return
	}
	var rules []result.Rule
	for _, e := range s.Equations {
		rules = append(rules, result.Rule{Left: LeftSide(s.System, e.Equation), Right: e.Posed})
	}
	p.Say("On the first interval, which ends at %s%s, each constant delay reaches into the history, so that",
		Plural(len(ends), "", "the earliest of "), ends)
	p.Add(document.Display{Label: labelInterval, End: ".", Formulas: p.Rules(rules...), Comment: true})
	s.Out.OnInterval = true
}

// sayFalls warns of each derivative that lowers the powers from step to step, as u_xxt does.
func (s *Scheme) sayFalls(p Prose) {
	falls := s.Falls()
	for _, fall := range falls {
		p.Say("A right side holds the derivative %s, so a step may change a power of %s by %s, which can be negative.",
			fall.Derivative, tree.Name(s.System.Time), s.powerTree(fall.Gain))
	}
	if falls == nil {
		return
	}
	p.Say("No coefficient is then final, and a component may break the initial values or fail to exist.")
	if e := s.Equations[0]; len(s.Equations) == 1 && len(falls) == 1 && !s.Derivative.Jumps {
		k, margin := s.General().Tree(), s.Space.Sub(s.Space.Sub(e.Power, falls[0].Gain), s.HighestDatum(&e))
		lowest := tree.Plus(tree.Times(k, s.powerTree(falls[0].Gain)), s.powerTree(margin))
		p.Say("Component %s is safe from that if %s.", k, expr.Range{Low: tree.Int(0), Of: lowest})
	}
	p.Add(document.Break{})
}
