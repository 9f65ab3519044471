// Package command runs the commands of fracas from their arguments.
//
// It touches no file, signal or terminal. A [Host] gives it those, so the command line, a page in a browser and
// tests all run the same code.
package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
)

type commandLine struct {
	Series     seriesCommand     `cmd:"" help:"Derive the series solution of a model."`
	Derive     deriveCommand     `cmd:"" help:"Write out the derivation, as a manuscript prints it."`
	Adomian    adomianCommand    `cmd:"" help:"List the Adomian polynomials of an expression or a model."`
	Recurrence recurrenceCommand `cmd:"" help:"Print a method's recurrence for a general index."`
	Table      tableCommand      `cmd:"" help:"Tabulate a series beside a numerical solution."`
	Plot       plotCommand       `cmd:"" help:"Draw a series beside a numerical solution."`
	Check      checkCommand      `cmd:"" help:"Give a verdict on each formula that a paper prints."`
	Extract    extractCommand    `cmd:"" help:"Write the problems of a manuscript as model and claims files."`
	Show       showCommand       `cmd:"" help:"Print a model as fracas understood it."`
	Examples   examplesCommand   `cmd:"" help:"List the built-in models, or print one."`

	Output  string           `short:"o" placeholder:"FILE" help:"Write the result to a file, which changes only on success."`
	Timeout timeout          `placeholder:"TIME" help:"Give up after this long, as in 30s or 5m."`
	Version kong.VersionFlag `help:"Print the version."`
}

const description = `Exact series solutions of fractional differential equations.

MODEL is a file, - for standard input, or @name for a built-in example.

Examples:

    fracas examples seir
    fracas series @seir --method ladm --terms 3
    fracas series model.fde --set alpha=0.9 --format latex`

func newParser(grammar any, more ...kong.Option) (*kong.Kong, error) {
	lists := kong.Vars{"version": ""}
	for name, choice := range choices() {
		lists[name], lists[name+"_enum"] = choice.String(), strings.Join(choice.Values, ",")
	}
	return kong.New(grammar, append([]kong.Option{
		kong.Name("fracas"), kong.Description(description), lists,
		kong.WithHyphenPrefixedParameters(true), kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
	}, more...)...)
}

// Run runs a command line. [Status] and [Message] say what its error means.
//
// It returns as soon as the context ends, even in the middle of one long multiplication.
// The work may then go on for a while, and call the host.
func Run(ctx context.Context, args []string, host Host) error {
	var line commandLine
	parsed, err := line.parse(args, host)
	if parsed == nil {
		return err
	}
	if line.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(line.Timeout))
		defer cancel()
	}
	s := &invocation{Host: host, ctx: ctx, path: line.Output}
	finished := make(chan error, 1)
	go func() { finished <- parsed.Run(s, Write(s.write)) }()
	select {
	case err = <-finished:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if errors.Is(err, context.DeadlineExceeded) && line.Timeout > 0 {
		return limit.Errorf("the time given by --timeout, %v, ran out", time.Duration(line.Timeout))
	}
	if note := formatNote(parsed, line.Output); note != "" && Status(err) <= Differs {
		s.note(note)
	}
	return err
}

// parse returns nil where nothing is left to run: on an error, and after the help or the version.
func (line *commandLine) parse(args []string, host Host) (*kong.Context, error) {
	answered := false
	app, err := newParser(line, append([]kong.Option{
		kong.Vars{"version": "fracas " + host.Version}, kong.Writers(host.Output, io.Discard),
		kong.Exit(func(int) { answered = true }), kong.IgnoreFields(otherCommands(args)...),
	}, host.Commands...)...)
	if err != nil {
		return nil, err
	}
	if len(args) == 0 || args[0] == "help" {
		args = append(slices.Clone(args[min(1, len(args)):]), "--help")
	}
	parsed, err := app.Parse(protectExpression(args))
	switch {
	case answered:
		return nil, nil
	case err != nil:
		if whole, failure := newParser(&commandLine{}, host.Commands...); failure == nil {
			app = whole // the flag at fault may be another command's
		}
		return nil, explainUsage(app.Model.Node, args, err)
	}
	if err := requireValues(parsed, args); err != nil {
		return nil, err
	}
	return parsed, nil
}

// otherCommands returns patterns for the commands that a line does not start with, if it starts with one.
// To prepare the flags of them all takes about as long as a small derivation, which a page feels at every key.
func otherCommands(args []string) (patterns []string) {
	named := false
	for field := range reflect.TypeFor[commandLine]().Fields() {
		if _, isCommand := field.Tag.Lookup("cmd"); !isCommand {
			continue
		}
		if len(args) > 0 && args[0] == strings.ToLower(field.Name) {
			named = true
		} else {
			patterns = append(patterns, `^commandLine\.`+field.Name+"$")
		}
	}
	if !named {
		return nil
	}
	return patterns
}

// The exit statuses. Up to Differs, the command has written its result.
const (
	Done        = 0
	Differs     = 1
	BadInput    = 2
	Limit       = 3
	Interrupted = 130
)

// errDiffers ends a command that has reported a claim which differs or is undecided.
var errDiffers = errors.New("a claim differs or is undecided")

// Status returns the exit status that goes with the error of [Run].
func Status(err error) int {
	switch {
	case err == nil:
		return Done
	case errors.Is(err, errDiffers):
		return Differs
	case errors.Is(err, context.Canceled):
		return Interrupted
	case errors.Is(err, expr.ErrLimit), errors.Is(err, context.DeadlineExceeded):
		return Limit
	}
	return BadInput
}

// Message returns what to tell the user of the error of [Run], or "" if the result says all.
func Message(err error) string {
	var located *expr.Error
	switch status := Status(err); {
	case status <= Differs:
		return ""
	case status == Interrupted:
		return "fracas: interrupted"
	case errors.As(err, &located) && located.Pos.Line > 0:
		return err.Error()
	}
	return fmt.Sprint("fracas: ", err)
}
