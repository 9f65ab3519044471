package request

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/read/resolve"
)

// Flags choose a derivation, on the command line and on a with line alike. A zero value was not given.
//
// To add one, declare it in a group below, and give it its effect in [Job.With].
// The tags are those of github.com/alecthomas/kong, and choices names an entry of [Choices].
type Flags struct {
	ModelFlags
	MethodFlags
	LengthFlags
}

// ModelFlags change a model as it is read.
type ModelFlags struct {
	Set        []string `group:"Model" sep:"none" placeholder:"NAME=EXPR" help:"Give or replace a value. Repeat it for several."`
	Free       []string `group:"Model" placeholder:"NAME" help:"Drop the values of these names, or of all, so that they stay symbols."`
	Derivative string   `group:"Model" placeholder:"NAME" choices:"derivatives" help:"${derivatives}, in place of the model's own."`
}

// MethodFlags choose a method and its conventions.
type MethodFlags struct {
	Method     string   `group:"Method" placeholder:"NAME" choices:"methods" help:"${methods}."`
	Source     string   `group:"Method" placeholder:"WHERE" choices:"sources" help:"The component that takes the terms free of unknowns: ${sources}. The default is 0 for ladm, else 1."`
	Compatible bool     `group:"Method" help:"Under ${jumping}, remove the jump at the start."`
	Hbar       string   `group:"Method" placeholder:"EXPR" help:"The parameter of ham, qham and qhatm. It stays the symbol hbar unless given."`
	Linearize  string   `group:"Method" placeholder:"HOW" choices:"linearizations" help:"The constants of lodm: ${linearizations}."`
	Constant   []string `group:"Method" sep:"none" placeholder:"UNKNOWN=EXPR" help:"Give an unknown's constant under lodm, as a paper prints it."`
	Guess      []string `group:"Method" sep:"none" placeholder:"y'(0)=VALUE" help:"Pick the solution of a boundary value problem that starts near this."`
	N          string   `group:"Method" name:"n" placeholder:"EXPR" help:"Under qham and qhatm, the series divides component k by n^k. The default is 1."`
	Multiplier string   `group:"Method" placeholder:"KIND" choices:"multipliers" help:"The Lagrange multiplier of vim: ${multipliers}."`
	First      []string `group:"Method" sep:"none" placeholder:"UNKNOWN=EXPR" help:"Give an unknown's component 0, as the modified decomposition does. Component 1 takes the rest."`
	Transform  string   `group:"Method" placeholder:"NAME" choices:"transforms" help:"Write the steps through a transform, which changes no component: ${transforms}."`
}

// LengthFlags say how much is derived.
type LengthFlags struct {
	Terms Count  `group:"Method" placeholder:"N" help:"Derive components 0 to N-1. The default is 4."`
	Upto  string `group:"Method" placeholder:"P" help:"Keep the powers of degree up to P."`
}

// With returns the job with flags on top of its own. A change of method drops the options that the new one lacks.
func (j Job) With(f Flags) Job {
	j.Model.Set = slices.Concat(withoutFreed(j.Model.Set, f.Free), f.Set)
	j.Model.Free = slices.Concat(j.Model.Free, f.Free)
	j.Model.Derivative = cmp.Or(f.Derivative, j.Model.Derivative)

	if f.Method != "" && !strings.EqualFold(f.Method, j.Options.Method) {
		j.Options.Method = f.Method
		if m, err := method.Lookup(f.Method); err == nil { // the derivation reports a bad name
			j = j.keeping(m.Takes)
		}
	}
	j.Options.Source = cmp.Or(f.Source, j.Options.Source)
	j.Options.Compatible = f.Compatible || j.Options.Compatible
	j.Hbar = cmp.Or(f.Hbar, j.Hbar)
	j.Options.Linearize = cmp.Or(f.Linearize, j.Options.Linearize)
	j.Constants = slices.Concat(j.Constants, f.Constant)
	j.Guess = slices.Concat(j.Guess, f.Guess)
	j.N, j.First = cmp.Or(f.N, j.N), slices.Concat(j.First, f.First)
	j.Options.Multiplier = cmp.Or(f.Multiplier, j.Options.Multiplier)
	j.Options.Transform = cmp.Or(f.Transform, j.Options.Transform)

	j.Options.Terms = cmp.Or(int(f.Terms), j.Options.Terms)
	j.Upto = cmp.Or(f.Upto, j.Upto)
	return j
}

// keeping returns the job with only the wanted ones of the options that some methods take and others refuse.
func (j Job) keeping(wanted func(method.Option) bool) Job {
	j.Options = Keep(j.Options, wanted)
	if !wanted(method.Hbar) {
		j.Hbar = ""
	}
	if !wanted(method.Linearization) {
		j.Constants = nil
	}
	if !wanted(method.Divisor) {
		j.N = ""
	}
	if !wanted(method.First) {
		j.First = nil
	}
	return j
}

// Keep does the same for options that have been read.
func Keep(options decompose.Options, wanted func(method.Option) bool) decompose.Options {
	if !wanted(method.Hbar) {
		options.Hbar = nil
	}
	if !wanted(method.Linearization) {
		options.Linearize, options.Constants = "", nil
	}
	if !wanted(method.Divisor) {
		options.N = nil
	}
	if !wanted(method.Multiplier) {
		options.Multiplier = ""
	}
	if !wanted(method.First) {
		options.First = nil
	}
	if !wanted(method.Transform) {
		options.Transform = ""
	}
	return options
}

// withoutFreed drops the settings of names that are freed later, since a setting wins over --free.
func withoutFreed(settings, freed []string) []string {
	return slices.DeleteFunc(slices.Clone(settings), func(setting string) bool {
		typed, _, _ := strings.Cut(setting, "=")
		name, err := resolve.Name(typed)
		return err == nil && slices.ContainsFunc(freed, func(typed string) bool {
			other, _ := resolve.Name(typed) // the parser reports a bad one
			return other == name
		})
	})
}
