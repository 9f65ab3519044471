package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// method leads from the system to the recursion.
func (m manuscript) method() {
	switch m.Method {
	case "fdtm":
		m.differentialTransform()
		return
	case "ladm", "lodm":
		m.laplaceForm()
	default:
		m.integralForm()
	}
	m.paragraph()
	switch m.Method {
	case "picard":
		m.iteration()
	case "hpm":
		m.perturbation()
	case "ham":
		m.deformation()
	default:
		m.decomposition()
	}
}

func (m manuscript) integralForm() {
	if name := m.derivativeName(); name == "Caputo" {
		m.say("We use the Riemann%sLiouville integral", m.either("-", "--"))
	} else {
		m.say("The %s integral is", name)
	}
	m.show(display{end: "."}, m.rules(m.steps.Operator)...)
	m.say("Applying it to both sides of %s and using %s, we get", m.theSystem(), m.cite(labelInitial, "the initial values"))
	m.solvedForm()
}

func (m manuscript) laplaceForm() {
	switch {
	case m.System.Operator == expr.Conformable:
		m.say("The conformable derivative has a Laplace transform of its own,")
	case !tree.IsInt(m.start(), 0):
		m.say("We take the Laplace transform from the initial point,")
	default:
		m.say("We use the Laplace transform")
	}
	m.show(display{end: "."}, m.rules(m.steps.Operator)...)
	m.say("Transforming both sides of %s and using %s gives", m.theSystem(), m.cite(labelInitial, "the initial values"))
	m.show(display{end: ","}, m.rules(m.steps.Transformed...)...)
	if m.compatible() {
		m.say("from which we take")
	} else {
		m.say("and therefore")
	}
	m.solvedForm()
}

// compatible reports whether anything is subtracted to remove the jump.
func (m manuscript) compatible() bool { return m.solved.Compatible && m.steps.Subtracts }

func (m manuscript) solvedForm() {
	if m.show(display{label: labelSolved, end: "."}, m.rules(m.steps.Solved...)...); !m.compatible() {
		return
	}
	m.say("Since the %s derivative vanishes at %s, we have subtracted the initial value of %s right side in the local part of the integral. "+
		"Without this change the solution would jump at the start.", m.derivativeName(), m.atStart(), m.plural("the", "each"))
	var formulas []formula
	for _, initial := range m.steps.Initials {
		definition := m.At(initial.Tree, m.Name(m.System.Time), m.Compact(m.start()))
		formulas = append(formulas, formula{left: m.Name(initial.Name), right: append(literal(definition+" = "), m.p.ValuePieces(initial.Value)...)})
	}
	if formulas != nil {
		m.say("Here and below,")
		m.show(display{end: "."}, formulas...)
	}
}

func (m manuscript) expansions(end string) {
	m.show(display{label: labelExpansion, end: end, grid: true}, m.rules(m.steps.Expansions...)...)
}

// recursion shows the rules for single components, and then those for a general index.
func (m manuscript) recursion(rules []result.Rule) {
	var single, general []result.Rule
	for _, rule := range rules {
		if rule.From == nil {
			single = append(single, rule)
		} else {
			general = append(general, rule)
		}
	}
	slices.SortStableFunc(single, func(a, b result.Rule) int { return a.Left.Args[0].Value.Cmp(b.Left.Args[0].Value) })
	formulas := m.rules(general...)
	shared := formulas[0].condition
	if slices.ContainsFunc(formulas, func(f formula) bool { return f.condition != shared }) {
		shared = ""
	}
	switch m.show(display{end: ",", grid: true}, m.rules(single...)...); {
	case shared != "" && single != nil:
		m.say("and, for %s,", m.math(shared))
	case shared != "":
		m.prose[len(m.prose)-1] = strings.TrimSuffix(m.prose[len(m.prose)-1], ",") + ", for " + m.math(shared) + ","
	case single != nil:
		m.say("and then")
	}
	for i := range formulas {
		formulas[i].condition = strings.TrimPrefix(formulas[i].condition, shared)
	}
	m.show(display{label: labelRecursion, end: "."}, formulas...)
}

