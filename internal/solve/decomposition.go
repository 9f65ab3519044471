package solve

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// A Decomposition is one run of a method that has components.
type Decomposition struct {
	*Problem
	Out        *result.Series
	Config     taylor.Config
	Components [][]series.Sum // by unknown, then by index
	Unsettled  bool           // for all that the method raises powers, in this run later components may add to any
	sources    []series.Sum   // 0 when the source stays in A_0
	leftOut    []series.Sum   // what --first leaves to component 1

	lambda         *taylor.Graph // made on first use
	inputs, rights []*taylor.Node
}

// decompose derives the components and their sum.
func (p *Problem) decompose(out *result.Series) {
	upto, truncate := p.defaultUpto(), p.Options.Upto != nil
	if truncate {
		upto = series.FracOf(p.Options.Upto)
	}
	out.Upto = upto

	// Dividing by a power of the time, or differentiating, costs an expansion some of its reach.
	// What is lost shows in the O-terms, and another run makes up for it.
	const runs = 6
	var d *Decomposition
	for run, reach := 1, upto; p.Ring.Err() == nil; run++ {
		p.storage.restart()
		config := taylor.Config{Upto: reach, Truncate: truncate, Store: p.StoreInner}
		d = &Decomposition{Problem: p, Out: out, Config: config}
		d.run()
		known := d.lowestRest()
		if known == nil || upto.Less(known.Degree) || run == runs {
			break
		}
		reach = reach.Add(upto.Sub(known.Degree)).Add(series.Whole(run))
	}
	if p.Ring.Err() != nil {
		return
	}
	for i, components := range d.Components {
		for k, component := range components {
			if truncate || component.Rest != nil {
				components[k] = component.Upto(upto)
			}
		}
		d.addUp(&out.Unknowns[i], components)
	}
	out.Final, p.aboutFirst = d.isFinal(), d.lambda != nil
	if out.Final {
		d.coverLaterComponents()
	}
	if d.lowestRest() != nil {
		p.note("powers of degree above %s are left out, as the O-terms show; --upto sets that degree",
			upto.Rat().RatString())
	}
}

// addUp gives an unknown its components, and their sum.
func (d *Decomposition) addUp(u *result.Unknown, components []series.Sum) {
	u.Components, u.Summands, u.Iterates = components, slices.Clone(components), nil
	if n := d.Out.Divisor; !n.IsZero() {
		for k, component := range components {
			u.Summands[k] = d.Space.Scale(d.Ring.PowInt(n, -k), component)
		}
	}
	total := func(summands []series.Sum) series.Sum {
		return d.Space.Tidy(d.Space.Plus(summands...)).Map(d.openBrackets)
	}
	u.Series = total(u.Summands)
	for k := 0; d.Method.Iterates && k < len(components); k++ {
		u.Iterates = append(u.Iterates, total(u.Summands[:k+1]))
	}
}

// openBrackets multiplies out a short sum such as 1 + (1 + ħ), whose bracket says nothing.
func (p *Problem) openBrackets(term series.Term) algebra.Value {
	const mostTerms, mostBits = 6, 8
	if sum := term.Coef.Poly(); sum.Len() > 1 && sum.Len() <= mostTerms && sum.Bits() <= mostBits {
		if opened := p.Ring.Opened(term.Coef); opened.Poly().Len() <= sum.Len() {
			return opened
		}
	}
	return term.Coef
}

// isFinal reports whether the components still to come lie wholly above the powers of the sums.
// Where the right sides are regular, A_k starts at degree k·gain or above, by induction on k.
func (d *Decomposition) isFinal() bool {
	if !d.Method.RaisesPowers || d.Unsettled || d.Derivative.Jumps || d.Options.Source == SourceSpread || d.irregular ||
		d.gain().Sign() <= 0 || slices.ContainsFunc(d.Equations, func(e Equation) bool { return e.Power.IsZero() }) {
		return false
	}
	for i, e := range d.Equations {
		if d.Dependence(e.Right)&OnUnknown == 0 && d.Options.Terms > 1 {
			continue
		}
		sum, next := d.Out.Unknowns[i].Series, e.Power.Degree.Add(d.gain().Mul(series.Whole(d.Options.Terms-1)))
		if sum.Rest != nil && next.Less(sum.Rest.Degree) ||
			len(sum.Terms) > 0 && !sum.Terms[len(sum.Terms)-1].Power.Degree.Less(next) {
			return false
		}
	}
	return true
}

// coverLaterComponents makes the O-terms of the sums those of the full series.
// The components still to come lie above them in degree, but low in the range they may be larger.
func (d *Decomposition) coverLaterComponents() {
	for i, e := range d.Equations {
		sum := &d.Out.Unknowns[i].Series
		if sum.Rest == nil || d.Dependence(e.Right)&OnUnknown == 0 && d.Options.Terms > 1 {
			continue
		}
		for _, gain := range d.gains {
			*sum = sum.WithRest(d.Space.Add(e.Power, d.Space.Times(series.Whole(d.Options.Terms-1), gain)))
		}
	}
}

