package main

import (
	"encoding/json"
	"hash/crc32"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

// An outcome is what must last of the JSON of series or check.
type outcome struct {
	Derivative, Time, Start string
	Unknowns                []unknownOutcome
	Claims                  []struct {
		Line    int
		Verdict string
	}
}

type unknownOutcome struct {
	Name   string
	Series []struct{ Power, Coefficient string }
}

// TestReleasedFilesKeepTheirResults runs the commands in testdata/released, whose README describes them.
func TestReleasedFilesKeepTheirResults(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/released/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			for _, file := range archive.Files {
				if args, isCommand := strings.CutPrefix(file.Name, "fracas "); isCommand {
					t.Run(args, func(t *testing.T) { repeatReleased(t, folder, args, file.Data) })
				} else if err := os.WriteFile(filepath.Join(folder, file.Name), file.Data, 0o600); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func repeatReleased(t *testing.T, folder, args string, released []byte) {
	var messages strings.Builder
	command := exec.CommandContext(t.Context(), "fracas", append(strings.Fields(args), "--format", "json")...)
	command.Dir, command.Stderr = folder, &messages
	output, status := command.Output() // a claim that differs is an error too
	var got, want outcome
	if err := json.Unmarshal(output, &got); err != nil {
		t.Fatalf("%v, %v\n%s", status, err, &messages)
	}
	if err := json.Unmarshal(released, &want); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got.Claims, want.Claims) {
		t.Errorf("the verdicts are %v, and were %v", got.Claims, want.Claims)
	}
	same := func(a, b unknownOutcome) bool { return a.Name == b.Name && sameValue(t, a.sum(), b.sum()) }
	sameStart := got.Start == want.Start || sameValue(t, got.Start, want.Start)
	sameSetting := got.Derivative == want.Derivative && got.Time == want.Time && sameStart
	if !sameSetting || !slices.EqualFunc(got.Unknowns, want.Unknowns, same) {
		t.Errorf("the result is\n%v\nand was\n%v", got, want)
	}
}

// sum returns the series at 3/7 after the start.
func (u unknownOutcome) sum() string {
	terms := []string{"0"}
	for _, term := range u.Series {
		terms = append(terms, "("+term.Coefficient+")*(3/7)^("+term.Power+")")
	}
	return strings.Join(terms, " + ")
}

// sameValue compares two formulas to 50 digits, with each symbol at a value in (1/2, 1) that its name decides.
func sameValue(t *testing.T, a, b string) bool {
	point := evaltest.At()
	value := func(formula string) ball.Ball {
		n, err := parser.Expression("formula", formula, nil)
		if err != nil {
			t.Fatal(err)
		}
		tree.Walk(n, func(n *expr.Node) bool {
			if n.Op == expr.Name {
				point.Values[n.Text] = big.NewRat(1<<32+int64(crc32.ChecksumIEEE([]byte(n.Text))), 1<<33)
			}
			return true
		})
		value, err := point.Eval(n)
		if err != nil {
			t.Fatalf("%s: %v", formula, err)
		}
		return value
	}
	return point.Close(value(a), value(b), 50)
}
