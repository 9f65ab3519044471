// Package report writes a study as a table, a figure, or notes on convergence and existence, and writes
// Padé approximants. It computes nothing.
package report

import (
	"io"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
)

// notes returns the reports on convergence and existence that the study has, each after a break.
func notes(s *study.Study) (blocks []document.Block) {
	if s.Convergence {
		blocks = convergence(s)
	}
	if best := bestHbars(s); best != nil {
		blocks = slices.Concat(blocks, []document.Block{document.Break{}}, best)
	}
	if s.Existence {
		for _, c := range s.Cases {
			blocks = append(blocks, existenceOf(c)...)
		}
	}
	return blocks
}

func line(format string, args ...any) document.Block {
	return document.Line(document.Say(format, args...))
}

// writeSections writes sections that each start with a break, as text or as LaTeX.
func writeSections(w io.Writer, sections []document.Block, options write.Options) (err error) {
	if len(sections) == 0 {
		return nil
	}
	latex := options.Format == write.LaTeX
	writer, width := document.Writer{Standalone: options.Standalone, Outline: document.IsOutlined(w)}, ""
	writer.Dialect = notation.Plain()
	if latex {
		writer.Dialect, width = notation.LaTeX(), "500pt" // letter paper, with margins of 2 cm
	}
	if writer.Page, err = linebreak.NewPage(latex, width); err != nil {
		return err
	}
	return parallel.Write(w, writer.Pieces(document.Document{Blocks: sections[1:]}))
}

// Notes writes only what follows the values of a table, as text.
func Notes(w io.Writer, s *study.Study) error {
	return writeSections(w, append(shots(s), notes(s)...), write.Options{})
}

// Appendix returns the reports of a study that has one case and one method, to follow a series or a derivation.
func Appendix(s *study.Study) write.Appendix {
	appendix, object := write.Appendix{Blocks: notes(s)}, notesJSON(s, s.Cases[0])
	if object.Convergence != nil {
		appendix.Fields = append(appendix.Fields, write.Field{Name: "convergence", Value: object.Convergence})
	}
	if object.Existence != nil {
		appendix.Fields = append(appendix.Fields, write.Field{Name: "existence", Value: object.Existence})
	}
	return appendix
}
