// Package expr describes a model: expression trees with their places in the source,
// and the [System] of equations that they form.
//
// The parser package builds these values, and the other packages only read them.
// Trees share subtrees, so treat them as immutable.
package expr
