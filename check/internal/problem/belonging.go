package problem

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// systemsFor returns those to which a result may belong, the likeliest first, and a doubt about them.
func (p *paper) systemsFor(s *statement, unknown string) (found []*system, doubt string) {
	var own, cited, others []*system
	for _, sys := range slices.Backward(p.systems) {
		switch {
		case sys.place() > s.Place || !sys.hasUnknown(unknown):
		case sys.general && sys.first().Part == s.Part && own == nil && cited == nil && others == nil:
			doubt = "it follows a general equation"
		case sys.general:
		case s.Example != nil && sys.example() == s.Example:
			own = append(own, sys)
		case p.cites(s, sys):
			cited = append(cited, sys)
		default:
			others = append(others, sys)
		}
	}
	switch {
	case own != nil:
		return conditionedFirst(own), doubt
	case len(others) > 0 && len(cited) > 0 && others[0].first().Part == s.Part:
		return slices.Concat(others[:1], cited, others[1:]), doubt
	case cited == nil && len(others) > 1 && others[0].example() != nil:
		doubt = "it is not plain to which example it belongs"
	}
	return slices.Concat(cited, conditionedFirst(others)), doubt
}

// conditionedFirst puts the statement of a problem before the forms in which it is written again.
func conditionedFirst(latestFirst []*system) []*system {
	at := slices.IndexFunc(latestFirst, func(sys *system) bool { return sys.conditioned })
	if at <= 0 {
		return latestFirst
	}
	return slices.Concat(latestFirst[at:at+1], latestFirst[:at], latestFirst[at+1:])
}

// cites reports whether the text that leads to a statement refers to a system, or to its example.
func (p *paper) cites(s *statement, sys *system) bool {
	const mostSentences = 40
	for i := s.Index; i >= max(0, s.Index-mostSentences) && p.Sentences[i].Part == s.Part; i-- {
		refers := false
		for _, name := range p.Sentences[i].References {
			label, found := p.Labels[name]
			if found && sys.isAt(label) {
				return true
			}
			refers = refers || found && slices.ContainsFunc(p.systems, func(other *system) bool {
				return !other.general && other.isAt(label)
			})
		}
		for _, number := range exampleNumber().FindAllStringSubmatch(p.Sentences[i].Words, -1) {
			refers = true
			if sys.example() != nil && number[1] == sys.example().Number {
				return true
			}
		}
		if refers {
			break
		}
	}
	return false
}

// comesWith reports whether a statement is part of the words that pose a system's problem.
func (p *paper) comesWith(s *statement, sys *system) bool {
	const mostSentences = 2
	return s.Index >= sys.first().Index && s.Index <= sys.last().Index+mostSentences && !p.isPast(s, sys)
}

// isPast reports whether another example or problem has begun between a system and a statement.
func (p *paper) isPast(s *statement, sys *system) bool {
	return s.Example != sys.example() || slices.ContainsFunc(p.systems, func(other *system) bool {
		return other.conditioned && other.first().Index > sys.last().Index && other.first().Index <= s.Index
	})
}

// isAt reports whether a label stands in a system's display, at the start of its environment, or in its example.
func (sys *system) isAt(label manuscript.Label) bool {
	return label.Example != nil && label.Example == sys.example() ||
		slices.ContainsFunc(sys.equations, func(s *statement) bool {
			return label.Display == s.Display && label.Display > 0 || label.Display == 0 && label.Sentence == s.Sentence
		})
}
