package command

import (
	"fmt"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/report"

	"github.com/alecthomas/kong"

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
	return c.print(s, c.Model, c.Pade, options, false)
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

// print derives a series, and its approximants if there are degrees, and writes them with the reports asked for.
// With steps it writes the derivation, in which the degrees serve only conditions at infinity.
func (f *solutionFlags) print(s *invocation, model string, degrees *pade.Degrees, o write.Options, steps bool) error {
	job, err := s.load(model, f.job())
	if err != nil {
		return err
	}
	var found derived
	produce := write.Series
	if steps {
		produce = write.Derivation
	}
	if degrees != nil && job.Upto == "" {
		job.Options = degrees.Sufficient(job.Options)
	}
	if degrees != nil && !steps {
		found, err = s.approximants(job, *degrees, o)
	} else {
		found, err = s.series(job, o)
	}
	if err != nil {
		return err
	}
	s.note(found.series.Notes...)
	s.suggestRounding(found.series, o)
	if err := s.shoot(&found, job, degrees, o, steps); err != nil {
		return err
	}
	reports, err := f.reports(s, job, degrees, found.warnings)
	if err != nil {
		return err
	}
	if reports != nil {
		found.appendices = append(found.appendices, report.Appendix(reports))
	}
	err = s.write(func(w io.Writer) error { return produce(s.ctx, w, found.series, o, found.appendices...) })
	if err != nil || reports == nil || slices.Contains(write.Formats(), o.Format) {
		return err
	}
	return report.Notes(s.Notes, reports) // the format has no room for them
}

// derived is a series with what follows it, and the warnings that have been given.
type derived struct {
	series     *result.Series
	appendices []write.Appendix
	warnings   []string
}

func (s *invocation) series(job request.Job, options write.Options) (derived, error) {
	solution, err := job.Series(s.ctx)
	if err != nil {
		return derived{}, err
	}
	solved := result.Open(solution)
	s.warn(solved.Warnings...)
	if !job.Options.Nested {
		s.suggestNested(solved, options.Digits > 0)
	}
	return derived{series: solved, warnings: solved.Warnings}, nil
}

func (s *invocation) approximants(job request.Job, degrees pade.Degrees, options write.Options) (derived, error) {
	system, derivation, err := job.Prepare()
	if err != nil {
		return derived{}, err
	}
	approximants, err := pade.Derive(s.ctx, system, derivation, degrees)
	if err != nil {
		return derived{}, err
	}
	solved := result.Open(approximants.Solution)
	warnings := slices.Concat(solved.Warnings, approximants.Warnings)
	s.warn(warnings...)
	appendix, err := report.Pade(s.ctx, approximants, options)
	return derived{series: solved, appendices: []write.Appendix{appendix}, warnings: warnings}, err
}

// suggestNested points to the nested form when the expanded one runs to pages.
func (s *invocation) suggestNested(solved *result.Series, rounded bool) {
	monomials, terms := 0, 0
	for _, unknown := range solved.Unknowns {
		monomials, terms = monomials+unknown.Series.Monomials(), terms+len(unknown.Series.Terms)
	}
	mayNest := solved.System.Space == nil && solved.Named == nil
	if mayNest && write.IsTooLongToRead(solved) && monomials > 4*terms && (!rounded || len(solved.Symbols) > 0) {
		s.note(fmt.Sprintf("this series has %d monomials; --form nested is far shorter", monomials))
	}
}

// suggestRounding names the flags that shorten exact decimals too long for a manuscript.
func (s *invocation) suggestRounding(solved *result.Series, options write.Options) {
	const mostDigits = 12
	if options.Format != write.LaTeX || options.Digits > 0 {
		return
	}
	if digits := write.LongestDecimal(solved); digits > mostDigits {
		s.note(fmt.Sprintf("this series has exact decimals of up to %d digits; "+
			"--digits 6 rounds them, and --keep-gamma with it leaves Gamma as it is", digits))
	}
}
