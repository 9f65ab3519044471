package rational

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

func TestGammaRaisesPrecisionNearAPole(t *testing.T) {
	// Γ(-3 + ε) = -1/(6ε) + O(1)
	x, _ := Parse("-2." + strings.Repeat("9", 200))
	if got, err := Gamma(x, 10); got != "-1.666666667e199" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestGammaRefuses(t *testing.T) {
	if _, err := Gamma(big.NewRat(-3, 1), 10); err == nil || !strings.Contains(err.Error(), "pole at -3") {
		t.Errorf("at a pole: %v", err)
	}
	if _, err := Gamma(big.NewRat(1e9, 1), 10); !errors.Is(err, limit.ErrReached) {
		t.Errorf("at 1e9: %v", err)
	}
	if _, err := Gamma(big.NewRat(1, 3), limit.Digits+1); !errors.Is(err, limit.ErrReached) {
		t.Errorf("with too many digits: %v", err)
	}
}
