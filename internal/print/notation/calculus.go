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
	if letters := w.timeLetters(of); letters != nil {
		of, variables = tree.Name(of.Text), append(variables, letters...)
	}
	return w.subscripted(of, variables)
}

// timeLetters returns the time once for each order of a whole derivative, if those are subscripts.
func (w TreeWriter) timeLetters(n *expr.Node) []string {
	for order := range 4 {
		if w.Time != "" && !w.Scaled && n.Op == expr.Derivative && tree.IsInt(n.Args[0], int64(order+1)) {
			return slices.Repeat([]string{w.Time}, order+1)
		}
	}
	return nil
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
	return phrase{`\int` + limits + w.atLeast(ofBigOperator, w.phrase(n.Args[0], false)) + `\,\mathrm{d}` + w.Name(n.Text), ofBigOperator}
}

// at writes y'(t/2), and u(x/2, t/2) with the time last.
func (w TreeWriter) at(n *expr.Node) phrase {
	var args []string
	for _, arg := range slices.Concat(n.Args[2:], n.Args[1:2]) {
		args = append(args, w.phrase(arg, w.typeset).text)
	}
	of := w.phrase(n.Args[0], false)
	if of.holds >= ofPower {
		of.holds = ofAtom
	}
	return phrase{w.apply(of.text, args...), of.holds}
}
