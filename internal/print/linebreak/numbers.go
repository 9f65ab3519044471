package linebreak

import (
	"strconv"
	"strings"
)

// splitNumber writes a long number as a sum of runs of digits, each times its power of ten.
// The value is the same, so a reader needs no convention, and the parser no special case.
func splitNumber(number string, run int, scale func(exponent string) string) string {
	whole, fraction, _ := strings.Cut(number, ".")
	digits := whole + fraction
	var terms []string
	for from := 0; from < len(digits); from += run {
		to := min(len(digits), from+run)
		switch part := strings.TrimLeft(digits[from:to], "0"); {
		case from <= len(whole) && len(whole) < to && from == 0:
			terms = append(terms, number[:to+1])
		case part == "":
		case to == len(whole):
			terms = append(terms, part)
		default:
			terms = append(terms, part+scale(strconv.Itoa(len(whole)-to)))
		}
	}
	if terms == nil {
		return "0"
	}
	return "(" + strings.Join(terms, " + ") + ")"
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// numberEnd returns the end of the digits, with their decimal point, that start at a place.
func numberEnd(text string, at int) int {
	for at < len(text) && (isDigit(text[at]) || text[at] == '.' && at+1 < len(text) && isDigit(text[at+1])) {
		at++
	}
	return at
}

func (p Page) splitTextNumbers(line string) string {
	// A number shares its line with the indent, an operator and some brackets.
	longest := int(p.width) - len(textIndent) - 10
	var text strings.Builder
	for at := 0; at < len(line); {
		end := max(at+1, numberEnd(line, at))
		inName := at > 0 && (isLetter(line[at-1]) || line[at-1] == '_')
		if end-at <= max(longest, 17) || inName {
			text.WriteString(line[at:end])
			at = end
			continue
		}
		sum := splitNumber(line[at:end], max(longest-10, 5), func(exponent string) string {
			if exponent[0] == '-' {
				return "e" + exponent
			}
			return "*10^" + exponent
		})
		at = end
		if end+1 < len(line) && line[end] == 'e' {
			at = numberEnd(line, end+2)
			sum += "*1" + line[end:at]
		}
		text.WriteString(sum)
	}
	return text.String()
}
