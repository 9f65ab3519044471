package linebreak

import (
	"strings"
	"unicode/utf8"
)

const textIndent = "    "

// Wrap returns a line of the model language, broken before operators and ended by a newline.
func (p Page) Wrap(line string) string {
	if p.width == 0 || utf8.RuneCountInString(line) <= int(p.width) {
		return line + "\n"
	}
	line, comment, commented := strings.Cut(line, "   # ")
	line = p.splitTextNumbers(line)
	found := stops{line: p.width}
	type level struct {
		group, term   int // indices of stops
		groupX, termX float64
	}
	levels, x := []level{{}}, 0.0
	for at, c := range line {
		top, depth := &levels[len(levels)-1], len(levels)-1
		switch spaced := at > 0 && line[at-1] == ' '; {
		case c == '(' || c == '[':
			levels = append(levels, level{group: len(found.list), term: len(found.list), groupX: x, termX: x})
		case (c == ')' || c == ']') && depth > 0:
			found.endPart(top.term, top.termX, x)
			found.endGroup(top.group, top.groupX, x, 0)
			levels = levels[:depth]
		case (c == '+' || c == '-') && at > 1 && isBinary(line, at):
			found.endPart(top.term, top.termX, x)
			found.add(beforeSign, at, x, depth)
			if !spaced || startsRemainder(line[at:]) {
				found.discourage(lastResort)
			}
			top.term, top.termX = len(found.list), x
		case c == '*' || c == '/':
			found.add(beforeFactor, at, x, depth)
			if c == '*' && !strings.HasSuffix(line[:at], ")") && !strings.HasPrefix(line[at:], "*(") {
				found.discourage(lastResort)
			}
		case c == '=' && spaced && at+2 < len(line) && x > p.width/4:
			// A statement goes on after a line that ends in an operator.
			found.add(beforeRelation, at+2, x+2, depth)
			found.discourage(2 * inProduct)
			top.term, top.termX = len(found.list), x
		}
		x++
	}
	found.endPart(levels[0].term, levels[0].termX, x)
	indent := func(s stop) string { return textIndent + strings.Repeat("  ", min(int(s.depth), 2)) }
	var text strings.Builder
	from, lineStart := 0, 0
	for _, s := range found.choose(x, func(s stop) float64 { return float64(len(indent(s))) }) {
		text.WriteString(strings.TrimRight(line[from:s.at], " ") + "\n")
		from, lineStart = s.at, text.Len()
		text.WriteString(indent(s))
	}
	text.WriteString(line[from:])
	switch {
	case !commented:
		return text.String() + "\n"
	case text.Len()-lineStart+len("   # ")+len(comment) <= int(p.width):
		return text.String() + "   # " + comment + "\n"
	}
	return text.String() + "\n" + p.Paragraph(textIndent+"# ", comment)
}

// Comment is [Page.Wrap] for a formula that stands in a comment.
func (p Page) Comment(line string) string {
	const mark = "#   "
	if p.width > 0 {
		p.width -= float64(len(mark))
	}
	return mark + strings.ReplaceAll(strings.TrimSuffix(p.Wrap(line), "\n"), "\n", "\n"+mark) + "\n"
}

// isBinary tells a sign between two terms from one in front of a term, or in 1e-5.
func isBinary(line string, at int) bool {
	before := line[at-1]
	if before == ' ' {
		before = line[at-2]
	} else if before == 'e' && isDigit(line[at-2]) {
		return false
	}
	return !strings.ContainsRune("=([,^*/", rune(before))
}
