package claims

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// With is a line of flags. Before the first such line it is the zero With.
type With struct {
	Pos   expr.Pos
	Words []Word // each flag as --name, followed by its value if it takes one
	Flags
}

// Word is a flag or a value, without its quotes.
type Word struct {
	Text string
	Pos  expr.Pos
}

// Flags are the values of a [With], as written. A zero value was not given.
type Flags struct {
	Method, Upto, Source, Derivative, Hbar, Linearize string
	Terms                                             int
	Set, Constant                                     []string
	Free                                              []string // one name, or "all", in each
	Compatible                                        bool
}

var flagNames = []string{
	"--method", "--terms", "--upto", "--source", "--set", "--free", "--derivative", "--hbar", "--linearize", "--constant", "--compatible",
}

// withLine tells flags from the "with S(0) = 1" of a paper.
var withLine = regexp.MustCompile(`(?i)^[\s\pZ\p{Cf}]*with[\s\pZ\p{Cf}]*($|[#%\pP−]|[\s\pZ][a-z]+[\s\pZ]+\w)`)

func isWith(line *lex.Line) bool {
	return withLine.MatchString(line.Text[:min(len(line.Text), 200)]) && !strings.Contains(line.Code, "$")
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

// flagName returns a word with two hyphens in front, if it starts like a flag. Word processors turn those into one dash.
func flagName(word string) string {
	for _, dashes := range []string{"--", "––", "−−", "—", "–"} {
		name, ok := strings.CutPrefix(word, dashes)
		if stem, _, _ := strings.Cut(name, "="); ok && (dashes == "--" || slices.Contains(flagNames, "--"+stem)) {
			return "--" + name
		}
	}
	return ""
}

func (w *With) add(flag Word, values []Word) error {
	name, attached, hasAttached := strings.Cut(flagName(flag.Text), "=")
	if name = strings.ToLower(name); !slices.Contains(flagNames, name) {
		if name == "" {
			name = "--" + strings.TrimLeft(flag.Text, "-")
		}
		hint := suggest.Hint(name, flagNames)
		if hint == "" {
			hint = "; the flags are " + strings.Join(flagNames, " ")
		}
		return flag.Pos.Errorf("%.40s is not a flag of a with line%s", flag.Text, hint)
	}
	if hasAttached {
		values = append([]Word{{attached, flag.Pos}}, values...)
	}
	w.Words = append(w.Words, Word{name, flag.Pos})
	switch {
	case name == "--compatible" && len(values) > 0:
		return values[0].Pos.Errorf("--compatible takes no value")
	case name == "--compatible":
		w.Compatible = true
		return nil
	case len(values) == 0 || values[0].Text == "":
		return flag.Pos.Errorf("%s needs a value", name)
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.Text
	}
	value := Word{strings.Join(texts, " "), values[0].Pos}
	w.Words = append(w.Words, value)
	return w.set(name, value)
}

func (f *Flags) set(name string, value Word) error {
	switch name {
	case "--set":
		f.Set = append(f.Set, value.Text)
	case "--constant":
		f.Constant = append(f.Constant, value.Text)
	case "--free":
		f.Free = append(f.Free, lex.List(value.Text)...)
	case "--upto":
		f.Upto = value.Text
	case "--hbar":
		f.Hbar = value.Text
	case "--terms":
		terms, err := strconv.Atoi(value.Text)
		if terms > limit.Terms {
			return value.Pos.Errorf("%w", limit.Errorf("--terms may be at most %d", limit.Terms))
		}
		if f.Terms = terms; err != nil || terms < 1 {
			return value.Pos.Errorf("--terms takes a whole number from 1 up")
		}
	default:
		choices := map[string]*string{"--method": &f.Method, "--source": &f.Source, "--derivative": &f.Derivative, "--linearize": &f.Linearize}
		*choices[name] = strings.ToLower(value.Text)
	}
	return nil
}

// cutWords cuts a line at spaces outside quotes, up to a comment. A quote within a word is a prime.
func cutWords(line *lex.Line) ([]Word, error) {
	closers := map[rune]string{'\'': "'", '"': `"`, '‘': "’", '“': "”"}
	text := []rune(line.Text)
	isSpace := func(i int) bool { return i >= len(text) || unicode.IsSpace(text[i]) || unicode.Is(unicode.Cf, text[i]) }
	var words []Word
	for i := 0; i < len(text) && text[i] != '#' && text[i] != '%'; {
		if isSpace(i) {
			i++
			continue
		}
		start := i
		var word []rune
		for ; !isSpace(i) && text[i] != '#'; i++ {
			closer := closers[text[i]]
			if closer == "" || i > start && text[i-1] != '=' {
				word = append(word, text[i])
				continue
			}
			quote := i
			for i++; i < len(text) && (string(text[i]) != closer || !isSpace(i+1)); i++ {
				word = append(word, text[i])
			}
			if i == len(text) {
				return nil, line.Pos(quote).Errorf("this quote is never closed")
			}
		}
		words = append(words, Word{string(word), line.Pos(start)})
	}
	return words, nil
}
