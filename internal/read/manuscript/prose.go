package manuscript

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/base/lazy"
)

const (
	decimal   = `-?\d+(?:\.\d+)?`
	listComma = `(?:, and |, | and )`
)

var (
	valueOutside = lazy.Regexp(`^ ?(= ?)?([-−]?\d+(?:\.\d+)?(?:[eE][-−]?\d+)?(?:/\d+)?)?( ?\\%)?`)
	// As in "$r$ is 0.5", and "$a$ and $b$ are set to $1$ and $2$".
	valuesInWords = lazy.Regexp(`(\$(?:` + listComma + `\$)*) (?:is|are|equals?|to be)` +
		`(?: equal to| taken as| taken to be| set to| fixed at| chosen as)? ` +
		`((?:\$|` + decimal + `)(?:` + listComma + `(?:\$|` + decimal + `))*)(?:$|[,;)]| and| per| resp| in| for)`)
	listedValue = lazy.Regexp(`\$|` + decimal)
)

// withValueOutside completes $a$ = 0.3 and $a=$ 0.3 with the text at i, and returns the index after that.
func withValueOutside(body, m Math, i int) (Math, int) {
	const longest = 40
	body = body.trimmed()
	if len(body) == 0 {
		return body, i
	}
	found := valueOutside().FindStringSubmatch(m[i:min(len(m), i+longest)].String())
	if found[1] == "" && body[len(body)-1].Text != "=" {
		return body, i
	}
	end := min(len(m), i+len(body[0].Typed(found[0])))
	return slices.Concat(body, m[i:end]), end
}

// addValuesInWords makes formulas of the values that the current sentence gives in words.
func (s *scanner) addValuesInWords() {
	listed := func(from, to int, at Token) (items []Math) {
		for _, span := range listedValue().FindAllIndex(s.words[from:to], -1) {
			item := s.inline[from+span[0]]
			if s.words[from+span[0]] != '$' {
				item = at.Typed(string(s.words[from+span[0] : from+span[1]]))
			}
			items = append(items, item)
		}
		return items
	}
	for _, found := range valuesInWords().FindAllSubmatchIndex(s.words, -1) {
		names := listed(found[2], found[3], Token{})
		for len(names) > 0 && slices.ContainsFunc(names, func(name Math) bool { return !isSymbol(name) }) {
			names = names[1:] // the list starts after some other formula
		}
		if len(names) == 0 {
			continue
		}
		values := listed(found[4], found[5], names[0][0])
		values = values[:slices.IndexFunc(append(values, nil), func(value Math) bool { return Quantity(value) == nil })]
		if len(names) == len(values) {
			s.pairs(names, values)
		}
	}
}
