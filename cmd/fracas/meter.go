package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A meter shows progress on a terminal, once work has taken a second.
type meter struct {
	mutex       sync.Mutex
	timer       *time.Timer
	bar         *progressbar.ProgressBar
	done, total int
}

// progress notes how far the work is. The first call starts the clock.
func (m *meter) progress(done, total int) {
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
	if m.timer != nil {
		// Later terms cost far more than early ones, so an estimate of the time left would mislead.
		m.bar = progressbar.NewOptions(m.total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("working"),
			progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		m.draw()
	}
}

// draw ignores errors: a bar that cannot be drawn is no reason to stop the work.
func (m *meter) draw() {
	if m.bar.GetMax() != m.total {
		m.bar.ChangeMax(m.total)
	}
	_ = m.bar.Set(min(m.done, m.total-1))
}

// stop clears the bar, so that other text can be written.
func (m *meter) stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.timer != nil {
		m.timer.Stop()
	}
	if m.bar != nil {
		_ = m.bar.Finish()
	}
	m.timer, m.bar = nil, nil
}
