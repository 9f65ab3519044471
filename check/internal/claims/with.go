package claims

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/request"
)

// With is a line of flags. Before the first such line it is the zero With.
type With struct {
	Pos expr.Pos
	request.Flags
}

// A word is a flag or a value, without its quotes.
type word struct {
	Text string
	Pos  expr.Pos
}

// flagsLine tells flags from the "with S(0) = 1" of a paper.
var flagsLine = regexp.MustCompile(`(?i)^[\s\pZ\p{Cf}]*with[\s\pZ\p{Cf}]*($|[#%\pP−]|[\s\pZ][a-z]+[\s\pZ]+\w)`)

func isWith(line *lex.Line) bool {
	return flagsLine.MatchString(line.Text[:min(len(line.Text), 200)]) && !strings.Contains(line.Code, "$")
}

func readWith(line *lex.Line) (*With, error) {
	words, err := cutWords(line)
	if err != nil {
		return nil, err
	}
	with := &With{Pos: words[0].Pos}
	for words = words[1:]; len(words) > 0; {
		// A value runs to the next flag, so --set beta = 1/2 needs no quotes.
		end := 1
		for end < len(words) && flagName(words[end].Text) == "" {
			end++
		}
		if err := with.add(words[0], words[1:end]); err != nil {
			return nil, err
		}
		words = words[end:]
	}
	return with, nil
}

// flagName returns a word with two hyphens in front, if it starts like a flag.
// Word processors turn those into one dash.
func flagName(word string) string {
	for _, dashes := range []string{"--", "––", "−−", "—", "–"} {
		name, ok := strings.CutPrefix(word, dashes)
		stem, _, _ := strings.Cut(name, "=")
		if _, known := request.FindFlag("--" + stem); ok && (dashes == "--" || known) {
			return "--" + name
		}
	}
	return ""
}

func (w *With) add(first word, values []word) error {
	name, attached, hasAttached := strings.Cut(flagName(first.Text), "=")
	name = strings.ToLower(name)
	flag, known := request.FindFlag(name)
	if !known {
		return unknownFlag(first, cmp.Or(name, "--"+strings.TrimLeft(first.Text, "-")))
	}
	if hasAttached {
		values = append([]word{{Text: attached, Pos: first.Pos}}, values...)
	}
	switch {
	case flag.IsSwitch() && len(values) > 0:
		return values[0].Pos.Errorf("%s takes no value", name)
	case flag.IsSwitch():
		return flag.Set(&w.Flags, "")
	case len(values) == 0 || values[0].Text == "":
		return first.Pos.Errorf("%s needs a value", name)
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.Text
	}
	err := flag.Set(&w.Flags, strings.Join(texts, " "))
	if w.Terms > limit.Terms {
		err = limit.Errorf("--terms may be at most %d", limit.Terms)
	}
	if err != nil {
		return values[0].Pos.Errorf("%w", err)
	}
	return nil
}

func unknownFlag(first word, name string) error {
	var names []string
	for _, flag := range request.AllFlags() {
		names = append(names, flag.Name)
	}
	hint := cmp.Or(suggest.Hint(name, names), "; the flags are "+strings.Join(names, " "))
	return first.Pos.Errorf("%.40s is not a flag of a with line%s", first.Text, hint)
}

// cutWords cuts a line at spaces outside quotes, up to a comment. A quote within a word is a prime.
func cutWords(line *lex.Line) ([]word, error) {
	closers := map[rune]string{'\'': "'", '"': `"`, '‘': "’", '“': "”"}
	text := []rune(line.Text)
	isSpace := func(i int) bool { return i >= len(text) || unicode.IsSpace(text[i]) || unicode.Is(unicode.Cf, text[i]) }
	var words []word
	for i := 0; i < len(text) && text[i] != '#' && text[i] != '%'; {
		if isSpace(i) {
			i++
			continue
		}
		start := i
		var runes []rune
		for ; !isSpace(i) && text[i] != '#'; i++ {
			closer := closers[text[i]]
			if closer == "" || i > start && text[i-1] != '=' {
				runes = append(runes, text[i])
				continue
			}
			quote := i
			for i++; i < len(text) && (string(text[i]) != closer || !isSpace(i+1)); i++ {
				runes = append(runes, text[i])
			}
			if i == len(text) {
				return nil, line.Pos(quote).Errorf("this quote is never closed")
			}
		}
		words = append(words, word{Text: string(runes), Pos: line.Pos(start)})
	}
	return words, nil
}

// WithLine writes flags of the form --name=value as a claims file has them.
func WithLine(flags []string) string {
	words := []string{"with"}
	for _, flag := range flags {
		name, value, hasValue := strings.Cut(flag, "=")
		words = append(words, name)
		if strings.ContainsAny(value, " #%") {
			value = `"` + value + `"`
		}
		if hasValue {
			words = append(words, value)
		}
	}
	return strings.Join(words, " ")
}
