package command

import (
	"errors"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/report"
)

type plotCommand struct {
	sweepFlags
	To         string `required:"" placeholder:"T" help:"The last time."`
	Standalone bool   `group:"Output" help:"With a .tex file, write a whole document."`
}

func (*plotCommand) Help() string {
	return `The ending of the file in -o picks the format: .svg, .pdf, .png, or .tex for pgfplots.
--method may list several methods.

Examples:

    fracas plot @dengue --method fdtm --vary alpha=0.7,0.8,0.9,1 --to 10 -o dengue.pdf
    fracas plot @sir --set beta=alpha --set gamma=alpha --vary alpha=0.8,1 --pade 3/3 --to 12 -o sir.tex`
}

func (c *plotCommand) Run(s *invocation) error {
	switch {
	case !s.toFile():
		return errors.New("plot needs a file: add -o with a name that ends in " + chart.Endings)
	case c.To == "":
		return errors.New("--to needs a time, as in --to 12")
	case c.Standalone && !strings.HasSuffix(strings.ToLower(s.path), ".tex"):
		return errors.New("--standalone makes a LaTeX document: give -o a name that ends in .tex")
	}
	draw, err := chart.WriterFor(s.path, c.Standalone)
	if err != nil {
		return err
	}
	request, err := c.request(s)
	if err != nil {
		return err
	}
	request.To, request.Curves = c.To, true
	answer, err := s.study(request)
	if err != nil {
		return err
	}
	if err := s.write(func(w io.Writer) error { return draw(w, report.Figure(answer)) }); err != nil {
		return err
	}
	return report.Notes(s.Output, answer)
}
