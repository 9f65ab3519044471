//go:build unix

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestSignalsRemoveTheTemporaryFile(t *testing.T) {
	for _, sent := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(sent.String(), func(t *testing.T) {
			if sent == syscall.SIGHUP && signal.Ignored(sent) {
				t.Skip("the tests run under nohup, which fracas respects")
			}
			folder := t.TempDir()
			result := filepath.Join(folder, "result")
			if err := os.WriteFile(result, []byte("earlier"), 0o600); err != nil {
				t.Fatal(err)
			}
			// These polynomials are written as they are found, and there are millions of terms.
			args := []string{"adomian", "f(u)", "--vars", "u", "--terms", "60", "-o", result}
			command := exec.CommandContext(t.Context(), "fracas", args...)
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			ended := make(chan error, 1)
			go func() { ended <- command.Wait() }()
			for countFiles(t, folder) < 2 {
				select {
				case err := <-ended:
					t.Fatalf("fracas ended before its temporary file was seen: %v", err)
				case <-time.After(time.Millisecond):
				}
			}
			if err := command.Process.Signal(sent); err != nil {
				t.Fatal(err)
			}
			end := <-ended
			kept, err := os.ReadFile(result)
			if status := command.ProcessState.ExitCode(); status != 130 || countFiles(t, folder) != 1 {
				t.Errorf("status %d (%v), leaving %d files", status, end, countFiles(t, folder))
			}
			if string(kept) != "earlier" {
				t.Errorf("the result holds %.40q (%v)", kept, err)
			}
		})
	}
}

func countFiles(t *testing.T, folder string) int {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return len(entries)
}
