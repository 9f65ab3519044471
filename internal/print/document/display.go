package document

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// A Display is formulas set apart from the prose. In text each is a line of the model language.
type Display struct {
	Formulas []Formula
	Label    string // if not empty, it has a number
	End      string // if not empty, it is part of a sentence: commas part the formulas, and this follows the last
	Grid     bool   // short formulas stand side by side
	Comment  bool   // in text the formulas are comments
}

// A Formula is one equation of a display. Its parts are arguments of [Mathf].
type Formula struct {
	Left, Right any
	Condition   any  // such as k >= 0, or nil
	Approximate bool // in LaTeX, ≈ stands for =
}

// A writtenFormula has no need of the ring, so it can be laid out on any core.
type writtenFormula struct {
	left, condition string
	right           []parallel.Piece
}

func (w *Writer) written(f Formula) writtenFormula {
	written := writtenFormula{left: w.Formula(f.Left), right: w.math(f.Right)}
	_, leftIsTree := f.Left.(*expr.Node)
	if right, isTree := f.Right.(*expr.Node); isTree && leftIsTree && w.Write(right) == written.left {
		written.left = w.Formula(OfTime(f.Left)) // a first component that shares its symbol with the initial value
	}
	if f.Condition != nil {
		written.condition = w.Formula(f.Condition)
	}
	return written
}

func (d Display) written(w *Writer) []writtenFormula {
	formulas := make([]writtenFormula, len(d.Formulas))
	for i, f := range d.Formulas {
		formulas[i] = w.written(f)
	}
	return formulas
}

func (d Display) write(out *output) {
	formulas := d.written(out.Writer)
	if out.IsLaTeX() && len(formulas) > 0 {
		out.add(func(text []byte) []byte { return append(text, d.typeset(out.Writer, formulas)...) })
		return
	}
	for _, f := range formulas {
		line := append(literal(f.left+" = "), f.right...)
		if f.condition != "" {
			line = append(line, notation.Literal("   # "+f.condition))
		}
		switch {
		case d.Comment:
			out.add(func(text []byte) []byte { return append(text, out.Page.Comment(notation.Join(line))...) })
		case out.Page.Wraps():
			out.add(func(text []byte) []byte { return append(text, out.Page.Wrap(notation.Join(line))...) })
		default:
			out.add(append(line, notation.Literal("\n"))...)
		}
	}
}

func (d Display) equations(formulas []writtenFormula) []linebreak.Equation {
	equations := make([]linebreak.Equation, len(formulas))
	parallel.Each(len(formulas), func(i int) {
		f := formulas[i]
		e := linebreak.Equation{Left: f.left, Relation: "=", Right: notation.Join(f.right)}
		if d.Formulas[i].Approximate {
			e.Relation = `\approx`
		}
		if f.condition != "" {
			e.Right += `, \quad ` + f.condition
		}
		if i == len(formulas)-1 {
			e.Right += d.End
		} else if d.End != "" {
			e.Right += ","
		}
		equations[i] = e
	})
	return equations
}

func (d Display) typeset(w *Writer, formulas []writtenFormula) string {
	equations := d.equations(formulas)
	if d.Label != "" {
		d.Label = w.LabelPrefix + d.Label
	}
	if d.Grid {
		return w.Page.Grid(d.Label, equations...)
	}
	return w.Page.Display(d.Label, equations...)
}
