package verdict

import (
	"context"
	"errors"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// An outcome is what a comparison found.
type outcome struct {
	*comparison // nil if none could be made
	result      equal.Result
	digits      int // the fewest that a rounded decimal has
	differing   []pair
	qualified   []pair      // those that agree, but not by proof
	reason      string      // why the result is unknown
	vacuous     bool        // the claim ends in dots before the first term that is not 0
	wanted      series.Frac // if the result is unknown, a degree up to which a comparison may settle it
	rootTerms   int         // the length of the series as whose root a sought value agrees
}

// noting adds a note on how the claim was read, if a comparison was made.
func (o outcome) noting(format string, args ...any) outcome {
	if o.comparison != nil {
		o.note(format, args...)
	}
	return o
}

// convinces reports whether the claim agrees, and has said something.
func (o outcome) convinces() bool { return o.result.Agrees() && !o.vacuous }

func agrees(o outcome, err error) bool { return err == nil && o.result.Agrees() }

func unknown(reason string) outcome { return outcome{result: equal.Unknown, reason: reason} }

// undecided turns a failure into a verdict, unless it is the input's fault or ends the check.
func undecided(err error) (outcome, error) {
	if isFatal(err) || errors.Is(err, poly.ErrBudget) || errors.Is(err, algebra.ErrDivisionByZero) {
		return outcome{}, err
	}
	return unknown(claims.Cause(err)), nil
}

// firstAgreeing tries the readings of a claim in turn. If none agrees, it returns the outcome of the first.
func firstAgreeing(readings ...func() (outcome, error)) (first outcome, err error) {
	for i, reading := range readings {
		o, err := reading()
		switch {
		case i == 0 && err != nil, isFatal(err), agrees(o, err):
			return o, err
		case i == 0:
			first = o
		}
	}
	return first, nil
}

// IsOverBudget reports whether an error says that some work outgrew a limit.
func IsOverBudget(err error) bool {
	return errors.Is(err, expr.ErrLimit) || errors.Is(err, poly.ErrBudget)
}

// isFatal reports whether an error must end the check, whatever was being tried.
func isFatal(err error) bool {
	return errors.Is(err, expr.ErrLimit) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
