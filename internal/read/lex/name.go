package lex

import (
	"slices"
	"strings"
)

// Canonical returns the one spelling of a name as [Token.Written] holds it.
// A subscript of digits joins the letter before it, so y_1 is y1; other underscores stay.
func Canonical(written string) string {
	if !strings.ContainsAny(written, "{_") && !strings.HasPrefix(written, "varepsilon") {
		return written
	}
	plain := withoutBraces(written)
	if strings.HasPrefix(plain, "varepsilon") { // ε and ϵ are one letter
		plain = plain[len("var"):]
	}
	name := make([]byte, 0, len(plain))
	for i := range len(plain) {
		if plain[i] != '_' || i == 0 || i+1 == len(plain) || !isLetter(rune(plain[i-1])) || !isDigit(rune(plain[i+1])) {
			name = append(name, plain[i])
		}
	}
	return string(name)
}

func withoutBraces(written string) string {
	return strings.ReplaceAll(strings.ReplaceAll(written, "{", ""), "}", "")
}

// CutSubscript parts a name at its first underscore, as it was written: D_{0} is D and 0, but D0 has no subscript.
func (t Token) CutSubscript() (stem, subscript string) {
	stem, subscript, _ = strings.Cut(withoutBraces(t.Written), "_")
	return stem, subscript
}

// Part returns the name made of the bytes from..to of a name's written form.
func (t Token) Part(from, to int) Token {
	if from > 0 {
		t.Gap = Glued
		if !strings.Contains(t.Written[:from], "{") {
			t.index += int32(from)
		}
	}
	t.Written = t.Written[from:to]
	t.Text = Canonical(t.Written)
	if t.Text != "" && !isLetter(rune(t.Text[0])) {
		t.Kind = Number
	}
	return t
}

// CutFirst parts a number or name after its first character, as LaTeX does with an argument not in braces.
func (t Token) CutFirst() (first, rest Token, more bool) {
	end := letterEnd(t.Written, 0)
	if end == len(t.Written) || t.Written[end] == '_' || t.Written[0] == '{' {
		return t, t, false
	}
	return t.Part(0, end), t.Part(end, len(t.Written)), true
}

// Letters returns the offsets in a name's written form at which a letter with its subscript starts, and its length.
func (t Token) Letters() []int {
	var starts []int
	for i := 0; i < len(t.Written); {
		starts = append(starts, i)
		for i = letterEnd(t.Written, i); i < len(t.Written); {
			if c := t.Written[i]; c == '_' {
				i = letterEnd(t.Written, i+1)
			} else if isDigit(rune(c)) {
				i++
			} else {
				break
			}
		}
	}
	return append(starts, len(t.Written))
}

// IsOneLetter reports whether a name is one letter, with any subscripts.
func (t Token) IsOneLetter() bool { return len(t.Letters()) == 2 }

func letterEnd(written string, i int) int {
	if length := strings.IndexByte(written[i:], '}'); length > 0 && written[i] == '{' {
		return i + length + 1
	}
	return min(i+1, len(written))
}

// Subscript returns the tokens of [Token.Script], with their own subscripts attached.
func (t Token) Subscript() Tokens {
	if t.Script == nil {
		return nil
	}
	return attachSubscripts(slices.Clone(*t.Script))
}

// longestName bounds the work of joining subscripts.
const longestName = 200

