package decompose

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// A decomposition is one run of a method.
type decomposition struct {
	*problem
	out        *result.Series
	config     graph.Config
	components [][]series.Sum // by unknown, then by index
	sources    []series.Sum   // 0 when the source stays in A_0
	jumps      []series.Sum   // what --compatible takes off component 1

	lambda         *graph.Graph // made on first use
	inputs, rights []*graph.Node
}

// decompose derives the components and their sum.
func (p *problem) decompose(out *result.Series) {
	upto, truncate := p.defaultUpto(), p.options.Upto != nil
	if truncate {
		upto = series.FracOf(p.options.Upto)
	}
	out.Upto = upto

	// Dividing by a power of the time, or differentiating, costs an expansion some of its reach.
	// What is lost shows in the O-terms, and another run makes up for it.
	const runs = 6
	var d *decomposition
	for run, reach := 1, upto; p.ring.Err() == nil; run++ {
		p.settler.restart()
		d = &decomposition{problem: p, out: out, config: graph.Config{Upto: reach, Truncate: truncate, Settle: p.settleInner}}
		d.run()
		known := d.lowestRest()
		if known == nil || upto.Less(known.Degree) || run == runs {
			break
		}
		reach = reach.Add(upto.Sub(known.Degree)).Add(series.Whole(run))
	}
	if p.ring.Err() != nil {
		return
	}
	for i, components := range d.components {
		for k, component := range components {
			if truncate || component.Rest != nil {
				components[k] = component.Upto(upto)
			}
		}
		out.Unknowns[i].Components, out.Unknowns[i].Series = components, p.space.Tidy(p.space.Plus(components...)).Map(p.plainer)
	}
	if out.Final = d.isFinal(); out.Final {
		d.coverLaterComponents()
	}
	if d.lowestRest() != nil {
		p.notes = append(p.notes, fmt.Sprintf("powers of degree above %s are left out, as the O-terms show; --upto sets that degree", upto.Rat().RatString()))
	}
}

// plainer multiplies out a short sum such as 1 + (1 + ħ), whose bracket no longer says anything.
func (p *problem) plainer(term series.Term) algebra.Value {
	const mostTerms, mostBits = 6, 8
	if sum := term.Coef.Poly(); sum.Len() > 1 && sum.Len() <= mostTerms && sum.Bits() <= mostBits {
		if opened := p.ring.Opened(term.Coef); opened.Poly().Len() <= sum.Len() {
			return opened
		}
	}
	return term.Coef
}

// isFinal reports whether the components still to come lie wholly above the powers of the sums.
// Where the right sides are regular, A_k starts at degree k·gain or above, by induction on k.
func (d *decomposition) isFinal() bool {
	if !methods()[d.options.Method].climbs || d.derivative.jumps || d.options.Source == sourceSpread || d.irregular {
		return false
	}
	for i, e := range d.equations {
		if d.dependence(e.Right)&onUnknown == 0 && d.options.Terms > 1 {
			continue
		}
		sum, next := d.out.Unknowns[i].Series, e.order.Degree.Add(d.gain().Mul(series.Whole(d.options.Terms-1)))
		if sum.Rest != nil && next.Less(sum.Rest.Degree) || len(sum.Terms) > 0 && !sum.Terms[len(sum.Terms)-1].Power.Degree.Less(next) {
			return false
		}
	}
	return true
}

// coverLaterComponents makes the O-terms of the sums those of the full series.
// The components still to come lie above them in degree, but low in the range they may be larger.
func (d *decomposition) coverLaterComponents() {
	for i, e := range d.equations {
		sum := &d.out.Unknowns[i].Series
		if sum.Rest == nil || d.dependence(e.Right)&onUnknown == 0 && d.options.Terms > 1 {
			continue
		}
		for _, gain := range d.gains {
			*sum = sum.WithRest(d.space.Add(e.order, d.space.Times(series.Whole(d.options.Terms-1), gain)))
		}
	}
}

func (p *problem) defaultUpto() series.Frac {
	upto := series.Whole(6)
	for _, e := range p.equations {
		upto = upto.Max(e.order.Degree.Mul(series.Whole(p.options.Terms)))
	}
	return upto
}

func (d *decomposition) lowestRest() (lowest *series.Power) {
	for _, components := range d.components {
		for _, component := range components {
			lowest = series.Lower(lowest, component.Rest)
		}
	}
	return lowest
}

