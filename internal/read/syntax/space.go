package syntax

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// derivativeCalls gives the kind of derivative that each call of another system takes, if it is a fractional one.
var derivativeCalls = map[string]string{
	"diff": "", "Diff": "", "Derivative": "", "D": "", "CaputoD": "C", "fracdiff": "C", "FractionalD": "RL",
}

// IsDerivativeCall reports whether tokens start with a call such as diff(y, x).
func IsDerivativeCall(ts lex.Tokens) bool {
	_, isCall := derivativeCalls[ts.At(0).Text]
	if !isCall || !ts.At(1).Is("(", "[") || ts[0].IsName("D") && !ts[1].Is("[") {
		return false
	}
	return ts.Inside(1).Index(",") > 0 || ts[0].IsName("diff") && ts[2].Kind == lex.Name && ts[2].Text != "t"
}

// diff reads the calls of other systems: diff(u, x, 2), diff(u, x, t), D[u, {x, 2}] and Derivative(u, (x, 2)).
func (n *Notation) diff(ts lex.Tokens, i int, _ bool) (*operation, error) {
	name := ts[i]
	kind := derivativeCalls[name.Text]
	if !IsDerivativeCall(ts[i:]) {
		return nil, nil
	}
	items := ts.Inside(i + 1).Listed()
	// MATLAB leaves the time out: diff(y) and diff(y, 2).
	if name.IsName("diff") && !n.Defined[name.Text] && len(items) > 0 && n.Started[items[0][0].Text] &&
		(len(items) == 1 || len(items) == 2 && items[1][0].Kind == lex.Number) {
		order := whole(name, 1)
		if len(items) == 2 {
			order = items[1]
		}
		if len(items[0]) == 1 || items[0].End(1) == len(items[0]) && items[0][1].Opens() {
			return ofUnknown(order, items[0], ts.End(i+1)), nil
		}
	}
	if len(items) < 2 {
		return nil, nil
	}
	isFractional := kind != ""
	var steps []step
	for _, item := range items[1:] {
		last := len(steps) - 1
		switch pair := item.Inside(0).Listed(); {
		case len(item) == 1 && item[0].Kind == lex.Name && (last < 0 || !isFractional):
			steps = append(steps, step{variable: item[0]})
		case last >= 0 && steps[last].order == nil && (item[0].Kind == lex.Number || isFractional):
			steps[last].order = item
		case item.End(0) == len(item) && len(pair) == 2 && len(pair[0]) == 1 && pair[0][0].Kind == lex.Name:
			steps = append(steps, step{variable: pair[0][0], order: pair[1]})
		default:
			return nil, item[0].Errorf("name the variable of a derivative, and then its order: " +
				"diff(u, x) or diff(u, x, 2)")
		}
	}
	found, err := n.differentiation(steps, items[0], ts, ts.End(i+1), true)
	n.noteKind(Mark{At: name.As(lex.Symbol, name.Text), Kind: kind})
	return found, err
}

// laplacian reads ∇²u and ∇⁴u, and also Δu in a model that has space variables and no Δ of its own.
func (n *Notation) laplacian(ts lex.Tokens, i int, _ bool) (*operation, error) {
	sign := ts[i]
	isDelta := sign.IsName("Delta") && n.Space != nil && !n.Defined[sign.Text]
	if !isDelta && !sign.Is(lex.Nabla) {
		return nil, nil
	}
	power, end := whole(sign, 1), i+1
	if next := ts.At(end); next.Is("^") {
		power, end = exponent(ts, end)
	} else if next.Kind == lex.Number && next.Gap == lex.Glued { // a PDF's ∇2u
		power, end = lex.Tokens{next}, end+1
	}
	times, err := strconv.Atoi(power.Joined())
	holdsUnknown := slices.ContainsFunc(ts.Inside(end), func(t lex.Token) bool { return n.Unknowns[t.Text] })
	switch {
	case isDelta && !holdsUnknown:
		return nil, nil
	case err != nil || times <= 0:
		return nil, sign.Errorf("%w", ErrFractionalInSpace)
	case !isDelta && times%2 == 1:
		return nil, sign.Errorf("gradients and divergences are not supported; write them out in u_x and u_y, " +
			"or ∇^2 u for the Laplacian")
	case !isDelta:
		times /= 2
	}
	return &operation{sign: Laplacian, script: whole(sign, times), end: end}, nil
}

// ErrFractionalInSpace refuses a derivative by a space variable whose order is not written as a whole number.
var ErrFractionalInSpace = errors.New("fractional derivatives in space are not supported: " +
	"the order of a derivative by a space variable must be a whole number, written as one")

// spaceSteps returns the steps of a subscript that is made of space variables, or else nil.
func (n *Notation) spaceSteps(at lex.Token, subscript string) []step {
	return spelledSteps(at, subscript, n.Space)
}

// spaceOperator reads what follows the letter of D_x^2 u and D_xx u. In D_x u_xx it finds a coefficient.
func (n *Notation) spaceOperator(steps []step, ts lex.Tokens, i int) (*operation, error) {
	if ts.At(i).Is("^") && len(steps) == 1 {
		steps[0].order, i = exponent(ts, i)
	} else if name, _ := operand(ts, i); name == nil || !n.Unknowns[name[0].Text] {
		return nil, nil
	}
	return n.differentiation(steps, nil, ts, i, true)
}

