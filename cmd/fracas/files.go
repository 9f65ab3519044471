package main

import (
	"context"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/fracas-cas/fracas/internal/base/atomicfile"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/request/command"
)

// files are the inputs of one command, and its output file.
type files struct {
	inputs []fs.FileInfo

	mutex  sync.Mutex // guards what follows, as an interrupt closes the files while the command still runs
	output *atomicfile.File
	closed bool
}

// read returns a file, or standard input for -.
func (f *files) read(path string) (content []byte, err error) {
	file, name := os.Stdin, "stdin"
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return nil, atomicfile.Describe("read", path, err)
		}
		defer file.Close()
		name = path
	}
	if info, err := file.Stat(); err == nil {
		f.inputs = append(f.inputs, info)
	}
	// One byte more than the limit lets the parser see that it is passed.
	content, err = io.ReadAll(io.LimitReader(file, limit.FileBytes+1))
	return content, atomicfile.Describe("read", name, err)
}

func (f *files) create(path string) (_ io.Writer, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.closed {
		return nil, context.Canceled
	}
	f.output, err = atomicfile.Create(path, f.inputs)
	return f.output, err
}

// close keeps the output if the command has done its work, and returns how it ended.
func (f *files) close(err error) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.closed = true
	switch {
	case f.output == nil:
	case command.Status(err) > command.Differs:
		f.output.Discard()
	default:
		if failure := f.output.Commit(); failure != nil {
			return failure
		}
	}
	return err
}
