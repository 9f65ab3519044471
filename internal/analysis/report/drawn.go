package report

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/resolve"
)

// drawn writes a label for an image and for TeX.
func drawn(l label) chart.Label {
	image := notation.Plain()
	image.Name, image.Constant["pi"] = drawnName, "π"
	return chart.Label{Plain: inWords(image, l), TeX: inWords(notation.LaTeX(), l)}
}

// drawnName spells a name as an image shows it: alpha is α, and y1, S_h and T_star get their scripts.
func drawnName(name string) string {
	parts := strings.Split(name, "_")
	stem := strings.TrimRight(parts[0], "0123456789")
	parts[0] = parts[0][len(stem):]
	marks := map[string]string{"star": "^{*}", "bar": "~{¯}", "hat": "~{ˆ}", "tilde": "~{˜}"}
	text, subscripts := greek(stem), []string(nil)
	for _, part := range parts {
		if bare := strings.TrimRight(part, "0123456789"); marks[bare] != "" {
			text, part = text+marks[bare], part[len(bare):]
		}
		if part != "" {
			subscripts = append(subscripts, greek(part))
		}
	}
	if subscripts != nil {
		text += "_{" + strings.Join(subscripts, ",") + "}"
	}
	return text
}

// greek returns the letter that a word names, or else the word.
func greek(word string) string {
	for _, letter := range "αβγδεζηθϑικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩħ" {
		if spelled, _ := resolve.Name(string(letter)); spelled == word {
			return string(letter)
		}
	}
	return word
}
