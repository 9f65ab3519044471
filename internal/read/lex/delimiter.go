package lex

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// openLeft is a \left that waits for its \right.
type openLeft struct {
	at    int  // where it stands among the tokens
	empty bool // it is \left.
}

func (s *scanner) acceptBar() bool { return s.accept("|") || s.accept(`\vert`) || s.accept(`\rvert`) }

func (s *scanner) left() {
	s.skipSpaces()
	opened := openLeft{at: len(s.out)}
	opened.empty = s.accept(".")
	if !opened.empty && s.acceptBar() {
		s.symbol(bar, openingBar)
	}
	s.lefts = append(s.lefts, opened)
}

// right ends a \left. A pair that holds an equals sign is the brace of a system, and no bracket.
func (s *scanner) right() {
	s.skipSpaces()
	if n := len(s.lefts); n > 0 {
		start, empty := s.lefts[n-1].at, s.lefts[n-1].empty
		s.lefts = s.lefts[:n-1]
		if empty && start < len(s.out) && s.lastEquals < start && s.acceptBar() { // \left. y' \right|_{t=0}
			s.out = slices.Insert(s.out, start, s.out[start].As(Symbol, "{"))
			s.emit(Symbol, "}")
			s.emit(Symbol, bar)
			return
		}
		if s.lastEquals >= start {
			if first := &s.out[start]; first.Is("(") && first.Written != "(" {
				*first = first.As(divider, lineEnd)
				first.Written = environmentStart
			}
			if s.accept(`\}`) || s.accept(`\rbrace`) {
				return
			}
		}
	}
	s.accept(".")
}

// bar is a vertical bar. One that is written as openingBar cannot close an absolute value.
const bar, openingBar = "|", "lvert"

// pairBars writes |y| as [Absolute] with a bracket. It leaves the bar of y|_{t=0}. The brackets of ts must match.
func pairBars(ts Tokens) (Tokens, error) {
	if !ts.Holds(bar) {
		return ts, nil
	}
	var out, open Tokens
	for i, t := range ts {
		inBars := open.Last().Is(bar)
		switch {
		case t.Is(bar) && inBars && t.Written != openingBar && out.Last().EndsOperand():
			out, open = append(out, t.As(Symbol, ")"), t.As(Symbol, "}")), open[:len(open)-1]
		case t.Is(bar) && !ts.At(i+1).Is("_"):
			out, open = append(out, t.As(Symbol, "{"), t.As(Symbol, Absolute), t.As(Symbol, "(")), append(open, t)
		case t.Closes() && inBars:
			return nil, unclosedBar(open)
		case t.Closes():
			out, open = append(out, t), open[:len(open)-1]
		case t.Opens():
			out, open = append(out, t), append(open, t)
		default:
			out = append(out, t)
		}
		if len(open) > limit.Nesting {
			return nil, TooDeep(t)
		}
	}
	if len(open) > 0 {
		return nil, unclosedBar(open)
	}
	return out, nil
}

func unclosedBar(open Tokens) error {
	return open[len(open)-1].Errorf("this bar is never closed; write an absolute value as |y| or abs(y)")
}
