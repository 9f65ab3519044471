package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// mostReported caps the errors, and the warnings, of one run.
const mostReported = 10

// Report gathers errors and warnings.
type Report struct {
	Warnings []string
	errs     []error
	warned   map[string]bool
}

// Fail records an error, unless it is nil.
func (r *Report) Fail(err error) {
	if err != nil {
		r.errs = append(r.errs, err)
	}
}

// Failed reports whether there has been an error.
func (r *Report) Failed() bool { return len(r.errs) > 0 }

// Full reports whether further errors would go unseen, so that searching for them is wasted.
func (r *Report) Full() bool { return len(r.errs) > 10*mostReported }

// Err joins the first errors in the order of the text, one for each line.
func (r *Report) Err() error {
	place := func(err error) expr.Pos {
		var at *expr.Error
		if errors.As(err, &at) {
			return at.Pos
		}
		return expr.Pos{}
	}
	errs := slices.Clone(r.errs)
	slices.SortStableFunc(errs, func(a, b error) int {
		return cmp.Or(cmp.Compare(place(a).File, place(b).File), cmp.Compare(place(a).Line, place(b).Line))
	})
	errs = slices.CompactFunc(errs, func(a, b error) bool {
		p, q := place(a), place(b)
		p.Column, q.Column = 0, 0
		return p.Line > 0 && p == q
	})
	if len(errs) > mostReported {
		errs = append(errs[:mostReported], errors.New("further errors are not shown"))
	}
	return errors.Join(errs...)
}

// Quiet reports whether further warnings would go unseen.
func (r *Report) Quiet() bool { return len(r.Warnings) > mostReported }

// Warn records a likely slip, once.
func (r *Report) Warn(at expr.Pos, format string, args ...any) {
	if r.Quiet() {
		return
	}
	message := fmt.Sprintf(format, args...)
	switch {
	case r.warned[message]:
	case len(r.Warnings) == mostReported:
		r.Warnings = append(r.Warnings, "further warnings are not shown")
	default:
		if r.warned == nil {
			r.warned = map[string]bool{}
		}
		r.warned[message] = true
		r.Warnings = append(r.Warnings, at.String()+": "+message)
	}
}

// Text writes tokens for a message, clipped.
func Text(tokens lex.Tokens) string {
	const longest = 40
	text := ""
	for i, t := range tokens {
		if len(text) > longest {
			return text[:longest] + "..."
		}
		switch {
		case t.Is(lex.Absolute):
			text += "abs"
		case t.Is("{"):
			text += "("
		case t.Is("}"):
			text += ")"
		case t.Is(syntax.EarlyPower):
			text += "^"
		case t.Is(syntax.Derivative):
			text += "D^"
		case t.Kind != lex.Symbol && tokens.At(i-1).EndsOperand():
			text += " " + t.Text
		default:
			text += t.Text
		}
	}
	return text
}
