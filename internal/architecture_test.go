package internal_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers are those of docs/architecture.md, from the lowest. A package imports only from its own layer and below.
func layers() [][]string {
	return [][]string{
		{"internal/base", "internal/number", "internal/print/infix"},
		{"expr", "internal/tree"},
		{
			"internal/exact", "internal/catalog/function", "internal/catalog/derivative",
			"internal/print/notation", "internal/print/formula", "rational",
		},
		{"internal/read", "parser"},
		{"internal/print", "internal/result", "internal/solve", "internal/scheme", "internal/catalog", "decompose"},
		{"render", "internal/request", "internal/analysis", "numeric", "boundary", "examples"},
		{"check"},
		{"internal/request/command"},
		{"cmd", "web", "bench", "internal/release", "internal/testutil"},
	}
}

// layerOf returns the layer of the longest folder that holds a package, or -1.
func layerOf(path string) int {
	for ; path != ""; path = path[:max(0, strings.LastIndexByte(path, '/'))] {
		at := slices.IndexFunc(layers(), func(layer []string) bool { return slices.Contains(layer, path) })
		if at >= 0 {
			return at
		}
	}
	return -1
}

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/fracas-cas/fracas/"
	const format = `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`
	output, err := exec.CommandContext(t.Context(), "go", "list", "-f", format, "../...").Output()
	if err != nil || len(output) == 0 {
		t.Fatalf("go list: %v", err)
	}
	for line := range strings.Lines(string(output)) {
		paths := strings.Fields(line)
		importer := strings.TrimPrefix(paths[0], module)
		if layerOf(importer) < 0 {
			t.Errorf("%s is in no layer", importer)
		}
		for _, path := range paths[1:] {
			if imported, ours := strings.CutPrefix(path, module); ours && layerOf(imported) > layerOf(importer) {
				t.Errorf("%s imports %s, which lies above it", importer, imported)
			}
			touchesTheSystem := slices.Contains([]string{"os", "os/signal", "syscall", "golang.org/x/term"}, path)
			if touchesTheSystem && layerOf(importer) < len(layers())-1 && importer != "internal/base/atomicfile" &&
				(path != "syscall" || importer != "internal/exact/poly") {
				t.Errorf("%s imports %s, which is for the host of a command", importer, path)
			}
		}
	}
}
