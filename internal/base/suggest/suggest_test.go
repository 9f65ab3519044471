package suggest_test

import (
	"slices"
	"testing"

	"github.com/fracas-cas/fracas/internal/base/suggest"
)

func TestNearest(t *testing.T) {
	names := []string{"S", "s0", "mu", "nu", "beta", "beta_h", "vartheta", "gamma", "Lambda"}
	for word, want := range map[string]string{
		"s": "S", "S0": "s0", "bta": "beta", "beat": "beta", "betah": "beta_h", "theta": "vartheta", "gama": "gamma", "lamda": "Lambda",
		"xu": "mu", "x": "", "omega": "", "": "",
	} {
		for range 2 {
			if got := suggest.Nearest(word, names); got != want {
				t.Errorf("%q among %v: got %q, want %q", word, names, got, want)
			}
			slices.Reverse(names)
		}
	}
}
