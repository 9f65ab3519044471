package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// statement is an equation, an assignment, or the normalization.
type statement struct {
	left, rest    lex.Tokens // rest starts at the first equals sign
	setting       bool       // from Options.Set
	normalization bool
	history       bool // it starts with that word
	isEquation    bool
	*resolve.Reader
}

// tokens returns a copy of both sides.
func (s *statement) tokens() lex.Tokens { return slices.Concat(s.left, s.rest) }

func (s *statement) side(left bool) *lex.Tokens {
	if left {
		return &s.left
	}
	return &s.rest
}

func (m *model) eachName(visit func(ts lex.Tokens, i int)) {
	for _, s := range m.statements {
		for _, ts := range []lex.Tokens{s.left, s.rest} {
			for i, t := range ts {
				if t.Kind == lex.Name {
					visit(ts, i)
				}
			}
		}
	}
}

// gather finds the statements, and learns from their tokens what each name is. The grammar needs that first.
func (m *model) gather(text lex.Text) {
	statements, skipped := lex.Read(text)
	m.skipped = skipped
	for _, s := range statements {
		m.noteWords(s.Tokens)
		m.sortStatement(s)
	}
	for _, setting := range m.options.Set {
		m.addSetting(setting)
	}
	m.nameIndexed()
	m.noteAllTargets()
	m.nameDerivatives()
	m.namePrimed()
	m.rejoinChains()
	m.takeOutNames()
	m.noteAllTargets()
	m.survey()
	for _, left := range []bool{true, false} {
		m.statements = slices.DeleteFunc(m.statements, func(s *statement) bool {
			side := s.side(left)
			var err error
			*side, err = m.notation.Rewrite(*side, left)
			m.Fail(err)
			return err != nil
		})
	}
	m.chooseOperator()
	if m.Space == nil {
		m.chooseTime()
	} else {
		m.forgetSubscripted()
	}
	for _, typed := range m.options.Free {
		if name, err := resolve.Name(typed); err == nil {
			m.Shadowed[name] = true
		}
	}
	for _, s := range m.statements {
		m.NoteSymbols(s.left)
		m.NoteSymbols(s.rest)
	}
	m.statements = slices.DeleteFunc(m.statements, func(s *statement) bool {
		if m.Full() {
			return true
		}
		var err error
		s.Reader, err = m.Parse(m.Split(append(s.left, s.rest...)))
		s.left, s.rest = nil, nil
		m.Fail(err)
		return err != nil
	})
	m.Incomplete = m.Failed() || len(m.Unknowns) == 0
}

func (m *model) sortStatement(s lex.Statement) {
	ts := s.Tokens
	if s.Err == nil {
		ts = namedStart(ts)
	}
	ts = m.withoutBound(ts)
	equals := ts.Index("=")
	keyword := ""
	if lex.IsKeyword(ts[0]) {
		keyword = strings.ToLower(ts[0].Text)
	}
	argument := ts[1:]
	if argument.At(0).Is("=", ":") {
		argument = argument[1:]
	}
	declaration, names := lex.Declared(ts)
	switch {
	case declaration != "":
		m.declared[declaration] = append(m.declared[declaration], names...)
	case s.Err == nil && lex.Place(ts) != nil && m.Literal && equals == 2 && m.statements != nil:
		m.splitPlace(ts)
	case s.Err == nil && lex.Place(ts) != nil:
		m.applyPlace(lex.Place(ts))
	case s.Err == nil && strings.EqualFold(ts[0].Text, "history") && ts.At(1).Kind == lex.Name &&
		(equals == 2 || ts.At(2).Opens() && ts.End(2) == equals):
		m.statements = append(m.statements, &statement{left: ts[1:equals:equals], rest: ts[equals:], history: true})
	case keyword == "derivative" && argument.At(0).Kind == lex.Name && s.Err == nil:
		operator, err := derivative.Parse(argument.Joined())
		if err != nil && m.options.Derivative == "" {
			m.Fail(argument[0].Errorf("%w", err))
		}
		m.selectOperator(operator, argument[0])
	case keyword == "time" && len(argument) == 1 && argument[0].Kind == lex.Name:
		if m.timeLine != nil && m.timeLine.Text != argument[0].Text {
			m.Fail(argument[0].Errorf("the time is already %.40s, on line %d", m.timeLine.Text, m.timeLine.Line.Number))
		}
		m.timeLine = &argument[0]
		m.notation.Times[argument[0].Text] = true
	case strings.HasPrefix(keyword, "normali") && len(argument) > 0 && s.Err == nil:
		m.statements = append(m.statements, &statement{rest: argument, normalization: true})
	case keyword != "" && equals < 0 && s.Err == nil:
		m.Fail(ts[0].Errorf("write this line as \"derivative caputo\", \"time t\" or \"normalization 1\"; " +
			"if it is a title, make it a comment with #"))
	case lex.IsRange(ts):
		m.ranges = append(m.ranges, s)
	case lex.IsTitle(ts):
		m.Fail(ts[0].Errorf("this is not an equation; if it is a title or a remark, " +
			"make it a comment by starting it with #"))
	case s.Err != nil:
		m.Fail(s.Err)
	case ts.Index(lex.Relation) >= 0:
		m.Fail(ts[ts.Index(lex.Relation)].Errorf("conditions and piecewise definitions are not supported: " +
			"a series needs one formula"))
	case equals < 0:
		m.Fail(ts[0].Errorf("this has no equals sign; to continue the line above, start it with + or -, " +
			"and if it is a title, make it a comment with #"))
	default:
		m.statements = append(m.statements, &statement{left: ts[:equals:equals], rest: ts[equals:]})
	}
}

