package web_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/textest"
	_ "github.com/fracas-cas/fracas/web/engine" // so that a change to it outdates a cached result
)

// TestPage builds the page as a release does, and runs test/page.test.ts on it beside the command.
func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the page and starts a browser")
	}
	browser := findBrowser(t)
	if _, err := exec.LookPath("npm"); err != nil {
		textest.Missing(t, "npm")
	}
	if _, err := os.Stat("node_modules"); err != nil {
		textest.Missing(t, "what npm ci installs in web")
	}
	for _, sources := range []string{"build", "engine", "src", "test"} {
		// Go's cache of results watches only the folders that a test reads itself.
		if err := filepath.WalkDir(sources, func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}

	folder := t.TempDir()
	t.Setenv("CHROMIUM", browser)
	t.Setenv("FRACAS", filepath.Join(folder, "fracas.exe"))
	t.Setenv("FRACAS_PAGE", filepath.Join(folder, "fracas.html"))
	for _, line := range [][]string{
		{"go", "-C", "..", "run", "./internal/release", "-o", folder, "page"},
		{"go", "build", "-o", os.Getenv("FRACAS"), "../cmd/fracas"},
		{"npm", "test"},
	} {
		output, err := exec.CommandContext(t.Context(), line[0], line[1:]...).CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", line, err, output)
		}
		t.Logf("%s", output)
	}
}

// findBrowser returns the program that the variable CHROMIUM names, or else the first usual one.
func findBrowser(t *testing.T) string {
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	textest.Missing(t, "Chromium")
	return ""
}
