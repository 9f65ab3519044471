// Package check holds a paper's printed formulas against what its own method gives.
//
// [Claims] reads a model and a claims file, and returns a verdict on each claim: it agrees, it differs, or it is
// undecided. For each power that differs the report has the claimed and the derived coefficient, and a hint where
// a simple slip explains the difference exactly. docs/checking.md defines the claims, the tolerances and the hints.
//
// [Manuscript] finds the models and the claims in a paper's LaTeX or Markdown, as docs/manuscripts.md describes.
package check
