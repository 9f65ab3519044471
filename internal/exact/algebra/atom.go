package algebra

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// Kind is a kind of [Atom].
type Kind int

// The kinds of atom, each with the fields that it uses.
const (
	Symbol      Kind = iota // Name
	Component               // Name[Index] in an Adomian polynomial, derived Exponent times in time and Orders in space
	Enclosed                // Arg, a ball, where it is the factor of a symbol
	Named                   // Name, which stands for Arg
	Constant                // Name: "pi" or "e"
	Function                // Name(Args..., Arg), from the table of functions
	Exponential             // exp(Arg), where Arg is one term with an atom
	General                 // a derivative of the general function Name at Args, of Orders in each
	Whole                   // Arg: a sum that is not multiplied out, or a product under a root
	Root                    // Arg^Exponent, where Arg is an atom or an integer, and Exponent is not whole
)

// An Atom is a variable of the normal form.
type Atom struct {
	Kind     Kind
	Var      poly.Var
	Name     string
	Index    int
	Arg      Value
	Exponent Value
	Args     []Value
	Orders   []int
	Symbolic bool // it holds a symbol, so it has no numeric value
	Spatial  bool // it holds a coordinate

	slopes   map[string]Value // by coordinate, once found
	serial   int              // it is defined by atoms with lower serials only
	family   string           // shared by Γ a whole number apart, roots of one base, and multiples of one angle
	multiple *big.Rat         // of an angle or an exponent: its first coefficient
	equal    *poly.Poly       // of an exponential that a finer one has replaced
	factors  []factor.Power   // of a sum kept whole, once sought: its factors, if it has several
	positive bool
	sample   *sample
}

// Atoms are numbered in ranges. Γ comes first, and so is the most significant in the order of terms:
// terms with the same Γ factors, and then the same roots and functions, are neighbours.
const (
	gammaRange = iota
	functionRange
	symbolRange

	// Ranges is the number of ranges, and RangeSize the number of variables in each.
	Ranges    = iota
	RangeSize = poly.FirstInTail

	// FirstSymbol is the lowest variable that is a symbol, a component or a name.
	FirstSymbol = symbolRange * RangeSize
)

// Atom returns the atom that a variable stands for.
func (r *Ring) Atom(v poly.Var) *Atom { return r.atoms[v/RangeSize][v%RangeSize] }

// Atoms returns the atoms that occur in v, but not those within them.
func (r *Ring) Atoms(v Value) []*Atom {
	vars := v.exact.Vars()
	atoms := make([]*Atom, len(vars))
	for i, each := range vars {
		atoms[i] = r.Atom(each)
	}
	return atoms
}

// Symbols returns the names of the symbols in v, also within its atoms, sorted.
func (r *Ring) Symbols(v Value) []string {
	var names []string
	seen := map[*Atom]bool{}
	var visit func(Value)
	visit = func(v Value) {
		for _, atom := range r.Atoms(v) {
			if atom.Symbolic && !seen[atom] {
				if seen[atom] = true; atom.Kind == Symbol {
					names = append(names, atom.Name)
				}
				for _, part := range atom.parts() {
					visit(part)
				}
			}
		}
	}
	visit(v)
	slices.Sort(names)
	return names
}

// IsNumeric reports whether v holds no symbol.
func (r *Ring) IsNumeric(v Value) bool {
	return !slices.ContainsFunc(r.Atoms(v), func(a *Atom) bool { return a.Symbolic })
}

// Function returns the entry of an atom of the kind Function.
func (a *Atom) Function() *function.Function { return function.Named(a.Name) }

// IsSpatial reports whether v holds a coordinate.
func (r *Ring) IsSpatial(v Value) bool {
	return slices.ContainsFunc(r.Atoms(v), func(a *Atom) bool { return a.Spatial })
}

// IsGamma reports whether the atom is Γ of something.
func (a *Atom) IsGamma() bool { return a.Kind == Function && a.Name == "Gamma" }

