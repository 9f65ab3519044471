package main

import (
	"os"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// A meter shows progress on a terminal, once work has taken a second.
type meter struct {
	mutex       sync.Mutex
	timer       *time.Timer
	display     *mpb.Progress
	bar         *mpb.Bar
	done, total int
}

// progress notes how far the work is. The first call starts the clock, and a total of 0 stops it.
func (m *meter) progress(done, total int) {
	if total == 0 {
		m.stop()
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done, m.total = done, total
	switch {
	case m.bar != nil:
		m.draw()
	case m.timer == nil && term.IsTerminal(int(os.Stderr.Fd())):
		m.timer = time.AfterFunc(time.Second, m.appear)
	}
}

func (m *meter) appear() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.timer != nil && m.bar == nil {
		// Later terms cost far more than early ones, so an estimate of the time left would mislead.
		m.display = mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(32))
		// A bar that starts without a total does not finish by itself, and work may have several stages.
		m.bar = m.display.AddBar(0,
			mpb.PrependDecorators(decor.Name("working")), mpb.AppendDecorators(decor.CountersNoUnit("%d/%d")))
		m.draw()
	}
}

func (m *meter) draw() {
	m.bar.SetTotal(int64(m.total), false)
	m.bar.SetCurrent(int64(m.done))
}

// stop clears the bar, so that other text can be written.
func (m *meter) stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.timer != nil {
		m.timer.Stop()
	}
	if m.bar != nil {
		m.bar.Abort(true)
		m.display.Wait()
	}
	m.timer, m.display, m.bar = nil, nil, nil
}
