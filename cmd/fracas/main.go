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

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/fracas-cas/fracas/internal/request/command"
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	// Results are a few large blocks without pointers, so collecting them often gains little.
	debug.SetGCPercent(200)

	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()
	var opened files
	var bar meter
	columns, _, _ := term.GetSize(int(os.Stdout.Fd())) // 0 without a terminal
	err := command.Run(ctx, args, command.Host{
		Read: opened.read, Create: opened.create, Output: os.Stdout, Notes: os.Stderr,
		ReadWithin: opened.readWithin, Save: opened.save,
		Warn:     func(warning string) { fmt.Fprintln(os.Stderr, "warning:", warning) },
		Progress: bar.progress, Reserve: limitMemory, Columns: columns, Color: showsColor(),
		Version: version(), Commands: []kong.Option{completion()},
	})
	bar.stop()
	err = opened.close(err)
	if errors.Is(err, syscall.EPIPE) {
		return command.Done
	}
	if message := command.Message(err); message != "" {
		fmt.Fprintln(os.Stderr, message)
	}
	return command.Status(err)
}

// limitMemory has the collector work harder as memory nears what --max-size allows.
func limitMemory(megabytes int) {
	const besides = 300
	debug.SetMemoryLimit(int64(megabytes+besides) << 20)
}

// showsColor follows no-color.org.
func showsColor() bool {
	return term.IsTerminal(int(os.Stdout.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" &&
		enableEscapes(os.Stdout)
}

// stopSignals returns those on which the command cleans up and stops. Under nohup, a hang-up is not one.
func stopSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// version is what the go command stamps into a build: a tag, or the date and hash of the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}
