package parallel

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

type limitedWriter struct {
	strings.Builder
	room int
}

func (w *limitedWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, errors.ErrUnsupported
	}
	return w.Builder.Write(p)
}

func TestWriteKeepsTheOrderAndStopsAtAnError(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	var pieces []Piece
	var want strings.Builder
	for i := range 5000 {
		pieces = append(pieces, func(buffer []byte) []byte { return fmt.Append(buffer, i, " ") })
		fmt.Fprint(&want, i, " ")
	}
	roomy, tight := &limitedWriter{room: want.Len()}, &limitedWriter{room: 100}
	if err := Write(roomy, pieces); err != nil || roomy.String() != want.String() {
		t.Errorf("the output differs (%v)", err)
	}
	if err := Write(tight, pieces); !errors.Is(err, errors.ErrUnsupported) || !strings.HasPrefix(want.String(), tight.String()) {
		t.Errorf("got %q and %v", tight.String(), err)
	}
}
