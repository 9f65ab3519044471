package solve

import (
	"cmp"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// Options are those of package decompose, which describes them. The engine reads Method only as a name to print.
type Options struct {
	Method     string
	Terms      int
	Upto       *big.Rat
	Source     string
	Compatible bool

	Hbar      *expr.Node
	Linearize string
	Constants map[string]*expr.Node

	N          *expr.Node
	Multiplier string
	First      map[string]*expr.Node
	Transform  string

	Nested bool
	Digits int

	MaxSize  int
	Progress func(done, total int)
}

// The values of [Options.Source].
const (
	SourceInFirst  = "0"
	SourceInSecond = "1"
	SourceSpread   = "spread"
)

// Sources returns the values of [Options.Source].
func Sources() []string { return []string{SourceInFirst, SourceInSecond, SourceSpread} }

// DefaultTerms is the default of [Options.Terms].
const DefaultTerms = 4

// withDefaults fills in the defaults, but for Terms where Upto tells a method by powers when to stop.
func (o Options) withDefaults(method Method) Options {
	if !method.ByPowers || o.Upto == nil {
		o.Terms = cmp.Or(o.Terms, DefaultTerms)
	}
	o.Source, o.MaxSize = cmp.Or(o.Source, method.Source), cmp.Or(o.MaxSize, limit.Megabytes)
	return o
}

// CheckSizes refuses a size that is negative or past its limit.
func (o Options) CheckSizes() error {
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

func (o Options) budget() poly.Cost {
	// This ties the two sides of the budget: the default then takes a few seconds.
	const workPerByte = 10
	bytes := int64(min(o.MaxSize, 1<<30)) << 20
	return poly.Cost{Work: workPerByte * bytes, Bytes: bytes}
}

// trees returns the expressions that the options bring.
func (o Options) trees() (trees []*expr.Node) {
	trees = []*expr.Node{o.N, o.Hbar}
	for _, given := range []map[string]*expr.Node{o.Constants, o.First} {
		for _, unknown := range slices.Sorted(maps.Keys(given)) {
			trees = append(trees, given[unknown])
		}
	}
	return slices.DeleteFunc(trees, func(n *expr.Node) bool { return n == nil })
}