// withoutBound files the S0 >= 0 of S(0) = S0 >= 0 as a range, and returns the rest.
func (m *model) withoutBound(ts lex.Tokens) lex.Tokens {
	equals := ts.Index("=")
	end := equals + 2
	if ts.At(end).Is("^") {
		end = ts.End(end + 1)
	}
	if equals > 1 && len(ts) == end+2 && ts[equals-1].Closes() && ts[end].Is(lex.Relation) &&
		ts[end+1].Kind == lex.Number {
		m.ranges = append(m.ranges, lex.Statement{Tokens: slices.Clone(ts[equals+1:])})
		return ts[:end]
	}
	return ts
}

func (m *model) addSetting(setting string) {
	lines, err := lex.Lines("--set", []byte(setting))
	m.Fail(err)
	statements, err := macro.Statements(lines)
	m.Fail(err)
	if !m.Failed() && len(statements) == 0 {
		m.Fail(fmt.Errorf("--set %.40q: write it as name=value", setting))
	}
	for _, s := range statements {
		switch equals := s.Tokens.Index("="); {
		case s.Err != nil:
			m.Fail(s.Err)
		case equals < 0:
			m.Fail(s.Tokens[0].Errorf("write a setting as name=value"))
		default:
			m.statements = append(m.statements, &statement{
				left: s.Tokens[:equals:equals], rest: s.Tokens[equals:], setting: true,
			})
		}
	}
}

func (m *model) noteAllTargets() {
	clear(m.Defined)
	clear(m.notation.Started)
	clear(m.notation.Points)
	for _, s := range m.statements {
		if s.history {
			m.notation.Started[s.left[0].Text] = true
		} else {
			m.noteTargets(s.tokens())
		}
	}
}

// noteTargets records the names that a statement gives a value: those that stand alone, or as N(t), before an equals
// sign. It also records those that it gives an initial value.
func (m *model) noteTargets(ts lex.Tokens) {
	for end := ts.Index("="); end >= 0; end = ts.Index("=") {
		applied := ts[0].Kind == lex.Name && ts.At(1).Opens() && ts.End(1) == end && !syntax.IsDerivativeCall(ts)
		if ts[0].Kind == lex.Name && end == 1 || applied && areBareNames(ts.Inside(1).Listed()) {
			m.Defined[ts[0].Text] = true
		}
		if applied && (!ts[2].IsName("t") || ts.At(3).Is(",") && !m.Defined[ts[0].Text]) {
			m.notation.Started[ts[0].Text], m.notation.Points[ts[2].Text] = true, true
		}
		if at := ts[:end].Index(lex.Where); at > 0 && ts[0].Is("{") && ts[1].Kind == lex.Name && ts.End(0) == 3 {
			m.notation.Started[ts[1].Text] = true
		}
		ts = ts[end+1:]
	}
}

func areBareNames(items []lex.Tokens) bool {
	return items != nil && !slices.ContainsFunc(items, func(item lex.Tokens) bool {
		return len(item) > 1 || item[0].Kind != lex.Name
	})
}
