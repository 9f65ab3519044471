// Build writes fracas as one HTML file. It needs npm, with which it installs the page's libraries.
//
//	go run ./web/build -o fracas.html
package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"flag"
	"log"
	"maps"
	"os"
	"path/filepath"
	"text/template"

	"github.com/fracas-cas/fracas/internal/release/notices"
)

func main() {
	log.SetFlags(0)
	path := flag.String("o", "fracas.html", "the file to write")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("build: name the file with -o, as in -o %s", flag.Arg(0))
	}
	if err := build(*path); err != nil {
		log.Fatalf("build: %v", err)
	}
}

// parts are what src/page.html is filled with.
type parts struct {
	Script, Style, Notices string
	ScriptHash             string // lets the script run, under a policy that lets no other
	Worker, Engine         string // in base64; the engine is compressed
}

func build(path string) error {
	root, err := goValue("list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	stage, err := os.MkdirTemp("", "fracas-page")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	web := filepath.Join(root, "web")
	libraries, err := bundle(web, stage)
	if err != nil {
		return err
	}
	modules, err := compile(web, stage)
	if err != nil {
		return err
	}
	maps.Copy(libraries, modules)
	filling, err := gather(stage, libraries)
	if err != nil {
		return err
	}

	form, err := template.ParseFiles(filepath.Join(web, "src", "page.html"))
	if err != nil {
		return err
	}
	var page bytes.Buffer
	if err := form.Execute(&page, filling); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, page.Bytes(), 0o666)
}

// gather reads what the tools have left in a folder.
func gather(stage string, libraries notices.Libraries) (parts, error) {
	goRoot, failure := goValue("env", "GOROOT")
	read := func(folder, name string) []byte {
		content, err := os.ReadFile(filepath.Join(folder, name))
		failure = errors.Join(failure, err)
		return content
	}
	script, style := read(stage, "main.js"), read(stage, "main.css")
	worker := append(read(filepath.Join(goRoot, "lib", "wasm"), "wasm_exec.js"), read(stage, "worker.js")...)
	engine, err := compress(read(stage, "engine.wasm"))
	text, errNotices := libraries.Text()
	if err := errors.Join(failure, err, errNotices); err != nil {
		return parts{}, err
	}
	hash, encode := sha256.Sum256(script), base64.StdEncoding.EncodeToString
	return parts{
		Script: string(script), ScriptHash: encode(hash[:]), Style: string(style), Notices: text,
		Worker: encode(worker), Engine: encode(engine),
	}, nil
}

func compress(content []byte) ([]byte, error) {
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, err := w.Write(content)
	err = errors.Join(err, w.Close())
	return compressed.Bytes(), err
}
