// Package claims reads a file of published formulas that are to be checked.
//
// Reading takes two steps, because what a name means depends on the model, and the model on each claim's flags:
// [Read] cuts the file into claims, and [Claim.Resolve] reads one against its system.
package claims

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
	"github.com/fracas-cas/fracas/internal/read/resolve"
)

// Claim is one published formula.
type Claim struct {
	Pos  expr.Pos // where it starts
	Text string   // its lines as written, without comments
	With *With    // the flags in force; never nil, and shared by the claims under one line

	tokens  lex.Tokens
	passed  lex.Tokens // where members of a chain, or words, start that are not checked
	links   lex.Tokens // where members start that are claims too, if they are of an unknown
	isLink  bool       // it is such a member
	remarks []remark
	place   int // among the file's statements
	lets    map[string][]*let
}

// let is an abbreviation.
type let struct {
	name  lex.Token
	value lex.Tokens
	place int
}

// Read cuts a file into claims. The name stands for the source in errors.
func Read(name string, source []byte) ([]Claim, error) {
	lines, err := lex.Lines(name, source)
	if err != nil {
		return nil, err
	}
	f := file{lets: map[string][]*let{}}
	with := &With{}
	for len(lines) > 0 && !f.Full() {
		end := slices.IndexFunc(lines, isWith)
		if end < 0 {
			end = len(lines)
		}
		f.readSection(lines[:end], with)
		if end == len(lines) {
			break
		}
		with, err = readWith(lines[end])
		f.Fail(err)
		lines = lines[end+1:]
	}
	if f.Failed() {
		return nil, f.Err()
	}
	if len(f.claims) == 0 {
		return nil, fmt.Errorf("%s holds no claim; write one like S[1] = -mu*t or S(t) = 1 - mu*t", name)
	}
	return f.claims, nil
}

type file struct {
	resolve.Report
	macros macro.Expander
	claims []Claim
	lets   map[string][]*let
	places int
}

func (f *file) readSection(lines []*lex.Line, with *With) {
	var letLine *lex.Line // one let serves its whole line
	var waiting []remark  // those that stand before their claim
	text, err := f.macros.Expand(lex.TextOf(lines))
	f.Fail(err)
	if err != nil {
		return
	}
	statements, skipped := lex.Read(text)
	statements = rejoined(statements)
	first := len(f.claims)
	for len(statements) > 0 {
		if m := cutRemark(statements, f.claims[first:]); m != nil {
			statements = statements[len(m):]
			leads := len(statements) > 0 && statements[0].Tokens[0].Line == m[0][0].Line
			if len(f.claims) == first || leads && !f.claims[len(f.claims)-1].endsOn(m[0][0].Line) {
				waiting = append(waiting, m)
			} else {
				f.remark(m)
			}
			continue
		}
		s := statements[0]
		statements = statements[1:]
		ts := s.Tokens
		if lex.IsLet(ts[0]) && len(ts) > 1 {
			ts = ts[1:]
			letLine = ts[0].Line
		}
		equals := ts.Index("=")
		f.places++
		switch {
		case lex.IsTitle(ts):
			f.Fail(ts[0].Errorf("this is not a claim; if it is a title or a remark, " +
				"make it a comment by starting it with #"))
		case s.Err != nil:
			f.Fail(s.Err)
		case equals < 0:
			f.Fail(ts[0].Errorf("this has no equals sign; to continue the line above, start it with + or -"))
		case ts.Members() == nil:
			f.Fail(ts[equals].Errorf("a claim needs a formula on each side of its equals sign"))
		case ts[0].Line != letLine:
			f.addChain(Claim{
				Pos: ts[0].Pos(), Text: textOf(ts), With: with, tokens: ts, remarks: waiting, place: f.places,
				lets: f.lets,
			})
			waiting = nil
		case ts[0].Kind != lex.Name || equals != 1 && (equals != 4 || !ts[1].Opens() || ts[2].Kind != lex.Name):
			f.Fail(ts[0].Errorf("let takes one name, as in let X0 = mu*s0"))
		default:
			members := ts.Members()
			f.lets[ts[0].Text] = append(f.lets[ts[0].Text],
				&let{name: ts[0], value: members[len(members)-1], place: f.places})
		}
	}
	if len(f.claims) > 0 {
		f.remark(waiting...)
	}
	for _, words := range slices.DeleteFunc(skipped, func(words lex.Tokens) bool { return !words[0].Aside }) {
		onLine := func(c Claim) bool { return c.endsOn(words[0].Line) }
		if at := slices.IndexFunc(f.claims[first:], onLine); at >= 0 {
			f.claims[first+at].passed = append(f.claims[first+at].passed, words[0])
		}
	}
}

// remark gives remarks to the latest claim.
func (f *file) remark(remarks ...remark) {
	latest := &f.claims[len(f.claims)-1]
	latest.remarks = append(latest.remarks, remarks...)
}

// Stem returns the name that the claim starts with, without its index.
func (c *Claim) Stem() string {
	if c.tokens.At(1).Is("[", "_") {
		return c.tokens[0].Text
	}
	stem, _, _ := strings.Cut(c.tokens[0].Text, "_")
	return strings.TrimRight(stem, "0123456789")
}

func (c *Claim) endsOn(line *lex.Line) bool { return c.tokens[len(c.tokens)-1].Line == line }

func textOf(ts lex.Tokens) string {
	var lines []string
	for i, t := range ts {
		if t.Line != ts.At(i-1).Line {
			lines = append(lines, t.Line.Code)
		}
	}
	return strings.Join(lines, " ")
}

// Cause returns the first fault that an error reports, without its place.
func Cause(err error) string {
	if located := new(expr.Error); errors.As(err, &located) {
		return located.Err.Error()
	}
	return err.Error()
}
