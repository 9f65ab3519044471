package request

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/solve"
)

// A Choice is the values that a flag may take.
type Choice struct {
	Values  []string
	Default string            // or "", if it depends on other things
	Titles  map[string]string // what values stand for, where they are abbreviations
}

// FirstOf returns a choice whose default is its first value.
func FirstOf(values ...string) Choice { return Choice{Values: values, Default: values[0]} }

// String lists the values for a flag's help: "text (the default), latex or json".
func (c Choice) String() string {
	values := slices.Clone(c.Values)
	if at := slices.Index(values, c.Default); at >= 0 {
		values[at] += " (the default)"
	}
	return suggest.OneOf(values)
}

// Choices returns the lists that the tags of [Flags] name.
func Choices() map[string]Choice {
	derivatives, methods := Choice{Titles: map[string]string{}}, FirstOf(method.Names()...)
	methods.Titles = map[string]string{}
	for _, m := range method.All() {
		methods.Titles[m.Name] = m.Help
	}
	var jumping Choice
	for _, d := range derivative.All() {
		derivatives.Values = append(derivatives.Values, string(d.Operator))
		derivatives.Titles[string(d.Operator)] = d.Title
		if d.Jumps {
			jumping.Values = append(jumping.Values, string(d.Operator))
		}
	}
	return map[string]Choice{
		"derivatives":    derivatives,
		"jumping":        jumping,
		"methods":        methods,
		"sources":        {Values: solve.Sources()},
		"multipliers":    FirstOf(method.Multipliers()...),
		"transforms":     {Values: transform.Names()},
		"linearizations": FirstOf(method.Linearizations()...),
	}
}
