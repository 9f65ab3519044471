package notation

import (
	"fmt"
	"slices"
	"strings"
)

const letterCommands = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi " +
	"pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega " +
	"Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega hbar ell"

// splitName divides a name into its stem and its subscripts: y1 is y and 1, and S_h2 is S and h2.
func splitName(name string) (stem string, subscripts []string) {
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '_' })
	if len(parts) == 0 {
		return "", nil
	}
	stem = strings.TrimRight(parts[0], "0123456789")
	if digits := parts[0][len(stem):]; digits != "" && stem != "" {
		return stem, append([]string{digits}, parts[1:]...)
	}
	return parts[0], parts[1:]
}

// typesetWord writes letters and digits. Anything else becomes its code point, so that no name can carry a command.
func typesetWord(word string, inSubscript bool) string {
	if slices.Contains(strings.Fields(letterCommands), word) {
		return `\` + word
	}
	var safe strings.Builder
	for _, r := range word {
		if r < 128 && (isDigit(byte(r)) || 'a' <= r|0x20 && r|0x20 <= 'z') {
			safe.WriteRune(r)
		} else {
			fmt.Fprintf(&safe, "u%04X", r)
		}
	}
	if safe.Len() == 1 || inSubscript {
		return safe.String()
	}
	return `\mathit{` + safe.String() + "}"
}

func typesetName(name string) string { return typesetIndexed(name, "") }

func typesetIndexed(name, index string) string {
	stem, subscripts := splitName(name)
	stem = typesetWord(stem, false)
	if last := len(subscripts) - 1; last >= 0 && slices.Contains([]string{"hat", "tilde", "bar"}, subscripts[last]) {
		stem, subscripts = `\`+subscripts[last]+"{"+stem+"}", subscripts[:last]
	}
	starred := len(subscripts) > 0 && subscripts[len(subscripts)-1] == "star"
	if starred {
		subscripts = subscripts[:len(subscripts)-1]
	}
	for i, subscript := range subscripts {
		subscripts[i] = typesetWord(subscript, true)
	}
	if index != "" {
		subscripts = append(subscripts, index)
	}
	if len(subscripts) > 0 {
		stem += "_{" + strings.Join(subscripts, ",") + "}"
	}
	if starred {
		return "{" + stem + "^{*}}" // the braces let it take a power
	}
	return stem
}

// AsComponent returns the unknown and the index that a name looks like in LaTeX: y and 1 for y1, or k1 and 2 for k1_2.
func AsComponent(name string) (unknown, index string) {
	if at := strings.LastIndexByte(name, '_'); at > 0 {
		return name[:at], name[at+1:]
	}
	unknown = strings.TrimRight(name, "0123456789")
	return unknown, name[len(unknown):]
}

// Component writes component index of an unknown: u[2], or u_{2} in LaTeX. The index is in the dialect already.
func (d *Dialect) Component(name, index string) string {
	if d.Indexed != nil {
		if text, ok := d.Indexed(name, index); ok {
			return text
		}
	}
	if d.typeset {
		return typesetIndexed(name, index)
	}
	return d.Name(name) + "[" + index + "]"
}

// Derived writes the name of a derivative of a general function. With one argument that is f', and
// f^(4) from the fourth on. With more it is N_uuv, where the letters are the arguments' labels.
func (d *Dialect) Derived(function string, orders []int, labels []string) string {
	if len(orders) == 1 {
		switch name, order := d.Name(function), orders[0]; {
		case order <= 3:
			return name + strings.Repeat("'", order)
		case d.typeset:
			return fmt.Sprintf("%s^{(%d)}", name, order)
		default:
			return fmt.Sprintf("%s^(%d)", name, order)
		}
	}
	var letters []string
	for i, order := range orders {
		letters = append(letters, slices.Repeat([]string{d.Name(labels[i])}, order)...)
	}
	switch {
	case len(letters) == 0:
		return d.Name(function)
	case d.typeset:
		return typesetIndexed(function, strings.Join(letters, " "))
	}
	return d.Name(function) + "_" + strings.Join(letters, "")
}
