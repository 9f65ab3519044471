package method

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/solve"
)

// admit refuses a solved problem that the method, or the transform that was chosen by name, does not cover.
func (m *Method) admit(p *solve.Problem, chosen string) error {
	for _, e := range p.Equations {
		if chosen != "" && (e.Balanced != nil || e.Power.IsZero()) {
			return e.Pos.Errorf("the equation for %s is %s, so its steps take no transform; leave out --transform",
				e.Unknown, kindOf(e))
		}
	}
	if err := namesUnknowns(p, "--first", p.Options.First); err != nil || m.Admit == nil {
		return err
	}
	return m.Admit(p)
}

// kindOf names an equation that J does not solve.
func kindOf(e solve.Equation) string {
	if e.Balanced != nil {
		return "singular at the start"
	}
	return "an integral equation"
}

// namesUnknowns refuses a flag that gives a value to anything but an unknown.
func namesUnknowns(p *solve.Problem, flag string, given map[string]*node) error {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := p.Unknowns[name]; !known {
			hint := suggest.Hint(name, slices.Sorted(maps.Keys(p.Unknowns)))
			return fmt.Errorf("%s names %s, which is not an unknown%s", flag, name, hint)
		}
	}
	return nil
}

// checkFit refuses a choice that the method would ignore.
func (m *Method) checkFit(o solve.Options) error {
	for _, c := range []struct {
		flag, given string
		choices     []string
	}{
		{flag: "--source", given: o.Source, choices: solve.Sources()},
		{flag: "--linearize", given: o.Linearize, choices: Linearizations()},
		{flag: "--multiplier", given: o.Multiplier, choices: Multipliers()},
		{flag: "--transform", given: o.Transform, choices: transform.Names()},
	} {
		if c.given != "" && !slices.Contains(c.choices, c.given) {
			return choiceError(c.flag, c.given, c.choices)
		}
	}
	for option, use := range []struct {
		words string
		given bool
	}{
		Hbar:          {words: "--hbar applies", given: o.Hbar != nil},
		Linearization: {words: "--linearize and --constant apply", given: o.Linearize != "" || len(o.Constants) > 0},
		Divisor:       {words: "--n applies", given: o.N != nil},
		Multiplier:    {words: "--multiplier applies", given: o.Multiplier != ""},
		First:         {words: "--first applies", given: len(o.First) > 0},
		Transform:     {words: "--transform applies", given: o.Transform != ""},
	} {
		if use.given && !m.Takes(Option(option)) {
			return fmt.Errorf("%s only to --method %s", use.words, strings.Join(Names(Option(option)), " or "))
		}
	}
	return nil
}

func choiceError(flag, given string, choices []string) error {
	hint := suggest.Hint(given, choices)
	return fmt.Errorf("%s takes %s, not %.40q%s", flag, strings.Join(choices, ", "), given, hint)
}
