package macro_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
)

func textOf(t *testing.T, file, source string) lex.Text {
	t.Helper()
	lines, err := lex.Lines(file, []byte(source))
	if err != nil {
		t.Skip(err)
	}
	return lex.TextOf(lines)
}

func TestExpansion(t *testing.T) {
	for source, want := range map[string]string{
		`\newcommand{\f}[2]{#2-#1}\f{a}{\f bc}`:                           "c-b-a",
		`\newcommand*\f[2][t]{#2_#1}\f{u}+\f[x]{v}`:                       "u_t+v_x",
		`\def\a{1}\providecommand{\a}{2}\a\renewcommand{\a}{3}\a`:         "13",
		`\def\p(#1,#2){#1^#2}\p(a,b)`:                                     "a^b",
		`\let\old\phi\def\phi{\old_1}\phi`:                                `\phi_1`,
		`\def\a{1}\let\b=\a\def\a{2}\b\a`:                                 "12",
		`\def\f#1{#1S}\f\beta`:                                            `\beta S`,
		`\def\a{x+1}\frac\a\a\frac{1}\a\a`:                                `\frac{x+1}{x+1}\frac{1}{x+1}x+1`,
		`\def\a{1}{\def\a{2}\a}\a`:                                        "{2}1",
		`\def\m#1{\def\n##1{#1##1}}\m a\n b`:                              "ab",
		`\DeclareMathOperator*{\s}{sech}\s x`:                             `\operatorname{sech} x`,
		`\DeclarePairedDelimiter\p{(}{)}\p*{a}\p[\big]{b}`:                "(a)(b)",
		`\newenvironment{s}{\begin{cases}}{\end{cases}}\begin{s}a\end{s}`: `\begin{cases}a\end{cases}`,
		"\\def\\a{1}% \\def\\a{2}\n\\a":                                   "% \\def\\a{2}\n1",
		"\\def\\f#1{(#1)}\\f\n{a % }\n+\nb}":                              "(a + b)",
		`\def\a{1}\iffalse\def\a{2}\fi\a`:                                 "1",
		`\def\diff{d}\diff x`:                                             "d x",
		`\num{1 234,5d-3}`:                                                "1234.5e-3",
		`\def\f#1{#1}{\f}`:                                                `{\errmessage{\f lacks an argument}}`,
	} {
		got, err := new(macro.Expander).Expand(textOf(t, "m", source))
		if err != nil || strings.TrimSpace(got.String()) != want {
			t.Errorf("%s\ngot  %s %v\nwant %s", source, got, err, want)
		}
	}
}

func TestCharactersKeepTheirPlaces(t *testing.T) {
	e := macro.Expander{Input: func(name string, _ lex.Char) (lex.Text, error) {
		return textOf(t, name, "\\def\\f#1{B#1}\n I"), nil
	}}
	text, err := e.Expand(textOf(t, "main", "\\input{defs}\n  \\f{\nA}"))
	var places []string
	for _, c := range text {
		if c.Rune > ' ' {
			places = append(places, fmt.Sprintf("%c %s", c.Rune, c.Pos()))
		}
	}
	if got, want := strings.Join(places, ", "), "I defs:2:2, B main:2:3, A main:3:1"; err != nil || got != want {
		t.Errorf("got %s %v, want %s", got, err, want)
	}
}

func TestEndlessExpansionIsRefused(t *testing.T) {
	doubling := `\def\a{xx}`
	for r := 'b'; r <= 'z'; r++ {
		doubling += fmt.Sprintf(`\def\%c{\%c\%[2]c}`, r, r-1)
	}
	for _, source := range []string{
		`\def\a{\a}\a`, `\def\a{x\b}\def\b{\a\a}\a`, `\def\a#1{\a{#1#1}}\a x`, `\def\a#1{#1#1}\a\a`, doubling + `\z`,
		`\input{m}`,
	} {
		e := macro.Expander{Input: func(string, lex.Char) (lex.Text, error) { return textOf(t, "m", source), nil }}
		if _, err := e.Expand(textOf(t, "m", source)); !errors.Is(err, limit.ErrReached) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func FuzzExpand(f *testing.F) {
	f.Add(`\newcommand{\f}[2][a]{\dv[#1]{#2}{t}}\def\g#1.{\f{#1}}\let\h\g \h y. = \diffp{u}{{x^2}{t}}\num{1,5}`)
	f.Fuzz(func(t *testing.T, source string) {
		text, _ := new(macro.Expander).Expand(textOf(t, "m", source))
		for _, c := range text {
			if c.Line == nil {
				t.Fatalf("%q has no place", c.Rune)
			}
		}
		lex.Read(text)
	})
}
