// Package parallel spreads independent pieces of work over the cores.
package parallel

import (
	"io"
	"runtime"
	"sync"
)

// Each calls do(0) to do(n-1), in any order, and returns when all have.
func Each(n int, do func(i int)) { new(Crew).Each(n, do) }

// A Piece appends its part of an output to a buffer.
type Piece func(buffer []byte) []byte

// Write makes the pieces on every core and writes them in order, holding only a few at a time.
func Write(w io.Writer, pieces []Piece) error {
	cores := runtime.GOMAXPROCS(0)
	q := &queue{w: w, pieces: pieces, made: map[int][]byte{}, window: 16 * cores}
	q.room.L = &q.mutex
	Each(min(len(pieces), cores), func(int) { q.work() })
	return q.failure
}

// A queue lets a core go on to another piece while its last one waits for its turn.
// Whichever core finds the next piece ready writes it.
type queue struct {
	w      io.Writer
	pieces []Piece
	window int // the most pieces that are made but not written

	mutex          sync.Mutex // guards what follows
	room           sync.Cond
	taken, written int
	latest         int // the length of the latest piece, which the next is likely to have too
	made           map[int][]byte
	spare          [][]byte
	failure        error
}

func (q *queue) work() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for q.failure == nil && q.taken < len(q.pieces) {
		if q.taken-q.written >= q.window {
			q.room.Wait()
			continue
		}
		i, buffer := q.taken, []byte{}
		if q.taken++; len(q.spare) > 0 {
			buffer, q.spare = q.spare[len(q.spare)-1], q.spare[:len(q.spare)-1]
		}
		likely := q.latest
		q.mutex.Unlock()
		if cap(buffer) < likely {
			buffer = make([]byte, 0, likely+likely/2)
		}
		buffer = q.pieces[i](buffer)
		q.mutex.Lock()
		q.made[i], q.latest = buffer, len(buffer)
		q.drain()
	}
}

// drain writes the pieces that are ready. Taking one out of made keeps other cores from writing meanwhile.
func (q *queue) drain() {
	for buffer, ready := q.made[q.written]; ready && q.failure == nil; buffer, ready = q.made[q.written] {
		delete(q.made, q.written)
		q.mutex.Unlock()
		_, err := q.w.Write(buffer)
		q.mutex.Lock()
		q.failure, q.written, q.spare = err, q.written+1, append(q.spare, buffer[:0])
		q.room.Broadcast()
	}
}
