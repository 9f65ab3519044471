package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/fracas-cas/fracas/internal/base/atomicfile"
	"github.com/fracas-cas/fracas/internal/base/limit"
)

// An invocation is one run of a command: its inputs, its output and its messages.
type invocation struct {
	ctx    context.Context
	path   string // of -o
	inputs []fs.FileInfo
	meter  meter

	mutex  sync.Mutex // guards what follows, as an interrupt closes the invocation from another goroutine
	file   *atomicfile.File
	closed bool
}

// read returns a file, standard input for -, or for @name the built-in file with that ending.
func (s *invocation) read(path, ending string) (name string, content []byte, err error) {
	if example, builtIn := strings.CutPrefix(path, "@"); builtIn {
		content, err = readExample(example, ending)
		return path, content, err
	}
	file, name := os.Stdin, "stdin"
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return "", nil, fmt.Errorf("%w%s", atomicfile.Describe("read", path, err), builtInHint(path))
		}
		defer file.Close()
		name = path
	}
	if info, err := file.Stat(); err == nil {
		s.inputs = append(s.inputs, info)
	}
	// One byte more than the limit lets the parser see that it is passed.
	content, err = io.ReadAll(io.LimitReader(file, limit.FileBytes+1))
	return name, content, atomicfile.Describe("read", name, err)
}

// write sends a result to standard output, or to the file of -o.
func (s *invocation) write(produce func(io.Writer) error) error {
	s.meter.stop()
	destination, err := s.open()
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(destination, 1<<16)
	if err := produce(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

func (s *invocation) open() (io.Writer, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case s.closed:
		return nil, context.Canceled
	case s.toStandardOutput():
		return os.Stdout, nil
	case s.file == nil:
		file, err := atomicfile.Create(s.path, s.inputs)
		if err != nil {
			return nil, err
		}
		s.file = file
	}
	return s.file, nil
}

func (s *invocation) toStandardOutput() bool { return s.path == "" || s.path == "-" }

// close keeps the output if the command has done its work, and returns how it ended.
func (s *invocation) close(err error) error {
	s.meter.stop()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed = true; s.file == nil {
		return err
	}
	if err != nil && !errors.Is(err, errDiffers) {
		s.file.Discard()
		return err
	}
	if failure := s.file.Commit(); failure != nil {
		return failure
	}
	return err
}

func (s *invocation) warn(warnings ...string) {
	s.meter.stop()
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
}
