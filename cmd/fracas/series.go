package main

import (
	"fmt"
	"io"
	"os"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/render"
)

type seriesCommand struct {
	Model string `arg:"" help:"A file, - for standard input, or @name."`
	solutionFlags
	padeFlag
	Format     string `group:"Output" placeholder:"NAME" choices:"text latex json sympy mathematica maple matlab" help:"text (the default), latex, json, sympy, mathematica, maple or matlab."`
	Components bool   `group:"Output" help:"Print the components as well as their sum."`
}

// solutionFlags are those of a command that derives a series and prints it.
type solutionFlags struct {
	modelFlags
	methodFlags
	sizeFlags
	numberFlags
	pageFlags
	Form string `group:"Output" choices:"compact expanded nested" placeholder:"NAME" help:"compact (the default in text and LaTeX), expanded, or nested: each coefficient named, and written in terms of earlier ones."`
	reportFlags

	work request.Job // set by prepare
}

func (*seriesCommand) Help() string {
	return `Examples:

    fracas series @seir --method ladm --terms 3 --components
    fracas series @dengue --method fdtm --set alpha=0.4 --digits 10
    fracas series @seir --free all --terms 20 --form nested --format latex`
}

func (c *seriesCommand) Run(s *invocation) error {
	options := s.renderOptions(c.Format, c.numberFlags, c.pageFlags)
	options.Components, options.Form = c.Components, c.Form
	if c.Pade != nil {
		return c.runPade(s, options)
	}
	solution, err := c.derive(s, c.Model)
	if err != nil {
		return err
	}
	return c.writeWithNotes(s, c.work, nil, c.Format, solution.Warnings(), func(w io.Writer) error { return render.Series(s.ctx, w, solution, options) })
}

func (f *solutionFlags) prepare(s *invocation, model string) (err error) {
	f.work, err = s.newJob(model, f.modelFlags, f.methodFlags, f.sizeFlags)
	if f.work.Options.Nested = f.Form == "nested"; !f.KeepGamma {
		f.work.Options.Digits = int(f.Digits)
	}
	return err
}

func (f *solutionFlags) derive(s *invocation, model string) (*decompose.Solution, error) {
	if err := f.prepare(s, model); err != nil {
		return nil, err
	}
	solution, err := f.work.Series(s.ctx)
	if err != nil {
		return nil, err
	}
	s.warn(solution.Warnings()...)
	if !f.work.Options.Nested {
		suggestNested(result.Open(solution), f.Digits > 0)
	}
	return solution, nil
}

// suggestNested points to the nested form when the expanded one runs to pages.
func suggestNested(solved *result.Series, rounded bool) {
	monomials, terms := 0, 0
	for _, unknown := range solved.Unknowns {
		monomials, terms = monomials+unknown.Series.Monomials(), terms+len(unknown.Series.Terms)
	}
	if write.IsTooLongToRead(solved) && monomials > 4*terms && (!rounded || len(solved.Symbols) > 0) {
		fmt.Fprintf(os.Stderr, "note: this series has %d monomials; --form nested is far shorter\n", monomials)
	}
}
