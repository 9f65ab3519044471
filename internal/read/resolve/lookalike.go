package resolve

import (
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// Much that is no product and no power is written like one: remarks, units, labels and operators.

var (
	units = lex.Set(`per day days week weeks month months year years yr hour hours hr people persons individuals percent
		estimated assumed fitted`)
	// shortUnits are units only after a number in a value.
	shortUnits = lex.Set("s h d m g kg mg cm mm km ml mL L mol M mM nM Hz K V")
	notNumbers = lex.Set("inf infinity nan")
	shortWords = lex.Set("if in on at as is of or to by")
)

// WarnOfLookalikes warns where the tokens of a statement may mean something else than what they are read as.
// isSymbol tells the names that have no value, and inValue is set where the statement gives a constant its value.
func (s *Scope) WarnOfLookalikes(ts lex.Tokens, isSymbol func(string) bool, inValue bool) {
	for i, t := range ts {
		before, next := ts.At(i-1), ts.At(i+1)
		switch {
		case s.Quiet():
			return
		case strings.HasPrefix(t.Text, "E_") && isSymbol(t.Text) && next.Is(syntax.EarlyPower):
			s.Warn(t.Pos(), "%.40s is read as a symbol; for a power of the Mittag-Leffler function write E_alpha(z)^2",
				t.Text)
		case t.Is("^", syntax.EarlyPower):
			s.warnOfSuperscript(ts, i, isSymbol)
		case t.Kind == lex.Name && isSymbol(t.Text):
			s.warnOfOperator(ts, i, isSymbol)
			s.warnOfRemark(ts, i, inValue)
		case t.Is(lex.Fraction) && before.IsWhole() && !ts.At(i-2).Is("^") && ts.At(i+2).IsWhole() &&
			ts.At(i+5).IsWhole() && ts.At(i+6).Closes():
			s.Warn(t.Pos(), "this fraction multiplies %.40s; for a mixed number write +, and for a product *",
				before.Text)
		case t.Is("(", "[") && ts.At(i+2).Closes():
			s.warnOfBracket(ts, i, isSymbol)
		case t.Kind == lex.Number && t.Gap == lex.Wide && before.EndsOperand() && i == len(ts)-1:
			s.Warn(t.Pos(), "%.40s is read as a factor; if it is the number of the equation, remove it", t.Text)
		case t.Is("-") && next.Is("-") && before.EndsOperand() && next.Gap == lex.Glued && t.Gap == ts.At(i+2).Gap:
			s.Warn(t.Pos(), "-- is read as two minus signs, which make a plus; a comment starts with #")
		case isRaisedPoint(ts, i):
			s.Warn(t.Pos(), "this dot is read as %.40s times %.40s; if it is a decimal point, write %.40[1]s.%.40[2]s",
				before.Written, next.Written)
		case t.Is("*") && t.Written == "star":
			s.Warn(t.Pos(), `\star is read as a product; convolutions are not supported`)
		}
	}
}

// warnOfBracket looks at the bracket at i, which holds one token, and may be an index, a label or a citation.
func (s *Scope) warnOfBracket(ts lex.Tokens, i int, isSymbol func(string) bool) {
	open, inside, before, after := ts[i], ts[i+1], ts.At(i-1), ts.At(i+3)
	if inside.Kind != lex.Number && !isSymbol(inside.Text) || s.Unknowns[before.Text] ||
		syntax.Function(before) != nil ||
		before.Kind == lex.Name && open.Gap == lex.Glued && (inside.IsWhole() || s.General) {
		return // an argument, or else the name before it has been looked at
	}
	leads := i == 0 && (after.StartsOperand() || after.Is(syntax.Derivative)) && after.Gap != lex.Glued
	trails := i+3 == len(ts) && before.EndsOperand() &&
		(open.Gap == lex.Wide || before.Kind == lex.Number && inside.IsWhole())
	indexes := open.Is("[") && (before.Kind != lex.Name || open.Gap != lex.Glued)
	if leads || trails || indexes && (inside.IsWhole() || inside.Kind == lex.Name) {
		s.Warn(open.Pos(), "%.40s in brackets is read as a factor; "+
			"if it is a label, an index or a citation, remove it", inside.Text)
	}
}

// isRaisedPoint reports whether token i may be the decimal point of 0·5, and not the dot of 1·2·3 or 2·10⁻⁴.
func isRaisedPoint(ts lex.Tokens, i int) bool {
	isDot := func(t lex.Token) bool {
		return t.Is("*") && (t.Written == "cdot" || strings.ContainsRune("·⋅∙•", t.Rune()))
	}
	isDigits := func(t lex.Token) bool { return t.Kind == lex.Number && strings.Trim(t.Written, "0123456789") == "" }
	whole, fraction := ts.At(i-1), ts.At(i+1)
	switch {
	case !isDigits(whole) || !isDigits(fraction) || !isDot(ts[i]) || ts.At(i-2).Is("^", "_"):
		return false
	case whole.Text == "0" || len(fraction.Written) > 1 && fraction.Written[0] == '0':
		return true
	}
	isChain := isDot(ts.At(i-2)) && isDigits(ts.At(i-3)) ||
		isDot(ts.At(i+2)) && isDigits(ts.At(i+3)) && !ts.At(i+4).Is("^")
	return ts[i].Written != "cdot" && ts[i].Gap == lex.Glued && fraction.Gap == lex.Glued && !isChain &&
		!ts.At(i+2).Is("^", "!")
}

// isWord reports whether a name reads as a word, and not as a symbol.
func isWord(t lex.Token) bool {
	if t.Kind != lex.Name || lex.IsLetterName(t.Text) || strings.ContainsAny(t.Text, "_0123456789") {
		return false
	}
	return len(t.Text) > 2 && t.Text[1:] == strings.ToLower(t.Text[1:]) && t.Written == t.Text ||
		shortWords[t.Text] || t.Font == lex.TextFont
}

// isHeading reports whether the name that starts a statement is more likely a word, or the kind of the
// derivative after it.
func isHeading(t, next lex.Token) bool {
	if !next.Is(syntax.Derivative) {
		return isWord(t) && next.StartsOperand() && next.Gap != lex.Glued
	}
	initials := len(t.Text) > 1 && strings.Trim(t.Text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	return isWord(t) || (initials || t.Text == "C" || t.Text == "H") && next.Rune() == 'D'
}

// warnOfRemark looks at the name without a value at i, which may be a word or a unit.
func (s *Scope) warnOfRemark(ts lex.Tokens, i int, inValue bool) {
	t, start := ts[i], i
	if ts.At(i-1).Is("(", "[") {
		start--
	}
	follows := ts.At(start-1).EndsOperand() && (ts[start].Gap != lex.Glued || t.Font == lex.TextFont)
	afterNumber := follows && ts[start-1].Kind == lex.Number ||
		ts.At(i-1).Is("/") && ts.At(i-2).Kind == lex.Number && t.Text == "s"
	switch {
	case units[t.Text], inValue && afterNumber && shortUnits[t.Text] && !t.Typeset:
		s.Warn(t.Pos(), "%.40s is read as a symbol; if it is a unit, remove it or put it in a comment", t.Text)
	case i == 0 && isHeading(t, ts.At(1)):
		s.Warn(t.Pos(), "%.40s is read as a coefficient, with no value; if it is a word, remove it, "+
			`and if it names the derivative, add a line such as "derivative cf" in its place`, t.Text)
	case t.Font == lex.TextFont && len(t.Text) > 1 && isWord(t), follows && isWord(t),
		follows && t.Typeset && ts[start].Gap == lex.Wide && start == i:
		s.Warn(t.Pos(), "%.40s is read as a factor, with no value; "+
			"if it is a remark or a unit, put it in a comment, after #", t.Text)
	}
}

// warnOfOperator looks at the name without a value at i, which may be a derivative or a differential.
func (s *Scope) warnOfOperator(ts lex.Tokens, i int, isSymbol func(string) bool) {
	t, next := ts[i], ts.At(i+1)
	differential := t.Text
	if t.Text == "d" && next.Kind == lex.Name {
		differential += next.Text
	}
	by, isD := strings.CutPrefix(t.Text, "D_")
	switch {
	case s.isPartial(t.Text) && !s.General:
		s.Warn(t.Pos(), "%.40s is read as a constant; for a partial derivative name the space variables, "+
			`as in u(x, 0) = ... or on a line "space x"`, t.Text)
	case (isD && (syntax.IsSpace(by) || by == s.Time) || t.Text == "Delta") && s.Unknowns[next.Text]:
		s.Warn(t.Pos(), "%.40s %.40s is read as a product, and not as an operator; write * if it is one", t.Text,
			next.Text)
	case differential == "d"+s.Time && s.Time != "", differential == "dW",
		len(t.Text) == 2 && t.Text[0] == 'd' && next.Is("/") && ts.At(i+2).IsName("dx") && isSymbol("dx"):
		s.Warn(t.Pos(), "the d of %.40s is read as a letter, and not as a differential; "+
			"a derivative is written dy/dt", differential)
	case strings.EqualFold(t.Text, "d") && t.Gap == lex.Glued && ts.At(i-1).Kind == lex.Number &&
		next.Is("+", "-") && next.Gap == lex.Glued && ts.At(i+2).IsWhole():
		s.Warn(t.Pos(), "%s is read as a symbol; a power of ten is written with e, as in 1e-3", t.Text)
	case notNumbers[strings.ToLower(t.Text)]:
		s.Warn(t.Pos(), "%s is read as a symbol, which stands for a finite number", t.Text)
	case t.Text == "i":
		s.Warn(t.Pos(), "i is read as a symbol, so i^2 is not -1; complex numbers are not supported")
	}
}

// isPartial reports whether a name looks like a partial derivative of an unknown: u_x, u_xxt, uxx.
func (s *Scope) isPartial(name string) bool {
	if at := strings.LastIndexByte(name, '_'); at > 0 && s.Unknowns[name[:at]] {
		return strings.Trim(name[at+1:], "xyzt") == ""
	}
	stem := strings.TrimRight(name, "x")
	return stem != name && s.Unknowns[stem] && !s.Unknowns["x"]
}

// warnOfSuperscript looks at the power whose sign is at i, which may be a label.
func (s *Scope) warnOfSuperscript(ts lex.Tokens, i int, isSymbol func(string) bool) {
	base, first, script := ts.At(i-1), ts.At(i+1), ts.Inside(i+1)
	if first.Kind == lex.Name && ts.At(i+2).Is(syntax.Derivative) ||
		first.Opens() && ts.At(ts.End(i+1)).Is(syntax.Derivative) {
		if label := script.Joined(); label == strings.ToUpper(label) && isLabel(script, isSymbol) ||
			derivative.Named(label) != "" {
			s.Warn(first.Pos(), "%.40s is read as an exponent; "+
				"if it names the derivative after it, write {}^{%.40[1]s}D", label)
		}
	}
	switch {
	case first.Is("+"), first.Is("-") && ts.At(i+2).Gap != lex.Glued:
		s.Warn(first.Pos(), "this %s is read as the sign of an exponent that follows; "+
			"if it is a label, use a subscript such as k_plus", first.Text)
	case first.Typeset && first.IsWhole() && len(first.Text) > 1:
		s.Warn(first.Pos(), "all of %.40s is read as the exponent, though LaTeX raises only its first digit; "+
			"put it in braces", first.Text)
	case first.Text == "1" && ts.At(i+2).Is("/"):
		s.Warn(first.Pos(), "only 1 is in the exponent; for a root put the fraction in brackets, as in ^(1/2)")
	case base.Text == "e":
	case base.Kind == lex.Name && base.Text != s.Time && (script.Joined() == "0" || script.Joined() == "1"),
		first.Is("{") && len(script) == 3 && script[0].Is("(", "["),
		first.Is("{") && len(script) > 1 && base.Text != s.Time && isLabel(script, isSymbol),
		len(script) == 1 && len(script[0].Text) > 1 && isLabel(script, isSymbol):
		s.Warn(first.Pos(), "the superscript %s is read as a power; if it is a label, make it a subscript",
			Text(script))
	}
}

// isLabel reports whether a script holds only Latin letters that have no value.
func isLabel(script lex.Tokens, isSymbol func(string) bool) bool {
	for i, t := range script {
		letters := t.Kind == lex.Name && !lex.IsLetterName(t.Text) && !strings.ContainsAny(t.Text, "_0123456789")
		if !letters || !isSymbol(t.Text) && t.Text != "e" || i > 0 && t.Gap != lex.Glued {
			return false
		}
	}
	return len(script) > 0
}