// Value returns the atom as a value.
func (a *Atom) Value() Value { return a.pow(1) }

// pow returns the atom to a whole power. That is a normal form unless the atom is a root.
func (a *Atom) pow(n int) Value { return Exact(poly.Monomial(poly.Factor{Var: a.Var, Exp: n})) }

func (a *Atom) parts() []Value { return append([]Value{a.Arg, a.Exponent}, a.Args...) }

func (a *Atom) key() string {
	var key strings.Builder
	fmt.Fprint(&key, a.Kind, " ", a.Name, " ", a.Index, a.Orders)
	for _, part := range a.parts() {
		key.WriteString("|" + part.Key())
	}
	return key.String()
}

// Key returns a string that is the same for exact values of one ring just when their normal forms are.
func (v Value) Key() string { return v.exact.Key() }

// intern returns the ring's atom that equals the given one, adding it if it is new.
func (r *Ring) intern(atom Atom) *Atom {
	// Every name is a new atom, and its definition may be long.
	key := strconv.Itoa(len(r.byKey))
	if atom.Kind != Named && atom.Kind != Enclosed {
		key = atom.key()
	}
	if known := r.byKey[key]; known != nil {
		return known
	}
	which := functionRange
	switch {
	case atom.IsGamma():
		which = gammaRange
	case atom.Kind <= Named:
		which = symbolRange
	}
	atom.Var = poly.Var(which)*RangeSize + poly.Var(len(r.atoms[which]))
	atom.serial = len(r.byKey)
	atom.Symbolic = atom.Kind == Symbol || atom.Kind == Component || atom.Kind == General ||
		slices.ContainsFunc(atom.parts(), func(v Value) bool { return !r.IsNumeric(v) })
	atom.Spatial = atom.Kind == Component && r.coordinates != nil || slices.ContainsFunc(atom.parts(), r.IsSpatial)
	r.atoms[which] = append(r.atoms[which], &atom)
	r.byKey[key] = &atom
	r.hasRoots = r.hasRoots || atom.Kind == Root
	return &atom
}

// Symbol returns a free symbol. Symbols print in the order in which they are first asked for.
func (r *Ring) Symbol(name string) Value { return r.intern(Atom{Kind: Symbol, Name: name}).Value() }

// Component returns a symbol for the derivative of name[index] of that order, which is usually 0.
func (r *Ring) Component(name string, index int, order Value) Value {
	return r.intern(Atom{Kind: Component, Name: name, Index: index, Exponent: order}).Value()
}

// Constant returns "pi" or "e".
func (r *Ring) Constant(name string) Value { return r.constant(name).Value() }

func (r *Ring) constant(name string) *Atom {
	return r.intern(Atom{Kind: Constant, Name: name, positive: true})
}

// Name returns a new atom that stands for v.
func (r *Ring) Name(name string, v Value) *Atom {
	return r.intern(Atom{Kind: Named, Name: name, Arg: v})
}

// General returns a partial derivative of an unspecified function.
func (r *Ring) General(name string, args []Value, orders []int) Value {
	return r.intern(Atom{Kind: General, Name: name, Args: args, Orders: orders}).Value()
}

// KeepWhole returns v as one factor that products do not multiply out, such as (1 - r).
func (r *Ring) KeepWhole(v Value) Value {
	if v.exact.Len() < 2 {
		return v
	}
	return r.intern(Atom{Kind: Whole, Arg: v}).Value()
}

// AsAtom returns the atom that v is, if it is one.
func (r *Ring) AsAtom(v Value) *Atom {
	atoms := r.Atoms(v)
	if len(atoms) != 1 || v.exact.Len() != 1 || v.Key() != atoms[0].Value().Key() {
		return nil
	}
	return atoms[0]
}

// HasCalled reports whether some atom of the ring is a value of that function.
func (r *Ring) HasCalled(name string) bool {
	isCall := func(a *Atom) bool { return a.Kind == Function && a.Name == name }
	return slices.ContainsFunc(r.atoms[functionRange], isCall)
}
