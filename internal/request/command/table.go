package command

import (
	"cmp"
	"errors"
	"io"

	"github.com/fracas-cas/fracas/internal/print/write"

	"github.com/fracas-cas/fracas/internal/request"

	"github.com/fracas-cas/fracas/internal/analysis/report"
	"github.com/fracas-cas/fracas/internal/base/limit"
)

type tableCommand struct {
	sweepFlags
	At         string        `required:"" placeholder:"TIMES" help:"The times: a range start:stop:step, or a list such as 0.5,1,2."`
	Format     string        `group:"Output" enum:"${tableFormats_enum}" default:"text" choices:"tableFormats" placeholder:"NAME" help:"${tableFormats}. LaTeX needs booktabs."`
	Digits     request.Count `group:"Output" placeholder:"D" help:"Round values correctly to D digits. The default is 6, or 17 in csv and json."`
	Standalone bool          `group:"Output" help:"With --format latex, write a whole document."`
}

func (*tableCommand) Help() string {
	return `Each series stands beside a numerical solution, and its error. --method may list several methods.
A partial differential equation needs a point: --set x=1/2, or --vary x=0:1:0.25.

Examples:

    fracas table @sir --set alpha=1 --set beta=1 --set gamma=1 --at 2:12:2
    fracas table @dengue --vary alpha=0.7,0.9 --method fdtm,hpm --at 0:4:1 --format csv
    fracas table @dengue-lodm --set beta=1 --method lodm --reference rk4 --step 0.01 --at 0:5:1
    fracas table @fisher --set alpha=1 --vary x=0:1:0.5 --at 0.05,0.1 --exact 'u=1/(1 + exp(x - 5*t))^2'
    fracas table @lorenz --set alpha=1 --terms 10 --restart 0.01 --at 0:10:2`
}

func (c *tableCommand) Run(s *invocation) error {
	asked, err := c.request(s)
	switch {
	case err != nil:
		return err
	case c.At == "":
		return errors.New("--at needs some times, as in --at 0:12:2")
	case c.Standalone && c.Format != write.LaTeX:
		return errors.New("--standalone makes a LaTeX document: add --format latex")
	case c.Digits > limit.Digits:
		return limit.Errorf("--digits may be at most %d", limit.Digits)
	}
	asked.At, asked.Digits = c.At, cmp.Or(int(c.Digits), 6)
	if c.Format == report.CSV || c.Format == write.JSON {
		asked.Digits = cmp.Or(int(c.Digits), write.JSONDigits)
	}
	asked.Convergence = c.Convergence || c.Format != report.CSV
	answer, err := s.study(asked)
	if err != nil {
		return err
	}
	options := write.Options{Format: c.Format, Standalone: c.Standalone}
	err = s.write(func(w io.Writer) error { return report.Table(w, answer, options) })
	if err == nil && c.Format == report.CSV {
		return report.Notes(s.Notes, answer)
	}
	return err
}
