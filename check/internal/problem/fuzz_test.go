package problem_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// FuzzManuscript reads any text as far as its claims, each of which must be one line with a place in the text.
func FuzzManuscript(f *testing.F) {
	paths, err := filepath.Glob("../../testdata/manuscripts/*.[tm]*")
	if err != nil || len(paths) == 0 {
		f.Fatalf("no manuscripts: %v", err)
	}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(source), strings.HasSuffix(path, ".md"))
	}
	f.Add(`$y'=y$, $y(0)=1$: \[y_1=t\] \begin{tabular}{ll}$t$&$y$\\0&1\\1&2\end{tabular}\input{paper}`, false)
	f.Fuzz(func(t *testing.T, text string, isMarkdown bool) {
		name := map[bool]string{false: "paper.tex", true: "paper.md"}[isMarkdown]
		document, err := manuscript.Read(name, []byte(text), func(string) ([]byte, error) { return []byte(text), nil })
		if err != nil {
			return
		}
		found, err := problem.Find(t.Context(), document)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range found.Results {
			if r.Pos().Line < 1 || r.Skip == "" && len(r.Models) == 0 {
				t.Fatalf("%s has the place %v, and %d models", r.Math, r.Pos(), len(r.Models))
			}
			for _, m := range r.Models {
				form := problem.Form{
					Meaning: r.Inferred(), Ending: problem.WithDots, Scaled: r.Kind == problem.Coefficient,
				}
				for _, line := range append(r.Lets(m), r.Claim(m, form)) {
					if strings.Contains(line, "\n") || len(r.Settings(m)) == 0 {
						t.Fatalf("%q is no claim", line)
					}
				}
			}
		}
	})
}
