// Package limit holds the bounds on input and work, and the error for passing one.
package limit

import (
	"errors"
	"fmt"
)

// Each bound lies well above real use. docs/limits.md lists them for users.
const (
	FileBytes       = 4 << 20 // a model or claims file
	Nesting         = 200     // brackets, signs, powers and definitions within one another
	LiteralDigits   = 10_000  // digits of a written number
	LiteralExponent = 10_000  // the n of 1e±n
	NumberBits      = 1 << 22 // a number made by raising to a power
	Exponent        = 100_000 // the size of any exponent
	GammaArgument   = 100_000 // the size of an argument of Γ
	Terms           = 100_000 // --terms and --upto
	Digits          = 10_000  // --digits
	PowerBits       = 1 << 27 // a power of a sum, multiplied out
	Megabytes       = 800     // the default of --max-size
)

// ErrReached matches, under errors.Is, every error made by Errorf.
var ErrReached = errors.New("limit reached")

// Errorf reports that a limit was reached. The text says which, and how to stay within it.
func Errorf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrReached, fmt.Sprintf(format, args...))
}
