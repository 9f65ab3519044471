//go:build js && wasm

// Wasm is the engine as WebAssembly. It hands the function that takes questions to src/worker.ts, and waits.
package main

import (
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"

	"github.com/fracas-cas/fracas/web/engine"
)

func main() {
	// The collector shares the one thread, and a small heap would wake it many times for each edit.
	const gigabyte = 1 << 30
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(gigabyte)

	host := js.Global().Get("fracas")
	host.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go answer(host, args[0].String()) // a function that JavaScript calls must not block
		return nil
	}))
	select {}
}

func answer(host js.Value, encoded string) {
	var question engine.Question
	err := json.Unmarshal([]byte(encoded), &question)
	if err != nil {
		reply(host, engine.Failure(err))
		return
	}
	progress := func(done, total int) { host.Call("progress", done, total) }
	reply(host, engine.Ask(context.Background(), question, progress))
}

func reply(host js.Value, answer engine.Answer) {
	encoded, _ := json.Marshal(answer) // only strings and integers, which cannot fail
	host.Call("answer", string(encoded), array(answer.Output), array(answer.File))
}

func array(content []byte) js.Value {
	copied := js.Global().Get("Uint8Array").New(len(content))
	js.CopyBytesToJS(copied, content)
	return copied
}
