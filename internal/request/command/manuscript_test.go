package command_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/internal/catalog/method"
)

func checkAsManuscript(t *testing.T, text string) (report check.Report) {
	t.Helper()
	answer := ask(t, "check paper.tex --format json", map[string]string{"paper.tex": text})
	if err := json.Unmarshal(answer.Output, &report); err != nil || len(report.Skipped) > 0 {
		t.Fatalf("%v; skipped %v in\n%s", answer.Err, report.Skipped, text)
	}
	return report
}

func failingLines(report check.Report) (lines []int) {
	for _, claim := range report.Claims {
		if claim.Verdict != check.Agrees {
			lines = append(lines, claim.Line)
		}
	}
	return lines
}

// A derivation agrees throughout. With the sign of one result changed, just that one differs.
func TestDerivationsAreRightAsManuscripts(t *testing.T) {
	models := []string{
		"@logistic", "@sir --set beta=alpha --set gamma=alpha", "@coupled-burgers", "@pantograph --free all",
	}
	for i, name := range method.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := output(t, "derive --terms 3 --format latex --standalone --method "+name+" "+models[i%len(models)],
				nil)
			report := checkAsManuscript(t, text)
			if failing := failingLines(report); failing != nil || len(report.Claims) < 3 {
				t.Fatalf("of %d results, those on lines %v fail in\n%s", len(report.Claims), failing, text)
			}
			lines, changed := strings.Split(text, "\n"), report.Claims[len(report.Claims)-1].Line
			before, after, found := strings.Cut(lines[changed-1], "= ")
			if !found {
				before, after, _ = strings.Cut(lines[changed-1], `\approx `)
			}
			lines[changed-1] = before + "= -" + after
			if failing := failingLines(checkAsManuscript(t, strings.Join(lines, "\n"))); !slices.Equal(failing,
				[]int{changed}) {
				t.Errorf("with line %d changed, lines %v fail in\n%s", changed, failing, text)
			}
		})
	}
}
