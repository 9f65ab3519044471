package decompose

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/suggest"
)

// Options choose what is derived. The zero value gives four components by Adomian decomposition.
type Options struct {
	// Method is fadm (also adm), ladm, fdtm, lodm, hpm, ham or picard.
	Method string
	// Terms is the number of components. Under fdtm it keeps the degrees up to Terms-1 times the smallest order.
	Terms int
	// Upto, if not nil, keeps the powers up to this degree. Under fdtm it replaces the default of Terms.
	Upto *big.Rat
	// Source is the component that takes the terms free of unknowns: "0", "1" or "spread".
	Source string
	// Compatible removes the jump at the start under cf and abc.
	Compatible bool

	// Hbar is ħ under ham. Nil leaves it the symbol hbar.
	Hbar *expr.Node
	// Linearize picks the constants under lodm: rowsum, diagonal or jacobian.
	Linearize string
	// Constants gives the constant C of some unknowns under lodm, in place of those from Linearize.
	Constants map[string]*expr.Node

	// Nested names each coefficient and keeps it in terms of earlier ones, so that nothing is multiplied out.
	Nested bool
	// Digits, if not 0, says that only so many digits of each coefficient are wanted. When every value is
	// numeric, coefficients that would be slow to find exactly are then enclosed tightly enough to round correctly.
	Digits int

	// MaxSize bounds the memory of the derivation in megabytes, and its work in proportion. 0 is the default, 800.
	MaxSize int
	// Progress, if not nil, is called as the work advances.
	Progress func(done, total int)
}

const (
	defaultTerms = 4

	sourceInFirst  = "0"
	sourceInSecond = "1"
	sourceSpread   = "spread"

	// workPerByte ties the two sides of the budget: the default then takes a few seconds.
	workPerByte = 10
)

// complete checks the options and fills in the defaults, but for Terms under fdtm with Upto.
func (o Options) complete() (Options, error) {
	o.Method = strings.ToLower(o.Method)
	if o.Method == "" || o.Method == "adm" {
		o.Method = "fadm"
	}
	chosen, known := methods()[o.Method]
	if !known {
		return o, choiceError("--method", o.Method, "fadm", "ladm", "fdtm", "lodm", "hpm", "ham", "picard")
	}
	if err := errors.Join(o.checkSizes(), o.checkFit()); err != nil {
		return o, err
	}
	if o.Terms == 0 && (o.Method != "fdtm" || o.Upto == nil) {
		o.Terms = defaultTerms
	}
	if o.Method != "fdtm" {
		o.Source = cmp.Or(o.Source, chosen.source)
	}
	o.MaxSize = cmp.Or(o.MaxSize, limit.Megabytes)
	return o, nil
}

func (o Options) checkSizes() error {
	switch {
	case o.Terms < 0 || o.Digits < 0 || o.MaxSize < 0 || o.Upto != nil && o.Upto.Sign() < 0:
		return errors.New("--terms, --upto, --digits and --max-size cannot be negative")
	case o.Terms > limit.Terms || o.Upto != nil && o.Upto.Cmp(big.NewRat(limit.Terms, 1)) > 0:
		return limit.Errorf("--terms and --upto may be at most %d", limit.Terms)
	case o.Digits > limit.Digits:
		return limit.Errorf("--digits may be at most %d", limit.Digits)
	}
	return nil
}

// checkFit refuses a choice that the method would ignore.
func (o Options) checkFit() error {
	sources, conventions := []string{sourceInFirst, sourceInSecond, sourceSpread}, []string{"rowsum", "diagonal", "jacobian"}
	switch {
	case o.Source != "" && !slices.Contains(sources, o.Source):
		return choiceError("--source", o.Source, sources...)
	case o.Linearize != "" && !slices.Contains(conventions, o.Linearize):
		return choiceError("--linearize", o.Linearize, conventions...)
	case o.Hbar != nil && o.Method != "ham":
		return errors.New("--hbar applies only to --method ham")
	case (o.Linearize != "" || len(o.Constants) > 0) && o.Method != "lodm":
		return errors.New("--linearize and --constant apply only to --method lodm")
	}
	return nil
}

func choiceError(flag, given string, choices ...string) error {
	return fmt.Errorf("%s takes %s, not %.40q%s", flag, strings.Join(choices, ", "), given, suggest.Hint(given, choices))
}

func (o Options) budget() poly.Cost {
	bytes := int64(min(o.MaxSize, 1<<30)) << 20
	return poly.Cost{Work: workPerByte * bytes, Bytes: bytes}
}
