package manuscript

import (
	"path"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

var (
	markdownHeading = lazy.Regexp(`^ {0,3}(#{1,6})\s`)
	markdownRule    = lazy.Regexp(`^[\s|:]*-[-\s|:]*$`)
)

func isMarkdown(name string, lines []*lex.Line) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".md", ".markdown", ".qmd", ".rmd", ".mmd":
		return true
	case ".tex", ".ltx":
		return false
	}
	return slices.ContainsFunc(lines, func(l *lex.Line) bool { return markdownHeading().MatchString(l.Text) }) &&
		!slices.ContainsFunc(lines, func(l *lex.Line) bool { return strings.Contains(l.Text, `\begin{document}`) })
}

// fromMarkdown writes headings, bold type, tables and fences as LaTeX does, each character at its own place.
func fromMarkdown(lines []*lex.Line) lex.Text {
	var m markdown
	for _, line := range lines {
		m.line(line)
	}
	return m.out
}

type markdown struct {
	out                    lex.Text
	fence                  string // what closes the block of code or mathematics that is open
	inTable, inComment     bool
	inMath, inBold, inCode bool
}

func (m *markdown) write(at lex.Char, latex string) {
	for _, at.Rune = range latex {
		m.out = append(m.out, at)
	}
}

func (m *markdown) line(line *lex.Line) {
	text, bare := lex.TextOf([]*lex.Line{line}), strings.TrimSpace(line.Text)
	start, end := text[0], text[len(text)-1]
	text = text[:len(text)-1]
	isRow := strings.HasPrefix(bare, "|") && !m.inMath && m.fence == ""
	if isRow && !m.inTable {
		m.write(start, `\begin{tabular}{l}`)
	} else if m.inTable && !isRow {
		m.write(start, `\end{tabular}`)
	}
	m.inTable = isRow
	heading := markdownHeading().FindStringSubmatch(line.Text)
	switch isFence := strings.HasPrefix(bare, "```") || strings.HasPrefix(bare, "~~~"); {
	case isFence && m.fence != "":
		m.write(start, m.fence)
		m.fence = ""
	case isFence && strings.Trim(bare, "`~{} ") == "math":
		m.write(start, `\[`)
		m.fence = `\]`
	case isFence:
		m.fence = paragraph
	case m.fence == `\]`:
		m.out = append(m.out, text...)
	case m.fence != "", isRow && markdownRule().MatchString(bare):
	case heading != nil && !m.inMath:
		m.write(start, `\`+strings.Repeat("sub", min(2, max(0, len(heading[1])-2)))+"section{")
		m.inline(text[len(heading[0]):])
		m.write(end, "}")
	case isRow:
		text = text[slices.IndexFunc(text, func(c lex.Char) bool { return c.Rune == '|' })+1:]
		m.inline(text)
	default:
		m.inline(text)
	}
	if m.inBold {
		m.write(end, "}")
	}
	m.inBold, m.inCode = false, false
	if isRow {
		m.write(end, `\\`)
	}
	m.write(end, "\n")
}

func (m *markdown) inline(text lex.Text) {
	for i := 0; i < len(text); i++ {
		c := text[i]
		starts := func(mark string) bool { return text[i:min(len(text), i+len(mark))].String() == mark }
		switch {
		case m.inComment, starts("<!--"):
			m.inComment = !starts("-->")
		case c.Rune == '`':
			m.inCode = !m.inCode && !m.inMath
		case m.inCode, c.Rune == '>' && i == 0:
		case c.Rune == '\\' && i+1 < len(text):
			m.out, i = append(m.out, c, text[i+1]), i+1
		case c.Rune == '$':
			m.out, m.inMath = append(m.out, c), m.inMath != (i == 0 || text[i-1].Rune != '$')
		case m.inMath:
			m.out = append(m.out, c)
		case starts("**") && m.inBold:
			m.write(c, "}")
			m.inBold, i = false, i+1
		case starts("**"):
			m.write(c, `\textbf{`)
			m.inBold, i = true, i+1
		case c.Rune == '|' && m.inTable:
			m.write(c, "&")
		case c.Rune == '%', c.Rune == '#':
			m.write(c, `\`+string(c.Rune))
		default:
			m.out = append(m.out, c)
		}
	}
}
