package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestDocs runs the commands in each console block of the README and the manual, and compares their output.
// A line "..." there stands for any lines. A block that opens with a comment such as "# NAME.fde" is that file.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands in the docs need a POSIX shell")
	}
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	blocks, fileName := regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```"), regexp.MustCompile(`^[#%] ([\w-]+\.(fde|claims|tex))\n`)
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			for _, block := range blocks.FindAllStringSubmatch(string(text), -1) {
				if name := fileName.FindStringSubmatch(block[2]); name != nil {
					if err := os.WriteFile(filepath.Join(folder, name[1]), []byte(block[2]), 0o600); err != nil {
						t.Fatal(err)
					}
				}
				if block[1] == "console" {
					for _, entry := range strings.Split("\n"+block[2], "\n$ ")[1:] {
						runShown(t, folder, entry)
					}
				}
			}
		})
	}
}

func runShown(t *testing.T, folder, entry string) {
	line, shown, _ := strings.Cut(entry, "\n")
	command := exec.Command("sh", "-c", line)
	command.Dir = folder
	output, _ := command.CombinedOutput() // the docs show failures too
	var pattern strings.Builder
	for shownLine := range strings.Lines(strings.TrimRight(shown, "\n") + "\n") {
		if shownLine == "...\n" {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(shownLine))
		}
	}
	if !regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(strings.TrimRight(string(output), "\n") + "\n") {
		t.Errorf("$ %s\nprints\n%s\nbut the page shows\n%s", line, output, shown)
	}
}
