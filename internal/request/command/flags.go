package command

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/rational"
)

// modelArgument names the model that a command works on.
type modelArgument struct {
	Model string `arg:"" help:"A file, - for standard input, or @name."`
}

// jobFlags are those of a with line, and the limit on the work.
type jobFlags struct {
	request.Flags
	MaxSize request.Count `group:"Method" placeholder:"MB" help:"The limit on a derivation's memory, and on its work in proportion. The default is 800."`
}

func (f jobFlags) job() request.Job {
	job := request.Job{}.With(f.Flags)
	job.Options.MaxSize = int(f.MaxSize)
	return job
}

// numberFlags say how numbers are printed.
type numberFlags struct {
	Digits    request.Count `group:"Output" placeholder:"D" help:"Print decimals, correctly rounded to D digits, in place of exact numbers."`
	KeepGamma bool          `group:"Output" help:"With --digits, leave Gamma unevaluated."`
}

// pageFlags say how text and LaTeX are laid out.
type pageFlags struct {
	Standalone bool   `group:"Output" help:"With --format latex, write a whole document."`
	Width      string `group:"Output" placeholder:"WIDTH" help:"Break lines at this many characters, or at a length such as 8.5cm. The default is 345pt for LaTeX, and the terminal's for text."`
}

// load gives a job its model, and the host's ear.
func (s *invocation) load(path string, job request.Job) (_ request.Job, err error) {
	s.reserve(job.Options.MaxSize)
	job.Options.Progress = s.Progress
	job.Name, job.Source, err = s.read(path, modelEnding)
	return job, err
}

// prepare loads a job's model, and reads it with the options that are written in its terms.
func (s *invocation) prepare(path string, flags request.Flags) (*expr.System, decompose.Options, error) {
	job, err := s.load(path, request.Job{}.With(flags))
	if err != nil {
		return nil, job.Options, err
	}
	return job.Prepare()
}

func (s *invocation) reserve(maxSize int) {
	if s.Reserve != nil {
		s.Reserve(cmp.Or(maxSize, limit.Megabytes))
	}
}

func (s *invocation) printOptions(format string, numbers numberFlags, page pageFlags) write.Options {
	options := write.Options{
		Format: cmp.Or(strings.ToLower(format), write.Text), Digits: int(numbers.Digits), KeepGamma: numbers.KeepGamma,
		Standalone: page.Standalone, Width: page.Width,
	}
	const narrowest = 20
	if options.Width == "" && options.Format == write.Text && !s.toFile() && s.Columns >= narrowest {
		options.Width = strconv.Itoa(s.Columns)
	}
	return options
}

// A timeout is a duration with a unit, or a number of seconds.
type timeout time.Duration

func (t *timeout) UnmarshalText(text []byte) error {
	written := string(text)
	if strings.Trim(written, "0123456789.") == "" {
		written += "s"
	}
	duration, err := time.ParseDuration(written)
	if err != nil || duration <= 0 {
		return fmt.Errorf("takes a time such as 30s or 5m, not %.40q", text)
	}
	*t = timeout(duration)
	return nil
}

// A positive is a flag that is a decimal or a fraction above 0. It is 0 when not given.
type positive float64

func (p *positive) UnmarshalText(text []byte) error {
	above, below, _ := strings.Cut(string(text), "/")
	x, errAbove := rational.Parse(above)
	divisor, errBelow := rational.Parse(cmp.Or(below, "1"))
	if errAbove == nil && errBelow == nil && divisor.Sign() > 0 {
		if value, _ := x.Quo(x, divisor).Float64(); value >= 1e-100 && value <= 1e100 {
			*p = positive(value)
			return nil
		}
	}
	return fmt.Errorf("takes a positive number, such as 0.01 or 1e-9, not %.40q", text)
}