func (m manuscript) decomposition() {
	m.say("We look for the solution as a series of components,")
	m.expansions(".")
	m.nonlinearTerms()
	m.spreads()
	if m.Method == "lodm" {
		m.optimization()
		return
	}
	if m.Method == "ladm" {
		m.say("Substituting into %s and inverting the transform, we have", m.cite(labelSolved, "the transformed "+m.plural("equation", "system")))
	} else {
		m.say("Substituting into %s, we have", m.cite(labelSolved, "the integral form"))
	}
	m.show(display{end: "."}, m.rules(m.steps.Substituted...)...)
	m.say("Matching the two sides term by term gives the recursion")
	m.recursion(slices.Concat(m.Start, m.Steps))
}

func (m manuscript) optimization() {
	at := "at the initial point"
	meaning := map[string]string{
		"rowsum":   "each is minus the sum of the partial derivatives of its right side with respect to the unknowns, " + at,
		"diagonal": "each is minus the partial derivative of its right side with respect to its own unknown, " + at,
		"jacobian": "they are the entries of minus the Jacobian matrix of the right sides " + at,
	}[m.steps.Linearize]
	if m.Constants != nil {
		if len(m.System.Equations) == 1 && meaning != "" {
			meaning = "it is minus the derivative of the right side with respect to the unknown, " + at
		}
		m.say("The optimized decomposition approximates %s right side by a linear one, with the %s", m.plural("the", "each"), m.plural("constant", "constants"))
		if meaning == "" {
			m.show(display{end: ".", grid: true}, m.constants(m.p)...)
		} else {
			m.show(display{end: ";", grid: true}, m.constants(m.p)...)
			m.say("%s.", meaning)
		}
		m.say("Each step adds that linear part of the latest component, and the next step takes it away again, so that the sum of the series is unchanged.")
	}
	m.say("Inverting the transform in %s, we obtain the recursion", m.cite(labelSolved, "the last form of the "+m.plural("equation", "system")))
	m.recursion(slices.Concat(m.Start, m.Steps))
}

func (m manuscript) iteration() {
	var iterates []string
	for _, e := range m.System.Equations {
		iterates = append(iterates, m.inline(tree.Component(m.Names[e.Unknown], tree.Name(m.Index))))
	}
	if len(iterates) > 4 {
		iterates = append(iterates[:2], "so on")
	}
	m.say("We solve %s by successive approximation, and take as components the differences of the iterates %s:", m.cite(labelSolved, "this"), list(iterates))
	m.recursion(slices.Concat(m.Start, m.Steps))
	m.spreads()
}

func (m manuscript) embedding() (name, interval string) {
	p := m.Name(m.steps.Embedding)
	return p, m.math(p + m.either(" in [0, 1]", ` \in [0, 1]`))
}

func (m manuscript) perturbation() {
	p, interval := m.embedding()
	m.say("With an embedding parameter %s, we construct the homotopy", interval)
	m.show(display{label: labelHomotopy, end: ","}, m.rules(m.steps.Homotopy...)...)
	m.say("which gives the starting approximation at %s and becomes %s at %s.", m.math(p+" = 0"), m.cite(labelSolved, "the integral form"), m.math(p+" = 1"))
	m.expandInEmbedding()
	m.say("Equating like powers of %s in %s gives the recursion", m.math(p), m.cite(labelHomotopy, "the homotopy"))
	m.recursion(slices.Concat(m.Start, m.Steps))
}

