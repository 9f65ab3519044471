package expr

// Operator is a definition of the fractional derivative.
type Operator string

// The derivatives, which docs/methods.md defines.
const (
	Caputo          Operator = "caputo"
	CaputoFabrizio  Operator = "cf"
	AtanganaBaleanu Operator = "abc"
	Conformable     Operator = "conformable"
)

// System is an initial value problem, solved for the highest derivative of each unknown.
//
// A name in one of its trees is the time, an unknown, the name of a definition, or else a free symbol.
type System struct {
	Time          string
	Start         *Node // the initial point
	Operator      Operator
	Normalization *Node // M of cf and abc; nil means 1
	Equations     []Equation
	Definitions   []Definition // each uses only those before it
	Ranges        []Range      // what the model states of its orders, its parameters and the time
	Warnings      []string     // likely slips in the source
}

// Equation is D^Order Unknown = Right.
//
// Right may hold derivatives of any unknown that are of lower order than that unknown's own equation.
type Equation struct {
	Unknown string
	Order   *Node
	Right   *Node
	Initial []*Node // y(t0), y'(t0), ...: n values for an order in (n-1, n]
	Pos     Pos
}

// Definition gives a name a value: a parameter, or an abbreviation that holds unknowns or the time.
type Definition struct {
	Name  string
	Value *Node
	Pos   Pos
}

// Range says Low < Of < High, as in 0 < alpha <= 1 or t >= 0. One of the bounds may be nil.
type Range struct {
	Low, Of, High             *Node
	LowIncluded, HighIncluded bool
	Pos                       Pos
}
