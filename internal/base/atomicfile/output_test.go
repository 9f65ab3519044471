//go:build unix

package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// writeThrough writes "new" to a path, and checks what a file then holds.
func writeThrough(t *testing.T, path, file, want string) {
	t.Helper()
	f, err := Create(path, nil)
	must(t, err)
	_, err = f.Write([]byte("new"))
	must(t, err)
	must(t, f.Commit())
	if got, err := os.ReadFile(file); string(got) != want {
		t.Errorf("%s holds %q, want %q (%v)", file, got, want, err)
	}
}

func oldFile(t *testing.T, folder string) string {
	t.Helper()
	path := filepath.Join(folder, "result")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func TestReplacingKeepsTheMode(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	for _, mode := range []os.FileMode{0o664, 0o600, 0o777} {
		path := oldFile(t, t.TempDir())
		must(t, os.Chmod(path, mode))
		writeThrough(t, path, path, "new")
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode() != mode {
			t.Errorf("%v became %v", mode, info.Mode())
		}
	}
}

func TestAPathUnderDevIsAFileLikeAnyOther(t *testing.T) {
	path := oldFile(t, t.TempDir())
	writeThrough(t, "/dev/.."+path, path, "new")
}

func TestAnOpenDescriptorIsAppendedTo(t *testing.T) {
	folder := t.TempDir()
	path, link := oldFile(t, folder), filepath.Join(folder, "stdout")
	open, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer open.Close()
	descriptor := fmt.Sprint("/dev/fd/", open.Fd())
	if _, err := os.Stat(descriptor); err != nil {
		t.Skip("this system has no /dev/fd")
	}
	must(t, os.Symlink(descriptor, link))
	writeThrough(t, descriptor, path, "oldnew")
	writeThrough(t, link, path, "oldnewnew")
}

func TestLinksAreKept(t *testing.T) {
	folder := t.TempDir()
	oldFile(t, folder)
	for _, name := range []string{"result", "missing"} {
		link := filepath.Join(folder, "to-"+name)
		must(t, os.Symlink(name, link))
		writeThrough(t, link, filepath.Join(folder, name), "new")
	}
}
