package write

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// A target is another algebra system. Its fields with verbs are formats.
type target struct {
	dialect    notation.Dialect
	comment    string // of a text
	preamble   string
	declare    string // of a symbol's safe name, and then its own; may be empty
	open       string // of a safe name: what stands before its value
	close      string
	underscore string // what stands for one in a name
	subscript  string // and for one before a digit
	suffix     string // what makes a reserved name safe
	shortSums  bool   // it cannot read a sum of more than a few runs

	// keepDigits makes the target read decimals of that many digits, and work with them, without loss.
	keepDigits func(t *target, digits int)
}

// doubleDigits is how many digits a float64 always keeps.
const doubleDigits = 15

func targets() map[string]target {
	return map[string]target{"sympy": sympy(), "mathematica": mathematica(), "maple": maple(), "matlab": matlab()}
}

// exportDialect returns the model language with other constants, and with the functions as another system spells them.
func exportDialect(pi, e string, spell func(*function.Function) string) notation.Dialect {
	d := notation.Plain()
	d.Constant, d.Functions = map[string]string{"pi": pi, "e": e}, map[string]string{}
	for _, f := range function.All() {
		d.Functions[f.Name] = cmp.Or(spell(f), f.Name)
	}
	return d
}

func sympy() target {
	d := exportDialect("pi", "exp(1)", func(f *function.Function) string { return f.Written.SymPy })
	d.Functions["factorial"] = "factorial"
	imports := []string{"Float", "Integer", "Rational", "Symbol", "factorial", "pi"}
	for _, f := range function.All() {
		if f.Written.Definitions["sympy"] == "" {
			imports = append(imports, d.Functions[f.Name])
		}
	}
	slices.Sort(imports)
	d.Raise, d.LongestDecimal = "**", 4000
	d.Integer = func(digits string) string { return "Integer(" + digits + ")" }
	d.Rational = func(above, below string) string { return "Rational(" + above + ", " + below + ")" }
	return target{
		dialect: d, comment: "# %s\n", declare: "%s = Symbol(\"%s\")\n", open: "%s = ", close: "\n",
		underscore: "_", subscript: "_", suffix: "_", shortSums: true,
		preamble: "from sympy import " + strings.Join(imports, ", ") + "\n",
		keepDigits: func(t *target, digits int) {
			t.dialect.Decimal = func(mantissa, exponent string) string {
				return fmt.Sprintf(`Float("%s%s", %d)`, mantissa, exponent, max(digits, doubleDigits))
			}
			if digits > d.LongestDecimal {
				t.preamble += "import sys\nif hasattr(sys, \"set_int_max_str_digits\"): sys.set_int_max_str_digits(0)\n"
			}
		},
	}
}

func mathematica() target {
	d := exportDialect("Pi", "E", func(f *function.Function) string {
		return cmp.Or(f.Written.Mathematica, strings.ToUpper(f.Name[:1])+f.Name[1:])
	})
	d.CallOpen, d.CallClose, d.Exponent = "[", "]", "*^"
	return target{
		dialect: d, comment: "(* %s *)\n", open: "%s = ", close: ";\n",
		underscore: "$", subscript: "Sub", suffix: "Var", // S$1 is how Module names its local variables
		keepDigits: func(t *target, digits int) {
			// One short decimal without a mark, such as 0.5, would bring all the others down to a float64.
			if digits > doubleDigits {
				t.dialect.Decimal = func(mantissa, exponent string) string {
					return fmt.Sprintf("%s`%d%s", mantissa, digits, exponent)
				}
			}
		},
	}
}

func maple() target {
	return target{
		dialect: exportDialect("Pi", "exp(1)", func(f *function.Function) string { return f.Written.Maple }),
		comment: "# %s\n", open: "%s := ", close: ":\n",
		underscore: "_", subscript: "_", suffix: "_",
		keepDigits: func(t *target, digits int) { t.preamble += fmt.Sprintf("Digits := max(Digits, %d):\n", digits) },
	}
}

// matlab keeps to what the Symbolic Math Toolbox shares with Octave's package, which has no str2sym.
func matlab() target {
	d := exportDialect("sym(pi)", "exp(sym(1))", func(f *function.Function) string { return f.Written.MATLAB })
	d.Functions["factorial"] = "factorial"
	d.Doubles = true
	d.Integer = func(digits string) string {
		if len(digits) > doubleDigits {
			return "sym('" + digits + "')"
		}
		return "sym(" + digits + ")"
	}
	d.Rational = func(above, below string) string { return d.Alone(above) + "/" + below }
	return target{
		dialect: d, comment: "%% %s\n", declare: "syms %[1]s\n", open: "%s = ", close: ";\n",
		underscore: "_", subscript: "_", suffix: "_",
		keepDigits: func(t *target, digits int) {
			t.dialect.Decimal = func(mantissa, exponent string) string { return "vpa('" + mantissa + exponent + "')" }
			t.preamble += fmt.Sprintf("digits(max(digits(), %d));\n", digits)
		},
	}
}
