package command

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/fracas-cas/fracas/internal/print/document"
)

// A Host is the world in which a command runs. Progress, Reserve and the fields after them may be left zero.
type Host struct {
	// Read returns a named input. The name - is standard input. Built-in examples do not come here.
	Read func(name string) ([]byte, error)
	// Create opens the file of -o. The host keeps it if the status is at most [Differs].
	Create func(name string) (io.Writer, error)
	Output io.Writer // takes the result, unless there is -o
	Notes  io.Writer // takes remarks, and the reports for which the result's format has no room
	Warn   func(warning string)

	Progress func(done, total int) // a total of 0 says that the work is over, before anything is written
	Reserve  func(megabytes int)   // is told how much memory the work may take
	Columns  int                   // the width of Output
	Color    bool                  // Output obeys escape sequences
	Outline  bool                  // Output takes LaTeX as an outline, in which only the mathematics is LaTeX
	// ReadWithin is Read for a file in a folder, and follows no link out of that folder.
	ReadWithin func(folder, name string) ([]byte, error)
	// Save writes a file into a folder, which it makes if need be.
	Save     func(folder, name string, content []byte) error
	Version  string
	Commands []kong.Option // further commands, whose Run methods take a [Write]
}

// Write sends a result to the host's output, or to the file of -o.
type Write func(produce func(io.Writer) error) error

// An invocation is one run of a command.
type invocation struct {
	Host
	ctx  context.Context
	path string // of -o
}

// read returns an input, or for @name the built-in file with that ending. Its name is for messages.
func (s *invocation) read(path, ending string) (name string, content []byte, err error) {
	if example, builtIn := strings.CutPrefix(path, "@"); builtIn {
		content, err = readExample(example, ending)
		return path, content, err
	}
	content, err = s.Read(path)
	switch {
	case err != nil:
		return "", nil, fmt.Errorf("%w%s", err, builtInHint(path))
	case path == "-":
		return "stdin", content, nil
	}
	return path, content, nil
}

func (s *invocation) write(produce func(io.Writer) error) (err error) {
	s.endProgress()
	destination := s.Output
	if s.toFile() {
		if destination, err = s.Create(s.path); err != nil {
			return err
		}
	}
	buffered := bufio.NewWriterSize(destination, 1<<16)
	destination = buffered
	if s.Outline {
		destination = document.Outlined{Writer: buffered}
	}
	if err := produce(destination); err != nil {
		return err
	}
	return buffered.Flush()
}

func (s *invocation) toFile() bool { return s.path != "" && s.path != "-" }

func (s *invocation) warn(warnings ...string) {
	s.endProgress()
	for _, warning := range warnings {
		s.Warn(warning)
	}
}

func (s *invocation) note(texts ...string) {
	for _, text := range texts {
		fmt.Fprintln(s.Notes, "note:", text)
	}
}

func (s *invocation) endProgress() {
	if s.Progress != nil {
		s.Progress(0, 0)
	}
}
