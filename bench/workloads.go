//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const oneCore = "fracas, 1 core"

// A workload is one result, with the programs that compute it. The first two are fracas.
type workload struct {
	name     string
	terms    int
	programs []*program
}

func workloads(folder string, terms int) []workload {
	all := []workload{{name: "exact", terms: 200}, {name: "order", terms: 18}, {name: "symbolic", terms: 11},
		{name: "adomian", terms: 46}}
	for i := range all {
		w := &all[i]
		if terms > 0 {
			w.terms = terms
		}
		size, n := w.terms, strconv.Itoa(w.terms)
		arguments, unknowns := "series @dengue", 3
		switch w.name {
		case "exact":
			arguments += " --set alpha=1"
		case "symbolic":
			arguments, unknowns = "series @seir --free all", 4
		case "adomian":
			arguments, unknowns = "adomian f(u) --vars u", w.terms
		}
		line := slices.Concat([]string{filepath.Join(folder, "fracas")}, strings.Fields(arguments),
			[]string{"--terms", n})
		byStep := func(line int) (unknown, k int) { return line % unknowns, line / unknowns }
		flint := func(name, mode string, place func(int) (int, int)) *program {
			return &program{name: name, line: []string{filepath.Join(folder, "flint"), mode, n},
				read: peerReader("\n", unknowns, place)}
		}
		pari := &program{
			name: "PARI/GP", line: []string{"gp", "-q", "-s", "4G", "bench/peers/series.gp"},
			input: fmt.Sprintf("run(%q, %s)\n", w.name, n), read: peerReader("\n", unknowns, byStep),
		}
		w.programs = []*program{{name: "fracas", line: line, read: readFracas},
			{name: oneCore, line: line, read: readFracas}, pari}
		switch w.name {
		case "adomian":
			pari.input = "adomian(" + n + ")\n"
		case "exact":
			w.programs = append(w.programs, flint("FLINT", "exact", byStep),
				flint("FLINT, scaled by hand", "exact-scaled", byStep))
		default:
			form := []string{"form", "-q", "-t", folder, "-d", "N=" + n, "bench/peers/" + w.name + ".frm"}
			w.programs = append(w.programs,
				flint("FLINT", w.name, func(line int) (int, int) { return line / size, line % size }),
				&program{name: "FORM", line: form, read: peerReader(";", unknowns, byStep)})
		}
	}
	return all
}

// confirm compares the programs' series, as polynomials evaluated at one point modulo a prime.
func (w workload) confirm() error {
	var want []residue
	for i, p := range w.programs {
		output, err := os.ReadFile(p.output)
		if err != nil {
			return err
		}
		got, err := p.read(output)
		if i == 0 {
			want = got
		}
		if err != nil {
			return fmt.Errorf("%s, %s: %w", w.name, p.name, err)
		}
		if len(got) == 0 || !slices.Equal(got, want) {
			return fmt.Errorf("%s: %s and fracas disagree", w.name, p.name)
		}
	}
	return nil
}

// readFracas evaluates the right side of each line.
func readFracas(output []byte) (values []residue, err error) {
	for line := range bytes.Lines(output) {
		if _, right, found := bytes.Cut(line, []byte(" = ")); found && line[0] != '#' {
			value, err := evaluate(bytes.TrimSuffix(bytes.TrimSpace(right), []byte(" + ...")), ownName)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
	}
	return values, nil
}

// peerReader sums a peer's coefficients into series. Place says whose coefficient an entry is, and of which power.
func peerReader(
	separator string, unknowns int, place func(entry int) (unknown, k int),
) func([]byte) ([]residue, error) {
	return func(output []byte) ([]residue, error) {
		sums := make([]residue, unknowns)
		entries := bytes.TrimSuffix(bytes.TrimSpace(output), []byte(separator))
		for i, entry := range bytes.Split(entries, []byte(separator)) {
			value, err := evaluate(entry[bytes.IndexByte(entry, '=')+1:], peerName)
			if err != nil {
				return nil, err
			}
			unknown, k := place(i)
			if unknown >= unknowns {
				return nil, fmt.Errorf("more coefficients than expected")
			}
			sums[unknown] = sums[unknown].plus(value.times(named("t").power(uint64(k))))
		}
		return sums, nil
	}
}

// ownName values a name of fracas.
// An order counts as 1, so that t^(k*alpha) is t^k, and Gamma(k*alpha+1) is Gamma(k+1).
func ownName(name string, inIndex bool) residue {
	switch {
	case inIndex:
		return 1
	case name == "xi":
		name = "t"
	}
	return named(name)
}

// peerName values a name of the peers, for whom r<k> is Gamma(k*alpha+1)/Gamma((k+1)*alpha+1).
func peerName(name string, _ bool) residue {
	if k, err := strconv.Atoi(strings.TrimPrefix(name, "r")); err == nil {
		return gamma(residue(k + 1)).times(gamma(residue(k + 2)).inverse())
	}
	renamed := map[string]string{"b": "beta", "a": "alpha", "g": "gamma", "s": "s0", "e": "e0", "i": "i0", "q": "r0"}
	if ours, differs := renamed[name]; differs {
		name = ours
	}
	return named(name)
}
