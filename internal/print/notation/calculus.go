package notation

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// partial writes u_xx, (u^2)_x and u_x[1], or in LaTeX u_{1x}.
func (w TreeWriter) partial(n *expr.Node) phrase {
	of, variables := tree.Partials(n)
	if function, letters := w.timeLetters(of); letters != nil {
		of, variables = function, append(variables, letters...)
	}
	return w.subscripted(of, variables)
}

// differentiated returns what a derivative in time is taken of, and its order. Of another tree it returns nil.
func differentiated(n *expr.Node) (of, order *expr.Node) {
	switch {
	case n.Op == expr.Derivative:
		return tree.Name(n.Text), n.Args[0]
	case n.Op == expr.Call && n.Text == tree.DerivativeCall:
		return n.Args[0], n.Args[1]
	}
	return nil, nil
}

func (w TreeWriter) timeDerivative(n *expr.Node) phrase {
	if of, letters := w.timeLetters(n); letters != nil {
		return w.subscripted(of, letters)
	}
	of, order := differentiated(n)
	return w.derivative(w.Write(of), w.phrase(order, true))
}

// timeLetters returns the time once for each order of a whole derivative, if those are subscripts.
func (w TreeWriter) timeLetters(n *expr.Node) (of *expr.Node, letters []string) {
	of, order := differentiated(n)
	for times := 1; times <= 4 && of != nil; times++ {
		if w.Time != "" && !w.Scaled && tree.IsInt(order, int64(times)) {
			return of, slices.Repeat([]string{w.Time}, times)
		}
	}
	return nil, nil
}

func (w TreeWriter) applied(operator string, body *expr.Node) phrase {
	return phrase{operator + w.either("[", `\left[`) + w.Write(body) + w.either("]", `\right]`), ofPower}
}

func (w TreeWriter) subscripted(of *expr.Node, variables []string) phrase {
	letters := make([]string, len(variables))
	for i, variable := range variables {
		letters[i] = w.Name(variable)
	}
	if !w.typeset && slices.ContainsFunc(letters, func(letter string) bool { return len(letter) > 1 }) {
		return phrase{w.Call("diff", append([]string{w.Write(of)}, letters...)...), ofAtom}
	}
	subscript := strings.Join(letters, w.either("", " "))
	_, scripts := splitName(of.Text)
	switch bare := len(scripts) == 0; {
	case of.Op == expr.Name && (bare || !w.typeset):
		return phrase{w.Name(of.Text) + w.either("_"+subscript, "_{"+subscript+"}"), ofAtom}
	case of.Op == expr.Component && bare && !w.typeset:
		return phrase{w.Name(of.Text) + "_" + subscript + "[" + w.Compact(of.Args[0]) + "]", ofAtom}
	case of.Op == expr.Component && bare && w.Indexed == nil && of.Args[0].Op == expr.Number:
		return phrase{w.Component(of.Text, w.Compact(of.Args[0])+subscript), ofAtom}
	}
	return phrase{w.Bracket(w.Write(of)) + w.either("_"+subscript, "_{"+subscript+"}"), ofPower}
}

func (w TreeWriter) integral(n *expr.Node) phrase {
	if !w.typeset {
		return phrase{w.Call("int", w.Write(n.Args[0]), w.Name(n.Text), w.Write(n.Args[1]), w.Write(n.Args[2])), ofAtom}
	}
	limits := "_{" + w.Compact(n.Args[1]) + "}^{" + w.Compact(n.Args[2]) + "} "
	return phrase{
		`\int` + limits + w.atLeast(ofBigOperator, w.phrase(n.Args[0], false)) + `\,\mathrm{d}` + w.Name(n.Text),
		ofBigOperator,
	}
}

// at writes y'(t/2), and u(x/2, t/2) with the time last.
func (w TreeWriter) at(n *expr.Node) phrase {
	place := n.Args[2:]
	if len(place) == 0 {
		place = w.Space
	}
	return w.withArguments(n.Args[0], slices.Concat(place, n.Args[1:2]))
}

func (w TreeWriter) withArguments(function *expr.Node, arguments []*expr.Node) phrase {
	var args []string
	for _, arg := range arguments {
		args = append(args, w.phrase(arg, w.typeset).text)
	}
	of := w.phrase(function, false)
	if derived, _ := differentiated(function); derived == nil || of.holds >= ofPower {
		of = phrase{w.atLeast(ofPower, of), ofAtom}
	}
	return phrase{w.apply(of.text, args...), of.holds}
}
