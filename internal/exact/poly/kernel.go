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
		k.crew = new(parallel.Crew)
	}
	common, span := commonLayout(pairs)
	if span > maxSpan {
		return nil, limit.Errorf("an exponent has grown past %d", maxSpan)
	}
	result := &Poly{layout: common, span: int(span)}
	if only := pairs[0]; len(pairs) == 1 && only.A.coefs.isOne() {
		size := int64(only.B.Len() * common.words() * min(1, only.A.layout.words()))
		cost := Cost{Work: overheadOf(only) + 2*size, Bytes: 8*size + 16*int64(len(only.B.scale.powers))}
		if err := k.Spend(ctx, cost); err != nil {
			return nil, err
		}
		return result.shifted(only.B, only.A, k.crew), nil
	}
	work := workOf(pairs, common.words())
	if err := k.Spend(ctx, Cost{Work: work}); err != nil {
		return nil, err
	}
	if common.words() == 0 {
		result = k.dotConstants(pairs, work)
	} else if err := k.merge(ctx, result, pairs, work); err != nil {
		return nil, err
	}
	if result.Len() == 0 {
		return nil, nil
	}
	if result.Bits() > mostBits {
		return nil, errNumberSize()
	}
	return result, k.Spend(ctx, Cost{Bytes: int64(result.Bytes())})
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

// shifted sets p to from times a monomial whose coefficient is all in its scale. They share integers.
func (p *Poly) shifted(from, monomial *Poly, crew *parallel.Crew) *Poly {
	p.scale, p.coefs = from.scale.times(monomial.scale), from.coefs
	if monomial.layout.words() == 0 {
		p.layout, p.exps, p.used = from.layout, from.exps, from.used
		return p
	}
	const termsEach = 8192
	words, times := p.layout.words(), monomial.monomialsIn(p.layout)
	p.exps = allocate[uint64](p.Len() * words)
	used := make([][]uint64, (p.Len()+termsEach-1)/termsEach)
	crew.Each(len(used), func(i int) {
		first, end := i*termsEach, min(p.Len(), (i+1)*termsEach)
		from.repack(p.exps, p.layout, times, first, end)
		used[i] = make([]uint64, words)
		markUsed(used[i], p.exps[first*words:end*words], p.layout.bias())
	})
	p.joinUsed(used)
	return p
}

// joinUsed is noteUsed from the marks of parts of the terms.
func (p *Poly) joinUsed(parts [][]uint64) {
	p.used = make([]uint64, p.layout.words())
	for _, part := range parts {
		markUsed(p.used, part, 0)
	}
	p.dropUnused()
}
