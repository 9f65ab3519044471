package expr

// Operator is a definition of the fractional derivative.
type Operator string

// The derivatives, which docs/methods.md defines.
const (
	Caputo           Operator = "caputo"
	CaputoFabrizio   Operator = "cf"
	AtanganaBaleanu  Operator = "abc"
	Conformable      Operator = "conformable"
	RiemannLiouville Operator = "rl"
)

// System is an initial value problem, solved for the highest derivative of each unknown.
//
// A name in one of its trees is the time, an unknown, the name of a definition, or else a free symbol.
type System struct {
	Time          string
	Space         []string // the space variables of a partial differential equation
	Start         *Node    // the initial point
	Operator      Operator
	Normalization *Node // M of cf and abc; nil means 1
	Equations     []Equation
	Definitions   []Definition // each uses only those before it
	Point         []Definition // values of space variables, which act after the derivation
	Boundary      []Boundary
	Ranges        []Range  // what the model states of its orders, its parameters and the time
	Warnings      []string // likely slips in the source
}

// Equation is D^Order Unknown = Right.
//
// Right may hold derivatives of any unknown that are of lower order than that unknown's own equation, or that stand
// under a space derivative or at an earlier time. An integral equation has the order 0, and no initial value.
// Under [RiemannLiouville], with an order a in (n-1, n], Initial[k] is D^(a-n+k) of the unknown at the start.
type Equation struct {
	Unknown string
	Order   *Node
	Right   *Node
	Initial []*Node // y(t0), y'(t0), ...: n values for an order in (n-1, n]
	Sought  []int   // the indices of the initial values that are symbols, for the boundary values to fix
	History *Node   // the unknown before the start, as a function of the time; or nil
	Pos     Pos
}

// Boundary is a condition Left = Right away from the start, or at a place in space. Its unknowns stand in [At] nodes.
type Boundary struct {
	Left, Right *Node
	Pos         Pos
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
	Inferred                  bool // from the value of an order that was freed; the model does not state it
	Pos                       Pos
}
