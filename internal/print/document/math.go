package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Math is mathematics that is no single tree, range or value.
type Math func(w *Writer) []parallel.Piece

// Mathf returns mathematics in which each %s stands for an argument: a tree, an [expr.Range], an [algebra.Value],
// a Math or a [Spelling]. The format, and any other argument, must read the same in every dialect.
func Mathf(format string, args ...any) Math {
	return func(w *Writer) (pieces []parallel.Piece) {
		add := func(arg any) { pieces = append(pieces, w.math(arg)...) }
		fill(format, args, func(part string) { add(part) }, add)
		return pieces
	}
}

// Written returns mathematics that a function writes, given the writer.
func Written(write func(w *Writer) string) Math {
	return func(w *Writer) []parallel.Piece { return literal(write(w)) }
}

// Relation returns two sides with one of the signs =, !=, >= and "in" between them.
func Relation(left any, sign string, right any) Math {
	typeset := cmp.Or(map[string]string{"!=": `\neq`, ">=": `\geq`, "in": `\in`}[sign], sign)
	return Mathf("%s %s %s", left, Spelling{Text: sign, LaTeX: typeset}, right)
}

// Compact returns a tree as it stands in an index.
func Compact(n *expr.Node) Math { return Written(func(w *Writer) string { return w.Compact(n) }) }

// OfTime returns y(t), or u(x, t).
func OfTime(function any) Math {
	return func(w *Writer) []parallel.Piece {
		var args []string
		for _, arg := range append(slices.Clip(w.Place), tree.Name(w.Time)) {
			args = append(args, w.Compact(arg))
		}
		return Mathf("%s(%s)", function, strings.Join(args, ", "))(w)
	}
}

// Sum returns a sum of powers of the time, which streams however long it is.
func Sum(sum series.Sum, shape notation.Shape) Math {
	return Arranged(sum, shape, func(b *formula.Builder) *expr.Node { return b.Sum(sum, shape) })
}

// Arranged is [Sum] with another way to arrange it, for a writer that does.
func Arranged(sum series.Sum, shape notation.Shape, arrange func(*formula.Builder) *expr.Node) Math {
	return func(w *Writer) []parallel.Piece {
		if w.Builder == nil || !w.Builder.Suits(sum.Coefficients()...) {
			return w.Printer.Sum(sum, shape)
		}
		return literal(w.Write(arrange(w.Builder)))
	}
}

// Formula writes an argument of [Mathf] on one line.
func (w *Writer) Formula(arg any) string { return notation.Join(w.math(arg)) }

func (w *Writer) math(arg any) []parallel.Piece {
	switch arg := arg.(type) {
	case Math:
		return arg(w)
	case *expr.Node:
		return literal(w.Write(arg))
	case expr.Range:
		return literal(w.Condition(arg))
	case algebra.Value:
		if w.Builder != nil && w.Builder.Suits(arg) {
			return literal(w.Write(w.Builder.Value(arg)))
		}
		return w.Printer.ValuePieces(arg)
	case Spelling:
		return literal(w.either(arg.Text, arg.LaTeX))
	}
	return literal(fmt.Sprint(arg))
}
