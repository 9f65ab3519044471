package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// subject is what a left side stands for.
type subject struct {
	Kind     Kind
	Unknown  string
	Index    int    // of a component, a polynomial or a coefficient; -1 if that is no number
	Argument string // the index, the point or the sought value, as it is written
	Indices  []int  // of a partial sum
	Family   string // the A of A_1, and the U of U(2)
	Of       string // the function of a polynomial, if the paper names one
}

func (s subject) key() string { return fmt.Sprint(s.Kind, s.Unknown, s.Index, s.Family) }

// cutIndex reads S1, y1_2 or T1_star as one of some names with an index.
func cutIndex(name string, stems []string) (stem string, index int) {
	const star, longest = "_star", 3
	bare := strings.TrimSuffix(name, star)
	for cut := len(bare) - 1; cut >= max(1, len(bare)-longest) && !slices.Contains(stems, name); cut-- {
		stem = strings.TrimSuffix(bare[:cut], "_") + name[len(bare):]
		if k, err := strconv.Atoi(bare[cut:]); err == nil && strconv.Itoa(k) == bare[cut:] &&
			slices.Contains(stems, stem) {
			return stem, k
		}
	}
	return "", 0
}

// findSubject reads the left side in the names of the latest system that gives it a meaning.
func (r *Result) findSubject() bool {
	var systems []*system
	for _, sys := range slices.Backward(r.paper.systems) {
		if sys.place() > r.Place {
			continue
		}
		systems = append(systems, sys)
		if sys.example() != nil && sys.example() == r.Example && sys.conditioned {
			break
		}
	}
	if r.Cell != nil {
		return slices.ContainsFunc(systems, r.readCell)
	}
	if slices.ContainsFunc(systems, r.readLeft) {
		return true
	}
	// A polynomial belongs to the system whose components it names, or else to the latest that states a problem.
	at := slices.IndexFunc(systems, r.namesComponents)
	if at < 0 {
		at = slices.IndexFunc(systems, func(sys *system) bool { return sys.conditioned })
	}
	return at >= 0 && r.readPolynomial(systems[at])
}

func (r *Result) namesComponents(sys *system) bool {
	return slices.ContainsFunc(names(r.tokens[1:]...), func(name string) bool {
		return sys.hasComponent(name) || sys.hasComponent(strings.TrimRight(name, "xyz_"))
	})
}

// decoration is what papers add to the name of an unknown, for its approximation or its exact solution.
var decoration = lazy.Regexp(`_(?:(tilde|hat|bar|app(?:r|rox)?|[A-Z]{2,}M)|(e|E|[Ee]x(?:act)?))(_?\d+$|\b)`)

func (r *Result) readLeft(sys *system) bool {
	for _, member := range r.tokens[:len(r.tokens)-1] {
		if unknown, indices := componentSum(member, sys.unknowns); len(indices) > 1 && !member.Holds(lex.Ellipsis) &&
			!r.GoesOn() && !sys.hasUnknown(r.left()[0].Text) {
			r.subject = subject{Kind: Partial, Unknown: unknown, Indices: indices, Index: slices.Max(indices)}
			return true
		}
	}
	if name, arguments := applied(withoutGrid(r.left())); name != "" && r.readCoefficient(sys, name, arguments) {
		return true
	}
	name, arguments := applied(r.left())
	if lowered := raisedIndex(r.left()); lowered != nil {
		name, arguments = applied(lowered)
	}
	for _, spelling := range []string{name, decoration().ReplaceAllString(name, "$3")} {
		if r.readMember(sys, spelling, arguments) {
			marks := decoration().FindStringSubmatch(name)
			r.Exact = spelling != name && marks[2] != ""
			return true
		}
	}
	return false
}

func (r *Result) readMember(sys *system, name string, arguments []lex.Tokens) bool {
	if sys.hasUnknown(name) {
		r.subject = subject{Kind: Series, Unknown: name}
		if !areNames(arguments) {
			r.Kind, r.Argument = Value, r.bracket()
		}
		return r.Kind == Series || r.left().At(len(r.left())-2).Text != "0"
	}
	for _, unknown := range sys.unknowns {
		stems := append(r.paper.aliases(unknown, r.statement), unknown)
		if stem, index := cutIndex(name, stems); stem != "" && areNames(arguments) {
			r.subject = subject{Kind: Component, Unknown: unknown, Index: index}
			return true
		}
		index, found := strings.CutPrefix(name, unknown+"_")
		if found && isLetterOf(generalIndices, index) && areNames(arguments) {
			r.subject = subject{Kind: GeneralTerm, Unknown: unknown, Argument: index}
			return true
		}
	}
	return false
}

