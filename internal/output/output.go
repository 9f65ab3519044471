// Package output writes a result to a file, so that the file changes only if the whole result is written.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A File takes the place of its path on [File.Commit].
type File struct {
	*os.File
	path   string // as the user gave it
	target string // what the temporary file replaces; empty if File is the path itself, a device or a pipe
}

// Create starts a file at path. It refuses to replace one of the inputs.
func Create(path string, inputs []fs.FileInfo) (*File, error) {
	existing, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, Describe("write", path, err)
	}
	target, mode := path, fs.FileMode(0o666)
	if existing != nil {
		for _, input := range inputs {
			if input.Mode().IsRegular() && os.SameFile(existing, input) {
				return nil, fmt.Errorf("-o %s would overwrite an input; choose another name", path)
			}
		}
		if !existing.Mode().IsRegular() || strings.HasPrefix(path, "/dev/") {
			file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
			return &File{File: file, path: path}, Describe("write", path, err)
		}
		// Replace what a link points to, and keep the link.
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return nil, Describe("write", path, err)
		}
		mode = existing.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".fracas-%d.tmp", os.Getpid()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return &File{file, path, target}, Describe("write", path, err)
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.File.Write(p)
	return n, Describe("write", f.path, err)
}

// Commit puts the file in its place.
func (f *File) Commit() error {
	err := f.Close()
	if err == nil && f.target != "" {
		err = os.Rename(f.Name(), f.target)
	}
	if err != nil {
		f.Discard()
	}
	return Describe("write", f.path, err)
}

// Discard leaves the path as it was.
func (f *File) Discard() {
	f.Close()
	if f.target != "" {
		os.Remove(f.Name())
	}
}

// Describe words an error of the file system with the path that the user knows. It passes nil on.
func Describe(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
