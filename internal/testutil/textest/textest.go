// Package textest compiles LaTeX for tests.
package textest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Missing skips a test for want of a program, or fails it where the variable CI is set.
func Missing(t *testing.T, program string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", program)
	}
	t.Skipf("%s is not installed", program)
}

// Require is [Missing] unless TeX has all these packages.
func Require(t *testing.T, packages ...string) {
	t.Helper()
	for _, name := range packages {
		if exec.CommandContext(t.Context(), "kpsewhich", name+".sty").Run() != nil {
			Missing(t, "TeX with "+name)
		}
	}
}

// Compile runs pdflatex on a document and returns its log. An error or an overfull box fails the test.
func Compile(t *testing.T, document string) string {
	t.Helper()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		Missing(t, "pdflatex")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "test.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error",
		"-no-shell-escape", "-draftmode", "test.tex")
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("pdflatex: %v\n%s", err, output[max(0, len(output)-1000):])
	}
	lines := strings.Split(document, "\n")
	for _, found := range regexp.MustCompile(`(?m)^Overfull \\.box.*?(\d*)$`).FindAllSubmatch(output, 5) {
		end := 0
		for _, digit := range found[1] {
			end = 10*end + int(digit-'0')
		}
		t.Errorf("%s, in or above\n%s", found[0], strings.Join(lines[max(0, end-12):end], "\n"))
	}
	return string(output)
}
