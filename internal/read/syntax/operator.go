package syntax

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// flattened holds the kinds of derivative that a PDF sets down on the line, as in "CF D^r x".
var flattened = lex.Set("CF CFC ABC RL ABR")

// operator reads D^alpha y with any scripts around the D, as in {}^{CF}_0 D_t^r y.
func (n *Notation) operator(ts lex.Tokens, start int, left bool) (*operation, error) {
	mark := Mark{At: ts[start]}
	i, subscripts := leftScripts(ts, start, &mark)
	if len(subscripts) > 0 {
		mark.OnLeft = subscripts[0].Joined()
	}
	letter := ts.At(i)
	if letter.Kind != lex.Name || !strings.Contains(letter.Text, "D") {
		return nil, nil
	}
	base, subscript := letter.CutSubscript()
	// A PDF sets the scripts down on the line, in either order: Dtα y or Dαt y.
	flat := left && start == 0 && isGreek(ts.At(i+1).Text) && ts.At(i+2).Kind == lex.Name &&
		!n.hasValue(letter.Text)
	if flat && strings.HasSuffix(base, "Dt") && subscript == "" {
		base, subscript = strings.TrimSuffix(base, "t"), "t"
	}
	if kind, ok := strings.CutSuffix(base, "D"); ok && (flat || ts.At(i+1).Is("^")) &&
		(flattened[kind] || left && start == 0 && strings.EqualFold(kind, "c")) {
		base, mark.Kind = "D", kind
	}
	if base != "D" {
		return nil, nil
	}
	for word := range strings.SplitSeq(subscript, "_") {
		if word != "" {
			subscripts = append(subscripts, lex.Tokens{letter.As(lex.Name, word)})
		}
	}
	if steps := spelledSteps(letter, subscript, n.Space); steps != nil && i == start && !n.Defined[letter.Text] {
		return n.spaceOperator(steps, ts, i+1)
	}
	decorated := i > start || mark.Kind != ""
	i++
	if ts.At(i).Is("_") {
		subscripts, i, decorated = append(subscripts, ts.Inside(i+1)), ts.End(i+1), true
	}

	var kinds []Mark
	if ts.At(i).Is("^") || len(subscripts) > 1 { // a lone subscript is the order
		kinds, subscripts = n.kindsAmong(subscripts, letter)
	}
	if unknown, _ := operand(ts, i); unknown != nil && n.isUnknown(unknown[0].Text) {
		// Beside another derivative that is written so, D_t y is one too, unless the model has a D_t of its own.
		decorated = decorated || n.timesIn(subscript) > 0 && !n.isOfModel(letter.Text) && n.subscripted[subscript[:1]]
	}

	var order lex.Tokens
	next := ts.At(i)
	switch {
	case next.Is("^"):
		order, i = exponent(ts, i)
		if len(order) == 1 && order[0].Typeset && ts[i-1].Kind == lex.Name && ts.At(i).Kind != lex.Name && left {
			if first, rest, more := order[0].CutFirst(); more { // D^rx
				order, i = lex.Tokens{first}, i-1
				ts[i] = rest
			}
		}
	case !decorated && (!left || start > 0 || next.Kind != lex.Name):
		return nil, nil
	case (lex.IsLetterName(next.Text) || flat) && ts.At(i+1).Kind == lex.Name: // a PDF's "Dα y"
		order, i = ts[i:i+1], i+1
		if time, rest, more := ts[i].CutFirst(); ts[i].Gap == lex.Glued && !n.Started[ts[i].Text] &&
			n.Times[time.Text] {
			if !more && ts.At(i+1).Kind == lex.Name {
				subscripts, i = append(subscripts, lex.Tokens{time}), i+1
			} else if more && n.Started[rest.Text] {
				subscripts, ts[i] = append(subscripts, lex.Tokens{time}), rest
			}
		}
	default:
		order, subscripts = n.orderAmong(subscripts, letter)
	}
	if comma := order.Index(","); comma >= 0 && !lex.DigitComma(order, comma) {
		return nil, order[comma].Errorf("a derivative with two orders or a function beside its order, " +
			"as the Hilfer, psi-Caputo, Katugampola and fractal-fractional ones have, is not supported")
	}
	if !decorated {
		if isPower, err := n.isPower(ts, i, letter, order, left); isPower || err != nil {
			return nil, err
		}
	}
	mark.Terminal = terminals(subscripts)
	n.noteSubscripts(subscript, mark.Terminal)
	n.Marks = append(append(n.Marks, mark), kinds...)
	return finish(ts, i, letter, order)
}

