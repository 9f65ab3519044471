package scheme

import (
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (s *Scheme) integralLessJump(i int, drive *node) *node {
	right := s.Written(s.Equations[i].Right)
	switch {
	case s.JumpsAtEveryStep():
		right = drive
	case s.Options.Source == solve.SourceInFirst:
		right = s.mapTerms(s.terms[i], product)
	}
	return tree.Sub(s.Inverse(i, drive), s.jump(i, right))
}

// jump returns (1-q)/M times a tree's value at the start, or 0 without --compatible.
func (s *Scheme) jump(i int, n *node) *node {
	if !s.Result.Compatible || s.Equations[i].Power.IsZero() {
		return tree.Int(0)
	}
	share := tree.Div(tree.Plus(tree.Int(1), tree.Neg(s.Equations[i].Order)), s.m(s.Equations[i].Order))
	if s.JumpsAtEveryStep() && s.varies(n) {
		return tree.Mul(share, s.movedToStart(n))
	}
	if s.atStart != nil {
		return tree.Mul(share, s.atStart(n))
	}
	if tree.Holds(n, expr.At, expr.Integral, expr.Derivative) || !s.allIntegrated() {
		name := s.Stem("c", "d", "kappa") + strconv.Itoa(i+1)
		if !s.varies(n) {
			name += "_g"
		}
		return tree.Mul(share, s.NameValue(name, s.valueAtStart(n)))
	}
	n = s.replaceUnknowns(n, func(j int) *node { return s.Equations[j].Initial[0] })
	return tree.Mul(share, s.movedToStart(n))
}

// movedToStart returns a tree at the start, with its unknowns, components and sequences taken there.
func (s *Scheme) movedToStart(root *node) *node {
	time, start := tree.Name(s.System.Time), tree.Start(s.System)
	isMember := func(n *node) bool {
		return n.Op == expr.Component || n.Op == expr.Call && n.Text == tree.DerivativeCall
	}
	return tree.Tidied(tree.Rewrite(root, func(n *node) *node {
		switch {
		case n.Op == expr.Integral && same(substitute(n.Args[1], time, start), substitute(n.Args[2], time, start)):
			return tree.Int(0)
		case n.Op == expr.At:
			return tree.At(n.Args[0], append([]*node{s.movedToStart(n.Args[1])}, n.Args[2:]...)...)
		case tree.IsName(n, time.Text):
			return start
		case s.varies(n) && (isPlain(n) || isMember(operand(n))):
			return tree.At(n, start)
		}
		return nil
	}))
}

func (s *Scheme) valueAtStart(n *node) algebra.Value {
	if s.initial == nil {
		s.initial = s.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: s.Result.Upto})
		for _, e := range s.Equations {
			s.initial.Feed(s.initial.Input(e.Unknown), e.Taylor, series.Infinity())
		}
	}
	return s.Ring.Tidy(s.initial.At(s.initial.Compile(n), 0).Coefficient(s.Space.Zero()))
}

// initialValues returns a function that names the value of a tree at the start.
func (w *Working) initialValues() func(n *node) *node {
	known := map[string]*node{}
	return func(n *node) *node {
		key := notation.Text(n)
		if known[key] != nil {
			return known[key]
		}
		switch value := w.valueAtStart(n); {
		case w.Dependence(n) == 0:
			known[key] = n
		case value.IsZero():
			known[key] = tree.Int(0)
		default:
			known[key] = tree.Name(w.Stem("c", "d", "kappa") + strconv.Itoa(len(w.initials)+1))
			at := document.Written(func(writer *document.Writer) string {
				return writer.At(n, writer.Name(w.System.Time), writer.Compact(w.InitialPoint()))
			})
			named := document.Formula{Left: known[key], Right: document.Relation(at, "=", value)}
			w.initials = append(w.initials, named)
		}
		return known[key]
	}
}

func (w *Working) saySubtracted() {
	w.Say("Since the %s derivative vanishes at %s, we have subtracted the initial value of %s right side "+
		"in the local part of the integral. Without this change the solution would jump at the start.",
		w.DerivativeName(), w.AtStart(), w.Plural("the", "each"))
	if w.JumpsAtEveryStep() {
		w.Say("That value may depend on every component, so each step subtracts its own share.")
	}
	if w.initials != nil {
		w.Say("Here and below,")
		w.Show(".", w.initials...)
	}
}

func (w *Working) findJumps(out *result.Working) {
	if !w.Derivative.Jumps || w.Result.Compatible {
		return
	}
	for i, unknown := range w.Result.Unknowns {
		if unknown.Order.IsZero() {
			continue
		}
		out.Incompatible = out.Incompatible || !w.valueAtStart(w.Equations[i].Right).IsZero()
		atStart, initial := unknown.Series.Coefficient(w.Space.Zero()), unknown.Taylor.Coefficient(w.Space.Zero())
		if jump := w.Ring.Sub(atStart, initial); !jump.IsZero() {
			out.Jumps = append(out.Jumps, result.Constant{Name: unknown.Name, Value: jump})
		}
	}
}
