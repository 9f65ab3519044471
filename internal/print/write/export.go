package write

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

const longestRun = 500 // terms

// isReserved reports whether one of the targets may give a name a meaning.
// Any word but a plain Greek letter might be a function.
func isReserved(name string) bool {
	const (
		letters = "C D E I K N O Q S e i j"
		greek   = "alpha delta epsilon varepsilon eta theta vartheta iota kappa mu nu xi rho varrho sigma tau " +
			"upsilon phi varphi chi omega hbar Delta Theta Xi Sigma Omega"
	)
	if stem := strings.TrimRight(name, "0123456789"); len(stem) > 1 && !strings.Contains(name, "_") {
		return !slices.Contains(strings.Fields(greek), stem)
	}
	return slices.Contains(strings.Fields(letters), name)
}

// A renamer gives each name a spelling that is safe in a target, and differs from all the others.
type renamer struct {
	target
	taken   *fresh.Names
	safe    map[string]string
	changed []string
}

func (r *renamer) name(name string) string {
	if r.safe[name] != "" {
		return r.safe[name]
	}
	var spelled strings.Builder
	for i, c := range name {
		switch {
		case c == '_' && i > 0 && strings.IndexFunc(name[i+1:], unicode.IsDigit) == 0:
			spelled.WriteString(r.subscript)
		case c == '_' && i > 0:
			spelled.WriteString(r.underscore)
		case c < unicode.MaxASCII && (unicode.IsLetter(c) || unicode.IsDigit(c) && i > 0):
			spelled.WriteRune(c)
		default:
			fmt.Fprintf(&spelled, "u%04X", c)
		}
	}
	safe := spelled.String()
	if isReserved(name) {
		safe += r.suffix
	}
	if safe != name {
		for r.taken.Has(safe) {
			safe += r.suffix
		}
		r.changed = append(r.changed, fmt.Sprintf("%s is %s", safe, escaped(name)))
	}
	r.taken.Take(safe)
	r.safe[name] = safe
	return safe
}

// escaped returns a name that can end no string and no comment.
func escaped(name string) string {
	var text strings.Builder
	for _, c := range name {
		if c < unicode.MaxASCII && (c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c)) {
			text.WriteRune(c)
		} else {
			fmt.Fprintf(&text, `\U%08X`, c)
		}
	}
	return text.String()
}

// regroup brackets the terms of each long sum in runs, since Python cannot compile a sum of a few thousand.
func regroup(text []byte, formula string) []byte {
	counts := []int{0} // of the signs so far, by depth
	closeRun := func() {
		if counts[len(counts)-1] >= longestRun {
			text = append(text, ')')
		}
	}
	for i := 0; i < len(formula); i++ {
		switch c, last := formula[i], len(counts)-1; {
		case c == '(':
			counts = append(counts, 0)
		case c == ')':
			closeRun()
			counts = counts[:last]
		case strings.HasPrefix(formula[i:], " + ") || strings.HasPrefix(formula[i:], " - "):
			if (counts[last]+1)%longestRun == 0 {
				closeRun()
				text = append(text, " + (0"...)
			}
			counts[last]++
		}
		text = append(text, formula[i])
	}
	closeRun()
	return text
}

