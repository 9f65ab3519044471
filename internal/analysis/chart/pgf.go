package chart

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"
)

// writePGF writes a picture for pgfplots, sized to the width of the line.
func writePGF(out io.Writer, f Figure, standalone bool) error {
	w := bufio.NewWriter(out)
	preamble := `\usepackage{pgfplots}\usepgfplotslibrary{groupplots}\pgfplotsset{compat=1.16}`
	if standalone {
		fmt.Fprintf(w, "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n%s\n",
			preamble)
		fmt.Fprint(w, "\\pagestyle{empty}\n\\begin{document}\n")
	} else {
		fmt.Fprintf(w, "%% The preamble needs %s\n", preamble)
	}
	fmt.Fprint(w, "\\begingroup\\centering\n")
	defineStyles(w, f)

	columns := min(f.size(), 2) // a page is narrower than a screen
	width, gap, frame := 0.7, 1.3, "axis on top"
	if columns > 1 {
		width = 0.33
	}
	if f.Surfaces != nil {
		gap, frame = 2, surfaceOptions()
	}
	fmt.Fprintf(w, "\\begin{tikzpicture}\n\\begin{groupplot}[group style={group size=%d by %d, "+
		"horizontal sep=0.16\\linewidth, vertical sep=%gcm},\n",
		columns, (f.size()+columns-1)/columns, gap)
	fmt.Fprintf(w, "  scale only axis, width=%.2f\\linewidth, height=%.2f\\linewidth, scaled ticks=false, %s,\n",
		width, 0.7*width, frame)
	fmt.Fprint(w, "  tick label style={font=\\footnotesize}]\n")
	for _, surface := range f.Surfaces {
		writeSurface(w, surface)
	}
	for _, panel := range f.Panels {
		writePanel(w, panel.Name, f.scene(panel))
	}
	fmt.Fprint(w, "\\end{groupplot}\n\\end{tikzpicture}\\par\n")

	for _, e := range f.legend() {
		options, marker := strokeOptions(e.stroke), ""
		if e.style >= 0 {
			options += fmt.Sprintf(", fracas%d", e.style)
			marker = " plot coordinates {(0.4,0)}"
		}
		fmt.Fprintf(w, "\\mbox{\\small\\tikz[baseline=-0.6ex]\\draw[%s] (0,0) -- (0.8,0)%s; %s}\\quad\n", options,
			marker, e.label.TeX)
	}
	fmt.Fprint(w, "\\par\\endgroup\n")
	if standalone {
		fmt.Fprint(w, "\\end{document}\n")
	}
	return w.Flush()
}

func defineStyles(w io.Writer, f Figure) {
	styles := len(f.Legend)
	for _, panel := range f.Panels {
		for _, curve := range panel.Curves {
			styles = max(styles, curve.Style+1)
		}
	}
	marks := [markerShapes]string{"*", "square*", "triangle*", "o", "square", "triangle", "x", "+"}
	for style := range styles {
		c := styleColor(style)
		fmt.Fprintf(w, "\\definecolor{fracascolor%d}{RGB}{%d,%d,%d}\n", style, c.R, c.G, c.B)
		fmt.Fprintf(w, "\\tikzset{fracas%d/.style={color=fracascolor%[1]d, mark=%s, mark size=1.6pt, "+
			"mark options={solid, thin}}}\n",
			style, marks[style%markerShapes])
	}
}

func strokeOptions(s stroke) string {
	return [...]string{solid: "thick", dotted: "thick, densely dotted", dashed: "semithick, dashed"}[s]
}

// coordinate spells a value. TeX computes with few digits, so a narrow range is measured from its low end.
func (a axis) coordinate(value float64) string {
	if a.high-a.low < 0.01*math.Abs(a.low) {
		value -= a.low
	}
	return fmt.Sprintf("%.6g", value)
}

func (a axis) options(name string) string {
	ticks, labels := make([]string, len(a.ticks)), make([]string, len(a.ticks))
	for i, tick := range a.ticks {
		ticks[i], labels[i] = a.coordinate(tick), "$"+a.labels[i]+"$"
		if mantissa, exponent, scientific := strings.Cut(a.labels[i], "e"); scientific {
			labels[i] = fmt.Sprintf(`$%s\cdot10^{%s}$`, mantissa, exponent)
		}
	}
	return fmt.Sprintf("%smin=%s, %[1]smax=%[3]s, %[1]stick={%[4]s}, %[1]sticklabels={%[5]s}",
		name, a.coordinate(a.low), a.coordinate(a.high), strings.Join(ticks, ","), strings.Join(labels, ","))
}

func writePanel(w io.Writer, name Label, s scene) {
	fmt.Fprintf(w, "\\nextgroupplot[xlabel={%s}, ylabel={%s},\n  %s,\n  %s]\n",
		s.xName.TeX, name.TeX, s.x.options("x"), s.y.options("y"))
	if s.shadeFrom < s.x.high {
		fmt.Fprintf(w, "\\fill[black!7] (rel axis cs:%.4f,0) rectangle (rel axis cs:1,1);\n", s.x.share(s.shadeFrom))
	}
	plot := func(options string, points []Point) {
		fmt.Fprintf(w, "\\addplot[%s] coordinates {", options)
		for i, p := range points {
			if i%5 == 0 {
				fmt.Fprint(w, "\n ")
			}
			fmt.Fprintf(w, " (%s,%s)", s.x.coordinate(p.X), s.y.coordinate(p.Y))
		}
		fmt.Fprint(w, "};\n")
	}
	for _, l := range s.lines {
		options := strokeOptions(l.stroke)
		if s.weight < 1 {
			options += ", thin"
		}
		plot(fmt.Sprintf("fracas%d, %s, mark=none", l.style, options), l.points)
		if len(l.markers) > 0 {
			plot(fmt.Sprintf("fracas%d, only marks, mark size=%.1fpt", l.style, 1.6*l.stroke.markerSize()), l.markers)
		}
	}
}

func surfaceOptions() string {
	var stops []string
	for _, c := range heightColors() {
		stops = append(stops, fmt.Sprintf("rgb255=(%d,%d,%d)", c.R, c.G, c.B))
	}
	return fmt.Sprintf("view={%d}{%d}, grid=major, title style={font=\\small},\n  colormap={fracas}{%s}",
		-azimuth, elevation, strings.Join(stops, " "))
}

func writeSurface(w io.Writer, s Surface) {
	axes := s.axes()
	fmt.Fprintf(w, "\\nextgroupplot[title={%s}, xlabel={%s}, ylabel={%s}, zlabel={%s},\n  %s,\n  %s,\n  %s]\n",
		s.Title.TeX, s.XName.TeX, s.YName.TeX, s.ZName.TeX,
		axes[0].options("x"), axes[1].options("y"), axes[2].options("z"))
	fmt.Fprintf(w, "\\addplot3[surf, ultra thin, mesh/cols=%d, unbounded coords=jump] coordinates {", len(s.X))
	for i, z := range s.Z {
		if i%4 == 0 {
			fmt.Fprint(w, "\n ")
		}
		height := "nan"
		if axes[2].holds(z) {
			height = axes[2].coordinate(z)
		}
		fmt.Fprintf(w, " (%s,%s,%s)", axes[0].coordinate(s.X[i%len(s.X)]), axes[1].coordinate(s.Y[i/len(s.X)]), height)
	}
	fmt.Fprint(w, "};\n")
}
