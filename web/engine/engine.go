// Package engine answers the questions of the page, by running the commands of fracas in memory.
// The types here have their twins in src/protocol.ts.
package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/request/command"
)

// A Question is one of these kinds:
//
//	run      a command line, on inputs given by name
//	preview  the same, with LaTeX as an outline
//	read     the Reading of a model; Args are its name, a width, and flags written as --free=all
//	catalog  the Catalog
type Question struct {
	Kind   string            `json:"kind"`
	Args   []string          `json:"args"`
	Inputs map[string]string `json:"inputs"`
	Values map[string]string `json:"values"` // for read: those typed for symbols, by name
}

// An Answer is what a command gave. Its bytes travel apart from the rest.
type Answer struct {
	Problems []Problem `json:"problems"` // if there are any, there is no result
	Warnings []string  `json:"warnings"`
	Notes    string    `json:"notes"`
	Output   []byte    `json:"-"`
	File     []byte    `json:"-"`
}

// A Problem is an error, with its place if it has one. Lines and columns count characters from 1.
type Problem struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
}

// Ask answers a question. Progress may be nil.
func Ask(ctx context.Context, q Question, progress func(done, total int)) Answer {
	switch q.Kind {
	case "run":
		return fromCommand(command.Ask(ctx, q.Args, q.Inputs, progress))
	case "preview":
		return fromCommand(command.Preview(ctx, q.Args, q.Inputs, progress))
	case "read":
		return fromValue(read(q))
	case "catalog":
		return fromValue(catalog())
	}
	return Failure(fmt.Errorf("unknown kind of question %.40q", q.Kind))
}

// Failure returns the answer that reports an error.
func Failure(err error) Answer { return Answer{Problems: problems(err), Warnings: []string{}} }

func fromCommand(given command.Answer) Answer {
	answer := Answer{
		Problems: []Problem{}, Warnings: append([]string{}, given.Warnings...), Notes: string(given.Notes),
		Output: given.Output, File: given.File,
	}
	if given.Status > command.Differs {
		answer.Problems = problems(given.Err)
	}
	return answer
}

func fromValue(value any, err error) Answer {
	if err != nil {
		return Failure(err)
	}
	encoded, err := json.Marshal(value)
	if err != nil {
		return Failure(err)
	}
	return fromCommand(command.Answer{Output: encoded})
}

// problems lists the errors that are joined in one.
func problems(err error) (list []Problem) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, each := range joined.Unwrap() {
			list = append(list, problems(each)...)
		}
		return list
	}
	located, ok := errors.AsType[*expr.Error](err)
	if !ok || located.Pos.Line == 0 {
		return []Problem{{Message: err.Error()}}
	}
	at := located.Pos
	return []Problem{{Message: located.Err.Error(), File: at.File, Line: at.Line, Column: at.Column}}
}
