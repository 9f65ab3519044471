package check_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
)

var papers = []string{"dengue", "dengue-cf", "dengue-lodm", "dengue-recurrence", "seir", "sir"}

func checkPaper(t failer, name string) *check.Report {
	t.Helper()
	return run(t, builtIn(t, strings.TrimSuffix(name, "-recurrence")+".fde"), builtIn(t, name+".claims"))
}

func claimAt(t *testing.T, report *check.Report, line int) check.Claim {
	t.Helper()
	at := slices.IndexFunc(report.Claims, func(c check.Claim) bool { return c.Line == line })
	if at < 0 {
		t.Fatalf("no claim at line %d", line)
	}
	return report.Claims[at]
}

// The verdicts, and the derived values in brackets, come from an independent solver.
func TestVerdictsOfThePapers(t *testing.T) {
	t.Parallel()
	table, err := os.ReadFile("../testdata/verdicts.tsv")
	if err != nil {
		t.Fatal(err)
	}
	rows, reports, claims := strings.Split(strings.TrimSuffix(string(table), "\n"), "\n")[1:],
		map[string]*check.Report{}, 0
	for _, row := range rows {
		fields := strings.Split(row, "\t")
		name := strings.TrimSuffix(fields[0], ".claims")
		if reports[name] == nil {
			reports[name] = checkPaper(t, name)
			claims += len(reports[name].Claims)
		}
		line, _ := strconv.Atoi(fields[1])
		got := claimAt(t, reports[name], line)
		var want []string
		for i, item := range strings.FieldsFunc(fields[4], func(r rune) bool { return r == ';' }) {
			power, value, given := strings.Cut(strings.TrimSpace(item), " (")
			if want = append(want, power); given && i < len(got.Differences) {
				wanted, _ := strconv.ParseFloat(strings.TrimSuffix(value, ")"), 64)
				if x := valueOf(t, got.Differences[i].Derived); math.Abs(x-wanted) > 1e-10*math.Abs(wanted) {
					t.Errorf("%s line %d: derived %v at power %s, want %v", name, line, x, power, wanted)
				}
			}
		}
		if diff := cmp.Diff([]any{fields[2], fields[3], want},
			[]any{got.Subject, string(got.Verdict), powers(got)}); diff != "" {
			t.Errorf("%s line %d (-want +got):\n%s", name, line, diff)
		}
	}
	if claims != len(rows) {
		t.Errorf("%d claims, but %d verdicts", claims, len(rows))
	}
}

func TestHintsOfThePapers(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		paper string
		line  int
		hint  string
	}{
		{"dengue", 10, "too large by a factor of 1000"},
		{"dengue", 18, "this power cannot occur"},
		{"seir", 26, "too large by a factor of 7"},
		{"sir", 5, "true only for equal orders"},
		{"sir", 20, "y3's value"},
		{"dengue-lodm", 11, "N2 in place of N3"},
		{"dengue-recurrence", 6, "the sign of sum(vartheta*Y3(l)*Y1(k-l), l, 0, k) is wrong"},
		{"dengue-recurrence", 8, "the sign of rho*Y3(k) is wrong"},
	} {
		if got := claimAt(t, checkPaper(t, c.paper), c.line).Differences; len(got) == 0 ||
			!strings.Contains(got[0].Hint, c.hint) {
			t.Errorf("%s line %d: got %+v, want the hint %q", c.paper, c.line, got, c.hint)
		}
	}
}

func TestErrataCompile(t *testing.T) {
	t.Parallel()
	all := run(t, "D^alpha y_a = c*y_a^2\ny_a(0) = 1",
		"y_a[1] = log(t^2*c) # \\stop\ny_a(t) = (1 + c + t)^14\ny_a[2] = 2*c^2*t^(2*alpha)")
	for _, name := range papers {
		all.Claims = append(all.Claims, checkPaper(t, name).Claims...)
	}
	var document strings.Builder
	if err := all.Write(&document, check.Style{Format: "latex", Standalone: true}); err != nil {
		t.Fatal(err)
	}
	textest.Compile(t, document.String())
}

func BenchmarkPapers(b *testing.B) {
	for _, name := range papers {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				checkPaper(b, name)
			}
		})
	}
}
