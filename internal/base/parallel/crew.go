package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// A Crew does [Each] for a quick succession of short jobs. Waking a core takes about as long as
// such a job, so its helpers look out for the next one for a moment before they end.
// The zero Crew is ready, and one goroutine uses it at a time.
type Crew struct {
	latest  atomic.Pointer[job]
	helpers atomic.Int32
}

const linger = 300 * time.Microsecond

type job struct {
	do         func(i int)
	size       int64
	next, done atomic.Int64
	finished   sync.WaitGroup
}

func (j *job) work() {
	for i := j.next.Add(1) - 1; i < j.size; i = j.next.Add(1) - 1 {
		j.do(int(i))
		j.done.Add(1)
		j.finished.Done()
	}
}

// Each calls do(0) to do(n-1), in any order, and returns when all have.
func (c *Crew) Each(n int, do func(i int)) {
	if n == 1 {
		do(0)
		return
	}
	j := &job{do: do, size: int64(n)}
	j.finished.Add(n)
	c.latest.Store(j)
	for wanted := int32(min(n, runtime.GOMAXPROCS(0)) - 1); c.helpers.Load() < wanted; {
		c.helpers.Add(1)
		go c.help()
	}
	j.work()
	await(func() bool { return j.done.Load() == j.size })
	j.finished.Wait()
	c.latest.Store(nil)
}

func (c *Crew) help() {
	defer c.helpers.Add(-1)
	var j *job
	for await(func() bool {
		j = c.latest.Load()
		return j != nil && j.next.Load() < j.size
	}) {
		j.work()
	}
}

// await reports whether a condition comes true within a moment.
func await(condition func() bool) bool {
	for start := time.Now(); !condition(); {
		if time.Since(start) > linger {
			return false
		}
	}
	return true
}
