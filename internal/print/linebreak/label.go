package linebreak

import (
	"strings"
	"unicode/utf8"
)

// ParagraphAfter is [Page.Paragraph] for prose that starts after a label, and goes on under its own start.
func (p Page) ParagraphAfter(label, prose string) string {
	return hang(label, p.beside(label).Paragraph("", prose))
}

// WrapAfter is [Page.Wrap] for a formula that starts after a label.
func (p Page) WrapAfter(label, formula string) string {
	return hang(label, p.beside(label).Wrap(formula))
}

// beside returns what a label leaves of a page of text. Where that is hardly anything, lines run over instead.
func (p Page) beside(label string) Page {
	const fewestColumns = 12
	if p.Wraps() {
		p.width = max(fewestColumns, p.width-float64(utf8.RuneCountInString(label)))
	}
	return p
}

// hang puts a label before the first of some lines, and as much space before the others.
func hang(label, lines string) string {
	var text strings.Builder
	for line := range strings.Lines(lines) {
		text.WriteString(label + line)
		label = strings.Repeat(" ", utf8.RuneCountInString(label))
	}
	return text.String()
}
