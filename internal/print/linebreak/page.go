// Package linebreak breaks formulas and sentences into lines, as text or as LaTeX that needs only amsmath.
//
// It takes a formula as package notation writes it, on one line. What it returns has the same value,
// and reads back through the parser. Its time is linear in the length of the formula.
package linebreak

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	articleWidth = 345 // points: the text block of LaTeX's article class
	digitWidth   = 5   // points to a column

	narrowest, widest = 100, 1200 // points
	mostBareColumns   = 130       // in LaTeX, a larger number without a unit was surely meant as points
)

// A Page is a format and the width of its lines. The zero Page is text that is never wrapped.
type Page struct {
	latex bool
	width float64 // points of 10-point LaTeX, or columns of text
}

// NewPage returns a page of text or LaTeX. The width is a TeX length or a number of characters.
// Without one, LaTeX is as wide as an article, and text is not wrapped.
func NewPage(latex bool, width string) (Page, error) {
	if width == "" && !latex {
		return Page{}, nil
	} else if width == "" {
		return Page{latex: true, width: articleWidth}, nil
	}
	written := strings.ToLower(strings.TrimSpace(width))
	number := strings.TrimRight(written, "abcdefghijklmnopqrstuvwxyz")
	unit := written[len(number):]
	scale := map[string]float64{
		"": digitWidth, "pt": 1, "bp": 72.27 / 72, "pc": 12,
		"in": 72.27, "cm": 72.27 / 2.54, "mm": 7.227 / 2.54, "em": 10,
	}[unit]
	count, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch points := count * scale; {
	case err != nil || scale == 0:
		return Page{}, fmt.Errorf(
			"--width takes a number of characters, or a length such as 8.5cm or 240pt, not %.40q", width)
	case latex && unit == "" && count > mostBareColumns:
		return Page{}, fmt.Errorf(
			"--width %.40s counts characters, too many for a page; for points, write %.40[1]spt", written)
	case points < narrowest || latex && points > widest:
		return Page{}, fmt.Errorf(
			"--width %.40s is out of range: a line has at least %d characters or %dpt, and in LaTeX at most %dpt",
			written, narrowest/digitWidth, narrowest, widest)
	case latex:
		return Page{latex: true, width: points}, nil
	default:
		return Page{width: float64(int(min(points/digitWidth, 1<<30)))}, nil
	}
}

// Wraps reports whether the page breaks lines at all.
func (p Page) Wraps() bool { return p.width > 0 }

// Begin returns the start of a whole LaTeX document whose text is as wide as the page.
// It loads amsmath and any further packages.
func (p Page) Begin(packages ...string) string {
	const letterPaper, inch = 614.295, 72.27
	size := ""
	if p.width != articleWidth {
		paper := max(letterPaper, p.width+inch)
		size = fmt.Sprintf("\\setlength{\\textwidth}{%.2fpt}\n\\setlength{\\oddsidemargin}{%.2fpt}\n",
			p.width, (paper-p.width)/2-inch)
		if paper > letterPaper {
			size += fmt.Sprintf("\\ifdefined\\pdfpagewidth\\setlength{\\pdfpagewidth}{%.2fpt}\\fi\n", paper)
		}
	}
	preamble := "\\documentclass{article}\n\\usepackage{amsmath}\n" + size + "\\allowdisplaybreaks\n\\sloppy\n"
	for _, name := range packages {
		preamble += `\usepackage{` + name + "}\n"
	}
	return preamble + "\\begin{document}\n"
}

// End closes what [Page.Begin] opens.
const End = "\\end{document}\n"

// tie is a space at which [Page.Paragraph] does not break.
const tie = "\x00"

// Tied returns a formula of text that [Page.Paragraph] keeps on one line, if it is short.
func Tied(formula string) string {
	if len(formula) > narrowest/digitWidth-2 {
		return formula
	}
	return strings.ReplaceAll(formula, " ", tie)
}

// Paragraph returns prose in lines that each start with the prefix, such as "# ".
// In LaTeX only the source is wrapped, and never inside a formula.
func (p Page) Paragraph(prefix, prose string) string {
	const sourceColumns = 100
	columns := int(p.width)
	if p.latex {
		columns = sourceColumns
	}
	var text strings.Builder
	used, inMath := 0, false
	for word := range strings.FieldsSeq(prose) {
		length := utf8.RuneCountInString(word)
		switch {
		case used > 0 && (inMath || columns == 0 || used+1+length <= columns):
			text.WriteByte(' ')
			used++
		case used > 0:
			text.WriteByte('\n')
			fallthrough
		default:
			text.WriteString(prefix)
			used = len(prefix)
		}
		text.WriteString(strings.ReplaceAll(word, tie, " "))
		used += length
		inMath = inMath != (p.latex && strings.Count(word, "$")%2 == 1)
	}
	return text.String() + "\n"
}
