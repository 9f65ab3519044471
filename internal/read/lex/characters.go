package lex

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// letterNames spells the letters that are names by themselves.
var letterNames = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'ζ': "zeta", 'η': "eta", 'θ': "theta",
	'ι': "iota", 'κ': "kappa", 'λ': "lambda", 'μ': "mu", 'ν': "nu", 'ξ': "xi", 'π': "pi", 'ρ': "rho", 'σ': "sigma",
	'τ': "tau", 'υ': "upsilon", 'φ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'ϑ': "vartheta", 'ϖ': "varpi", 'ϱ': "varrho", 'ς': "varsigma", 'ϰ': "varkappa",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi", 'Σ': "Sigma", 'Υ': "Upsilon",
	'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega", 'ħ': "hbar", 'ℓ': "ell",
}

// letterWords holds the names of those letters.
var letterWords = func() map[string]bool {
	words := map[string]bool{"varphi": true, "varepsilon": true}
	for _, word := range letterNames {
		words[word] = true
	}
	return words
}()

// IsLetterName reports whether word is the name of a letter, such as alpha or hbar.
func IsLetterName(word string) bool { return letterWords[word] }

// lookalikes maps characters that compatibility normalisation leaves alone, or would take too far.
var lookalikes = map[rune]rune{
	'−': '-', '–': '-', '—': '-', '‐': '-', '‑': '-', '‒': '-', '―': '-', '˗': '-',
	'·': '*', '⋅': '*', '∙': '*', '•': '*', '∗': '*', '⁎': '*', '\u2062': '*', '⨯': '×', '✕': '×',
	'÷': '/', '∕': '/', '⁄': '/', 'ˆ': '^', '≔': '=', '≡': '=', '≈': '=', '⋯': '…',
	'′': '\'', '’': '\'', '‘': '\'', '´': '\'', 'ʹ': '\'', 'ʼ': '\'', '”': '″', '"': '″', '〖': '{', '〗': '}',
	'⩽': '≤', '⩾': '≥', '⎧': ' ', '⎨': ' ', '⎩': ' ', '⎪': ' ',
	'ɛ': 'ε', 'ɑ': 'α', 'ɣ': 'γ', 'ɸ': 'φ', 'ß': 'β', 'ꞵ': 'β', '∆': 'Δ', 'Ʌ': 'Λ', 'ο': 'o',
	'Α': 'A', 'Β': 'B', 'Ε': 'E', 'Ζ': 'Z', 'Η': 'H', 'Ι': 'I', 'Κ': 'K', 'Μ': 'M', 'Ν': 'N', 'Ο': 'O', 'Ρ': 'P',
	'Τ': 'T', 'Χ': 'X',
}

// character is a character in its plain form, with where and how it was set.
type character struct {
	r      rune
	typed  Char // as the user wrote it
	script byte // '^' or '_' for a raised or lowered character
	italic bool // from the mathematical alphabets
}

// characters normalises a line one character at a time, so that x² keeps its power and each part its place.
func characters(text Text) []character {
	out := make([]character, 0, len(text))
	for _, typed := range text {
		r := typed.Rune
		if r < unicode.MaxASCII && r != '"' {
			out = append(out, character{r: r, typed: typed})
			continue
		}
		c := character{typed: typed, script: scriptOf(r), italic: r >= 0x1D400 && r < 0x1D7CE || r == 'ℎ'}
		for _, c.r = range plainForm(r) {
			out = append(out, c)
		}
	}
	return out
}

func plainForm(r rune) []rune {
	const firstGreek, perAlphabet, firstVariant = 0x1D6A8, 58, 52
	if variant := (r-firstGreek)%perAlphabet - firstVariant; r >= firstGreek && r < 0x1D7CA && variant >= 0 {
		return []rune{[]rune("εϑϰφϱϖ")[variant]}
	}
	if like, ok := lookalikes[r]; ok {
		r = like
	}
	switch {
	case letterNames[r] != "", isVulgarFraction(r):
		return []rune{r}
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return nil // invisible
	case unicode.Is(unicode.No, r) && scriptOf(r) == 0:
		return []rune{r} // a circled number is not a factor
	}
	runes := []rune(norm.NFKD.String(string(r)))
	if len(runes) == 2 && unicode.IsMark(runes[1]) && !slices.Contains([]rune{dotAbove, twoDotsAbove}, runes[1]) {
		return []rune{r}
	}
	for i, part := range runes {
		if like, ok := lookalikes[part]; ok {
			runes[i] = like
		}
	}
	return runes
}

const dotAbove, twoDotsAbove = '\u0307', '\u0308'

func scriptOf(r rune) byte {
	switch {
	case r >= '₀' && r <= 'ₜ', r >= 'ᵢ' && r <= 'ᵪ', r == 'ⱼ':
		return '_'
	case r >= '⁰' && r <= 'ⁿ', r >= 'ᴬ' && r <= 'ᵡ', r >= 'ᶛ' && r <= 'ᶿ', strings.ContainsRune("¹²³ªʰʲʳʷʸˡˢˣꟲꟳ", r):
		return '^'
	}
	return 0
}

func isVulgarFraction(r rune) bool { return r >= '¼' && r <= '¾' || r >= '⅐' && r <= '⅞' }
func isDigit(r rune) bool          { return r >= '0' && r <= '9' }
func isLetter(r rune) bool         { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }
