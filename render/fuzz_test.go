package render_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"io/fs"
	"testing"
	"time"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// FuzzDerive takes a model from text to every kind of output, under small limits. The bits of choice pick the options.
func FuzzDerive(f *testing.F) {
	names, _ := fs.Glob(examples.Files(), "*.fde")
	for i, name := range names {
		source, _ := fs.ReadFile(examples.Files(), name)
		f.Add(source, uint16(i*37))
	}
	for i, source := range []string{
		"D^a y = t^2 - y^(3/2) + 2 t^(2-a)/Gamma(3-a); y(0) = 0",
		"D^a y = exp(y) sin(t)/(1 + y^n) + log(2 + t); y(1) = c",
		"y'' = y D^b y - sqrt(t) tan(y') + 2^y; y(0) = 1; y'(0) = pi/4",
		"derivative abc; normalization 1 - a + a/Gamma(a); D^a S = -S I/N; D^(a/2) I = S I/N - cosh(I); N = S + I; S(0) = 0.5; I(0) = e",
	} {
		f.Add([]byte(source), uint16(i))
		f.Add([]byte(source), uint16(i*1031+2))
	}
	f.Fuzz(func(t *testing.T, source []byte, choice uint16) {
		t.Parallel()
		pick := func(choices ...string) string {
			picked := choices[int(choice)%len(choices)]
			choice /= uint16(len(choices))
			return picked
		}
		options := decompose.Options{
			Method: pick("fadm", "ladm", "fdtm", "lodm", "ham", "picard"), Source: pick("", "0", "spread"), Terms: 3, MaxSize: 2,
			Nested: pick("", "nested") != "", Compatible: pick("", "compatible") != "", Digits: len(pick("", "digits")),
		}
		system, err := parser.Model("fuzz", source, parser.Options{Derivative: pick("", "", "cf", "abc", "conformable")})
		if err != nil {
			return
		}
		// The budget ends any derivation long before this, so running out of time is a hang.
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		page := render.Options{Format: pick("text", "latex", "json", "sympy"), Components: true, Digits: options.Digits}
		if solution, err := decompose.Series(ctx, system, options); err == nil {
			var output bytes.Buffer
			if err := render.Series(ctx, &output, solution, page); err == nil && page.Format == "json" && !json.Valid(output.Bytes()) {
				t.Errorf("invalid JSON: %s", &output)
			}
			_ = render.Derivation(ctx, &output, solution, page)
			if bytes.ContainsRune(output.Bytes(), 0) || bytes.Contains(output.Bytes(), []byte("%!")) {
				t.Errorf("garbled output: %q", &output)
			}
		}
		if scheme, err := decompose.Recurrence(ctx, system, options); err == nil {
			_ = render.Recurrence(ctx, io.Discard, scheme, page)
		}
		if polynomials, err := decompose.AdomianOfSystem(ctx, system, options); err == nil {
			_ = render.Adomian(ctx, io.Discard, polynomials, page)
		}
		if ctx.Err() != nil {
			t.Error("the limits did not stop the work")
		}
	})
}