func (m manuscript) deformation() {
	p, interval := m.embedding()
	m.say("We start from the initial %s", m.plural("guess", "guesses"))
	m.show(display{end: ".", grid: true}, m.rules(m.Start...)...)
	control := m.inline(m.steps.Hbar)
	for _, constant := range m.constants(m.p) {
		control = m.math(constant.left + " = " + notation.Join(constant.right))
	}
	m.say("With an embedding parameter %s and the convergence-control parameter %s, the zeroth-order deformation %s",
		interval, control, m.plural("equation is", "equations are"))
	m.show(display{label: labelHomotopy, end: "."}, m.rules(m.steps.Homotopy...)...)
	m.say("As %s goes from 0 to 1, %s solution moves from the initial guess to the solution of %s.",
		m.math(p), m.plural("its", "their"), m.cite(labelSolved, "the integral form"))
	m.expandInEmbedding()
	m.say("Equating like powers of %s in %s gives the deformation equations of higher order,", m.math(p), m.cite(labelHomotopy, "the homotopy"))
	m.recursion(m.Steps)
}

func (m manuscript) expandInEmbedding() {
	p, _ := m.embedding()
	m.spreads()
	m.say("We expand the solution in powers of %s,", m.math(p))
	m.expansions(",")
	m.say("and set %s at the end.", m.math(p+" = 1"))
	m.nonlinearTerms()
}

func (m manuscript) differentialTransform() {
	m.say("The fractional differential transform writes %s unknown as a series", m.plural("the", "each"))
	if m.Whole == nil {
		m.expansions(".")
	} else {
		m.expansions(",")
		m.say("%s; it drops out of the result.", m.grid())
	}
	m.say("The transform of %s is %s%s.", m.inline(m.steps.Operator.Left), m.inline(m.steps.Operator.Right), m.ifUses(tree.SumCall, ", and that of a product is a convolution"))
	m.nonlinearTerms()
	m.transforms()
	m.say("Transforming %s, we obtain the recurrence", m.theSystem())
	m.recursion(m.Steps)
	m.startValues()
}

// nonlinearTerms gives each nonlinear term its Adomian polynomials.
func (m manuscript) nonlinearTerms() {
	sequences := m.sequences(result.Adomian)
	if sequences == nil {
		return
	}
	if len(sequences) == 1 {
		m.say("The nonlinear term is expanded in Adomian polynomials,")
	} else {
		m.say("The nonlinear terms are expanded in Adomian polynomials,")
	}
	var definitions, first []formula
	for _, sequence := range sequences {
		if definition := m.steps.Definitions[sequence.Name]; definition != nil {
			definitions = append(definitions, m.equation(tree.Component(sequence.Name, tree.Name(m.Index)), definition))
		}
		found := m.steps.Polynomials[sequence.Name]
		if found == nil {
			continue
		}
		dialect := m.Dialect
		if m.Theta != nil {
			dialect.Indexed = func(unknown, index string) (string, bool) { return m.Call(m.Names[unknown], index), true }
		}
		p := notation.NewPrinter(found.Space, dialect, found.Style)
		for k, polynomial := range found.Rows[0].Polynomials {
			first = append(first, formula{left: m.Component(sequence.Name, strconv.Itoa(k)), right: p.Flat(polynomial)})
		}
	}
	m.show(display{end: ".", grid: true}, slices.Concat(m.expanded(sequences, m.steps.Embedding), definitions)...)
	m.totals()
	if first != nil {
		m.say("The first %s", map[bool]string{true: "polynomial is", false: "polynomials are"}[len(first) == 1])
		m.show(display{end: "."}, first...)
	}
}

// totals says what the members are of each abbreviation that the polynomials keep.
func (m manuscript) totals() {
	var formulas []formula
	for _, definition := range m.System.Definitions {
		member := tree.Component(definition.Name, tree.Name(m.Index))
		if m.Theta != nil {
			member = tree.Call(m.Names[definition.Name], tree.Name(m.Index))
		}
		if value := m.steps.Definitions[definition.Name]; value != nil {
			formulas = append(formulas, m.equation(member, value))
		}
	}
	if formulas != nil {
		m.say("Here")
		m.show(display{end: ".", grid: true}, formulas...)
	}
}
