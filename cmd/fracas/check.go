package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/parser"
)

type checkCommand struct {
	Model  string `arg:"" help:"A file, - for standard input, or @name."`
	Claims string `arg:"" optional:"" help:"The published formulas, likewise. A built-in model has its own."`
	modelFlags
	methodFlags
	sizeFlags
	Format string `group:"Output" placeholder:"NAME" choices:"text latex json" help:"text (the default), json, or latex for a table of errata."`
	pageFlags
}

func (*checkCommand) Help() string {
	return `The exit status is 1 if a claim differs or is undecided.

Examples:

    fracas check @seir
    fracas examples seir --claims
    fracas check model.fde paper.claims --format latex --standalone`
}

func (c *checkCommand) Run(s *invocation) error {
	page := s.renderOptions(c.Format, numberFlags{}, c.pageFlags)
	style := check.Style{Format: page.Format, Standalone: page.Standalone, Width: page.Width, Color: s.showsColor()}
	if err := style.Validate(); err != nil {
		return err
	}
	switch {
	case c.Claims == "" && !strings.HasPrefix(c.Model, "@"):
		return errors.New("name the claims file too: fracas check MODEL CLAIMS")
	case c.Claims == "":
		c.Claims = strings.TrimSuffix(c.Model, modelEnding)
	case c.Claims == "-" && c.Model == "-":
		return errors.New("the model and the claims cannot both come from standard input")
	}
	j, err := s.newJob(c.Model, c.modelFlags, c.methodFlags, c.sizeFlags)
	if err != nil {
		return err
	}
	var claims check.File
	if claims.Name, claims.Source, err = s.read(c.Claims, claimsEnding); err != nil {
		return err
	}
	report, err := check.Claims(s.ctx, check.File{Name: j.Name, Source: j.Source}, claims, check.Options{
		Model: j.Model, Method: c.Method, Source: c.Source, Linearize: c.Linearize, Compatible: c.Compatible,
		Terms: int(c.Terms), MaxSize: int(c.MaxSize), Upto: c.Upto, Hbar: c.Hbar, Constants: c.Constant, Progress: s.meter.progress,
	})
	if err != nil && swapped(j.Name, claims) {
		return fmt.Errorf("the model comes first, and then the claims: fracas check %s %s", c.Claims, c.Model)
	}
	if err != nil {
		return err
	}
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
	return err == nil && claims.Name != modelName && !strings.HasSuffix(modelName, modelEnding) && !strings.HasPrefix(modelName, "@")
}

// showsColor follows no-color.org.
func (s *invocation) showsColor() bool {
	return s.toStandardOutput() && term.IsTerminal(int(os.Stdout.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" &&
		enableEscapes(os.Stdout)
}
