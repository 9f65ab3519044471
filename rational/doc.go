// Package rational reads and prints exact numbers, and evaluates Γ at them.
//
// Every digit that it prints is correctly rounded: the result is what rounding the true value would give.
package rational