// bracket returns what stands in the brackets of the left side.
func (r *Result) bracket() string {
	left := r.Members[0]
	for i, t := range left {
		if strings.ContainsAny(t.Text, "([") && left.Closing(i) > i {
			return left[i+1 : left.Closing(i)].String()
		}
	}
	return ""
}

// raisedIndex returns y^{(2)}(t) as y_2(t), and nil for any other left side.
func raisedIndex(left lex.Tokens) lex.Tokens {
	index := left.Inside(2)
	if !left.At(1).Is("^") || len(index) != 3 || !index[0].Is("(") || index[1].Kind != lex.Number {
		return nil
	}
	lowered := slices.Concat(lex.Tokens{left[0].As(lex.Name, left[0].Text+"_"+index[1].Text)}, left[left.End(2):])
	if name, _ := applied(lowered); name == "" {
		return nil
	}
	return lowered
}

var indexed = lazy.Regexp(`^([A-Z](?:_[a-z]+|\d)??)_?(0|[1-9]\d?)$`)

// readPolynomial reads A_1 where the paper has said that such a letter stands for polynomials.
func (r *Result) readPolynomial(sys *system) bool {
	name, _ := applied(r.left())
	found := indexed().FindStringSubmatch(name)
	if found == nil || ByPowers(r.Methods[0]) {
		return false
	}
	r.subject = subject{Kind: Polynomial, Unknown: sys.unknowns[0], Family: found[1]}
	r.Index, _ = strconv.Atoi(found[2])
	isDeclared := false
	for _, a := range r.paper.ansatzes {
		if a.family == r.Family && a.Place < r.Place && !a.isTimed {
			isDeclared = true
			if !a.isPart && sys.sees(a.statement, r.statement) {
				r.Of = a.Members[0].String()
			}
		}
	}
	namesComponents := r.namesComponents(sys)
	isSpoken := polynomialWords().MatchString(r.Words)
	return isDeclared && (namesComponents || isSpoken || slices.Contains(names(r.right()), "t") || r.Index == 0) ||
		isSpoken && (namesComponents || r.Display > 0) ||
		namesComponents && strings.Contains("ABH", r.Family) &&
			(r.paper.definitions[r.Family+"0"] != nil || r.Display > 0 && r.Index > 0 && r.namesOwnIndex(sys))
}

// namesOwnIndex reports whether the right side names a component with the index of the left.
func (r *Result) namesOwnIndex(sys *system) bool {
	return slices.ContainsFunc(names(r.right()), func(name string) bool {
		unknown, index := cutIndex(name, sys.unknowns)
		return unknown != "" && index == r.Index
	})
}

// componentSum reads u_0 + u_1(t) + ..., and a sum of the u_k from 0 to a number.
func componentSum(ts lex.Tokens, unknowns []string) (unknown string, indices []int) {
	if ts.At(0).Is(lex.BigSum) && ts.At(1).Is("_") && ts.Inside(2).At(2).Text == "0" && ts.At(ts.End(2)).Is("^") {
		const most = 100
		top, err := strconv.Atoi(ts.Inside(ts.End(2) + 1).Joined())
		name, _ := applied(ts[ts.End(ts.End(2)+1):])
		unknown, found := strings.CutSuffix(name, "_"+ts.Inside(2).At(0).Text)
		for k := 0; err == nil && found && slices.Contains(unknowns, unknown) && k <= min(top, most); k++ {
			indices = append(indices, k)
		}
		return unknown, indices
	}
	for len(ts) > 0 && !ts[0].Is(lex.Ellipsis) {
		end := ts.Index("+", lex.Ellipsis)
		if end < 0 {
			end = len(ts)
		}
		name, arguments := applied(ts[:end])
		stem, index := cutIndex(name, unknowns)
		if stem == "" || !areNames(arguments) || unknown != "" && stem != unknown {
			return "", nil
		}
		unknown, indices, ts = stem, append(indices, index), ts[min(end+1, len(ts)):]
	}
	return unknown, indices
}

// SameSubject reports whether two results are about the same member of a solution.
func (r *Result) SameSubject(other *Result) bool { return r.key() == other.key() }

// SharesMeaning reports whether what one left side stands for settles what the other does.
func (r *Result) SharesMeaning(other *Result) bool {
	switch {
	case r.Kind != other.Kind:
		return false
	case r.Kind == Value && r.Cell != nil:
		return other.Cell != nil && r.Cell.Column == other.Cell.Column
	case r.Kind == Coefficient:
		return r.Unknown == other.Unknown
	}
	return r.Family == other.Family && r.Of == other.Of && (r.Cell == nil) == (other.Cell == nil)
}
