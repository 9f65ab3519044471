package numeric

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/fracas-cas/fracas/internal/number/quadrature"
)

// farTerms is the length of the series that stands for a stretch of the distant past. From at least its own
// width away, the kernel is within 5.8^-farTerms of a polynomial that short, so nothing else of the stretch matters.
const farTerms = 18

// piece is a Legendre series for each of several functions, on one stretch of time.
type piece struct {
	from, to float64
	series   [][]float64
}

// at fills values with the functions at the fraction x of the way through the piece.
func (p *piece) at(x float64, values []float64) {
	var basis [farTerms]float64
	quadrature.Legendre(x, basis[:])
	for k, series := range p.series {
		values[k] = floats.Dot(series, basis[:len(series)])
	}
}

// history holds some functions since the start.
type history struct {
	rule, atStart quadrature.Rule // the second serves the panel that touches the start
	pieces        []piece
}

func newHistory() *history {
	rule := quadrature.Gauss(farTerms, 1)
	return &history{rule: rule, atStart: rule}
}

// at fills values with the functions at the time x, and returns the piece that holds it.
func (h *history) at(x float64, values []float64) *piece {
	p := &h.pieces[sort.Search(len(h.pieces)-1, func(i int) bool { return h.pieces[i].to >= x })]
	p.at((x-p.from)/(p.to-p.from), values)
	return p
}

// add merges neighbouring pieces as they recede, so that n steps leave about log n of them.
// That keeps the integrals of the functions against a kernel, but not their values.
func (h *history) add(latest piece) {
	h.pieces = append(h.pieces, latest)
	for i := len(h.pieces) - 2; i > 0; i-- {
		if left, right := h.pieces[i-1], h.pieces[i]; latest.to-right.to >= right.to-left.from {
			h.pieces = slices.Replace(h.pieces, i-1, i+1, h.merge(left, right))
		}
	}
}

// merge projects two neighbours on one series, which keeps their integrals against every short polynomial.
func (h *history) merge(left, right piece) piece {
	merged := piece{from: left.from, to: right.to, series: make([][]float64, len(left.series))}
	for k := range merged.series {
		merged.series[k] = make([]float64, farTerms)
	}
	width := merged.to - merged.from
	values, basis := make([]float64, len(left.series)), make([]float64, farTerms)
	for _, part := range []piece{left, right} {
		share := (part.to - part.from) / width
		for i, node := range h.rule.Nodes {
			part.at(node, values)
			quadrature.Legendre((part.from-merged.from)/width+share*node, basis)
			for j := range basis {
				basis[j] *= float64(2*j+1) * share * h.rule.Weights[i]
			}
			for k, value := range values {
				floats.AddScaled(merged.series[k], value, basis)
			}
		}
	}
	return merged
}

// visit runs through a quadrature rule for the past, good for any kernel that is singular at least gap after now.
// It gives each node's time and age, its weight, and the functions there.
func (h *history) visit(now, gap float64, node func(time, age, weight float64, values []float64)) {
	if len(h.pieces) == 0 {
		return
	}
	values := make([]float64, len(h.pieces[0].series))
	for _, p := range h.pieces {
		// Panels double in length away from the singularity, each no longer than its distance from it.
		width, age := p.to-p.from, now-p.to
		for near := 0.0; near < width; {
			far := min(width, 2*near+age+gap)
			rule := h.rule
			if p.from == 0 && far == width {
				rule = h.atStart
			}
			for i, x := range rule.Nodes {
				ahead := width - far + (far-near)*rule.Nodes[len(rule.Nodes)-1-i]
				p.at(ahead/width, values)
				node(p.from+ahead, age+near+(far-near)*x, (far-near)*rule.Weights[i], values)
			}
			near = far
		}
	}
}
