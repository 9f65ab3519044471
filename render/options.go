package render

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/suggest"
)

// Options choose how a result is printed. The zero value gives exact text.
type Options struct {
	// Format is text, latex or json. A series also takes sympy, mathematica, maple and matlab.
	Format string
	// Components prints y_0, y_1, ... as well as their sum. JSON always has them.
	Components bool
	// Digits, if not 0, prints correctly rounded decimals in place of exact numbers.
	// In JSON it is the length of each value, 17 by default.
	Digits int
	// KeepGamma leaves Γ unevaluated when Digits is set.
	KeepGamma bool
	// Standalone makes LaTeX a whole document.
	Standalone bool
}

const (
	formatText  = "text"
	formatLaTeX = "latex"
	formatJSON  = "json"
)

// complete checks the options, given the formats that apply besides text and LaTeX.
func (o Options) complete(others ...string) (Options, error) {
	o.Format = cmp.Or(strings.ToLower(o.Format), formatText)
	switch formats := append([]string{formatText, formatLaTeX}, others...); {
	case !slices.Contains(formats, o.Format):
		return o, fmt.Errorf("--format takes %s here, not %.40q%s", strings.Join(formats, ", "), o.Format, suggest.Hint(o.Format, formats))
	case o.Digits < 0:
		return o, errors.New("--digits cannot be negative")
	case o.Digits > limit.Digits:
		return o, limit.Errorf("--digits may be at most %d", limit.Digits)
	case o.Standalone && o.Format != formatLaTeX:
		return o, errors.New("--standalone makes a LaTeX document: add --format latex")
	}
	return o, nil
}

// printer returns a printer of text or LaTeX, with numbers as the model writes them.
func (o Options) printer(setting *result.Setting) *notation.Printer {
	style := setting.Style
	style.Digits, style.KeepGamma = o.Digits, o.KeepGamma
	return notation.NewPrinter(setting.Space, o.dialect(), style)
}

func (o Options) dialect() notation.Dialect {
	if o.Format == formatLaTeX {
		return notation.LaTeX()
	}
	return notation.Plain()
}
