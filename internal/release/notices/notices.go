// Package notices gathers the licences of the libraries that go into a program.
package notices

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Libraries are the folders of libraries, by their names.
type Libraries map[string]string

// OfProgram returns the Go runtime and the modules that a Go program links, when built with further variables.
func OfProgram(program string, variables ...string) (Libraries, error) {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}` +
		`{{else}}Go|{{.Root}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", format, program)
	list.Env, list.Stderr = append(os.Environ(), variables...), os.Stderr
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list %s: %w", program, err)
	}
	libraries := Libraries{}
	for line := range strings.Lines(string(output)) {
		if name, folder, found := strings.Cut(strings.TrimSpace(line), "|"); found {
			libraries[name] = folder
		}
	}
	return libraries, nil
}

// Text returns each library's name and notices. A library without any is an error.
func (l Libraries) Text() (string, error) {
	var text strings.Builder
	text.WriteString("fracas includes the following libraries.\n")
	for _, name := range slices.Sorted(maps.Keys(l)) {
		paths := noticesIn(l[name])
		if len(paths) == 0 {
			return "", fmt.Errorf("%s has no licence in %s", name, l[name])
		}
		fmt.Fprintf(&text, "\n\n%s\n%s\n", name, strings.Repeat("=", len(name)))
		for _, path := range paths {
			notice, err := os.ReadFile(path)
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&text, "\n%s\n", strings.TrimSpace(strings.ToValidUTF8(string(notice), "?")))
		}
	}
	return text.String(), nil
}

// noticesIn returns the files of a folder that are named as notices are, and all those in folders so named.
func noticesIn(folder string) (paths []string) {
	isNotice := regexp.MustCompile(`(?i)^(third_party_)?((un)?licen[cs]e|copying|notice|patents)`).MatchString
	entries, _ := os.ReadDir(folder) // the caller reports a folder that yields nothing
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case !isNotice(entry.Name()):
		case entry.IsDir():
			inside, _ := os.ReadDir(path)
			for _, file := range inside {
				paths = append(paths, filepath.Join(path, file.Name()))
			}
		default:
			paths = append(paths, path)
		}
	}
	return paths
}
