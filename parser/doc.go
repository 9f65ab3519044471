// Package parser reads models and expressions, written in the model language, in LaTeX, or as pasted from a PDF.
//
// The language is described in docs/language.md. An error that has a place in the text is an [*expr.Error];
// several are joined with [errors.Join], and one that reports a limit matches [expr.ErrLimit].
package parser
