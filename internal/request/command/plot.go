package command

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/report"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

type plotCommand struct {
	sweepFlags
	To         string   `placeholder:"T" help:"The last time, of curves in time or of a surface."`
	At         string   `placeholder:"TIMES" help:"In place of --to, the times of profiles over a space variable or hbar."`
	Over       []string `sep:"none" placeholder:"NAME=FROM:TO" help:"The range of a space variable, or of hbar. Give two with --at for a surface."`
	Phase      string   `placeholder:"X,Y" help:"Draw the unknown Y against the unknown X."`
	Standalone bool     `group:"Output" help:"With a .tex file, write a whole document."`
}

func (*plotCommand) Help() string {
	return `The ending of the file in -o picks the format: .svg, .pdf, .png, or .tex for pgfplots.
--method may list several methods.

Examples:

    fracas plot @dengue --method fdtm --vary alpha=0.7,0.8,0.9,1 --to 10 -o dengue.pdf
    fracas plot @sir --set beta=alpha --set gamma=alpha --vary alpha=0.8,1 --pade 3/3 --to 12 -o sir.tex
    fracas plot @kdv --set alpha=1 --over x=-8:8 --to 1 -o surface.png
    fracas plot @fisher --vary alpha=0.8,0.9,1 --over x=-5:5 --at 0.1 -o profiles.svg
    fracas plot @riccati --set alpha=0.9 --method ham --terms 8 --over hbar=-2:0 --at 0.5 -o hbar.pdf
    fracas plot @lorenz --set alpha=1 --terms 10 --restart 0.01 --to 20 --phase x,z -o lorenz.png`
}

func (c *plotCommand) Run(s *invocation) error {
	switch {
	case !s.toFile():
		return errors.New("plot needs a file: add -o with a name that ends in " + chart.Endings)
	case c.To == "" && c.At == "":
		return errors.New("plot needs the last time, as in --to 12, or the times of profiles, as in --at 0,0.5,1")
	case c.Standalone && !strings.HasSuffix(strings.ToLower(s.path), ".tex"):
		return errors.New("--standalone makes a LaTeX document: give -o a name that ends in .tex")
	}
	draw, err := chart.WriterFor(s.path, c.Standalone)
	if err != nil {
		return err
	}
	asked, err := c.request(s)
	if err != nil {
		return err
	}
	if c.To != "" && c.At != "" {
		s.warn("--at gives the times, so --to is not used")
	}
	asked.To, asked.At, asked.Over, asked.Curves = c.To, c.At, c.Over, true
	answer, err := s.study(asked)
	if err != nil {
		return err
	}
	figure, err := c.figure(answer)
	if err != nil {
		return err
	}
	if err := s.write(func(w io.Writer) error { return draw(w, figure) }); err != nil {
		return err
	}
	return report.Notes(s.Output, answer)
}

func (c *plotCommand) figure(answer *study.Study) (chart.Figure, error) {
	if c.Phase == "" {
		return report.Figure(answer), nil
	}
	first := answer.Cases[0]
	index := func(typed string) int {
		name, _ := resolve.Name(typed) // a bad name is that of no unknown
		return tree.EquationOf(first.System, name)
	}
	left, right, _ := strings.Cut(c.Phase, ",")
	switch across, up := index(left), index(right); {
	case first.Axes != nil:
		return chart.Figure{}, errors.New("--phase follows two unknowns in time: give --to, and a point with --set")
	case across < 0 || up < 0 || across == up:
		return chart.Figure{}, fmt.Errorf("--phase takes two unknowns of the model, "+
			"as in --phase x,y, not %.60q", c.Phase)
	default:
		return report.Portrait(answer, across, up), nil
	}
}
