package claims_test

import (
	"strings"
	"testing"
)

func TestPastedClaims(t *testing.T) {
	read := func(text string) (shown string, warned bool) {
		formulas, err := resolve("y' = k*y^2; z' = y; y(0) = 1; z(0) = 0", text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		}
		var lines []string
		for _, f := range formulas {
			lines, warned = append(lines, show(f)), warned || f.Warnings != nil
		}
		return strings.Join(lines, "; "), warned
	}
	for _, c := range []struct {
		pasted, plain string
		warns         bool
	}{
		{pasted: `y_1 = \int_0^t y_0^2 ds = t`, plain: "y[1] = t", warns: true},
		{pasted: `y_2 = -J^\alpha A_1 = k y_1 t = t^2`, plain: "y[2] = t^2", warns: true},
		{pasted: "\\begin{align}y_2 &= k y_0 \\\\\n&= t\\end{align}", plain: "y[2] = t", warns: true},
		{pasted: `y(t) = y_0 + y_1 + \dots = 1 + t + \dots`, plain: "y(t) = 1 + t + ...", warns: true},
		{pasted: `y_1 = t \quad \text{(by parts)}`, plain: "y[1] = t", warns: true},
		{pasted: "y_2 = y_3 = 0", plain: "y[2] = 0; y[3] = 0"},
		{pasted: `y_1 = 2 \; z_1 = 3 \; y_2 = 4`, plain: "y[1] = 2; z[1] = 3; y[2] = 4"},
		{pasted: "y_1(x) = 3x", plain: "y[1] = 3*t"},
		{pasted: `y(\eta) = e^{\eta}`, plain: "y(t) = e^t"},
		{pasted: "\\def\\p#1{t^{#1}}\nwith --terms 3\ny_2 = \\p{2}", plain: "y[2] = t^2"},
		{pasted: "\\[y_1 = t\\]\nand in the same way\n\\[y_2 = t^2, \\ (t > 0)\\]", plain: "y[1] = t; y[2] = t^2"},
	} {
		want, _ := read(c.plain)
		if got, warned := read(c.pasted); got != want || warned != c.warns {
			t.Errorf("%s\ngot  %s, warned: %v\nwant %s", c.pasted, got, warned, want)
		}
	}
}