// orderAmong takes the order out of the subscripts of a D without a superscript.
// It is the one that is neither a point nor the time, or else 1.
func (n *Notation) orderAmong(subscripts []lex.Tokens, letter lex.Token) (order lex.Tokens, rest []lex.Tokens) {
	at := slices.IndexFunc(subscripts, func(s lex.Tokens) bool {
		return !slices.Contains([]string{"0", "0+", "*", "t", "x"}, s.Joined())
	})
	if at < 0 || n.Times[subscripts[at].Joined()] {
		return whole(letter, 1), subscripts
	}
	order = subscripts[at]
	if text := order.Joined(); text != "" && strings.Trim(text, "0123456789") == "" {
		order = lex.Tokens{letter.As(lex.Number, text)}
	} else if times := n.timesIn(text); times > 0 && !n.Defined[text] {
		order = whole(letter, times)
	}
	return order, slices.Delete(subscripts, at, at+1)
}

// noteSubscripts records what stands under a D: as part of its name, and as its terminals.
func (n *Notation) noteSubscripts(inName string, terminals []string) {
	if n.subscripted == nil {
		n.subscripted = map[string]bool{}
	}
	if n.timesIn(inName) > 0 {
		n.subscripted[inName[:1]] = true
	}
	for _, terminal := range terminals {
		n.subscripted[terminal] = true
	}
}

// terminals returns the variables and points that the subscripts of an operator name.
func terminals(subscripts []lex.Tokens) (all []string) {
	plain := strings.NewReplacer("*", "", "+", "", "^", "", "{", "", "}", "")
	for _, s := range subscripts {
		if s.Index("*") < 0 || len(s) > 1 {
			all = append(all, strings.Split(plain.Replace(s.Joined()), ",")...)
		}
	}
	return all
}

// kindsAmong takes the names of derivatives out of the subscripts of a D, as in {}_{CF}D and D_{C,0+}.
func (n *Notation) kindsAmong(subscripts []lex.Tokens, letter lex.Token) (kinds []Mark, rest []lex.Tokens) {
	for _, subscript := range subscripts {
		items := subscript.Listed()
		if items == nil {
			items = []lex.Tokens{subscript}
		}
		for _, item := range items {
			if word := item.Joined(); derivative.Named(word) != "" && !n.Defined[word] && !n.Points[word] &&
				!n.Times[word] {
				kinds = append(kinds, Mark{At: letter.As(lex.Symbol, word), Kind: word})
			} else {
				rest = append(rest, item)
			}
		}
	}
	return kinds, rest
}

// timesIn returns how often a subscript such as tt repeats the time, or 0 if it holds anything else.
func (n *Notation) timesIn(subscript string) int {
	if subscript == "" || !n.Times[subscript[:1]] || strings.Trim(subscript, subscript[:1]) != "" {
		return 0
	}
	return len(subscript)
}

// IsSpace reports whether a subscript is made of the usual letters for space, as x and xx are.
func IsSpace(subscript string) bool { return subscript != "" && strings.Trim(subscript, "xyz") == "" }

// KindT is the kind of T_alpha y. It is Khalil's notation for the conformable derivative, but papers use it for
// Caputo's too.
const KindT = "T"

