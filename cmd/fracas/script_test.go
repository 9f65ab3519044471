package main

import (
	"flag"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"fracas": main, "status": status})
}

// status is a script command: "status N ARGS..." runs fracas, and fails unless it exits with N.
func status() {
	if got := run(os.Args[2:]); string(rune('0'+got)) != os.Args[1] {
		os.Exit(100 + got)
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "../../testdata/script", UpdateScripts: *update})
}
