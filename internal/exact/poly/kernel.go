package poly

import (
	"context"
	"errors"
	"math"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/base/parallel"
)

// ErrBudget reports that an operation would take a [Kernel] past its budget.
var ErrBudget = errors.New("the budget is spent")

// Cost measures computation in a way that is the same on every machine.
type Cost struct {
	Work  int64 // about a nanosecond of one core each
	Bytes int64 // of all results
}

// A Kernel multiplies and adds polynomials, on every core, within a budget.
// One goroutine uses it at a time.
type Kernel struct {
	Budget Cost
	Spent  Cost

	crew *parallel.Crew

	// Scratch space, reused between operations.
	scales  scaler
	plan    *plan
	summers []*summer
	mergers []*merger
}

// Pair is the product A·B.
type Pair struct{ A, B *Poly }

// Work below this is not worth waking another core for.
const parallelWork = 100_000

// Dot returns the sum of the products. Every sum and product goes through here,
// so that a whole Cauchy sum is accumulated at once.
func (k *Kernel) Dot(ctx context.Context, pairs []Pair) (*Poly, error) {
	pairs = shortFirst(pairs)
	if len(pairs) == 0 {
		return nil, nil
	}
	if only := pairs[0]; len(pairs) == 1 && only.A.Bits()+only.B.Bits() > mostBits {
		return nil, errNumberSize()
	}
	if k.crew == nil {
		k.crew, k.plan = new(parallel.Crew), new(plan)
	}
	headLayout, headSpan := commonLayout(pairs, headsOf)
	tailLayout, tailSpan := commonLayout(pairs, tailsOf)
	if max(headSpan, tailSpan) > maxSpan {
		return nil, limit.Errorf("an exponent has grown past %d", maxSpan)
	}
	heads := monomials{layout: headLayout, span: int(headSpan)}
	tails := monomials{layout: tailLayout, span: int(tailSpan)}
	if only := pairs[0]; len(pairs) == 1 && only.A.coefs.isOne() {
		return k.shift(ctx, only, heads, tails)
	}
	work := workOf(pairs, heads.size()+tails.size())
	err := k.Spend(ctx, Cost{Work: work})
	var result *Poly
	switch {
	case err != nil:
	case heads.size()+tails.size() == 0:
		result = k.dotConstants(pairs, work)
	default:
		result, err = k.merge(ctx, pairs, heads, tails, work)
	}
	if result.Len() == 0 {
		return nil, err
	}
	if result.Bits() > mostBits {
		return nil, errNumberSize()
	}
	return result, k.Spend(ctx, Cost{Bytes: int64(result.bytes())})
}

// mostBits leaves room for a few products of the largest powers.
// It also keeps the exponents in a scale from overflowing.
const mostBits = 4 * limit.NumberBits

func errNumberSize() error {
	return limit.Errorf("a number has grown past %d binary digits", mostBits)
}

// Spend counts a cost against the budget, and fails if that is spent or ctx has ended.
func (k *Kernel) Spend(ctx context.Context, cost Cost) error {
	k.Spent.Work += cost.Work
	k.Spent.Bytes += cost.Bytes
	if k.Spent.Work > k.Budget.Work || k.Spent.Bytes > k.Budget.Bytes {
		return ErrBudget
	}
	return ctx.Err()
}

// shortFirst returns the non-zero pairs, each with its smaller polynomial as A.
func shortFirst(pairs []Pair) []Pair {
	kept := make([]Pair, 0, len(pairs))
	for _, pair := range pairs {
		a, b := pair.A, pair.B
		if a == nil || b == nil {
			continue
		}
		if a.Len() > b.Len() || a.Len() == b.Len() && a.coefs.bits > b.coefs.bits {
			a, b = b, a
		}
		kept = append(kept, Pair{a, b})
	}
	return kept
}

// overheadOf returns the work of handling a pair, however few its terms.
func overheadOf(pair Pair) int64 {
	return 1000 + 20*int64(len(pair.A.scale.powers)+len(pair.B.scale.powers))
}

func workOf(pairs []Pair, words int) int64 {
	total := 0.0
	for _, pair := range pairs {
		long, short := float64(pair.B.coefs.stride), float64(pair.A.coefs.stride)
		long, short = max(long, short), min(long, short)
		if short > 64 {
			short = 64 * math.Pow(short/64, 0.6) // Karatsuba
		}
		each := 50 + 5*float64(words) + long*(2+short*0.6)
		total += float64(overheadOf(pair)) + float64(pair.A.Len())*float64(pair.B.Len())*each
	}
	return int64(min(total, 1e17))
}

// shift returns B times a monomial A whose coefficient is all in its scale.
// The result shares B's integers, and its heads or tails where A has none.
func (k *Kernel) shift(ctx context.Context, pair Pair, heads, tails monomials) (*Poly, error) {
	a, b := pair.A, pair.B
	var size int64
	if a.heads != nil {
		size += int64(b.runs() * heads.size())
	}
	if a.tails != nil {
		size += int64(b.Len() * tails.size())
	}
	cost := Cost{Work: overheadOf(pair) + 2*size, Bytes: 8*size + 16*int64(len(b.scale.powers))}
	if err := k.Spend(ctx, cost); err != nil {
		return nil, err
	}
	p := &Poly{scale: b.scale.times(a.scale), coefs: b.coefs}
	p.heads = b.heads.times(a.heads, heads, b.runs(), k.crew)
	p.tails = b.tails.times(a.tails, tails, b.Len(), k.crew)
	if p.heads != nil && p.tails != nil {
		p.starts = b.allStarts()
	}
	return p, nil
}
