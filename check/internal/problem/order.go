package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

var (
	everyOrderWords = lazy.Regexp(`\b(for|at|with) (an? )?(every|all|any|each|general|arbitrary) ` +
		`(values? of )?((fractional )?orders?|\$)`)
	wholeOrderWords = lazy.Regexp(`classical|integer|ordinary|standard|non-?fractional|` +
		`special case|particular|limit|tends|approach`)
	halfOrderWords = lazy.Regexp(`half[- ]order|order (of )?(one|a)[- ]half|semi-?derivative`)
)

var arrows = []string{`\to`, `\rightarrow`, `\longrightarrow`, "→"}

// limitOf returns the 1 of α → 1 or α → 1⁻ in the result's sentence, or "".
func (r *Result) limitOf(order string) string {
	for _, symbol := range r.Symbols {
		at := slices.IndexFunc(symbol, func(t manuscript.Token) bool { return slices.Contains(arrows, t.Text) })
		if at < 0 || !slices.Contains(names(symbol[:at].Lex()), order) {
			continue
		}
		if limit := symbol[at+1:].Lex(); limit.At(0).Kind == lex.Number && (len(limit) == 1 || limit[1].Is("^")) {
			return limit[0].Text
		}
	}
	return ""
}

// MayBeOfOneOrder reports whether the words before a result may speak of a value of the order.
func (r *Result) MayBeOfOneOrder(m *Model) bool {
	lead := r.leadIn(m.system)
	return wholeOrderWords().MatchString(lead) || halfOrderWords().MatchString(lead) ||
		slices.ContainsFunc(r.Symbols, func(symbol manuscript.Math) bool {
			return m.namesOrder(names(symbol.Lex())) && (symbol.Has(arrows...) || symbol.Has("="))
		})
}

// IsForEveryOrder reports whether the text says so, or prints the result among components that name the order.
func (r *Result) IsForEveryOrder(m *Model) bool {
	if r.Cell != nil || r.MayBeOfOneOrder(m) {
		return false
	}
	if words := everyOrderWords().FindString(r.Lead); words != "" {
		before, _, _ := strings.Cut(r.Words, words)
		symbol := strings.Count(strings.ReplaceAll(before, "$$", ""), "$")
		if !strings.HasSuffix(words, "$") || symbol < len(r.Symbols) && m.namesOrder(names(r.Symbols[symbol].Lex())) {
			return true
		}
	}
	return r.Kind == Component && r.Display > 0 && slices.ContainsFunc(r.paper.statements, func(s *statement) bool {
		unknown, index := cutIndex(s.left().At(0).Text, m.system.unknowns)
		return s.Display == r.Display && unknown != "" && (unknown != r.Unknown || index != r.Index) &&
			m.namesOrder(names(s.right()))
	})
}

func (m *Model) namesOrder(named []string) bool {
	return slices.ContainsFunc(m.Orders, func(name string) bool { return slices.Contains(named, name) })
}

// NamesOrder reports whether the right side holds an order of the model.
func (r *Result) NamesOrder(m *Model) bool { return m.namesOrder(r.Names(m)) }