// letterT reads T_alpha y and T_alpha^t y as the whole of a left side.
func (n *Notation) letterT(ts lex.Tokens, start int, left bool) (*operation, error) {
	letter := ts[start]
	subscript, isT := strings.CutPrefix(letter.Text, "T_")
	if !isT || !left || start > 0 || n.hasValue(letter.Text) {
		return nil, nil
	}
	mark := Mark{At: letter, Kind: KindT}
	order, i := lex.Tokens{letter.As(lex.Name, subscript)}, 1
	if ts.At(i).Is("^") {
		var superscript lex.Tokens
		superscript, i = exponent(ts, i)
		if n.Times[subscript] {
			order = superscript
		} else {
			mark.Terminal = []string{strings.TrimRight(superscript.Joined(), "^{+}")}
		}
	}
	if ts.Inside(i).At(0).Text == letter.Text {
		return nil, letter.Errorf("%w", ErrSequential)
	}
	if unknown, end := operand(ts, i); unknown == nil || !n.Started[unknown[0].Text] ||
		end < len(ts) && (!ts[end].Opens() || ts.End(end) < len(ts)) {
		return nil, nil
	}
	n.Marks = append(n.Marks, mark)
	return finish(ts, i, letter, order)
}

// isPower reports whether D^order before token i is a power of something that the model calls D.
func (n *Notation) isPower(ts lex.Tokens, i int, letter lex.Token, order lex.Tokens, left bool) (bool, error) {
	if left && ts.At(i).Is("*") && n.Started[ts.At(i+1).Text] && !n.hasValue(letter.Text) {
		return false, ts[i].Errorf("a derivative is not a factor: write D^alpha %.40s, without the *", ts[i+1].Text)
	}
	if len(order) == 0 || !ts.At(i).StartsOperand() {
		return true, nil
	}
	if left || !n.Unknowns[letter.Text] && !n.Defined[letter.Text] {
		return false, nil
	}
	unknown, _ := operand(ts, i)
	if unknown == nil || !n.Unknowns[unknown[0].Text] {
		return true, nil
	}
	return false, letter.Errorf("this is ambiguous, since %.40s is a name of the model: "+
		"write %.40[1]s^(%.40[2]s)*%.40[3]s for a product, "+
		"or D_t^(%.40[2]s) %.40[3]s for a derivative", letter.Text, order.Joined(), unknown[0].Text)
}

// leftScripts reads the scripts on the left of a letter, and returns where the letter should stand.
func leftScripts(ts lex.Tokens, i int, mark *Mark) (int, []lex.Tokens) {
	if ts[i].Kind == lex.Name && flattened[ts[i].Text] && ts.At(i+2).Is("^") {
		mark.Kind = ts[i].Text
		return i + 1, nil
	}
	// A script after a space, as in "a ᶜD", cannot belong to the operand before it.
	free := !ts.At(i-1).EndsOperand() ||
		ts[i].Gap != lex.Glued && (strings.EqualFold(ts.At(i+2).Text, "C") || flattened[ts.At(i+2).Text])
	if !ts[i].Is(lex.Nothing) && (!free || ts.At(i-1).Is(lex.Nothing)) {
		return i, nil
	}
	var subscripts []lex.Tokens
	for range 4 { // at most two scripts, each perhaps with its own {}
		switch t := ts.At(i); {
		case t.Is(lex.Nothing):
			i++
		case t.Is("^"):
			mark.Kind, i = mark.Kind+ts.Inside(i+1).Joined(), ts.End(i+1)
		case t.Is("_"):
			subscripts, i = append(subscripts, ts.Inside(i+1)), ts.End(i+1)
		default:
			return i, subscripts
		}
		// In LaTeX ^cD is ^{c}D.
		if last := ts.At(i - 1); last.Kind == lex.Name && len(last.Text) > 1 && !ts.At(i).IsName("D") {
			if at := strings.IndexByte(last.Written, 'D'); at > 0 && last.Written[0] != '{' {
				i--
				if ts[i-1].Is("^") {
					mark.Kind = last.Written[:at]
				} else {
					subscripts[len(subscripts)-1] = lex.Tokens{last.Part(0, at)}
				}
				ts[i] = last.Part(at, len(last.Written))
			}
		}
	}
	return i, subscripts
}
