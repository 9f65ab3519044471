// Package seeded makes property tests draw the same cases on every run.
package seeded

import (
	"flag"
	"log"
	"testing"
)

// Main runs a package's tests with a fixed seed for rapid. Pass -rapid.seed=0 for fresh cases.
func Main(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}
