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

	// Options lacks the choices that are expressions. Those are given as text.
	Options          decompose.Options
	Upto, Hbar, N    string
	Constants, First []string // each UNKNOWN=EXPR
	Guess            []string // each y'(0)=EXPR
}

// Prepare reads the model, and the options that are written in its terms.
func (j Job) Prepare() (*expr.System, decompose.Options, error) {
	system, err := parser.Model(j.Name, j.Source, j.Model)
	if err != nil {
		return nil, j.Options, err
	}
	options, err := j.OptionsIn(system)
	if err != nil {
		return nil, options, err
	}
	return system, options, nil
}

// OptionsIn reads the options that are written in the terms of the job's model, which has been read.
func (j Job) OptionsIn(system *expr.System) (options decompose.Options, err error) {
	options = j.Options
	if j.Upto != "" {
		if options.Upto, err = number(system, "--upto", j.Upto); err != nil {
			return options, err
		}
	}
	if j.Hbar != "" {
		if options.Hbar, err = resolve.In(system, "--hbar", j.Hbar); err != nil {
			return options, err
		}
	}
	if j.N != "" {
		if options.N, err = resolve.In(system, "--n", j.N); err != nil {
			return options, err
		}
	}
	if options.Constants, err = byUnknown(system, "--constant", "S=mu + beta*I(0)", j.Constants); err != nil {
		return options, err
	}
	options.First, err = byUnknown(system, "--first", "y=t^2", j.First)
	return options, err
}

// byUnknown reads the values of a flag that takes UNKNOWN=EXPR.
func byUnknown(system *expr.System, flag, example string, values []string) (map[string]*expr.Node, error) {
	trees := map[string]*expr.Node{}
	for _, value := range values {
		typed, text, found := strings.Cut(value, "=")
		unknown, err := resolve.Name(typed)
		if !found || err != nil {
			return nil, fmt.Errorf("%s takes UNKNOWN=EXPR, as in %[1]s '%s', not %.60q", flag, example, value)
		}
		if trees[unknown], err = resolve.In(system, flag, text); err != nil {
			return nil, err
		}
	}
	return trees, nil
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
		return nil, n.Pos.Errorf(
			"%s takes a number, such as 6 or 7/2; a symbolic order counts as the top of its range", flag)
	}
	return x, nil
}
