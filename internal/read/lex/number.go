package lex

import "strings"

func (s *scanner) number() {
	text := s.take(isDigit)
	if s.peek(0) == '.' && (isDigit(s.peek(1)) || s.exponentLength(1) > 0) {
		s.at++
		text += "." + s.take(isDigit)
	}
	if s.endsInPoint() {
		s.at++
	}
	length := s.exponentLength(0)
	var exponent []rune
	for i := range length {
		if r := s.peek(i); r != ' ' {
			exponent = append(exponent, r)
		}
	}
	if len(exponent) < length {
		// Scanned text spreads 1e-05 out. Only the leading zero tells it from 1*e - 5.
		if len(exponent) < 4 || exponent[2] != '0' {
			if exponent[0] == 'e' {
				s.fail("this is ambiguous: write %.40s%.9s for the number, or %.40[1]s*e for a product",
					text, string(exponent))
			}
			length, exponent = 0, nil
		}
	}
	s.at += length
	s.emit(Number, text+string(exponent))
}

// endsInPoint tells the point of y/8. + 1 from a full stop, and from that of 2.*y.
func (s *scanner) endsInPoint() bool {
	next := 1
	for s.peek(next) == ' ' {
		next++
	}
	return s.peek(0) == '.' &&
		(strings.ContainsRune("+-)]", s.peek(next)) || next > 1 && strings.ContainsRune("*/", s.peek(next)))
}

// exponentLength measures the e-3 of a literal that starts so far ahead, spaces around the sign included.
func (s *scanner) exponentLength(ahead int) int {
	if r := s.peek(ahead); r != 'e' && r != 'E' {
		return 0
	}
	end := ahead + 1
	for _, signed := range []string{" - ", " + ", " -", " +", "- ", "+ ", "-", "+"} {
		start := s.at
		s.at += end
		found := s.accept(signed)
		s.at = start
		if found {
			end += len(signed)
			break
		}
	}
	digits := end
	for isDigit(s.peek(end)) {
		end++
	}
	if end == digits || s.peek(end) == '.' && isDigit(s.peek(end+1)) {
		return 0
	}
	return end - ahead
}
