// Package request turns a model and flags, as typed on the command line or in a claims file, into a derivation.
// Package command, below it, runs whole command lines.
package request

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

// A Job is a derivation that is yet to be run.
type Job struct {
	Name   string // of the model, for messages
	Source []byte
	Model  parser.Options

	// Options lacks the three choices that are expressions. Those are given as text.
	Options    decompose.Options
	Upto, Hbar string
	Constants  []string // each UNKNOWN=EXPR
	Guess      []string // each y'(0)=EXPR
}

// Prepare reads the model, and the options that are written in its terms.
func (j Job) Prepare() (*expr.System, decompose.Options, error) {
	options := j.Options
	system, err := parser.Model(j.Name, j.Source, j.Model)
	if err != nil {
		return nil, options, err
	}
	if j.Upto != "" {
		if options.Upto, err = number(system, "--upto", j.Upto); err != nil {
			return nil, options, err
		}
	}
	if j.Hbar != "" {
		if options.Hbar, err = resolve.In(system, "--hbar", j.Hbar); err != nil {
			return nil, options, err
		}
	}
	options.Constants = map[string]*expr.Node{}
	for _, constant := range j.Constants {
		typed, text, found := strings.Cut(constant, "=")
		unknown, err := resolve.Name(strings.TrimSpace(typed))
		if !found || err != nil {
			return nil, options, fmt.Errorf("--constant takes UNKNOWN=EXPR, as in --constant 'S=mu + beta*I(0)', "+
				"not %.60q", constant)
		}
		if options.Constants[unknown], err = resolve.In(system, "--constant", text); err != nil {
			return nil, options, err
		}
	}
	return system, options, nil
}

// Series runs the job.
func (j Job) Series(ctx context.Context) (*decompose.Solution, error) {
	system, options, err := j.Prepare()
	if err != nil {
		return nil, err
	}
	return decompose.Series(ctx, system, options)
}

func number(system *expr.System, flag, text string) (*big.Rat, error) {
	n, err := resolve.In(system, flag, text)
	if err != nil {
		return nil, err
	}
	x, ok := tree.Rational(n)
	if !ok {
		return nil,
			n.Pos.Errorf("%s takes a number, such as 6 or 7/2; a symbolic order counts as the top of its range", flag)
	}
	return x, nil
}
