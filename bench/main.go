//go:build unix

// Bench times fracas against FLINT, PARI/GP and FORM as whole processes, and confirms that all of them
// computed the same coefficients. Run it from the project's root; docs/performance.md describes it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"
)

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 5, "how often each program runs; the median counts")
	terms := flag.Int("terms", 0, "the number of terms, in place of each workload's own")
	flag.Parse()
	if err := compare(flag.Args(), *runs, *terms); err != nil {
		log.Fatal("bench: ", err)
	}
}

func compare(names []string, runs, terms int) error {
	folder, err := os.MkdirTemp("", "fracas-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	if err := build(folder); err != nil {
		return err
	}
	chosen := slices.DeleteFunc(bench{folder: folder, terms: terms}.workloads(), func(w workload) bool {
		return len(names) > 0 && !slices.Contains(names, w.name)
	})
	if len(chosen) == 0 || runs < 1 {
		return fmt.Errorf("give -runs from 1 up, and workloads from exact, order, symbolic, adomian and pde")
	}
	// Everything is timed before any output is read, since a child's peak memory starts from this process's.
	for _, w := range chosen {
		log.Print("timing ", w.name)
		for range runs {
			for i, p := range w.programs {
				if err := p.run(filepath.Join(folder, fmt.Sprint(w.name, i))); err != nil {
					return err
				}
			}
		}
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "workload\tprogram\tseconds\tpeak MiB\toutput MB\t÷ fracas on %d cores\t÷ fracas on 1\n",
		runtime.NumCPU())
	for _, w := range chosen {
		if err := w.confirm(); err != nil {
			return err
		}
		for _, p := range w.programs {
			fmt.Fprintf(table, "%s %d\t%s\t%.3f\t%d\t%.1f\t%.1f\t%.1f\n", w.name, w.terms, p.name, p.median(),
				p.peak>>20, float64(p.size)/1e6,
				p.median()/w.programs[0].median(), p.median()/w.programs[1].median())
		}
	}
	fmt.Fprintln(table, "Every program's coefficients agree with fracas's.")
	return table.Flush()
}

func build(folder string) error {
	flint := func(name string) []string {
		source := "bench/peers/" + name + ".c"
		return []string{"gcc", "-O2", "-o", filepath.Join(folder, name), source, "-lflint", "-lgmp", "-lmpfr"}
	}
	for _, line := range [][]string{
		{"go", "build", "-o", filepath.Join(folder, "fracas"), "./cmd/fracas"},
		flint("flint_series"),
		flint("flint_kdv"),
		{"gp", "--version-short"},
		{"form", "-v"},
	} {
		if output, err := exec.Command(line[0], line[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%sRun it from the project's root, with Debian's gcc, libflint-dev, "+
				"pari-gp and form installed",
				strings.Join(line, " "), err, output)
		}
	}
	return nil
}

// A program is one way to do a workload, with what was measured of it.
type program struct {
	name  string
	line  []string
	input string
	read  func(output []byte) ([]residue, error)

	seconds    []float64
	peak, size int64
	output     string
}

func (p *program) run(path string) error {
	output, err := os.Create(path)
	if err != nil {
		return err
	}
	defer output.Close()
	command := exec.Command(p.line[0], p.line[1:]...)
	command.Stdin, command.Stdout = strings.NewReader(p.input), output
	if p.name == oneCore {
		command.Env = append(os.Environ(), "GOMAXPROCS=1")
	}
	start := time.Now()
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(p.line, " "), err)
	}
	p.seconds, p.output = append(p.seconds, time.Since(start).Seconds()), path
	if usage, ok := command.ProcessState.SysUsage().(*syscall.Rusage); ok {
		unit := 1024
		if runtime.GOOS == "darwin" {
			unit = 1
		}
		p.peak = max(p.peak, int64(int(usage.Maxrss)*unit))
	}
	info, err := output.Stat()
	if err == nil {
		p.size = info.Size()
	}
	return err
}

func (p *program) median() float64 { return slices.Sorted(slices.Values(p.seconds))[len(p.seconds)/2] }
