package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// A referee's manuscript is confidential, and a command without these packages cannot send it anywhere by accident.
func TestLinksNoNetworkCode(t *testing.T) {
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", ".")
		list.Env = append(os.Environ(), "GOOS="+system, "GOARCH=amd64", "CGO_ENABLED=0")
		output, err := list.Output()
		linked := strings.Fields(string(output))
		if err != nil || !slices.Contains(linked, "math/big") {
			t.Fatalf("go list for %s: %v\n%s", system, err, output)
		}
		for _, unwanted := range []string{"net", "net/http", "crypto/tls"} {
			// The bindings that give a Windows console's size import net for its types.
			if slices.Contains(linked, unwanted) && (system != "windows" || unwanted != "net") {
				t.Errorf("the command for %s links %s", system, unwanted)
			}
		}
	}
}
