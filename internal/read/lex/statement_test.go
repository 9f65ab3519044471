package lex_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

func statements(t *testing.T, source string) []lex.Statement {
	t.Helper()
	lines, err := lex.Lines("file", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	read, _ := lex.Read(lex.TextOf(lines))
	return read
}

// spelled returns the tokens with spaces between them, and bars between the statements.
func spelled(t *testing.T, source string) string {
	t.Helper()
	var all []string
	for _, statement := range statements(t, source) {
		if statement.Err != nil {
			t.Fatalf("%s: %v", source, statement.Err)
		}
		var texts []string
		for _, token := range statement.Tokens {
			texts = append(texts, token.Text)
		}
		all = append(all, strings.Join(texts, " "))
	}
	return strings.Join(all, " | ")
}

func TestEverySpellingGivesTheSameTokens(t *testing.T) {
	for want, spellings := range map[string][]string{
		"y = alpha * b":    {"y=alpha*b", `y = \alpha \cdot b`, "y = α × b", `$y = \alpha \times b$.`},
		"y1 = - 2.5":       {"y1 = -2.5", "y_1 = −2.5", "y_{1} = -2.5,", "y₁ = -2.5 # a remark"},
		"y = ( a + b )":    {"y = (a+b)", `y &= \left( a + b \right)`, "y = (a +\n b)"},
		"a = 1 | b = 2":    {"a = 1; b = 2", "a = 1\r\nb = 2", "a = 1, b = 2", `a = 1 \\ b = 2`, "\ufeffa = 1\n\nb = 2"},
		"y ' ( 0 ) = 1e-3": {"y'(0) = 1e-3", "y′(0) = 1e-3"},
	} {
		for _, source := range spellings {
			if got := spelled(t, source); got != want {
				t.Errorf("%q gives %s, want %s", source, got, want)
			}
		}
	}
}

func TestUTF16IsDecoded(t *testing.T) {
	if got := spelled(t, "\xff\xfe\xb1\x03=\x001\x00"); got != "alpha = 1" {
		t.Errorf("got %s", got)
	}
}

func TestTokensKeepTheirPlacesAndKinds(t *testing.T) {
	var places []string
	var kinds []lex.Kind
	for _, token := range statements(t, "# title\nβ = \\gamma + 12")[0].Tokens {
		places, kinds = append(places, token.Pos().String()), append(kinds, token.Kind)
	}
	if got := strings.Join(places, " "); got != "file:2:1 file:2:3 file:2:5 file:2:12 file:2:14" {
		t.Errorf("the places are %s", got)
	}
	if !slices.Equal(kinds, []lex.Kind{lex.Name, lex.Symbol, lex.Name, lex.Symbol, lex.Number}) {
		t.Errorf("the kinds are %v", kinds)
	}
}

func TestAFaultHasItsPlace(t *testing.T) {
	for source, place := range map[string]string{
		"y = (a + b": "file:1:5", "y = a)": "file:1:6", `y = \nosuchcommand`: "file:1:5", "y = 1 ☃": "file:1:7",
	} {
		if err := statements(t, source)[0].Err; err == nil || !strings.HasPrefix(err.Error(), place) {
			t.Errorf("%s: got %v, want an error at %s", source, err, place)
		}
	}
}

func TestListCutsOnlyOutsideBraces(t *testing.T) {
	if got := lex.List("a, y_{1,2},,b "); !slices.Equal(got, []string{"a", "y_{1,2}", "b"}) {
		t.Errorf("got %q", got)
	}
}
