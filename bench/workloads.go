//go:build unix

package main

import (
	"bytes"
	"cmp"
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

// A bench makes the programs for workloads of some size, with the executables in a folder.
type bench struct {
	folder string
	terms  int // or 0 for each workload's own
}

func (b bench) workloads() []workload {
	return []workload{
		b.workload("exact", 200, "series @dengue --set alpha=1", func(n int) []*program {
			return []*program{
				pari("series", fmt.Sprintf(`run("exact", %d)`, n), byStep(3)),
				b.flint("FLINT", byStep(3), "series", "exact", n),
				b.flint("FLINT, scaled by hand", byStep(3), "series", "exact-scaled", n),
			}
		}),
		b.workload("order", 18, "series @dengue", b.polynomialPeers("order", 3)),
		b.workload("symbolic", 11, "series @seir --free all", b.polynomialPeers("symbolic", 4)),
		b.workload("adomian", 46, "adomian f(u) --vars u", func(n int) []*program {
			return []*program{pari("series", fmt.Sprintf("adomian(%d)", n), byStep(n))}
		}),
		b.workload("pde", 18, "series @kdv", func(n int) []*program {
			return []*program{pari("kdv", fmt.Sprintf("kdv(%d)", n), byStep(1)), b.flint("FLINT", byStep(1), "kdv", n)}
		}),
	}
}

func (b bench) workload(name string, terms int, arguments string, peers func(terms int) []*program) workload {
	terms = cmp.Or(b.terms, terms)
	line := append([]string{filepath.Join(b.folder, "fracas")}, strings.Fields(arguments)...)
	line = append(line, "--terms", strconv.Itoa(terms))
	own := []*program{{name: "fracas", line: line, read: readFracas}, {name: oneCore, line: line, read: readFracas}}
	return workload{name: name, terms: terms, programs: append(own, peers(terms)...)}
}

func (b bench) polynomialPeers(name string, unknowns int) func(terms int) []*program {
	return func(n int) []*program {
		byUnknown := listing{unknowns: unknowns, place: func(entry int) (int, int) { return entry / n, entry % n }}
		form := []string{"form", "-q", "-t", b.folder, "-d", "N=" + strconv.Itoa(n), "bench/peers/" + name + ".frm"}
		return []*program{
			pari("series", fmt.Sprintf("run(%q, %d)", name, n), byStep(unknowns)),
			b.flint("FLINT", byUnknown, "series", name, n),
			{name: "FORM", line: form, read: byStep(unknowns).reader(";")},
		}
	}
}

func pari(script, call string, output listing) *program {
	line := []string{"gp", "-q", "-s", "4G", "bench/peers/" + script + ".gp"}
	return &program{name: "PARI/GP", line: line, input: call + "\n", read: output.reader("\n")}
}

func (b bench) flint(name string, output listing, source string, arguments ...any) *program {
	line := []string{filepath.Join(b.folder, "flint_"+source)}
	for _, argument := range arguments {
		line = append(line, fmt.Sprint(argument))
	}
	return &program{name: name, line: line, read: output.reader("\n")}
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

// A listing is the order of a peer's coefficients. Place says whose coefficient an entry is, and of which power.
type listing struct {
	unknowns int
	place    func(entry int) (unknown, k int)
}

func byStep(unknowns int) listing {
	return listing{unknowns: unknowns, place: func(entry int) (int, int) { return entry % unknowns, entry / unknowns }}
}

// reader sums a peer's coefficients into series.
func (l listing) reader(separator string) func([]byte) ([]residue, error) {
	return func(output []byte) ([]residue, error) {
		sums := make([]residue, l.unknowns)
		entries := bytes.TrimSuffix(bytes.TrimSpace(output), []byte(separator))
		for i, entry := range bytes.Split(entries, []byte(separator)) {
			value, err := evaluate(entry[bytes.IndexByte(entry, '=')+1:], peerName)
			if err != nil {
				return nil, err
			}
			unknown, k := l.place(i)
			if unknown >= l.unknowns {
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
	case name == "sech" || name == "tanh":
		// With z for exp(x/2), so that their squares add up to 1.
		z := named("z")
		above := map[string]residue{"sech": z.times(2), "tanh": z.times(z).plus(prime - 1)}[name]
		return above.times(z.times(z).plus(1).inverse())
	}
	return named(name)
}

// peerName values a name of the peers, for whom r<k> is Gamma(k*alpha+1)/Gamma((k+1)*alpha+1),
// and h is tanh(x/2).
func peerName(name string, _ bool) residue {
	if k, err := strconv.Atoi(strings.TrimPrefix(name, "r")); err == nil {
		return gamma(residue(k + 1)).times(gamma(residue(k + 2)).inverse())
	}
	if name == "h" {
		return ownName("tanh", false)
	}
	renamed := map[string]string{"b": "beta", "a": "alpha", "g": "gamma", "s": "s0", "e": "e0", "i": "i0", "q": "r0"}
	if ours, differs := renamed[name]; differs {
		name = ours
	}
	return named(name)
}
