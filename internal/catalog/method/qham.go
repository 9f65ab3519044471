package method

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// qHomotopyAnalysis is homotopy analysis with its parameter in [0, 1/n], so that the series is Σ y_k/n^k.
func qHomotopyAnalysis() *Method {
	m := homotopyAnalysis()
	m.Name, m.Help, m.Legend, m.Options = "qham", "q-homotopy analysis", "q-HAM", []Option{Hbar, Divisor}
	m.Solve.Begin, m.Scheme.Embedding = weightedSteps, "q"
	ofHbar := m.Defaults
	m.Defaults = func(o *solve.Options) {
		ofHbar(o)
		o.N = cmp.Or(o.N, tree.Int(1))
	}
	m.Same = func(_ string, p *solve.Problem) string {
		if p.Result.Divisor.Is(1) {
			return p.Options.Method + " with n = 1 gives the same components as ham"
		}
		hbar := p.Tree(p.Ring.Quo(p.Result.Hbar, p.Result.Divisor))
		return fmt.Sprintf("%s gives the same series as ham with --hbar '%s'", p.Options.Method, notation.Text(hbar))
	}
	return m
}

// qHomotopyTransform has the same steps, with each integral as an inverse transform.
func qHomotopyTransform() *Method {
	m := qHomotopyAnalysis()
	m.Name, m.Help, m.Legend = "qhatm", "the q-homotopy analysis transform method", "q-HATM"
	m.Options, m.Scheme.Transformed = append(m.Options, Transform), true
	ofParameters := m.Defaults
	m.Defaults = func(o *solve.Options) {
		ofParameters(o)
		o.Transform = cmp.Or(o.Transform, transform.Names()[0])
	}
	return m
}

func weightedSteps(d *solve.Decomposition) solve.Step {
	d.Out.Divisor = d.Require(d.Options.N, "--n")
	switch {
	case d.Ring.Err() != nil:
	case d.Out.Divisor.IsZero() || d.Ring.Sign(d.Out.Divisor) < 0 || d.Ring.IsSpatial(d.Out.Divisor):
		d.Ring.Fail(errors.New("--n must be a positive constant, as in --n 2"))
	case d.Options.Source == solve.SourceSpread:
		d.Ring.Fail(fmt.Errorf("%s does not spread a source; use --method ham, or --source 0 or 1", d.Options.Method))
	}
	return homotopySteps(d)
}
