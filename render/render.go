// Package render prints what decompose derives: as text in the model language, as LaTeX, as JSON,
// or as code for other algebra systems. It streams, and gives the same bytes on every run.
package render

import (
	"context"
	"errors"
	"io"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/result"
)

// Series writes a series solution to w. If it fails for any reason but w's own, it writes nothing.
func Series(ctx context.Context, w io.Writer, solution *decompose.Solution, options Options) error {
	if err := checkArguments(ctx, w, result.Open(solution)); err != nil {
		return err
	}
	return write.Series(ctx, w, result.Open(solution), write.Options(options))
}

// Derivation writes the worked derivation of a solution to w, as the section of a manuscript, in text or LaTeX:
// the system, each step of the method, the components and the series.
// If it fails for any reason but w's own, it writes nothing.
func Derivation(ctx context.Context, w io.Writer, solution *decompose.Solution, options Options) error {
	if err := checkArguments(ctx, w, result.Open(solution)); err != nil {
		return err
	}
	return write.Derivation(ctx, w, result.Open(solution), write.Options(options))
}

// Recurrence writes a method's scheme for a general index to w.
func Recurrence(ctx context.Context, w io.Writer, scheme *decompose.Scheme, options Options) error {
	if err := checkArguments(ctx, w, result.Open(scheme)); err != nil {
		return err
	}
	return write.Recurrence(ctx, w, result.Open(scheme), write.Options(options))
}

// Adomian writes Adomian polynomials to w.
func Adomian(ctx context.Context, w io.Writer, polynomials *decompose.Polynomials, options Options) error {
	if err := checkArguments(ctx, w, result.Open(polynomials)); err != nil {
		return err
	}
	return write.Adomian(ctx, w, result.Open(polynomials), write.Options(options))
}

// System writes a model to w as fracas understood it, in the model language, so that it reads back the same.
func System(w io.Writer, system *expr.System) error {
	if w == nil {
		return errNoWriter
	}
	return write.System(w, system)
}

var errNoWriter = errors.New("the writer is nil")

func checkArguments[T any](ctx context.Context, w io.Writer, derived *T) error {
	switch {
	case ctx == nil:
		return result.ErrNoContext
	case w == nil:
		return errNoWriter
	case derived == nil:
		return result.ErrEmpty
	}
	return nil
}
