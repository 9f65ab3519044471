// Package parallel spreads independent pieces of work over the cores.
package parallel

import (
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do(0) to do(n-1), in any order, and returns when all have.
func Each(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	var helpers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}

// A Piece appends its part of an output to a buffer.
type Piece func(buffer []byte) []byte

// Write makes the pieces on every core and writes them in order, holding only a few at a time.
func Write(w io.Writer, pieces []Piece) error {
	var (
		next    atomic.Int64
		turn    = sync.NewCond(new(sync.Mutex))
		written int
		failure error
	)
	Each(min(len(pieces), runtime.GOMAXPROCS(0)), func(int) {
		var buffer []byte
		for i := int(next.Add(1)) - 1; i < len(pieces); i = int(next.Add(1)) - 1 {
			buffer = pieces[i](buffer[:0])
			turn.L.Lock()
			for written < i {
				turn.Wait()
			}
			if failure == nil {
				if _, failure = w.Write(buffer); failure != nil {
					next.Store(int64(len(pieces)))
				}
			}
			written++
			turn.L.Unlock()
			turn.Broadcast()
		}
	})
	return failure
}
