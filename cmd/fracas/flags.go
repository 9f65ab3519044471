package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// modelFlags change a model as it is read.
type modelFlags struct {
	Set        []string `group:"Model" sep:"none" placeholder:"NAME=EXPR" help:"Give or replace a value. Repeat it for several."`
	Free       []string `group:"Model" placeholder:"NAME" help:"Drop the values of these names, or of all, so that they stay symbols."`
	Derivative string   `group:"Model" placeholder:"NAME" choices:"caputo cf abc conformable" help:"caputo, cf, abc or conformable, in place of the model's own."`
}

// methodFlags choose a method and its conventions.
type methodFlags struct {
	Method     string   `group:"Method" placeholder:"NAME" choices:"fadm ladm fdtm lodm hpm ham picard" help:"fadm (the default), ladm, fdtm, lodm, hpm, ham or picard."`
	Source     string   `group:"Method" placeholder:"WHERE" choices:"0 1 spread" help:"The component that takes the terms free of unknowns: 0, 1 or spread. The default is 0 for ladm, else 1."`
	Compatible bool     `group:"Method" help:"Under cf and abc, remove the jump at the start."`
	Hbar       string   `group:"Method" placeholder:"EXPR" help:"The parameter of ham. It stays the symbol hbar unless given."`
	Linearize  string   `group:"Method" placeholder:"HOW" choices:"rowsum diagonal jacobian" help:"The constants of lodm: rowsum (the default), diagonal or jacobian."`
	Constant   []string `group:"Method" sep:"none" placeholder:"UNKNOWN=EXPR" help:"Give an unknown's constant under lodm, as a paper prints it."`
}

// sizeFlags say how much is derived.
type sizeFlags struct {
	Terms   count  `group:"Method" placeholder:"N" help:"Derive components 0 to N-1. The default is 4."`
	Upto    string `group:"Method" placeholder:"P" help:"Keep the powers of degree up to P."`
	MaxSize count  `group:"Method" placeholder:"MB" help:"The limit on a derivation's memory, and on its work in proportion. The default is 800."`
}

// numberFlags say how numbers are printed.
type numberFlags struct {
	Digits    count `group:"Output" placeholder:"D" help:"Print decimals, correctly rounded to D digits, in place of exact numbers."`
	KeepGamma bool  `group:"Output" help:"With --digits, leave Gamma unevaluated."`
}

// pageFlags say how text and LaTeX are laid out.
type pageFlags struct {
	Standalone bool   `group:"Output" help:"With --format latex, write a whole document."`
	Width      string `group:"Output" placeholder:"WIDTH" help:"Break lines at this many characters, or at a length such as 8.5cm. The default is 345pt for LaTeX, and the terminal's for text."`
}

// newJob reads a model, for a derivation as the flags describe it.
func (s *invocation) newJob(path string, model modelFlags, method methodFlags, size sizeFlags) (request.Job, error) {
	size.MaxSize.limitMemory()
	name, source, err := s.read(path, modelEnding)
	return request.Job{
		Name: name, Source: source,
		Model: parser.Options{Set: model.Set, Free: model.Free, Derivative: model.Derivative},
		Options: decompose.Options{
			Method: method.Method, Source: method.Source, Compatible: method.Compatible, Linearize: method.Linearize,
			Terms: int(size.Terms), MaxSize: int(size.MaxSize), Progress: s.meter.progress,
		},
		Upto: size.Upto, Hbar: method.Hbar, Constants: method.Constant,
	}, err
}

func (s *invocation) renderOptions(format string, numbers numberFlags, page pageFlags) render.Options {
	options := render.Options{Format: format, Digits: int(numbers.Digits), KeepGamma: numbers.KeepGamma, Standalone: page.Standalone, Width: page.Width}
	if options.Width == "" && (format == "" || strings.EqualFold(format, "text")) && s.toStandardOutput() {
		const narrowest = 20
		if columns, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && columns >= narrowest {
			options.Width = strconv.Itoa(columns)
		}
	}
	return options
}

// A count is a flag that must be at least 1. It is 0 when not given.
type count int

func (c *count) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange) && n > 0:
		return limit.Errorf("%.40s is too large", text)
	case err != nil || n < 1:
		return fmt.Errorf("takes a whole number from 1 up, not %.40q", text)
	}
	*c = count(n)
	return nil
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

// limitMemory has the collector work harder as memory nears what --max-size allows.
func (c count) limitMemory() {
	const besides = 300
	debug.SetMemoryLimit(int64(cmp.Or(c, limit.Megabytes)+besides) << 20)
}
