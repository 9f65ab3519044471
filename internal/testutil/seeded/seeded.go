// Package seeded makes property tests draw the same cases on every run.
package seeded

import (
	"flag"
	"log"
	"runtime/debug"
	"testing"
)

// Main runs a package's tests with a fixed seed for rapid. Pass -rapid.seed=0 for fresh cases.
func Main(m *testing.M) { run(m, "100") }

// Slow is [Main] with fewer cases, for a package in which each is several derivations. Pass -rapid.checks for more.
func Slow(m *testing.M) {
	debug.SetGCPercent(800) // such tests keep little, and make much garbage
	run(m, "40")
}

func run(m *testing.M, checks string) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true", "rapid.checks": checks} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}
