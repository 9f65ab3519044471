package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/fracas-cas/fracas/internal/release/notices"
)

// compile writes engine.wasm to the stage, and returns the libraries in it.
func compile(web, stage string) (notices.Libraries, error) {
	program, target := filepath.Join(web, "engine", "wasm"), []string{"GOOS=js", "GOARCH=wasm"}
	build := tool(web, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(stage, "engine.wasm"), program)
	build.Env = append(os.Environ(), target...)
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("compile the engine: %w", err)
	}
	return notices.OfProgram(program, target...)
}

// bundle writes main.js, main.css and worker.js to the stage, and returns the libraries in them.
func bundle(web, stage string) (notices.Libraries, error) {
	if _, err := exec.LookPath("npm"); err != nil {
		return nil, fmt.Errorf("the page needs npm, which comes with Node.js (https://nodejs.org): %w", err)
	}
	if !isInstalled(web) {
		if err := tool(web, "npm", "ci", "--include=dev", "--no-audit", "--no-fund").Run(); err != nil {
			return nil, fmt.Errorf("npm ci: %w", err)
		}
	}
	record := filepath.Join(stage, "inputs.json")
	esbuild := tool(web, "npm", "run", "--silent", "bundle", "--", "--outdir="+stage, "--metafile="+record)
	if err := esbuild.Run(); err != nil {
		return nil, fmt.Errorf("bundle the scripts: %w", err)
	}
	encoded, err := os.ReadFile(record)
	if err != nil {
		return nil, err
	}
	var bundled struct{ Inputs map[string]any }
	if err := json.Unmarshal(encoded, &bundled); err != nil {
		return nil, err
	}
	libraries, inPackage := notices.Libraries{}, regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)
	for path := range bundled.Inputs {
		if found := inPackage.FindStringSubmatch(path); found != nil {
			libraries[found[1]] = filepath.Join(web, found[0])
		}
	}
	return libraries, nil
}

// isInstalled reports whether npm has installed the packages since the lock file last changed.
func isInstalled(web string) bool {
	wanted, errWanted := os.Stat(filepath.Join(web, "package-lock.json"))
	present, errPresent := os.Stat(filepath.Join(web, "node_modules", ".package-lock.json"))
	return errWanted == nil && errPresent == nil && !present.ModTime().Before(wanted.ModTime())
}

func tool(folder, name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Dir, command.Stdout, command.Stderr = folder, os.Stderr, os.Stderr
	return command
}

// goValue returns the one line that the go command prints.
func goValue(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}
