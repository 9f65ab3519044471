package command_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"

	"github.com/fracas-cas/fracas/internal/catalog/function"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/request/command"
)

func ask(t *testing.T, line string, inputs map[string]string) command.Answer {
	return command.Ask(t.Context(), strings.Fields(line), inputs, nil)
}

func output(t *testing.T, line string, inputs map[string]string) string {
	t.Helper()
	answer := ask(t, line, inputs)
	if answer.Status != command.Done || len(answer.Output)+len(answer.File) == 0 {
		t.Fatalf("%s on %q: status %d, %v\n%s", line, inputs, answer.Status, answer.Err, answer.Output)
	}
	return string(answer.Output)
}

// runEveryCommand requires a result of each command that takes a model. What series prints must agree under check.
// A command may refuse only with one of the given messages.
func runEveryCommand(t *testing.T, model, methodFlags string, refusals ...string) {
	inputs := map[string]string{"model": model, "paper.tex": `$y' = y$ and $y(0) = 1$ give $y_1(t) = t$.`}
	flags := " model --terms 3 " + methodFlags
	inputs["claims"] = output(t, "series --components"+flags, inputs)
	lines := map[string]string{
		"series": "--format latex" + flags, "derive": flags, "recurrence": flags, "check": flags + " claims",
		"table":   "--at 0.01 --tol 1e-3 --format csv" + flags,
		"plot":    "--to 0.01 --reference none -o figure.tex" + flags,
		"adomian": "model --terms 3", "show": "model", "examples": "", "extract": "paper.tex",
	}
	for _, c := range list(t) {
		line, known := lines[c.Name]
		if !known {
			t.Fatalf("the command %s is not tried", c.Name)
		}
		answer := ask(t, c.Name+" "+line, inputs)
		refused := slices.ContainsFunc(refusals, func(words string) bool {
			return strings.Contains(command.Message(answer.Err), words)
		})
		if !refused && (answer.Status != command.Done || len(answer.Output)+len(answer.File) == 0) {
			t.Errorf("%s on %q: status %d, %v\n%s", c.Name, inputs, answer.Status, answer.Err, answer.Output)
		}
	}
}

func list(t *testing.T) []command.Command {
	commands, err := command.List()
	if err != nil {
		t.Fatal(err)
	}
	return commands
}

func TestEveryFunctionThroughEveryCommand(t *testing.T) {
	for _, f := range function.All() {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			variable := "y"
			switch {
			case f.Series == function.NotAtAll:
				variable = "1/3"
			case f.Taylor != nil, f.Series == function.BySign: // a general y has no sign, and is not 0
				variable = "t"
			}
			call := fmt.Sprintf("%s(%s%s)", f.Name, strings.Repeat("1/2, ", f.Parameters), variable)
			runEveryCommand(t, "y' = y*"+call+"; y(0) = 1/2", "")
		})
	}
}

func TestEveryDerivativeThroughEveryCommand(t *testing.T) {
	for _, d := range derivative.All() {
		t.Run(string(d.Operator), func(t *testing.T) {
			t.Parallel()
			var refusals []string
			if d.Operator == expr.RiemannLiouville {
				refusals = []string{d.Title}
			}
			runEveryCommand(t, "D^(1/2) y = 1 - y^2/9; y(0) = 0; derivative "+string(d.Operator), "", refusals...)
		})
	}
}

func TestEveryMethodThroughEveryCommand(t *testing.T) {
	for _, m := range method.All() {
		t.Run(m.Name, func(t *testing.T) {
			t.Parallel()
			flags := "--method " + m.Name
			if m.Takes(method.Hbar) {
				flags += " --hbar -1/2"
			}
			runEveryCommand(t, "D^(1/2) y = y*(1 - y); y(0) = 1/4", flags)
		})
	}
}

func TestEveryListedChoiceIsTakenAndInTheHelp(t *testing.T) {
	inputs := map[string]string{"model": "y' = -y^2; y(0) = 1", "claims": "y[0] = 1"}
	needed := map[string]string{"check": "claims", "table": "--at 0.1", "plot": "--to 0.1 -o figure.tex"}
	for _, c := range list(t) {
		for _, flag := range c.Flags {
			for _, value := range flag.Values {
				line := fmt.Sprintf("%s model %s --%s %s", c.Name, needed[c.Name], flag.Name, value)
				// A choice may need another flag, but is never unknown.
				if message := command.Message(ask(t, line, inputs).Err); strings.Contains(message, `"`+value+`"`) {
					t.Errorf("%s: %s", line, message)
				}
				if !strings.Contains(flag.Help, value) {
					t.Errorf("the help of %s --%s lacks %s", c.Name, flag.Name, value)
				}
			}
		}
	}
}

func TestWithLinesAndTheCommandLineReadFlagsAlike(t *testing.T) {
	series := list(t)[0]
	for _, flag := range request.AllFlags() {
		if !slices.ContainsFunc(series.Flags, func(f command.Flag) bool { return "--"+f.Name == flag.Name }) {
			t.Fatalf("series lacks %s", flag.Name)
		}
		words := []string{flag.Name + "=2"}
		if flag.IsSwitch() {
			words = []string{flag.Name}
		}
		flags, err := request.ParseWords(words)
		if err != nil || !slices.Equal(flags.Words(), words) {
			t.Fatalf("%s reads back as %s: %v", words, flags.Words(), err)
		}
		job, err := command.Job(words)
		if diff := cmp.Diff(request.Job{}.With(flags), job); err != nil || diff != "" || cmp.Equal(job, request.Job{}) {
			t.Errorf("%s has no effect, or two: %v\n%s", words, err, diff)
		}
	}
}

func TestStatuses(t *testing.T) {
	inputs := map[string]string{"model": "y' = y; y(0) = 1", "wrong": "y[1] = 2*t", "broken": "y' = (y"}
	for line, want := range map[string]int{
		"--help": command.Done, "series model": command.Done, "check model wrong": command.Differs,
		"series broken": command.BadInput, "series absent": command.BadInput, "series": command.BadInput,
		"series model --terms 99999999": command.Limit,
	} {
		answer := ask(t, line, inputs)
		if answer.Status != want || (len(answer.Output) > 0) != (want <= command.Differs) {
			t.Errorf("%s: status %d, want %d; %v\n%s", line, answer.Status, want, answer.Err, answer.Output)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopped := command.Ask(ctx, strings.Fields("series @seir --terms 200"), nil, func(int, int) { cancel() })
	if stopped.Status != command.Interrupted {
		t.Errorf("a stopped command has the status %d: %v", stopped.Status, stopped.Err)
	}
}

func TestFormArrangesTheConstantsOfARecurrence(t *testing.T) {
	inputs := map[string]string{"model": "y' = (y + c)^3; y(0) = u"}
	const line = "recurrence model --method lodm --form "
	compact, expanded := output(t, line+"compact", inputs), output(t, line+"expanded", inputs)
	if !strings.Contains(compact, "(u + c)^2") || strings.Contains(expanded, "(u + c)^2") {
		t.Errorf("compact:\n%s\nexpanded:\n%s", compact, expanded)
	}
}
