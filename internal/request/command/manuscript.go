package command

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/parser"
)

type extractCommand struct {
	Manuscript string `arg:"" help:"A paper in LaTeX or Markdown, or - for standard input."`
	jobFlags
}

func (*extractCommand) Help() string {
	return `Each problem becomes two files, to correct and check again. With -o they go into that folder.

Examples:

    fracas extract paper.tex -o paper
    fracas check paper/problem1.fde paper/problem1.claims`
}

func (c *extractCommand) Run(s *invocation) error {
	report, err := s.checkManuscript(c.Manuscript, c.jobFlags)
	if err != nil && (report == nil || len(report.Problems) == 0) {
		return err
	}
	s.warn(report.Warnings...)
	var files []check.File
	for _, p := range report.Problems {
		name := fmt.Sprint("problem", p.Number)
		files = append(files, check.File{Name: name + modelEnding, Source: []byte(p.Model)},
			check.File{Name: name + claimsEnding, Source: []byte(p.Claims)})
	}
	if !s.toFile() {
		return s.write(func(w io.Writer) (err error) {
			for _, file := range files {
				_, err = fmt.Fprintf(w, "# ---- %s\n%s\n", file.Name, file.Source)
			}
			return err
		})
	}
	if s.Save == nil {
		return errors.New("no folder can be written here; leave out -o")
	}
	for _, file := range files {
		if err := s.Save(s.path, file.Name, file.Source); err != nil {
			return err
		}
		fmt.Fprintln(s.Output, filepath.Join(s.path, file.Name))
	}
	return nil
}

// checkManuscript returns what [check.Manuscript] does, for a file of the host.
func (s *invocation) checkManuscript(path string, flags jobFlags) (*check.Report, error) {
	name, source, err := s.read(path, modelEnding)
	if err != nil {
		return nil, err
	}
	s.reserve(int(flags.MaxSize))
	input := func(name string) ([]byte, error) {
		if s.ReadWithin == nil {
			return s.Read(filepath.Join(filepath.Dir(path), name))
		}
		return s.ReadWithin(filepath.Dir(path), name)
	}
	report, err := check.Manuscript(s.ctx, check.File{Name: name, Source: source}, input, s.checkOptions(flags))
	if errors.Is(err, check.ErrNothingJudged) && isModel(name, source) {
		return nil, errors.New("name the claims file too: fracas check MODEL CLAIMS")
	}
	return report, err
}

func isModel(name string, source []byte) bool {
	_, err := parser.Model(name, source, parser.Options{})
	return strings.HasSuffix(name, modelEnding) || strings.HasSuffix(name, claimsEnding) ||
		err == nil && !strings.HasSuffix(name, ".tex") && !strings.Contains(string(source), `\begin{document}`)
}
