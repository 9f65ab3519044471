// Release builds the page, and an archive of fracas for Linux, macOS and Windows, without cgo.
// Run it from the project's root. Targets such as linux/amd64 or page ask for only some of them.
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/fracas-cas/fracas/internal/release/notices"
)

const pageTarget = "page"

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "dist", "the folder for the archives and the page")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", pageTarget}
	}
	for _, target := range targets {
		archive, err := release(target, *folder)
		if err != nil {
			log.Fatalf("release: %s: %v", target, err)
		}
		fmt.Println(archive)
	}
}

func release(target, folder string) (archive string, err error) {
	if target == pageTarget {
		page := filepath.Join(folder, "fracas.html")
		build := exec.Command("go", "run", "./web/build", "-o", page)
		build.Stderr = os.Stderr
		return page, build.Run()
	}
	system, processor, _ := strings.Cut(target, "/")
	stage, err := os.MkdirTemp("", "fracas-release")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(stage)
	name := "fracas-" + system + "-" + processor
	if err := assemble(filepath.Join(stage, name), system, processor); err != nil {
		return "", err
	}

	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	pack, ending := packTar, ".tar.gz"
	if system == "windows" {
		pack, ending = packZip, ".zip"
	}
	file, err := os.Create(filepath.Join(folder, name+ending))
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(pack(file, stage), file.Close())
}

// assemble puts the binary, the manual and the notices of its libraries in a folder.
func assemble(folder, system, processor string) error {
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666); err != nil {
		return err
	}
	const program = "./cmd/fracas"
	target := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}
	libraries, err := notices.OfProgram(program, target...)
	if err != nil {
		return err
	}
	text, err := libraries.Text()
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "NOTICES.txt"), []byte(text), 0o666); err != nil {
		return err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", folder+string(os.PathSeparator), program)
	build.Env, build.Stderr = append(os.Environ(), target...), os.Stderr
	return build.Run()
}

func packTar(w io.Writer, folder string) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, folder string) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close())
}
