// Fracas derives, prints and checks series solutions of fractional differential equations.
// Run it with --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Exit statuses.
const (
	statusDone        = 0
	statusDiffers     = 1
	statusBadInput    = 2
	statusLimit       = 3
	statusInterrupted = 130
)

// errDiffers ends a command that has reported a claim which differs or is undecided.
var errDiffers = errors.New("a claim differs or is undecided")

type commandLine struct {
	Series     seriesCommand     `cmd:"" help:"Derive the series solution of a model."`
	Derive     deriveCommand     `cmd:"" help:"Write out the derivation, as a manuscript prints it."`
	Adomian    adomianCommand    `cmd:"" help:"List the Adomian polynomials of an expression or a model."`
	Recurrence recurrenceCommand `cmd:"" help:"Print a method's recurrence for a general index."`
	Table      tableCommand      `cmd:"" help:"Tabulate a series beside a numerical solution."`
	Plot       plotCommand       `cmd:"" help:"Draw a series beside a numerical solution."`
	Check      checkCommand      `cmd:"" help:"Give a verdict on each formula that a paper prints."`
	Show       showCommand       `cmd:"" help:"Print a model as fracas understood it."`
	Examples   examplesCommand   `cmd:"" help:"List the built-in models, or print one."`
	Completion completionCommand `cmd:"" help:"Print a completion script for a shell."`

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

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	// Results are a few large blocks without pointers, so collecting them often gains little.
	debug.SetGCPercent(200)

	var line commandLine
	exited := -1
	app, err := kong.New(&line, kong.Name("fracas"), kong.Description(description), kong.Vars{"version": "fracas " + version()},
		kong.WithHyphenPrefixedParameters(true), kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Exit(func(status int) { exited = status }))
	if err != nil {
		return reportFailure(err)
	}
	if len(args) == 0 || args[0] == "help" {
		args = append(args[min(1, len(args)):], "--help")
	}
	parsed, err := app.Parse(protectExpression(args))
	if exited >= 0 {
		return exited
	}
	if err != nil {
		return reportFailure(explainUsage(app.Model.Node, args, err))
	}
	if err := requireValues(parsed, args); err != nil {
		return reportFailure(err)
	}

	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()
	if line.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(line.Timeout))
		defer cancel()
	}
	s := &invocation{ctx: ctx, path: line.Output}
	finished := make(chan error, 1)
	go func() { finished <- parsed.Run(s) }()
	// Waiting here, not in the command, makes the stop prompt even in the middle of one long multiplication.
	select {
	case err = <-finished:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = limit.Errorf("the time given by --timeout, %v, ran out", time.Duration(line.Timeout))
	}
	err = s.close(err)
	if note := formatNote(parsed, line.Output); note != "" && (err == nil || errors.Is(err, errDiffers)) {
		fmt.Fprintln(os.Stderr, "note:", note)
	}
	return reportFailure(err)
}

// stopSignals returns those on which the command cleans up and stops. Under nohup, a hang-up is not one.
func stopSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// reportFailure prints an error, and returns the exit status that goes with it.
func reportFailure(err error) int {
	status := statusBadInput
	switch {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return statusDone
	case errors.Is(err, errDiffers):
		return statusDiffers
	case errors.Is(err, context.Canceled):
		status, err = statusInterrupted, errors.New("interrupted")
	case errors.Is(err, expr.ErrLimit):
		status = statusLimit
	}
	var located *expr.Error
	if errors.As(err, &located) && located.Pos.Line > 0 {
		fmt.Fprintln(os.Stderr, err)
	} else {
		fmt.Fprintln(os.Stderr, "fracas:", err)
	}
	return status
}

// version is what the go command stamps into a build: a tag, or the date and hash of the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}