func (s seriesOutput) export(t target, more []Appendix) {
	solved, options := s.solved, s.options
	names := &renamer{target: t, taken: fresh.Of(solved.System), safe: map[string]string{}}
	for _, atom := range solved.Named {
		names.taken.Take(atom.Name)
	}
	t.dialect.Name = names.name
	digits := options.Digits
	if digits > 0 {
		t.keepDigits(&t, digits)
	}
	p := notation.NewPrinter(solved.Space, t.dialect, notation.Style{Digits: digits, KeepGamma: options.KeepGamma})
	s.arrangeWith(p)
	s.writer.Spell = p.ExactNumber

	var body stream
	if t.declare != "" {
		for _, symbol := range append([]string{solved.System.Time}, solved.Symbols...) {
			body.printf(t.declare, names.name(symbol), escaped(symbol))
		}
	}
	for _, appendix := range more {
		for _, given := range appendix.Given {
			body.printf(t.comment, given.Comment)
			style := notation.Style{Digits: max(1, len(given.Value.Digits))}
			value := notation.NewPrinter(solved.Space, t.dialect, style).Value(algebra.Rat(given.Value.Rat()))
			body.printf(t.open+"%s%s", names.name(given.Name), value, t.close)
		}
	}
	assign := func(name string, math document.Math, monomials int) {
		value := math(&s.writer)
		switch whole := value; {
		case monomials <= 1:
			value = []parallel.Piece{func(text []byte) []byte { return append(text, p.Alone(notation.Join(whole))...) }}
		case t.shortSums && monomials > longestRun:
			value = []parallel.Piece{func(text []byte) []byte { return regroup(text, notation.Join(whole)) }}
		}
		body.printf(t.open, name)
		body.add(value...)
		body.printf("%s", t.close)
	}
	assignSum := func(name string, sum series.Sum, shape notation.Shape) {
		var rests []string
		for _, rest := range sum.Rests() {
			rests = append(rests, p.Power(rest))
		}
		if rests != nil {
			from := notation.List(rests, len(rests))
			body.printf(t.comment, fmt.Sprintf("%s leaves out the powers from %s on.", name, from))
		}
		assign(name, document.Sum(series.Sum{Terms: sum.Terms}, shape), sum.Monomials())
	}
	for _, atom := range solved.Named {
		assign(names.name(atom.Name), document.Mathf("%s", atom.Arg), atom.Arg.Poly().Len())
	}
	for _, unknown := range solved.Unknowns {
		for k, component := range unknown.Numbered() {
			if options.Components {
				label := fmt.Sprintf("%s_%d", unknown.Name, k)
				assignSum(names.name(names.taken.Name(label, label+"_component")), component, unknown.Shape)
			}
		}
		assignSum(names.name(unknown.Name), unknown.Series, unknown.Shape)
	}
	for _, appendix := range more {
		for _, further := range appendix.Sums {
			assignSum(names.name(further.Name), further.Sum, further.Shape)
		}
	}

	s.printf(t.comment, describeExport(p, solved))
	if solved.IntervalEnds != nil {
		var ends []string
		for _, end := range solved.IntervalEnds {
			ends = append(ends, names.name(solved.System.Time)+" = "+p.Value(end))
		}
		s.printf(t.comment, "It holds only on the first interval, which ends at "+
			scheme.Plural(len(ends), "", "the earliest of ")+notation.List(ends, len(ends))+".")
	}
	if !solved.Ends && solved.HasSigns() {
		s.printf(t.comment, "It holds "+describeSigns(p, solved)+".")
	}
	for _, b := range solved.Unmet {
		s.printf(t.comment,
			"It fails "+notation.Quote(b.Left)+" = "+notation.Quote(b.Right)+", which the method does not use.")
	}
	if solved.Conditions != nil {
		s.printf(t.comment, "It holds for "+notation.TreeWriter{Dialect: t.dialect}.Conditions(solved.Conditions)+".")
	}
	if solved.Space.Ring.HasOddRoot() {
		s.printf(t.comment,
			"An odd root of a negative number stands for the real one, which this system may not take by itself.")
	}
	if names.changed != nil {
		s.printf(t.comment, "Names that are not safe here are changed: "+strings.Join(names.changed, ", ")+".")
	}
	s.printf("%s", t.preamble)
	for _, f := range function.All() {
		if solved.Space.Ring.HasCalled(f.Name) {
			s.printf("%s", f.Written.Definitions[options.Format])
		}
	}
	s.add(body.pieces...)
}

func describeExport(p *notation.Printer, solved *result.Series) string {
	switch {
	case solved.Exact && !slices.ContainsFunc(solved.System.Equations, isBoundaryProblem):
		return "The exact solution."
	case solved.Ends:
		return "The series ends here, and solves " + describeSolved(p, solved) + "."
	case solved.ByPowers:
		return fmt.Sprintf("The series by %s, cut off after degree %s.", solved.Method, solved.Upto.Rat().RatString())
	case solved.Unknowns[0].Iterates != nil:
		return fmt.Sprintf("Iterate %d by %s: later ones may change the powers shown.", solved.Terms-1, solved.Method)
	case isWeighted(solved):
		return fmt.Sprintf("The sum of components 0 to %d by %s, with component k divided by (%s)^k: "+
			"later ones may add to the powers shown.", solved.Terms-1, solved.Method, p.Value(solved.Divisor))
	case !solved.Final:
		return fmt.Sprintf("The sum of components 0 to %d by %s: later ones may add to the powers shown.",
			solved.Terms-1, solved.Method)
	}
	return fmt.Sprintf("The series by %s, cut off after %d components.", solved.Method, solved.Terms)
}

// describeSolved says what a series that ends solves, short of being the exact solution.
func describeSolved(p *notation.Printer, solved *result.Series) string {
	words := "the equations"
	if solved.Derivative.Jumps {
		words = "the integral form of the equations"
	}
	if solved.HasSigns() {
		words += " " + describeSigns(p, solved)
	}
	return words
}

func describeSigns(p *notation.Printer, solved *result.Series) string {
	var signs []string
	for _, root := range solved.While {
		shape := notation.Shape{Time: solved.System.Time, Start: solved.Start}
		signs = append(signs, notation.Join(p.Sum(root, shape))+" >= 0")
	}
	for _, branch := range solved.Branches {
		signs = append(signs, branch.String())
	}
	return "only as long as " + strings.Join(signs, " and ")
}
