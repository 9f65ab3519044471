package command

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"sync"
)

// An Answer is all that a command gave.
type Answer struct {
	Status   int
	Err      error  // of [Run]; it may hold an [expr.Error], with a place
	Output   []byte // what the command line would print
	File     []byte // what it would write to the file of -o
	Notes    []byte
	Warnings []string
}

// Ask runs a command line in memory, on inputs given by name. Progress may be nil.
func Ask(ctx context.Context, args []string, inputs map[string]string, progress func(done, total int)) Answer {
	return ask(ctx, args, inputs, Host{Progress: progress})
}

// Preview is [Ask] for a page, which takes LaTeX as an outline.
func Preview(ctx context.Context, args []string, inputs map[string]string, progress func(done, total int)) Answer {
	return ask(ctx, args, inputs, Host{Progress: progress, Outline: true})
}

func ask(ctx context.Context, args []string, inputs map[string]string, host Host) Answer {
	var (
		mutex               sync.Mutex // work that was stopped may still be writing
		output, file, notes bytes.Buffer
		warnings            []string
	)
	host.Read = func(name string) ([]byte, error) {
		for _, known := range []string{name, path.Base(name)} { // a browser gives files without their folders
			if content, found := inputs[known]; found {
				return []byte(content), nil
			}
		}
		return nil, fmt.Errorf("cannot read %s: %w", name, fs.ErrNotExist)
	}
	host.Create = func(string) (io.Writer, error) { return locked{mutex: &mutex, w: &file}, nil }
	host.Output, host.Notes = locked{mutex: &mutex, w: &output}, locked{mutex: &mutex, w: &notes}
	host.Warn = func(warning string) {
		mutex.Lock()
		defer mutex.Unlock()
		warnings = append(warnings, warning)
	}
	err := Run(ctx, args, host)
	mutex.Lock()
	defer mutex.Unlock()
	answer := Answer{Status: Status(err), Err: err, Notes: slices.Clip(notes.Bytes()), Warnings: slices.Clip(warnings)}
	if answer.Status <= Differs {
		answer.Output, answer.File = output.Bytes(), file.Bytes()
	}
	return answer
}

type locked struct {
	mutex *sync.Mutex
	w     io.Writer
}

func (l locked) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.w.Write(p)
}
