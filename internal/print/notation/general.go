package notation

import (
	"math/big"
	"math/bits"
	"strconv"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/partition"
	"github.com/fracas-cas/fracas/internal/print/infix"
)

// GeneralAdomian returns A_k of an unspecified function of one variable. By Faà di Bruno's formula,
// a partition of k with m parts, m_j of them of size j, gives f^(m)(u_0) Π u_j^m_j / m_j!.
func (d *Dialect) GeneralAdomian(function, variable string, k int) []parallel.Piece {
	components := make([]string, k+1)
	for j := range components {
		components[j] = d.Component(variable, strconv.Itoa(j))
	}
	derived := func(m int) string { return d.apply(d.Derived(function, []int{m}, nil), components[0]) }
	if k == 0 {
		return []parallel.Piece{Literal(derived(0))}
	}
	pieces := make([]parallel.Piece, k)
	for m := 1; m <= k; m++ {
		pieces[m-1] = func(text []byte) []byte { return d.appendPartitions(text, components, derived(m), m) }
	}
	return pieces
}

func (d *Dialect) appendPartitions(text []byte, components []string, derived string, m int) []byte {
	// Neighbouring partitions share their first parts, so the text and the weight of those are kept.
	var product []byte
	ends, weights := make([]int, m+1), make([]uint64, m+1)
	weights[0] = 1
	first, times := m == 1, d.times(derived)
	partition.Each(len(components)-1, m, func(parts []partition.Part, changed int) {
		product = product[:ends[changed]]
		for i := changed; i < len(parts); i++ {
			product = append(d.appendPower(append(product, components[parts[i].Size]...), parts[i].Count), times...)
			ends[i+1], weights[i+1] = len(product), timesFactorial(weights[i], parts[i].Count)
		}
		text, first = infix.AppendSign(text, false, first, false), false
		weight := weights[len(parts)]
		if d.typeset && weight != 1 {
			text = append(text, `\frac{`...)
		}
		if text = append(append(text, product...), derived...); weight == 1 {
			return
		}
		if d.typeset {
			text = append(appendWeight(append(text, "}{"...), weight, parts), '}')
		} else {
			text = appendWeight(append(text, '/'), weight, parts)
		}
	})
	return text
}

// timesFactorial returns weight·n!, or 0 once that overflows.
func timesFactorial(weight uint64, n int) uint64 {
	for ; n > 1 && weight != 0; n-- {
		high, low := bits.Mul64(weight, uint64(n))
		if weight = low; high != 0 {
			return 0
		}
	}
	return weight
}

func appendWeight(text []byte, weight uint64, parts []partition.Part) []byte {
	if weight != 0 {
		return strconv.AppendUint(text, weight, 10)
	}
	product := big.NewInt(1)
	for _, part := range parts {
		product.Mul(product, new(big.Int).MulRange(1, int64(part.Count)))
	}
	return appendDigits(text, product)
}
