package check_test

import (
	"context"
	"io/fs"
	"testing"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Slow(m) }

// failer is what the helpers need of a test, a benchmark or a property.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func builtIn(t failer, name string) string {
	t.Helper()
	source, err := fs.ReadFile(examples.Files(), name)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(source)
}

func try(model, claims string, options check.Options) (*check.Report, error) {
	return check.Claims(context.Background(), check.File{Name: "model", Source: []byte(model)},
		check.File{Name: "claims", Source: []byte(claims)}, options)
}

func run(t failer, model, claims string) *check.Report {
	t.Helper()
	report, err := try(model, claims, check.Options{})
	if err != nil {
		t.Fatalf("%s\n%s\n%v", model, claims, err)
	}
	return report
}

func powers(claim check.Claim) (list []string) {
	for _, d := range claim.Differences {
		list = append(list, d.Power)
	}
	return list
}
