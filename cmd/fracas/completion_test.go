package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/testutil/textest"
)

// Each driver loads the script, and prints what the shell offers for the line in $1.
func completionDrivers() map[string][]string {
	return map[string][]string{
		"bash": {"-c", `source <(fracas completion bash); COMP_WORDBREAKS=$BREAKS; COMP_LINE=$1; COMP_POINT=${#1}; _fracas; printf '%s\n' "${COMPREPLY[@]}"`, "bash"},
		"zsh": {"-fc", `compdef() { : }; source <(fracas completion zsh); words=(${=1}); CURRENT=$#words
			compadd() { shift; print -l -- ${(M)@:#$words[-1]*} }; _fracas`, "zsh"},
		"fish": {"--no-config", "-c", `fracas completion fish | source; complete -C "$argv[1]"`},
	}
}

func TestCompletion(t *testing.T) {
	for shell, driver := range completionDrivers() {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				textest.Missing(t, shell)
			}
			for line, want := range map[string]string{
				"fracas ser": "series", "fracas series @se": "@seir", "fracas series @seir --meth": "--method", "fracas series @seir --method pi": "picard",
				"fracas series @seir --method=la": "--method=ladm", "fracas examples se": "seir",
			} {
				output, err := exec.Command(shell, append(driver, line)...).CombinedOutput()
				if offers := strings.Fields(string(output)); err != nil || !slices.Contains(offers, want) || slices.Contains(offers, "table") {
					t.Errorf("%q offers %q, want %s (%v)", line, output, want, err)
				}
			}
		})
	}
}

func TestBashCompletesOnlyWhatFollowsAWordBreak(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		textest.Missing(t, "bash")
	}
	t.Setenv("BREAKS", " =")
	if output, err := exec.Command("bash", append(completionDrivers()["bash"], "fracas series --method=la")...).CombinedOutput(); string(output) != "ladm\n" {
		t.Errorf("got %q (%v)", output, err)
	}
}

func TestFishOffersFilesOnlyWhereOneFits(t *testing.T) {
	if _, err := exec.LookPath("fish"); err != nil {
		textest.Missing(t, "fish")
	}
	for line, want := range map[string]bool{"fracas series ": true, "fracas series @seir -o ": true, "fracas series @seir --method ": false, "fracas ": false} {
		output, err := exec.Command("fish", append(completionDrivers()["fish"], line)...).CombinedOutput()
		if err != nil || slices.Contains(strings.Fields(string(output)), "main.go") != want {
			t.Errorf("%q offers %q (%v)", line, output, err)
		}
	}
}
