package notices_test

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fracas-cas/fracas/internal/release/notices"
)

func TestText(t *testing.T) {
	folder := t.TempDir()
	err := os.CopyFS(folder, fstest.MapFS{
		"LICENSE.md": {Data: []byte("own terms\n")}, "licenses/font.txt": {Data: []byte("the font's terms")},
		"README": {Data: []byte("no notice")},
	})
	if err != nil {
		t.Fatal(err)
	}
	got, err := notices.Libraries{"lib": folder}.Text()
	if want := "\nlib\n===\n\nown terms\n\nthe font's terms\n"; err != nil || !strings.HasSuffix(got, want) {
		t.Errorf("got %q, %v; want it to end in %q", got, err, want)
	}
	if _, err := (notices.Libraries{"bare": t.TempDir()}).Text(); err == nil {
		t.Error("a library without a licence was let through")
	}
}
