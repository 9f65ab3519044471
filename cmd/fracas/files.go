package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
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
	return f.readAll(file, name)
}

// readWithin returns a file of a folder. It refuses a link that leads out, and anything but a plain file.
func (f *files) readWithin(folder, name string) ([]byte, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, atomicfile.Describe("read", folder, err)
	}
	defer root.Close()
	info, err := root.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, err
	case err != nil:
		return nil, atomicfile.Describe("read", name, err)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("cannot read %s: it is no plain file", name)
	}
	file, err := root.Open(name)
	if err != nil {
		return nil, atomicfile.Describe("read", name, err)
	}
	defer file.Close()
	return f.readAll(file, name)
}

func (f *files) save(folder, name string, content []byte) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return atomicfile.Describe("make the folder", folder, err)
	}
	file, err := atomicfile.Create(filepath.Join(folder, name), f.inputs)
	if err != nil {
		return err
	}
	if _, err := file.Write(content); err != nil {
		file.Discard()
		return err
	}
	return file.Commit()
}

func (f *files) readAll(file *os.File, name string) (content []byte, err error) {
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
