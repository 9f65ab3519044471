// Package decompose derives series solutions, Adomian polynomials and recurrences, exactly.
//
// The derivatives and methods are defined in docs/methods.md. The results are opaque: print them
// with the render package, or read their terms as text in the model language.
package decompose
