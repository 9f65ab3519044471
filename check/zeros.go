package check

import (
	"regexp"
	"slices"
	"strings"
)

// numeral matches a formula's leading number and any other with a point, after what would make it an exponent or an argument of Γ.
var numeral = regexp.MustCompile(`(^-?|\^[({]?|Gamma(?:\\left)?\()(\d+(?:\.\d+)?)|()(\d+\.\d+)`)

// withZeros gives the decimals of a formula the closing zeros with which the claim printed them, since those set its tolerance.
func withZeros(formula string, printed []string) string {
	significant := func(number string) string {
		mantissa, _, _ := strings.Cut(strings.ToLower(number), "e")
		return strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0")
	}
	printed = slices.Clone(printed)
	return numeral.ReplaceAllStringFunc(formula, func(match string) string {
		parts := numeral.FindStringSubmatch(match)
		digits := significant(parts[2] + parts[4])
		at := slices.IndexFunc(printed, func(text string) bool {
			zeros, ok := strings.CutPrefix(significant(text), digits)
			return ok && zeros != "" && strings.Trim(zeros, "0") == ""
		})
		if at < 0 || digits == "" || strings.Trim(parts[1], "-") != "" {
			return match
		}
		zeros := significant(printed[at])[len(digits):]
		if printed = slices.Delete(printed, at, at+1); !strings.Contains(match, ".") {
			match += "."
		}
		return match + zeros
	})
}
