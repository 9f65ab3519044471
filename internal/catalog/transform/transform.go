// Package transform is the table of integral transforms. Each is p times the Laplace transform at q,
//
//	H f = p ∫ f(t) exp(-q t) dt,
//
// so that p cancels from every solution, and only the written steps differ.
package transform

import (
	"slices"
	"strings"
)

// A Transform is one entry of the table.
type Transform struct {
	Title   string   // its name in prose
	Letters []string // what stands for it, by preference
	P, Q    Monomial
}

// A Monomial is the exponents of the two variables s and v. In Q each is -1, 0 or 1.
type Monomial [2]int

// All returns the table, with the default first.
func All() []Transform {
	return []Transform{
		{Title: "Laplace", Letters: []string{"L", "Lap"}, Q: Monomial{1, 0}},
		{Title: "Sumudu", Letters: []string{"S", "Su"}, P: Monomial{0, -1}, Q: Monomial{0, -1}},
		{Title: "Elzaki", Letters: []string{"El"}, P: Monomial{0, 1}, Q: Monomial{0, -1}},
		{Title: "Aboodh", Letters: []string{"Ab"}, P: Monomial{0, -1}, Q: Monomial{0, 1}},
		{Title: "natural", Letters: []string{"N", "Nat"}, P: Monomial{0, -1}, Q: Monomial{1, -1}},
		{Title: "Shehu", Letters: []string{"H", "Sh"}, Q: Monomial{1, -1}},
		{Title: "Yang", Letters: []string{"Ya"}, Q: Monomial{0, -1}},
		{Title: "Kamal", Letters: []string{"K", "Ka"}, Q: Monomial{0, -1}},
		{Title: "Mohand", Letters: []string{"Mo"}, P: Monomial{0, 2}, Q: Monomial{0, 1}},
		{Title: "Sawi", Letters: []string{"S", "Sa"}, P: Monomial{0, -2}, Q: Monomial{0, -1}},
		{Title: "ZZ", Letters: []string{"Z", "ZZ"}, P: Monomial{1, -1}, Q: Monomial{1, -1}},
	}
}

// Name returns the value of --transform that picks it.
func (t Transform) Name() string { return strings.ToLower(t.Title) }

// Names returns the values of --transform.
func Names() (names []string) {
	for _, t := range All() {
		names = append(names, t.Name())
	}
	return names
}

// Named returns the transform with a name, or else the default.
func Named(name string) Transform { return All()[max(0, slices.Index(Names(), name))] }
