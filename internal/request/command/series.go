package command

import (
	"fmt"
	"io"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
)

type seriesCommand struct {
	modelArgument
	solutionFlags
	padeFlag
	Format     string `group:"Output" placeholder:"NAME" choices:"seriesFormats" help:"${seriesFormats}."`
	Components bool   `group:"Output" help:"Print the components as well as their sum."`
}

// solutionFlags are those of a command that derives a series and prints it.
type solutionFlags struct {
	jobFlags
	numberFlags
	pageFlags
	Form string `group:"Output" placeholder:"NAME" choices:"forms" help:"${forms}. Text and LaTeX are compact by default. In the nested form each coefficient is named, and written in terms of earlier ones."`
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
	options := s.printOptions(c.Format, c.numberFlags, c.pageFlags)
	options.Components, options.Form = c.Components, c.Form
	if c.Pade != nil {
		return c.runPade(s, options)
	}
	solution, err := c.derive(s, c.Model)
	if err != nil {
		return err
	}
	return c.writeWithNotes(s, c.work, nil, c.Format, solution.Warnings(), func(w io.Writer) error { return write.Series(s.ctx, w, result.Open(solution), options) })
}

func (f *solutionFlags) job() request.Job {
	job := f.jobFlags.job()
	job.Options.Nested = f.Form == write.Nested
	if !f.KeepGamma {
		job.Options.Digits = int(f.Digits)
	}
	return job
}

// Job returns the derivation that flags of the series command ask for, without its model.
func Job(args []string) (request.Job, error) {
	var flags solutionFlags
	app, err := newParser(&flags, kong.NoDefaultHelp())
	if err == nil {
		_, err = app.Parse(args)
	}
	return flags.job(), err
}

func (f *solutionFlags) prepare(s *invocation, model string) (err error) {
	f.work, err = s.load(model, f.job())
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
		s.suggestNested(result.Open(solution), f.Digits > 0)
	}
	return solution, nil
}

// suggestNested points to the nested form when the expanded one runs to pages.
func (s *invocation) suggestNested(solved *result.Series, rounded bool) {
	monomials, terms := 0, 0
	for _, unknown := range solved.Unknowns {
		monomials, terms = monomials+unknown.Series.Monomials(), terms+len(unknown.Series.Terms)
	}
	if write.IsTooLongToRead(solved) && monomials > 4*terms && (!rounded || len(solved.Symbols) > 0) {
		s.note(fmt.Sprintf("this series has %d monomials; --form nested is far shorter", monomials))
	}
}
