package decompose_test

import (
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A reference holds coefficients from an independent solver that works to 60 digits.
type reference struct {
	Model, Flags string
	Series       map[string]map[string]string
	Components   map[string][]map[string]string
}

func eachReference(t *testing.T, test func(*testing.T, reference)) {
	files, err := filepath.Glob("../testdata/reference/*.json")
	if err != nil || len(files) == 0 {
		t.Fatalf("no reference files: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			var r reference
			content, err := os.ReadFile(file)
			if err == nil {
				err = json.Unmarshal(content, &r)
			}
			if err != nil {
				t.Fatal(err)
			}
			test(t, r)
		})
	}
}

// compare checks every component, or the series on the powers below a bound.
func (r reference) compare(t *testing.T, solved *result.Series, at evaltest.Point, bound *big.Rat) {
	parse := func(written map[string]string) table {
		values := table{}
		for power, value := range written {
			values[power] = evaluate(t, at, value)
		}
		return values
	}
	for _, unknown := range solved.Unknowns {
		if r.Series != nil {
			got, want := tabulate(t, solved, unknown.Series, at).below(bound), parse(r.Series[unknown.Name]).below(bound)
			if len(want) < 3 {
				t.Fatalf("only %d powers of %s to compare", len(want), unknown.Name)
			}
			sameTables(t, unknown.Name, got, want, 35)
			continue
		}
		if len(unknown.Components) != len(r.Components[unknown.Name]) {
			t.Fatalf("%s has %d components", unknown.Name, len(unknown.Components))
		}
		for k, component := range unknown.Components {
			sameTables(t, unknown.Name, tabulate(t, solved, component, at), parse(r.Components[unknown.Name][k]), 35)
		}
	}
}

func TestReferenceWithValuesSetFirst(t *testing.T) {
	eachReference(t, func(t *testing.T, r reference) {
		r.compare(t, derive(t, r.Model, r.Flags), evaltest.At(), big.NewRat(1000, 1))
	})
}

func TestReferenceWithSymbolsSubstitutedAfterwards(t *testing.T) {
	eachReference(t, func(t *testing.T, r reference) {
		numeric, at := derive(t, r.Model, r.Flags), evaltest.At("hbar", "-4/5")
		for _, definition := range numeric.System.Definitions {
			at.Values[definition.Name], _ = tree.Rational(definition.Value)
		}
		symbolic := derive(t, r.Model, regexp.MustCompile(`--set \S+|--hbar=\S+`).ReplaceAllString(r.Flags, "")+" --free all")

		// Under fdtm, a power that one run lacks is at least the other's cut-off times the least share of a degree.
		bound := big.NewRat(1000, 1)
		if r.Series != nil {
			bound = new(big.Rat).Add(numeric.Upto.Rat(), big.NewRat(1, 1000))
			for _, symbol := range symbolic.Space.Symbols {
				missing := new(big.Rat).Add(symbolic.Upto.Rat(), big.NewRat(1, 1))
				if missing.Mul(missing, new(big.Rat).Quo(at.Values[symbol.Name], symbol.Top.Rat())); missing.Cmp(bound) < 0 {
					bound = missing
				}
			}
		}
		r.compare(t, symbolic, at, bound)
	})
}
