package tape

import (
	"errors"
	"fmt"
)

// ErrNoReference marks a sound model of a class that has no numerical reference.
var ErrNoReference = errors.New("there is no numerical reference")

func decline(class string, args ...any) error {
	return fmt.Errorf("%w for %s", ErrNoReference, fmt.Sprintf(class, args...))
}
