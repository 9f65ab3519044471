// Package render prints what decompose derives: as text in the model language, as LaTeX, as JSON,
// or as code for other algebra systems. It streams, and gives the same bytes on every run.
package render
