package render_test

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func TestLinesBreakWhereATypesetterWould(t *testing.T) {
	const newLine = `(?: \\\\)?\n(?:&\\q+uad | +)`
	faults := map[string]*regexp.Regexp{
		"inside a short bracket": regexp.MustCompile(`\([^()\n]{1,8}` + newLine + `[^()\n]{1,8}\)`),
		"between plain factors":  regexp.MustCompile(`\w` + newLine + `(\*\w|\\times (\w|\\(alpha|beta|mu)))`),
		"before the remainder":   regexp.MustCompile(newLine + `\+ (\.\.\.|\\cdots|O\W)`),
	}
	t.Parallel()
	free := parser.Options{Free: []string{"all"}}
	for _, model := range []string{"@dengue-cf", "@seir", "@riccati", "D^a y = 3*mu*alpha*y + t^9; y(0) = c"} {
		solution := solve(t, model, free, decompose.Options{Terms: 3})
		for width := 45; width <= 80; width += 17 {
			for _, format := range []string{"text", "latex"} {
				options := render.Options{Format: format, Width: fmt.Sprint(width), Components: true}
				text := printed(t, render.Series, solution, options)
				for where, fault := range faults {
					if found := fault.FindString(text); found != "" {
						t.Errorf("%s as %s of width %d breaks %s:\n%s", model, format, width, where, found)
					}
				}
			}
		}
	}
}
