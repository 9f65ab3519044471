//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func TestInterruptLeavesNoFile(t *testing.T) {
	folder := t.TempDir()
	model := filepath.Join(folder, "model")
	if err := syscall.Mkfifo(model, 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("fracas", "series", model, "--terms", "9000", "--max-size", "1000000", "-o", filepath.Join(folder, "result"))
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	// The pipe opens only once fracas reads it, and by then it listens for signals.
	if err := os.WriteFile(model, []byte("y' = 0.3 - y^2; y(0) = 0.7"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = command.Wait() // the status is checked below
	if left, err := os.ReadDir(folder); command.ProcessState.ExitCode() != statusInterrupted || len(left) != 1 || err != nil {
		t.Errorf("status %d, leaving %v (%v)", command.ProcessState.ExitCode(), left, err)
	}
}