// attachSubscripts makes each subscript part of its name, across primes and a superscript.
// A subscript that is an expression stays as _{...}, straight after the name.
func attachSubscripts(ts Tokens) Tokens {
	out := make(Tokens, 0, len(ts))
	for i := 0; i < len(ts); i++ {
		if ts[i].Is("_") && ts.At(i+1).Is(Infinity) && ts.At(i-1).Kind == Name {
			ts[i+1] = ts[i+1].AsWord("inf")
		}
		next := ts.At(i + 1)
		if !ts[i].Is("_") || !next.Is("{") && next.Kind != Name && next.Kind != Number {
			out = append(out, ts[i])
			continue
		}
		subscript := ts.Inside(i + 1)
		owner := ownerOfSubscript(out, subscript)
		if owner < 0 || len(out[owner].Written) > longestName {
			out = append(out, ts[i])
			continue
		}
		name := &out[owner]
		end := ts.End(i + 1)
		if next.Kind == Name && next.Typeset && owner < len(out)-1 { // the subscript of S^2_hI is h
			var more bool
			next, ts[i+1], more = next.CutFirst()
			if more {
				subscript, end = Tokens{next}, i+1
			}
		}
		if strings.HasSuffix(name.Text, "E") || strings.HasSuffix(name.Text, "ML") {
			script := slices.Clone(subscript)
			name.Script = &script
		}
		label, index := splitSubscript(subscript)
		switch {
		case label == "":
		case next.Is("{"):
			name.Written += "_{" + label + "}"
		default:
			name.Written += "_" + next.Written
		}
		name.Text = Canonical(name.Written)
		if len(index) > 0 {
			after := slices.Clone(out[owner+1:])
			out = append(append(out[:owner+1], ts[i]).Braced(next, attachSubscripts(index)...), after...)
		}
		i = end - 1
	}
	return out
}

// ownerOfSubscript returns the index of the name that a subscript after these tokens belongs to, or -1.
func ownerOfSubscript(before, subscript Tokens) int {
	i := len(before) - 1
	last := before.At(i)
	switch {
	case last.Is("}"):
		i = before.start(i)
		// The star of T_{k+1}^* reaches across the index.
		if mark := before.At(i - 1); !mark.Is("^") && (!mark.Is("_") || subscript.Joined() != "star") {
			return -1
		}
		i -= 2
	case before.At(i - 1).Is("^"):
		// In plain text x^a_1 is x^a1, but D^alpha_t is the operator.
		operator := before.At(i-2).IsName("D") && (subscript.Joined() == "t" || subscript.Joined() == "*")
		// In LaTeX the exponent of e^ty_0 is t alone, and the subscript is that of y.
		if last.Typeset && (last.IsOneLetter() || IsLetterName(last.Text)) || last.Kind != Name || operator ||
			before.At(i-2).Kind != Name && !before.At(i-2).EndsOperand() {
			i -= 2
		}
	}
	for primes := 0; before.At(i).Is("'") && primes < longestName; primes++ {
		i--
	}
	if before.At(i).Kind != Name {
		return -1
	}
	return i
}

// splitSubscript parts a subscript into a label and an index: the 1,k+1 of y_{1,k+1} is the label 1 and the index k+1.
func splitSubscript(ts Tokens) (label string, index Tokens) {
	var text strings.Builder
	depth := 0
	for i, t := range ts {
		switch {
		case t.Kind == Name, t.IsWhole():
			text.WriteString(t.Text)
		case t.Is(Infinity) && len(ts) == 1:
			text.WriteString("inf")
		case t.Is(",", "_") && i > 0 && i < len(ts)-1 && !ts[i-1].Is(",", "_"):
			text.WriteByte('_')
			if t.Is(",") && depth == 0 {
				label, index = text.String(), ts[i+1:]
			}
		case t.Is("{") && strings.HasSuffix(text.String(), "_"):
			depth++
		case t.Is("}") && !strings.HasSuffix(text.String(), "_"):
			depth--
		case label == "":
			return "", ts
		default:
			return strings.TrimSuffix(label, "_"), index
		}
	}
	return text.String(), nil
}

// List cuts a list of names at the commas outside braces, and drops empty entries.
func List(text string) []string {
	depth := 0
	parts := strings.FieldsFunc(text, func(r rune) bool {
		depth += strings.Count("{", string(r)) - strings.Count("}", string(r))
		return r == ',' && depth <= 0
	})
	var names []string
	for _, part := range parts {
		part = strings.TrimSpace(part)
		if part != "" {
			names = append(names, part)
		}
	}
	return names
}
