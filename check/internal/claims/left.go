package claims

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

func (r *resolver) readLeft(ts lex.Tokens) {
	f := &r.formula
	at := ts[0]
	if r.isPartial(ts) {
		r.readPartial(ts)
		return
	}
	if f.Variable = r.generalIndex(ts); f.Variable != "" {
		f.Kind, r.indices[f.Variable] = Recurrence, 1
		if r.Knows(f.Variable) {
			r.Fail(at.Errorf(takenIndex, f.Variable))
			return
		}
		f.Left = r.read(ts)
		if !r.Failed() && f.Left.Op != expr.Component && (f.Left.Op != expr.Call || f.Left.Text != at.Text) {
			r.Fail(at.Errorf("the left side of a recurrence must be one term, such as Y(k + 1) or y[k+1]; " +
				"move any factor to the right"))
		}
		return
	}
	// Papers mark an approximation with a tilde or a hat.
	for _, accent := range []string{"_tilde", "_hat", "_bar"} {
		if bare := strings.Replace(ts[0].Written, "_{"+accent[1:]+"}", "", 1); !r.Knows(ts[0].Text) &&
			r.Unknowns[lex.Canonical(bare)] {
			ts = append(lex.Tokens{ts[0].As(lex.Name, lex.Canonical(bare))}, ts[1:]...)
		}
	}
	ts = r.timedComponents(ts)
	at = ts[0]
	reader := r.parse(ts)
	if reader == nil {
		return
	}
	n := reader.Sides[0].Named()
	switch _, _, spelled := r.spelledComponent(at.Text); {
	case r.readInitial(reader, n):
	case n == nil || n.Order != nil || n.By != nil:
		r.Fail(at.Errorf("the left side must be one of %s", r.examples()))
	case strings.EqualFold(at.Text, AdomianCall):
		if call := r.adomian(reader, n); reader.Err == nil {
			f.Kind, f.Function, f.Index = Adomian, r.Bounded(call.Args[0], at.Pos()), r.wholeIndex(call.Args[1])
		}
	case spelled || r.Unknowns[at.Text] && n.Index != nil:
		bare := *n
		bare.Arguments = nil
		if r.asRule {
			f.Kind = Recurrence
		}
		component, _ := r.component(reader, &bare)
		if point := r.readPlace(reader, n); point != nil {
			r.Fail(point.Pos.Errorf("a claim about a component is a formula in %s, not a value at a point", r.Time))
		}
		f.Unknown = component.Text
		if r.asRule {
			f.Left = component
		} else {
			f.Kind, f.Index = Component, r.wholeIndex(component.Args[0])
		}
	case !r.Unknowns[at.Text]:
		r.Fail(at.Errorf("%.40s is not an unknown of the model%s", at.Text, r.leftHint(at.Text)))
	default:
		f.Kind, f.Unknown = Sum, at.Text
		if f.Point = r.readPlace(reader, n); f.Point != nil {
			f.Kind = Value
		}
	}
	r.Fail(reader.Err)
}

func (r *resolver) examples() string {
	return fmt.Sprintf("%[1]s[1], %[1]s%s, %[1]s(%[3]s6) or adomian(%[1]s^2, 1)",
		r.unknowns[0], r.bracket(), strings.Repeat("1, ", len(r.Space)))
}

func (r *resolver) leftHint(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	if r.Unknowns[strings.ToLower(name)] || r.Unknowns[strings.TrimSuffix(name, "_hat")] {
		return suggest.Hint(name, r.unknowns) + " (a claim about a transform needs a general index k)"
	}
	if hint := suggest.Hint(name, r.unknowns); hint != "" && (stem == name || len(stem) > 1 || r.Knows(stem+"1")) {
		return hint
	}
	return "; a claim is about " + r.examples() + ", and an abbreviation starts with let"
}

// generalIndex returns the k of a left side Y(k + 1), y[k+1] or y_k, or "" if the claim is no recurrence.
func (r *resolver) generalIndex(ts lex.Tokens) string {
	usual := func(name string) bool { return len(name) == 1 && strings.Contains("kmnji", name) }
	fresh := func(name string) bool { return len(name) == 1 && name != "t" && name != "e" && !r.Knows(name) }
	if strings.EqualFold(ts[0].Text, AdomianCall) {
		return ""
	}
	for _, t := range ts[1:] {
		if t.Kind != lex.Name || r.IsVariable(t.Text) || r.findLet(t.Text, r.claim.place) != nil {
			continue
		}
		// The x of S(x) is a point, or a slip for the time.
		alone := len(ts) == 4 && ts[1].Is("(")
		if usual(t.Text) && !alone || fresh(t.Text) && (!alone || usual(t.Text) || !r.Unknowns[ts[0].Text]) {
			return t.Text
		}
	}
	name, suffix := cutStar(ts[0].Text)
	at := strings.LastIndexByte(name, '_')
	index := name[at+1:]
	isLetter := usual(index) || fresh(index) && index[0] > '9'
	if at > 0 && r.Unknowns[name[:at]+suffix] && !r.Knows(ts[0].Text) && isLetter {
		return index
	}
	return ""
}
