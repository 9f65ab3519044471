package command

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/parser"
)

type checkCommand struct {
	Model  string `arg:"" help:"A manuscript in LaTeX or Markdown; or a model, as a file, - for standard input, or @name."`
	Claims string `arg:"" optional:"" help:"The published formulas, likewise. A built-in model has its own."`
	jobFlags
	Format string `group:"Output" placeholder:"NAME" choices:"resultFormats" help:"${resultFormats}. LaTeX is a table of errata."`
	pageFlags
}

func (*checkCommand) Help() string {
	return `The exit status is 1 if a claim differs or is undecided.

Examples:

    fracas check paper.tex
    fracas check @seir
    fracas examples seir --claims
    fracas check model.fde paper.claims --format latex --standalone`
}

func (c *checkCommand) Run(s *invocation) error {
	page := s.printOptions(c.Format, numberFlags{}, c.pageFlags)
	color := s.Color && !s.toFile()
	style := check.Style{Format: page.Format, Standalone: page.Standalone, Width: page.Width, Color: color}
	if err := style.Validate(); err != nil {
		return err
	}
	switch {
	case c.Claims == "" && !strings.HasPrefix(c.Model, "@"):
		report, err := s.checkManuscript(c.Model, c.jobFlags)
		if err != nil {
			return err
		}
		return s.writeReport(report, style)
	case c.Claims == "":
		c.Claims = strings.TrimSuffix(c.Model, modelEnding)
	case c.Claims == "-" && c.Model == "-":
		return errors.New("the model and the claims cannot both come from standard input")
	}
	j, err := s.load(c.Model, c.job())
	if err != nil {
		return err
	}
	var claims check.File
	if claims.Name, claims.Source, err = s.read(c.Claims, claimsEnding); err != nil {
		return err
	}
	report, err := check.Claims(s.ctx, check.File{Name: j.Name, Source: j.Source}, claims, s.checkOptions(c.jobFlags))
	if err != nil && swapped(j.Name, claims) {
		return fmt.Errorf("the model comes first, and then the claims: fracas check %s %s", c.Claims, c.Model)
	}
	if err != nil {
		return err
	}
	return s.writeReport(report, style)
}

func (s *invocation) checkOptions(flags jobFlags) check.Options {
	return check.Options{Flags: flags.Words(), MaxSize: int(flags.MaxSize), Progress: s.Progress}
}

func (s *invocation) writeReport(report *check.Report, style check.Style) error {
	s.warn(report.Warnings...)
	if err := s.write(func(w io.Writer) error { return report.Write(w, style) }); err != nil {
		return err
	}
	if report.Count(check.Agrees) < len(report.Claims) {
		return errDiffers
	}
	return nil
}

// swapped reports whether the files of a check that failed were given the wrong way round.
func swapped(modelName string, claims check.File) bool {
	if strings.HasSuffix(modelName, claimsEnding) {
		return !strings.HasSuffix(claims.Name, claimsEnding)
	}
	_, err := parser.Model(claims.Name, claims.Source, parser.Options{})
	return err == nil && claims.Name != modelName &&
		!strings.HasSuffix(modelName, modelEnding) && !strings.HasPrefix(modelName, "@")
}
