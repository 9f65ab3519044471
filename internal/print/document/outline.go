package document

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// A Part is a block of an outline: a document for a reader that sets prose and tables itself, as a browser does,
// and leaves only the mathematics to LaTeX. An outline is written as a JSON array of parts.
type Part struct {
	Kind     string     `json:"kind"`               // heading, paragraph, remark, display, table or finding
	Spans    []Span     `json:"spans,omitempty"`    // the prose, or a table's caption
	Formulas []string   `json:"formulas,omitempty"` // of a display; they may stand side by side
	Number   int        `json:"number,omitempty"`   // of a display or a table that is cited
	Rows     [][][]Span `json:"rows,omitempty"`     // of a table, with the header first
	Groups   []int      `json:"groups,omitempty"`   // the rows that start a new group

	// A finding is a verdict on the formula at a line of a file. Its spans say how it was reached.
	Label   string `json:"label,omitempty"` // the verdict, or what a detail is
	File    string `json:"file,omitempty"`  // if it is not the one that was checked
	Line    int    `json:"line,omitempty"`
	Source  string `json:"source,omitempty"` // the author's own LaTeX, which a reader may fail to set
	Details []Part `json:"details,omitempty"`
}

// Outlined marks a destination that takes LaTeX as an outline.
type Outlined struct{ io.Writer }

// IsOutlined reports whether a destination is [Outlined].
func IsOutlined(w io.Writer) bool {
	_, marked := w.(Outlined)
	return marked
}

// A Span is plain words, or LaTeX mathematics.
type Span struct {
	Text string `json:"text,omitempty"`
	Math string `json:"math,omitempty"`
}

// An outliner turns blocks into parts.
type outliner struct {
	*Writer
	numbers map[string]int // by label
}

func (w *Writer) outline(d Document) string {
	encoded, _ := json.Marshal(w.Parts(d)) // only strings and integers, which cannot fail
	return string(encoded)
}

// Parts returns the outline of a document. The writer's dialect must be LaTeX.
func (w *Writer) Parts(d Document) []Part {
	blocks := typesetBlocks(d.Blocks)
	o := outliner{Writer: w, numbers: numbering(blocks)}
	parts, inParagraph := []Part{}, false
	for _, block := range blocks {
		sentence, isSentence := block.(Sentence)
		if isSentence && inParagraph {
			last := &parts[len(parts)-1]
			last.Spans = append(last.Spans, o.spans(Say(" %s", sentence))...)
		} else if part := o.part(block); part.Kind != "" {
			parts = append(parts, part)
		}
		inParagraph = isSentence
	}
	return parts
}

// typesetBlocks replaces each alternative by its blocks for LaTeX.
func typesetBlocks(blocks []Block) (flat []Block) {
	for _, block := range blocks {
		if alternative, ok := block.(Alternative); ok {
			flat = append(flat, typesetBlocks(alternative.LaTeX)...)
		} else {
			flat = append(flat, block)
		}
	}
	return flat
}

// numbering counts the displays and the tables that have labels, each kind apart, as LaTeX does.
func numbering(blocks []Block) map[string]int {
	numbers, displays, tables := map[string]int{}, 0, 0
	for _, block := range blocks {
		if d, ok := block.(Display); ok && d.Label != "" && len(d.Formulas) > 0 {
			displays++
			numbers[d.Label] = displays
		}
		if t, ok := block.(Table); ok && t.Label != "" {
			tables++
			numbers[t.Label] = tables
		}
	}
	return numbers
}

// part returns the zero Part for a block that shows nothing.
func (o outliner) part(block Block) Part {
	switch block := block.(type) {
	case Break:
		return Part{}
	case Sentence:
		return Part{Kind: "paragraph", Spans: o.spans(block)}
	case Line:
		return Part{Kind: "paragraph", Spans: o.spans(Sentence(block))}
	case Remark:
		return Part{Kind: "remark", Spans: o.spans(Sentence(block))}
	case Display:
		return o.display(block)
	case Table:
		return o.table(block)
	}
	return Part{Kind: "remark", Spans: o.spans(fmt.Sprintf("A block of the kind %T cannot be shown here.", block))}
}

func (o outliner) display(d Display) Part {
	if len(d.Formulas) == 0 {
		return Part{}
	}
	equations, part := d.equations(d.written(o.Writer)), Part{Kind: "display", Number: o.numbers[d.Label]}
	if !d.Grid {
		part.Formulas = []string{o.Page.Aligned(d.Label, equations...)}
		return part
	}
	for _, equation := range equations {
		part.Formulas = append(part.Formulas, o.Page.Aligned(d.Label, equation))
	}
	return part
}

func (o outliner) table(t Table) Part {
	part := Part{Kind: "table", Spans: o.spans(t.Caption), Number: o.numbers[t.Label]}
	for i, row := range append([][]any{t.Header}, t.Rows...) {
		cells := make([][]Span, len(row))
		for j, cell := range row {
			cells[j] = append([]Span{}, o.spans(cell)...)
		}
		if t.Groups[i-1] {
			part.Groups = append(part.Groups, i)
		}
		part.Rows = append(part.Rows, cells)
	}
	return part
}

// Spans is [Writer.Words] for an outline.
func (w *Writer) Spans(arg any) []Span { return outliner{Writer: w}.spans(arg) }

func (o outliner) spans(arg any) (spans []Span) {
	add := func(arg any) { spans = append(spans, o.spans(arg)...) }
	switch arg := arg.(type) {
	case Sentence:
		fill(arg.Format, arg.Args, func(part string) { add(part) }, add)
	case List:
		add(arg.sentence())
	case Reference:
		add(o.citation(arg))
	case Spelling:
		if arg.LaTeX != "" {
			spans = []Span{{Math: `\text{` + arg.LaTeX + "}"}}
		}
	case Math, *expr.Node, expr.Range, algebra.Value:
		spans = []Span{{Math: o.Formula(arg)}}
	default:
		if text := fmt.Sprint(arg); text != "" {
			spans = []Span{{Text: text}}
		}
	}
	return spans
}

func (o outliner) citation(r Reference) string {
	switch number := o.numbers[r.Label]; {
	case number == 0:
		return cmp.Or(r.Words, r.Label)
	case r.Table:
		return "Table " + strconv.Itoa(number)
	default:
		return "(" + strconv.Itoa(number) + ")"
	}
}
