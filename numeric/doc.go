// Package numeric solves a system numerically, as a reference for its series.
//
// It shares nothing with the decompose package but the model. Each equation is written as an integral
// equation and solved by implicit product integration, on a mesh that adapts to the solution and is graded
// towards the start. Volterra terms and delays are further unknowns, and boundary values are met by shooting.
// Every value comes with an estimate of its error, from a second solution on another mesh,
// which is perturbed by as much as rounding could.
package numeric