func (p *Problem) defaultUpto() series.Frac {
	upto := series.Whole(6)
	for _, e := range p.Equations {
		upto = upto.Max(e.Power.Degree.Mul(series.Whole(p.Options.Terms)))
	}
	return upto
}

func (d *Decomposition) lowestRest() (lowest *series.Power) {
	for _, components := range d.Components {
		for _, component := range components {
			lowest = series.Lower(lowest, component.Rest)
		}
	}
	return lowest
}

func (d *Decomposition) run() {
	count := len(d.Equations)
	d.Components = make([][]series.Sum, count)
	d.sources, d.leftOut = make([]series.Sum, count), make([]series.Sum, count)
	if d.Options.Source != SourceInSecond {
		d.expandSources()
	}
	for i, e := range d.Equations {
		first := e.Taylor
		if d.Options.Source == SourceInFirst {
			first = d.Space.Plus(first, d.integrateLessJump(i, d.sources[i]))
		}
		if given := d.Options.First[e.Unknown]; given != nil {
			chosen := d.expandFirst(given)
			first, d.leftOut[i], d.Unsettled = chosen, d.Space.Minus(first, chosen), true
		}
		d.Components[i] = []series.Sum{d.Space.Tidy(d.cut(first))}
	}
	step := d.Method.Begin(d)
	d.progress(1, d.Options.Terms)
	if d.Options.Terms == 1 {
		step(0) // so that a right side with no series is refused at any --terms
	}
	for k := 0; k+1 < d.Options.Terms && d.Ring.Err() == nil; k++ {
		for i, component := range step(k) {
			d.Components[i] = append(d.Components[i], d.store(i, d.cut(component)))
		}
		d.progress(k+2, d.Options.Terms)
	}
}

func (d *Decomposition) cut(sum series.Sum) series.Sum {
	if d.Config.Truncate {
		return sum.Upto(d.Config.Upto)
	}
	return sum
}

// expandSources finds each equation's source as a sum.
func (d *Decomposition) expandSources() {
	config := d.Config
	config.Grading = taylor.Ungraded
	g, known := d.Graph(config), map[*expr.Node]*expr.Node{}
	for i, e := range d.Equations {
		d.sources[i] = d.Space.Tidy(g.At(g.Compile(d.sourceOf(e.Right, known)), 0))
	}
}

// expandFirst returns a given first component as a sum.
func (d *Decomposition) expandFirst(given *expr.Node) series.Sum {
	if d.Dependence(given)&OnUnknown != 0 {
		d.Refuse(given.Pos, "a first component is a known function, but %s holds an unknown", notation.Quote(given))
		return series.Sum{}
	}
	config := d.Config
	config.Grading = taylor.Ungraded
	g := d.Graph(config)
	return g.At(g.Compile(given), 0)
}

// Polynomials returns A_k of every equation, with the source where the options put it.
func (d *Decomposition) Polynomials(k int) []series.Sum {
	if d.lambda == nil {
		d.lambda, d.inputs, d.rights = d.NewGraph(d.Config)
	}
	for i, input := range d.inputs {
		d.lambda.Feed(input, d.Components[i][k], series.Whole(k))
	}
	polynomials := make([]series.Sum, len(d.rights))
	for i, right := range d.rights {
		polynomials[i] = d.PlaceSource(i, k, d.lambda.At(right, k))
	}
	if k == 0 {
		d.checkRegular(d.lambda, d.rights)
	}
	return polynomials
}

// PlaceSource moves the source out of A_0, and gives A_k its term of a source that is spread.
func (d *Decomposition) PlaceSource(i, k int, polynomial series.Sum) series.Sum {
	source := d.sources[i]
	if source.IsZero() {
		return polynomial
	}
	if k == 0 {
		polynomial = d.Space.Minus(polynomial, source)
	}
	switch {
	case d.Options.Source != SourceSpread:
		return polynomial
	case k < len(source.Terms):
		return d.Space.Plus(polynomial, series.Sum{Terms: source.Terms[k : k+1]})
	}
	return polynomial.WithRest(source.Rests()...)
}

// Integral returns J_i of what drives component k+1.
func (d *Decomposition) Integral(i, k int, drive series.Sum) series.Sum {
	integral := d.integrateLessJump(i, drive)
	if k == 0 && !d.leftOut[i].IsZero() {
		return d.Space.Plus(integral, d.leftOut[i])
	}
	return integral
}

// Times returns the pair for weight·sum.
func (d *Decomposition) Times(weight algebra.Value, sum series.Sum) series.Pair {
	return series.Pair{A: d.Space.Constant(weight), B: sum}
}
