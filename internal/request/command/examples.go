package command

import (
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/internal/base/suggest"
)

const (
	modelEnding  = ".fde"
	claimsEnding = ".claims"
)

type examplesCommand struct {
	Name   string `arg:"" optional:"" help:"The example to print."`
	Claims bool   `help:"Print the published claims about it, in place of the model."`
}

func (c *examplesCommand) Run(s *invocation) error {
	if c.Name == "" {
		return s.write(listExamples)
	}
	ending := modelEnding
	if c.Claims {
		ending = claimsEnding
	}
	content, err := readExample(strings.TrimPrefix(c.Name, "@"), ending)
	if err != nil {
		return err
	}
	return s.write(func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func listExamples(w io.Writer) error {
	list, err := Examples()
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, example := range list {
		fmt.Fprintf(table, "@%s\t%s\n", example.Name, example.Title)
	}
	return table.Flush()
}

// An Example is a built-in model. Its title is its opening comment, and its claims may be empty.
type Example struct{ Name, Title, Model, Claims string }

// Examples returns the built-in models.
func Examples() (list []Example, err error) {
	for _, name := range ExampleNames() {
		model, err := readExample(name, modelEnding)
		if err != nil {
			return nil, err
		}
		claims, _ := readExample(name, claimsEnding) // most have none
		title, _, _ := strings.Cut(string(model), "\n")
		list = append(list, Example{
			Name: name, Title: strings.TrimPrefix(title, "# "), Model: string(model), Claims: string(claims),
		})
	}
	return list, nil
}

// ExampleNames returns the names of the built-in models.
func ExampleNames() []string { return exampleNames(modelEnding) }

func exampleNames(ending string) []string {
	names, _ := fs.Glob(examples.Files(), "*"+ending) // only a malformed pattern fails
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ending)
	}
	slices.Sort(names)
	return names
}

func readExample(name, ending string) ([]byte, error) {
	name = strings.TrimSuffix(name, ending)
	if names := exampleNames(ending); !slices.Contains(names, name) {
		kind := map[string]string{modelEnding: "model", claimsEnding: "claims file"}[ending]
		return nil, fmt.Errorf("there is no built-in %s @%.40s, only @%s%s",
			kind, name, strings.Join(names, ", @"), suggest.Hint(name, names))
	}
	return fs.ReadFile(examples.Files(), name+ending)
}

// builtInHint helps someone who left the @ off an example's name.
func builtInHint(path string) string {
	if name := strings.TrimSuffix(path, modelEnding); slices.Contains(ExampleNames(), name) {
		return "; the built-in model is @" + name
	}
	return ""
}
