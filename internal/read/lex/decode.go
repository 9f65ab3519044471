package lex

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Lines decodes a file and cuts it into lines.
func Lines(file string, source []byte) ([]*Line, error) {
	if len(source) > limit.FileBytes {
		return nil, fmt.Errorf("%s: %w", file, limit.Errorf("the input may be at most %d MiB", limit.FileBytes>>20))
	}
	for _, format := range []struct{ mark, name string }{
		{"%PDF-", "a PDF file"}, {"PK\x03\x04", "a Word or zip file"}, {"\xd0\xcf\x11\xe0", "a Word file"},
		{`{\rtf`, "rich text"},
	} {
		if bytes.HasPrefix(source, []byte(format.mark)) {
			return nil, fmt.Errorf("%s is %s; copy the equations into a plain text file", file, format.name)
		}
	}
	if from := encodingOf(source); from != nil {
		var err error
		if source, err = from.NewDecoder().Bytes(source); err != nil {
			return nil, fmt.Errorf("%s: %w; save it as UTF-8", file, err)
		}
	}
	if bytes.IndexByte(source, 0) >= 0 {
		return nil, fmt.Errorf("%s is not a text file: it holds a zero byte", file)
	}
	text := strings.TrimSuffix(strings.TrimPrefix(string(source), "\ufeff"), "\x1a")
	for _, ending := range []string{"\r\r\n", "\r\n", "\r", "\v", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	var lines []*Line
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		if line != "" {
			lines = append(lines, NewLine(file, number, line))
		}
	}
	return lines, nil
}

// encodingOf returns the encoding of source, or nil for UTF-8.
func encodingOf(source []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(source, []byte(mark)) }
	// Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
	var zeros [2]int
	for i, b := range source {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case marked("\xff\xfe"), marked("\xfe\xff"), zeros[1] > len(source)/6:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(source)/6:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(source):
		return nil
	case marked("\ufeff") || mostlyUTF8(source):
		return unicode.UTF8 // the stray bytes become U+FFFD, an error outside comments
	}
	return charmap.Windows1252
}

// mostlyUTF8 tells UTF-8 with a few stray bytes from a code page, whose bytes seldom form valid sequences.
func mostlyUTF8(source []byte) bool {
	balance := 0
	for _, r := range string(source) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}
