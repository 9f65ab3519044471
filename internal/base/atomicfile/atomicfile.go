// Package atomicfile writes a result to a file, so that the file changes only if the whole result is written.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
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
	for _, input := range inputs {
		if input.Mode().IsRegular() && os.SameFile(existing, input) {
			return nil, fmt.Errorf("-o %s would overwrite an input; choose another name", path)
		}
	}
	target, isDescriptor := followLinks(path)
	if isDescriptor || existing != nil && !existing.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		return &File{File: file, path: path}, Describe("write", path, err)
	}
	mode := fs.FileMode(0o666)
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	folder, _ := filepath.Split(target)
	temporary := fmt.Sprintf("%s.fracas-%d.tmp", folder, os.Getpid())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, Describe("write", path, err)
	}
	if existing != nil {
		_ = file.Chmod(mode) // undoes the umask; a file system without modes may refuse
	}
	return &File{File: file, path: path, target: target}, nil
}

// followLinks returns what a path points to, so that a link is kept and its file replaced. It stops at the name
// of an open descriptor, such as /dev/stdout leads to: whoever opened that file is still writing to it.
func followLinks(path string) (target string, isDescriptor bool) {
	const mostLinks = 255
	for range mostLinks {
		folder, _ := filepath.Split(path) // not cleaned, since .. after a link is not its textual parent
		resolved, _ := filepath.EvalSymlinks(folder + ".")
		if ofProcess, _ := filepath.Match("/proc/*/fd", resolved); ofProcess || resolved == "/dev/fd" {
			return path, true
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			next = folder + next
		}
		path = next
	}
	return path, false
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.File.Write(p)
	return n, Describe("write", f.path, err)
}

// Commit puts the file in its place.
func (f *File) Commit() error {
	var err error
	if f.target != "" {
		err = f.Sync() // or a crash could leave an empty file under the name
	}
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		err = nil // some file systems cannot sync
	}
	err = cmp.Or(err, f.Close())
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
