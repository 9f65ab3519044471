// Package problem finds the concrete problems of a manuscript, and the results that it prints for them.
//
// It decides nothing that the text leaves open. A [Result] lists the models, methods and values that may be meant,
// the likeliest first, and the checker chooses among them.
package problem

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// paper is a manuscript whose formulas have been sorted by their part in a problem.
type paper struct {
	*manuscript.Document
	statements  []*statement
	systems     []*system
	conditions  []*condition
	definitions map[string][]*definition
	ranges      []*statement
	ansatzes    []*ansatz
	methods     []mention
	derivatives []mention
	models      map[modelKey]*Model
}

// statement is a formula, with the tokens of each member.
type statement struct {
	*manuscript.Formula
	tokens []lex.Tokens
	taken  bool // it is an equation, an initial value or a range, and so no result
}

func (s *statement) left() lex.Tokens  { return s.tokens[0] }
func (s *statement) right() lex.Tokens { return s.tokens[len(s.tokens)-1] }

// Findings are the formulas of a manuscript that belong to its problems, in the order of the text.
type Findings struct {
	Results     []*Result  // those that look like results
	Recurrences []expr.Pos // those with a general index, which are not judged
}

// Find sorts the formulas of a manuscript.
func Find(ctx context.Context, document *manuscript.Document) (Findings, error) {
	p := &paper{Document: document, definitions: map[string][]*definition{}, models: map[modelKey]*Model{}}
	p.methods, p.derivatives = p.mentions(methodWords), p.mentions(derivativeWords)
	for _, f := range document.Formulas {
		p.statements = append(p.statements, newStatement(f))
	}
	for _, s := range p.statements {
		p.noteHistory(s)
		p.noteValues(s)
	}
	for _, s := range p.statements {
		p.noteEquation(s)
		p.noteAnsatz(s)
	}
	p.sortSystems()
	var found Findings
	for _, s := range p.statements {
		if err := ctx.Err(); err != nil {
			return Findings{}, err
		}
		if r := p.result(s); r != nil {
			found.Results = append(append(found.Results, r), r.linked()...)
		} else if p.isRecurrence(s) {
			found.Recurrences = append(found.Recurrences, s.Pos())
		}
	}
	found.Results = withoutSteps(found.Results)
	return found, nil
}

// newStatement keeps the equalities that a formula starts with, or all of one that starts with an inequality.
func newStatement(f *manuscript.Formula) *statement {
	members := f.Members
	isInequality := func(relation string) bool { return !manuscript.IsEquality(relation) }
	if at := slices.IndexFunc(f.Relations, isInequality); at > 0 {
		members = members[:at+1]
	}
	s := &statement{Formula: f}
	for _, member := range members {
		s.tokens = append(s.tokens, member.Lex())
	}
	return s
}

func (s *statement) isEquality() bool {
	return len(s.Relations) > 0 && manuscript.IsEquality(s.Relations[0]) && len(s.left()) > 0
}

// last returns the last member that is equal to the first.
func (s *statement) last() manuscript.Math { return s.Members[len(s.tokens)-1] }
