// Package manuscript reads a paper, in LaTeX or Markdown, into its sentences, formulas and tables.
//
// It knows how papers are laid out, and nothing of what their formulas mean. Every formula keeps its place.
package manuscript

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
)

// Document is a manuscript, in the order of its text.
type Document struct {
	Sentences []*Sentence
	Formulas  []*Formula
	Labels    map[string]Label // where each \label or \tag stands
	Warnings  []string
}

// Label is a place to which the text may refer.
type Label struct {
	*Sentence
	Display int // or 0
}

// Part is the text from one heading to the next.
type Part struct {
	Titles  string   // of the sections that it lies in, in lower case
	Example *Example // or nil
	IsCase  bool     // it lies under a heading such as "Case II"
	Theorem bool     // it is a definition, a theorem or a proof
	Heading *Sentence
}

// Example is the text from a heading such as "Example 2" to the next such heading, or to the end of the section.
type Example struct {
	Title  string
	Number string
}

// Sentence is a sentence, a heading or a table, with the displays in it.
type Sentence struct {
	*Part
	Index      int
	Words      string // in lower case, with $ for a formula in the text and $$ for a display
	References []string
	Symbols    []Math // its mathematics in the text
}

// Formula is members with a relation between each two, as in a = b ≈ c or 0 < a ≤ 1.
type Formula struct {
	*Sentence
	Place     int // among the formulas of the document
	Math      Math
	Members   []Math
	Relations []string
	Others    []Math   // the further values of a list, as in a = 1, 2, 3
	Tabled    bool     // it is a row of a table of parameters, so each of its values belongs to a column
	Headings  []string // of those columns, in lower case
	Display   int      // the same for the formulas of one display, and 0 in the text
	Lead      string   // the words of its sentence since the display before
	Fault     string   // why it cannot be taken as it stands
	Cell      *Cell    // if it is made of a cell in a table of values
}

// Pos returns the place where the formula starts.
func (f *Formula) Pos() expr.Pos { return f.Math[0].At.Pos() }

// Input returns a file in the manuscript's folder. Its name has slashes, and no "..".
type Input func(name string) ([]byte, error)

// Read reads a manuscript. Input may be nil. The name stands for the source in places.
func Read(name string, source []byte, input Input) (*Document, error) {
	lines, err := lex.Lines(name, source)
	if err != nil {
		return nil, err
	}
	text := lex.TextOf(lines)
	if isMarkdown(name, lines) {
		text = fromMarkdown(lines)
	}
	files := inputs{main: name, read: input, parents: map[string]string{}, bytes: len(source)}
	expander := macro.Expander{Input: files.include}
	if text, err = expander.Expand(text); err != nil {
		return nil, err
	}
	document := scan(tokenize(text))
	document.Warnings = files.warnings
	return document, nil
}

// inputs follows \input, within the manuscript's folder.
type inputs struct {
	main     string
	read     Input
	parents  map[string]string // the file that last asked for each
	bytes    int
	warnings []string
}

func (in *inputs) include(name string, at lex.Char) (lex.Text, error) {
	const leastBytes = 4096 // so that very many small files reach the limit too
	clean := path.Clean(strings.ReplaceAll(strings.Trim(name, `"`), `\`, "/"))
	if path.IsAbs(clean) || clean == ".." || strings.HasPrefix(clean, "../") || strings.ContainsAny(clean, ":|~") {
		return nil, at.Pos().Errorf("%.60s is outside the manuscript's folder; copy the file into it", name)
	}
	if !slices.Contains([]string{".tex", ".md", ".bbl", ".tikz", ".pgf", ".txt", ".sty"}, path.Ext(clean)) {
		clean += ".tex"
	}
	for file := at.Line.File; file != ""; file = in.parents[file] {
		if file == clean || file == in.main && path.Base(file) == clean {
			return nil, at.Pos().Errorf("%.60s is already being read, so this would never end", clean)
		}
	}
	source, err := []byte(nil), fs.ErrNotExist
	if in.read != nil {
		source, err = in.read(clean)
	}
	in.bytes += max(len(source), leastBytes)
	if in.bytes > limit.FileBytes {
		return nil, at.Pos().Errorf("%w",
			limit.Errorf("a manuscript with its inputs may be at most %d MiB", limit.FileBytes>>20))
	}
	if errors.Is(err, fs.ErrNotExist) {
		in.warnings = append(in.warnings, fmt.Sprintf("%s: %.60s is left out, since it was not found", at.Pos(), clean))
		return nil, nil
	}
	if err != nil {
		return nil, at.Pos().Errorf("%w", err)
	}
	in.parents[clean] = at.Line.File
	lines, err := lex.Lines(clean, source)
	return lex.TextOf(lines), err
}
