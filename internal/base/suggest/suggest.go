// Package suggest finds the name that a user probably meant.
package suggest

import "strings"

// longest bounds the names compared, since the work is quadratic in their length.
const longest = 64

// Nearest returns the candidate closest to word, or "" if none is close enough to be a slip for it.
// The result does not depend on the order of the candidates.
func Nearest(word string, candidates []string) string {
	if len(word) > longest {
		return ""
	}
	best, bestCost := "", 0
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longest {
			continue
		}
		edits := distance(fold(word), fold(candidate))
		if edits > max(len(word), len(candidate), 3)/3 || edits >= max(len(word), len(candidate)) {
			continue
		}
		// Case and underscores count only between candidates that are otherwise as close.
		cost := edits*longest + distance(word, candidate)
		if best == "" || cost < bestCost || cost == bestCost && candidate < best {
			best, bestCost = candidate, cost
		}
	}
	return best
}

// Hint returns "; did you mean NAME?" to end a message with, or "" if no candidate is close.
func Hint(word string, candidates []string) string {
	if nearest := Nearest(word, candidates); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return ""
}

// OneOf lists choices as "a, b or c".
func OneOf(choices []string) string {
	if last := len(choices) - 1; last > 0 {
		return strings.Join(choices[:last], ", ") + " or " + choices[last]
	}
	return strings.Join(choices, "")
}

// fold drops what is easily confused: case, underscores, and the "var" of vartheta.
func fold(name string) string {
	return strings.ReplaceAll(strings.TrimPrefix(strings.ToLower(name), "var"), "_", "")
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	var rows [3][longest + 1]int
	for i := 0; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := 0; j <= len(b); j++ {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j], row[j-1], above[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], twoAbove[j-2]+1)
				}
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