// spelledSteps returns a step for each variable in a word that is run together from them, or else nil.
func spelledSteps(at lex.Token, word string, variables []string) (steps []step) {
	for word != "" {
		longest := ""
		for _, variable := range variables {
			if strings.HasPrefix(word, variable) && len(variable) > len(longest) {
				longest = variable
			}
		}
		if longest == "" {
			return nil
		}
		variable := at.As(lex.Name, longest)
		variable.Written = "{" + longest + "}"
		steps, word = append(steps, step{variable: variable}), strings.TrimPrefix(word[len(longest):], "_")
	}
	return steps
}

// Subscripts reads the derivatives that a model with space variables writes as subscripts: u_xx, u_{1x} and (u^2)_x.
type Subscripts struct {
	Variables []string
	Varies    func(name string) bool // the names that have derivatives
	Taken     func(name string) bool // the names that have a meaning of their own
	Flat      bool                   // the subscripts stand on the line, as in uxx from a PDF
	Warn      func(at lex.Token, format string, args ...any)
}

// Cut parts a name such as u_xt into what is differentiated and the variables. It returns none for any other name.
func (s Subscripts) Cut(t lex.Token) (stem string, variables []string) {
	stem, steps, _ := s.cut(t)
	for _, step := range steps {
		variables = append(variables, step.variable.Text)
	}
	return stem, variables
}

func (s Subscripts) cut(t lex.Token) (stem string, steps []step, flat bool) {
	if t.Kind != lex.Name || len(s.Variables) == 0 || len(t.Text) > longestRun || s.Taken(t.Text) {
		return "", nil, false
	}
	for at := 1; at < len(t.Text); at++ {
		stem = strings.TrimSuffix(t.Text[:at], "_")
		if steps = spelledSteps(t, t.Text[at:], s.Variables); steps == nil || !s.Varies(stem) {
			continue
		}
		// The x of u_{1x} is in the subscript, but LaTeX sets that of u_1x on the line.
		inScript := len(stem) < at || strings.ContainsAny(stem, "_0123456789") && (!t.Typeset || len(t.Letters()) == 2)
		if inScript || s.Flat && isPasted(t) {
			return stem, steps, !inScript
		}
	}
	// Where there is no u_3, u_{3x} is u_xxx.
	if at := strings.IndexAny(t.Text, "23456789"); at > 0 && strings.Contains(t.Written, "_") {
		stem = strings.TrimSuffix(t.Text[:at], "_")
		if steps = spelledSteps(t, t.Text[at+1:], s.Variables); len(steps) == 1 && s.Varies(stem) {
			return stem, slices.Repeat(steps, int(t.Text[at]-'0')), false
		}
	}
	return "", nil, false
}

// isPasted reports whether a name is not from LaTeX, where nothing is flattened.
func isPasted(t lex.Token) bool { return !t.Typeset || t.Rune() > unicode.MaxASCII }

// Rewrite writes the subscripts as steps of a differentiation.
func (s Subscripts) Rewrite(ts lex.Tokens) lex.Tokens {
	if len(s.Variables) == 0 {
		return ts
	}
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		if stem, steps, flat := s.cut(t); steps != nil {
			if flat {
				s.Warn(t, "%s is read as the derivative %s_%s; for a product write *", t.Text, stem, t.Text[len(stem):])
			}
			out = append(append(out, t.As(lex.Symbol, byOnName)).Braced(t, script(steps)...), t.As(lex.Name, stem))
			continue
		}
		steps, end := s.afterBracket(ts, i)
		switch last := len(out) - 1; {
		case steps == nil:
			out = append(out, t)
			continue
		case out.At(last-2).Is("(") && s.Varies(out[last-1].Text) && ts.At(end).Is("(") &&
			ts.Inside(end).Index(",") > 0:
			name := out[last-1] // of (u1)_x(0, t)
			out = append(append(out[:last-2], t.As(lex.Symbol, byOnName)).Braced(t, script(steps)...), name)
		default:
			out = append(out, t.As(lex.Symbol, byAfter)).Braced(t, script(steps)...)
		}
		i = end - 1
	}
	return out
}

// afterBracket reads the subscript of (u^2)_xx that starts at i.
func (s Subscripts) afterBracket(ts lex.Tokens, i int) (steps []step, end int) {
	t := ts[i]
	switch {
	case !ts.At(i - 1).Closes():
	case t.Is("_"):
		word := strings.NewReplacer(",", "", "_", "", "{", "", "}", "").Replace(ts.Inside(i + 1).Joined())
		return spelledSteps(t, word, s.Variables), ts.End(i + 1)
	case s.Flat && t.Kind == lex.Name && t.Gap == lex.Glued && ts[i-1].Is(")") && isPasted(t):
		if steps = spelledSteps(t, t.Text, s.Variables); steps != nil {
			s.Warn(t, "%s after a bracket is read as the derivative (...)_%[1]s; for a product write *", t.Text)
		}
	}
	return steps, i + 1
}
