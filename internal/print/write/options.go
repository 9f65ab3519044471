package write

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/base/suggest"
)

// Options are those of package render, which describes them.
type Options struct {
	Format      string
	Form        string
	Components  bool
	Digits      int
	KeepGamma   bool
	Standalone  bool
	Width       string
	LabelPrefix string
}

const longestPrefix = 60

// Forms returns the choices of [Options.Form]. A nested result is arranged as a compact one is.
func Forms() []string { return []string{"compact", formExpanded, Nested} }

// complete checks the options, given the formats that apply.
func (o Options) complete(formats []string) (Options, error) {
	o.Format = cmp.Or(strings.ToLower(o.Format), Text)
	switch {
	case !slices.Contains(formats, o.Format):
		return o, fmt.Errorf("--format takes %s here, not %.40q%s",
			strings.Join(formats, ", "), o.Format, suggest.Hint(o.Format, formats))
	case o.Form != "" && !slices.Contains(Forms(), o.Form):
		return o, fmt.Errorf("--form takes %s, not %.40q%s",
			strings.Join(Forms(), ", "), o.Form, suggest.Hint(o.Form, Forms()))
	case o.Digits < 0:
		return o, errors.New("--digits cannot be negative")
	case o.Digits > limit.Digits:
		return o, limit.Errorf("--digits may be at most %d", limit.Digits)
	case o.Standalone && o.Format != LaTeX:
		return o, errors.New("--standalone makes a LaTeX document: add --format latex")
	case len(o.LabelPrefix) > longestPrefix || strings.ContainsFunc(o.LabelPrefix, unsafeInLabel):
		return o, fmt.Errorf("--label-prefix takes up to %d letters, digits and the signs : . - _, as in seir:, "+
			"not %.40q", longestPrefix, o.LabelPrefix)
	}
	if o.Form == "" && o.Format != Text && o.Format != LaTeX {
		o.Form = formExpanded
	}
	o.LabelPrefix = cmp.Or(o.LabelPrefix, "eq:")
	return o, nil
}

func unsafeInLabel(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(":.-_", r)
}