func (d *decomposition) run() {
	count := len(d.equations)
	d.components, d.sources, d.jumps = make([][]series.Sum, count), make([]series.Sum, count), make([]series.Sum, count)
	if d.options.Source != sourceInSecond {
		d.expandSources()
	}
	if d.options.Compatible && d.derivative.jumps {
		taylors := make([]series.Sum, count)
		for i, e := range d.equations {
			taylors[i] = e.taylor
		}
		values, _ := d.evaluate(d.config, taylors)
		for i, value := range values {
			d.jumps[i] = d.jumpOf(i, value)
		}
	}
	for i, e := range d.equations {
		first := e.taylor
		if d.options.Source == sourceInFirst {
			share := d.jumpOf(i, d.sources[i])
			first = d.space.Minus(d.space.Plus(first, d.integrate(i, d.sources[i])), share)
			d.jumps[i] = d.space.Minus(d.jumps[i], share)
		}
		d.components[i] = []series.Sum{d.space.Tidy(d.cut(first))}
	}
	step := methods()[d.options.Method].begin(d)
	if d.progress(1, d.options.Terms); d.options.Terms == 1 {
		step(0) // so that a right side with no series is refused at any --terms
	}
	for k := 0; k+1 < d.options.Terms && d.ring.Err() == nil; k++ {
		for i, component := range step(k) {
			d.components[i] = append(d.components[i], d.settle(i, d.cut(component)))
		}
		d.progress(k+2, d.options.Terms)
	}
}

func (d *decomposition) cut(sum series.Sum) series.Sum {
	if d.config.Truncate {
		return sum.Upto(d.config.Upto)
	}
	return sum
}

// expandSources finds each equation's source as a sum.
func (d *decomposition) expandSources() {
	config := d.config
	config.Space, config.Scope, config.Grading = d.space, d.scope, graph.Ungraded
	g, known := graph.New(config), map[*expr.Node]*expr.Node{}
	for i, e := range d.equations {
		d.sources[i] = d.space.Tidy(g.At(g.Compile(d.sourceOf(e.Right, known)), 0))
	}
}

// jumpOf returns what --compatible takes off the integral of a sum: (1-q)/M times its value at the start.
func (p *problem) jumpOf(i int, sum series.Sum) series.Sum {
	if !p.options.Compatible || !p.derivative.jumps {
		return series.Sum{}
	}
	atStart, _ := p.space.AtStart(sum) // integrate refuses a sum that has no value there
	return p.space.Constant(p.ring.Mul(localShare(p.space, p.equations[i].order), p.equations[i].scale, atStart))
}

// polynomials returns A_k of every equation, with the source where the options put it.
func (d *decomposition) polynomials(k int) []series.Sum {
	if d.lambda == nil {
		d.lambda, d.inputs, d.rights = d.newGraph(d.config)
	}
	for i, input := range d.inputs {
		d.lambda.Feed(input, d.components[i][k], series.Whole(k))
	}
	polynomials := make([]series.Sum, len(d.rights))
	for i, right := range d.rights {
		polynomials[i] = d.placeSource(i, k, d.lambda.At(right, k))
	}
	if k == 0 {
		d.checkRegular(d.lambda, d.rights)
	}
	return polynomials
}

// placeSource moves the source out of A_0, and gives A_k its term of a source that is spread.
func (d *decomposition) placeSource(i, k int, polynomial series.Sum) series.Sum {
	source := d.sources[i]
	if source.IsZero() {
		return polynomial
	}
	if k == 0 {
		polynomial = d.space.Minus(polynomial, source)
	}
	switch {
	case d.options.Source != sourceSpread:
		return polynomial
	case k < len(source.Terms):
		return d.space.Plus(polynomial, series.Sum{Terms: source.Terms[k : k+1]})
	}
	return polynomial.WithRest(source.Rests()...)
}

// integral returns J_i of what drives component k+1.
func (d *decomposition) integral(i, k int, drive series.Sum) series.Sum {
	integral := d.integrate(i, drive)
	if k == 0 && !d.jumps[i].IsZero() {
		return d.space.Minus(integral, d.jumps[i])
	}
	return integral
}

// times returns the pair for weight·sum.
func (d *decomposition) times(weight algebra.Value, sum series.Sum) series.Pair {
	return series.Pair{A: d.space.Constant(weight), B: sum}
}
