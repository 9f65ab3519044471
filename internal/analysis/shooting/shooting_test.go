package shooting

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/parser"
)

// A trial is a model with a length of its series: a degree, a number of components, or a Padé approximant.
type trial struct {
	model                    string // a name in testdata/catalogue, or a source
	set                      []string
	degree, components, pade int
	guess                    map[string]float64
}

func (c trial) prepare(t *testing.T) (*expr.System, decompose.Options, Options) {
	t.Helper()
	source, err := os.ReadFile("../../../testdata/catalogue/" + c.model + ".fde")
	if err != nil {
		source = []byte(c.model)
	}
	system, err := parser.Model("model", source, parser.Options{Set: c.set})
	if err != nil {
		t.Fatal(err)
	}
	derivation := decompose.Options{Method: "fdtm", Upto: big.NewRat(int64(cmp.Or(c.degree, 2*c.pade+1)), 1)}
	if c.components > 0 {
		derivation = decompose.Options{Terms: c.components, Upto: big.NewRat(24, 1)}
	}
	options := Options{Guess: c.guess}
	if c.pade > 0 {
		options.Pade = &pade.Degrees{L: c.pade, M: c.pade}
	}
	return system, derivation, options
}

func (c trial) shoot(t *testing.T) *Shot {
	t.Helper()
	system, derivation, options := c.prepare(t)
	solution, err := decompose.Series(t.Context(), system, derivation)
	if err != nil {
		t.Fatal(err)
	}
	shot, err := Shoot(t.Context(), result.Open(solution), options)
	if err != nil {
		t.Fatal(err)
	}
	return shot
}

// The digits are from an independent solver. NaN is a value that must get no root.
func TestRoots(t *testing.T) {
	const heat = "g'' + (1 - exp(-t))*g' = 0; g(0) = 1; g(infinity) = 0"
	none, half, five := math.NaN(), []string{"n=1/2"}, []string{"n=5"}
	check := func(c trial, want ...float64) {
		t.Run(fmt.Sprintf("%.12s", c.model), func(t *testing.T) {
			t.Parallel()
			shot := c.shoot(t)
			for k, v := range shot.Values {
				got := none
				if v.Root != nil {
					got, _ = v.Root.Float64()
				}
				if math.IsNaN(got) != math.IsNaN(want[k]) || math.Abs(got-want[k]) > 6e-11 ||
					v.Root == nil && shot.Missing == "" {
					t.Errorf("%+v: %s is %v (%s), want %v", c, v.Symbol, got, shot.Missing, want[k])
				}
			}
		})
	}
	check(trial{model: "E1", degree: 6}, 0.546043040394)
	check(trial{model: "E1", degree: 10}, 0.549263182986)
	check(trial{model: "E1", degree: 20}, 0.549352699846)
	check(trial{model: "E1", degree: 10, guess: map[string]float64{"A": 10}}, none) // its root 9.32 is spurious
	check(trial{model: "E1", components: 2}, none)
	check(trial{model: "E1", components: 3}, 0.538227255397)
	check(trial{model: "E2", degree: 5}, 0.846757980909)
	check(trial{model: "E2", degree: 11}, 0.845208464725)
	check(trial{model: "E2", degree: 21}, 0.845202686079)
	check(trial{model: "E2", set: half, degree: 5}, 0.959079363785)
	check(trial{model: "E2", set: half, degree: 11}, 0.959043798171)
	check(trial{model: "E2", set: half, degree: 21}, 0.959043795413)
	check(trial{model: "E2", set: five, degree: 5}, none)
	check(trial{model: "E2", set: five, degree: 11}, none)
	check(trial{model: "E2", set: five, degree: 21}, 0.0507644039251) // within 0.01
	check(trial{model: "E3", degree: 7}, 2.99738247234, 4.00938801815)
	check(trial{model: "E3", degree: 11}, 2.99999946078, 4.00000179747)
	check(trial{model: "E4", components: 3}, 1.34995477672)
	check(trial{model: "E4", components: 5}, 1.35594992315)
	check(trial{model: "E5", degree: 5}, 0.772992929101)
	check(trial{model: "E5", degree: 10}, 0.815468521162)
	check(trial{model: "E5", degree: 20}, 0.821481459624)
	for _, m := range []int{2, 4, 7} {
		check(trial{model: "E6", pade: m}, none)
	}
	check(trial{model: "E7", pade: 3}, -1.4033401233)
	check(trial{model: "E7", pade: 4}, -1.4160590781)
	check(trial{model: "E7", pade: 5}, -1.4139098891)
	check(trial{model: "E8", pade: 4}, none, none)
	check(trial{model: "E8", pade: 5}, -1.0003410482, none)
	check(trial{model: heat, pade: 4}, none)
	check(trial{model: heat, pade: 6}, -0.57104077616)
	check(trial{model: heat, pade: 10}, -0.6033687849)
	check(trial{model: "E9", pade: 4, degree: 4}, -1.5505259190)
	check(trial{model: "E9", pade: 5, degree: 5}, -1.5868347633)
	check(trial{model: "E9", pade: 8, degree: 8}, -1.5880768204)

	// On A t + A t^3/6, the left side is 3A/2 + 7A/3.
	check(trial{model: "y'' = y; y(0) = 0; y'(1) + 2*y(1) = 3", degree: 3}, 18.0/23)
	check(trial{model: "y'' = y; y(2) = 0; y(3) = 0", degree: 5}, 0)
	check(trial{model: "y'' = 2; y'(0) - y(0) = 1; y(1) = 4", degree: 2}, 1, 2)
	check(trial{model: "y'' + 4*exp(y) = 0; y(0) = 0; y(1) = 0", degree: 6}, none)
	// A Fredholm term has no reference, but a linear condition has just one root. The solution is t.
	check(trial{model: "y'' = int(y(s), s, 0, 1) - 1/2; y(0) = 0; y(1) = 1", components: 6}, 1)
}

func TestNoRootIsSoughtBesideOtherSymbols(t *testing.T) {
	shot := trial{model: "y'' = k*y; y(0) = 0; y(L) = 1", degree: 3}.shoot(t)
	if free := strings.Join(shot.Free, " "); free != "k L" || shot.Values[0].Root != nil {
		t.Errorf("got the root %v beside %q", shot.Values[0].Root, free)
	}
}

func TestPutGivesASeriesThatMeetsTheCondition(t *testing.T) {
	system, derivation, options := trial{model: "E2", degree: 9}.prepare(t)
	put, _, err := Put(t.Context(), system, derivation, options)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := decompose.Series(t.Context(), put, derivation)
	if err != nil {
		t.Fatal(err)
	}
	end, err := solution.Value(t.Context(), "y", map[string]*big.Rat{"t": big.NewRat(1, 1)})
	if err != nil || end != 1 {
		t.Errorf("y(1) is %v: %v", end, err)
	}
}

func TestASoughtValueAtAWholeOrderIsAnOrdinaryDerivative(t *testing.T) {
	shot := trial{model: "derivative rl; a = 2; D^a y = -y; y(0) = 0; y(1) = 1", degree: 5}.shoot(t)
	if got := shot.Values[0].Of.String(); got != "y'(0)" {
		t.Errorf("got %s, want y'(0)", got)
	}
}
