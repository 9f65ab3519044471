package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/textest"
)

const tanh = "t - t^3/3"

func run(t *testing.T, folder string, line ...string) string {
	t.Helper()
	if _, err := exec.LookPath(line[0]); err != nil {
		textest.Missing(t, line[0])
	}
	command := exec.Command(line[0], line[1:]...)
	command.Dir = folder
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", line, err, output)
	}
	return string(output)
}

func runsAnywhere(t *testing.T, binary string) {
	t.Helper()
	if output := run(t, t.TempDir(), binary, "series", "@riccati", "--set", "alpha=1"); !strings.Contains(output, tanh) {
		t.Errorf("got %s", output)
	}
}

func root(t *testing.T) string {
	if testing.Short() {
		t.Skip("it builds the whole project")
	}
	path, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestArchive(t *testing.T) {
	t.Chdir(root(t))
	folder := t.TempDir()
	archive, err := release(runtime.GOOS+"/"+runtime.GOARCH, folder)
	if err != nil {
		t.Fatal(err)
	}
	run(t, folder, "tar", "-xf", archive)
	unpacked := filepath.Join(folder, "fracas-"+runtime.GOOS+"-"+runtime.GOARCH)
	runsAnywhere(t, filepath.Join(unpacked, "fracas"))

	text, err := os.ReadFile(filepath.Join(unpacked, "NOTICES.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"The Go Authors", "The Gonum Authors", "Alec Thomas", "SIL OPEN FONT LICENSE"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the notices lack %q", want)
		}
	}
}

func TestInstallFromAClone(t *testing.T) {
	project, folder := root(t), t.TempDir()
	if _, err := os.Stat(filepath.Join(project, ".git")); err != nil {
		textest.Missing(t, "the git history")
	}
	run(t, folder, "git", "clone", "--quiet", "file://"+filepath.ToSlash(project), "clone")
	t.Setenv("GOBIN", filepath.Join(folder, "bin"))
	run(t, filepath.Join(folder, "clone"), "go", "install", "-trimpath", "./cmd/fracas")
	runsAnywhere(t, filepath.Join(folder, "bin", "fracas"))
}

// The program is the one that the manual shows.
func TestImportFromAnotherModule(t *testing.T) {
	project, folder := root(t), t.TempDir()
	page, err := os.ReadFile(filepath.Join(project, "docs", "go-api.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, program, _ := strings.Cut(string(page), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	sums, err := os.ReadFile(filepath.Join(project, "go.sum"))
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{"main.go": program, "go.sum": string(sums)} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(t, folder, "go", "mod", "init", "example.com/mine")
	run(t, folder, "go", "mod", "edit", "-replace", "github.com/fracas-cas/fracas="+project)
	if output := run(t, folder, "go", "run", "-mod=mod", "."); !strings.Contains(output, tanh) {
		t.Errorf("got %s", output)
	}
}
