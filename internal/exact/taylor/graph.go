// Package taylor compiles right sides into one graph of lazy series nodes.
//
// A node's series is cut into pieces by a grade, and each piece follows from lower ones by the
// usual Taylor recurrences. Graded by λ, the pieces are Adomian polynomials. Graded by the degree
// in the time, they are the differential transform. Equal subexpressions share one node.
package taylor

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// Grading says what a grade counts.
type Grading int

// The gradings.
const (
	ByLambda Grading = iota // the power of λ in f(t, Σ λ^j y_j)
	ByDegree                // the degree of the power of the time
	Ungraded                // nothing: the graph evaluates, and everything has grade 0
)

// A Scope gives the names in a tree their meaning.
type Scope interface {
	// Constant returns the value of a tree that holds no unknown and no time.
	Constant(n *expr.Node) (value algebra.Value, ok bool)
	// Definition returns what an abbreviation stands for, or nil.
	Definition(name string) *expr.Node
	// Time returns the name of the time, and the point at which series are expanded.
	Time() (name string, start algebra.Value)
	// Differentiate returns what a derivative of that order does to a power of the time.
	Differentiate(order *series.Power) series.Rule
}

// Config says how a graph computes.
type Config struct {
	Space   *series.Space
	Scope   Scope
	Grading Grading

	// Unless the grading is by degree, a piece that is no finite sum is expanded up to this degree.
	// With Truncate, finite sums are cut off there too.
	Upto     series.Frac
	Truncate bool

	// Afar says that sums are used far from the start, in an integral over a fixed range. A sign that they have
	// at the start then proves nothing.
	Afar bool

	// Store, if set, may replace each piece past grade 0 on which a product or a function builds.
	Store func(series.Sum) series.Sum
}

// A Graph is a set of nodes. Its failures stick in the ring, and then its results are empty.
type Graph struct {
	Config
	// EvenRoots are the even roots and absolute values that came out as finite sums.
	// Each is right only while it is not negative.
	EvenRoots []series.Sum

	ring      *algebra.Ring
	nodes     map[string]*Node
	compiled  map[*expr.Node]combination
	integrand *expr.Node // while one is compiled, its integral, which is the source of new nodes
	blamed    *expr.Node // while a formula from the table is compiled, the source of new nodes
	epoch     int        // counts the feedings of inputs, which can unblock nodes
}

// New returns an empty graph.
func New(config Config) *Graph {
	return &Graph{
		Config: config, ring: config.Space.Ring, nodes: map[string]*Node{}, compiled: map[*expr.Node]combination{},
		epoch: 1,
	}
}

// A Piece is the part of a series that has one grade.
type Piece struct {
	Grade series.Frac
	Sum   series.Sum
}

// A Node is a series, computed as far as it has been asked for.
type Node struct {
	id      int
	rule    rule
	source  *expr.Node // what the user wrote for it, for messages
	varies  bool       // it depends on an unknown
	operand bool       // a product or a function builds on it

	pieces []Piece     // non-zero, by ascending grade
	known  series.Frac // no other piece has this grade or a lower one

	wanted  series.Frac // the highest grade asked for
	stuckAt int         // the epoch in which it could not reach that grade
}

// A rule computes a node from others.
type rule interface {
	// extend adds pieces up to a grade, or as far as the inputs allow, and raises n.known to match.
	extend(g *Graph, n *Node, to series.Frac)
	// response returns the lowest powers in the node's answer to a change in the unknowns.
	response(r *responses, n *Node) []*series.Power
}

// nothingKnown lies below any grade that the limits on exponents allow.
func nothingKnown() series.Frac { return series.Whole(-1 << 30) }

// node returns the node with that key, making it if it is new.
func (g *Graph) node(key string, source *expr.Node, r rule, inputs ...*Node) *Node {
	if n := g.nodes[key]; n != nil {
		return n
	}
	n := &Node{
		id: len(g.nodes), rule: r, source: cmp.Or(g.integrand, g.blamed, source), known: nothingKnown(),
		wanted: nothingKnown(),
	}
	n.varies = slices.ContainsFunc(inputs, func(input *Node) bool { return input.varies })
	g.nodes[key] = n
	return n
}

// Extend computes a node up to a grade, or as far as the inputs allow. It returns the grade reached.
func (g *Graph) Extend(n *Node, to series.Frac) series.Frac {
	if to.Overflowed() {
		g.ring.Fail(series.ErrPowerSize())
	}
	if g.ring.Err() != nil || !n.known.Less(to) || n.stuckAt == g.epoch && !n.wanted.Less(to) {
		return n.known
	}
	n.wanted = n.wanted.Max(to)
	if n.rule.extend(g, n, to); n.known.Less(to) {
		n.stuckAt = g.epoch
	}
	if n.known.Overflowed() {
		g.ring.Fail(series.ErrPowerSize())
	}
	if g.ring.Charge(200); n.source != nil && g.ring.Err() != nil {
		g.ring.Locate(n.source.Pos)
	}
	return n.known
}

// At returns the piece of one grade, which the inputs must determine.
func (g *Graph) At(n *Node, grade int) series.Sum {
	g.Extend(n, series.Whole(grade))
	return n.at(series.Whole(grade))
}

func (n *Node) at(grade series.Frac) series.Sum {
	if found := n.Between(grade.Sub(series.Whole(1)), grade); len(found) > 0 && found[len(found)-1].Grade == grade {
		return found[len(found)-1].Sum
	}
	return series.Sum{}
}

// Between returns the pieces computed so far whose grades lie above low, up to high.
func (n *Node) Between(low, high series.Frac) []Piece {
	after := func(grade series.Frac) int {
		at, found := slices.BinarySearchFunc(n.pieces, grade, func(p Piece, grade series.Frac) int {
			return p.Grade.Cmp(grade)
		})
		if found {
			at++
		}
		return at
	}
	from := after(low)
	return n.pieces[from:max(from, after(high))]
}

// Upto returns the pieces computed so far, up to a grade.
func (n *Node) Upto(grade series.Frac) []Piece { return n.Between(nothingKnown(), grade) }

// Wanted returns the highest grade that has been asked of the node.
func (n *Node) Wanted() series.Frac { return n.wanted }

// floor returns a grade below which the node has no piece.
func (n *Node) floor() series.Frac {
	if len(n.pieces) > 0 {
		return n.pieces[0].Grade
	}
	return n.known
}

// add appends the next piece.
func (g *Graph) add(n *Node, grade series.Frac, sum series.Sum) {
	if n.operand {
		if sum = g.Space.Tidy(sum); g.Store != nil && len(n.pieces) > 0 {
			sum = g.Store(sum)
		}
	}
	if !sum.IsZero() {
		n.pieces = append(n.pieces, Piece{grade, sum})
	}
	n.known = n.known.Max(grade)
}

func (g *Graph) dot(pairs []series.Pair) series.Sum {
	if g.Truncate {
		return g.Space.Dot(pairs, g.Upto)
	}
	return g.Space.Dot(pairs, series.Infinity())
}

// cut divides a sum that does not depend on λ into pieces.
func (g *Graph) cut(sum series.Sum) (pieces []Piece) {
	if g.Grading != ByDegree {
		if sum.IsZero() {
			return nil
		}
		return []Piece{{Sum: sum}}
	}
	for _, term := range sum.Terms {
		if len(pieces) == 0 || pieces[len(pieces)-1].Grade != term.Power.Degree {
			pieces = append(pieces, Piece{Grade: term.Power.Degree})
		}
		last := &pieces[len(pieces)-1].Sum
		last.Terms = append(last.Terms, term)
	}
	return pieces
}
