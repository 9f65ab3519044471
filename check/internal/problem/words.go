package problem

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// A keyword is the words by which papers name something.
type keyword struct {
	name  string
	words func() *regexp.Regexp
}

// unknownMethod stands for a method that fracas does not have.
const unknownMethod = "unknown"

// methodWords has the more specific names first. A formula in the words is a dollar, as in $q$-homotopy.
var methodWords = []keyword{
	{name: unknownMethod, words: lazy.Regexp(`optimal (homotopy|auxiliary)|\b(oham|oafm)\b`)},
	{name: "lodm", words: lazy.Regexp(`optimi[sz]ed decomposition|\bl?odm\b`)},
	{name: "qham", words: lazy.Regexp(`[q$]-? ?(homotopy analysis|hat?m\b)`)},
	{name: "ham", words: lazy.Regexp(`homotopy analysis|deformation equation|\bha[st]?m\b`)},
	{name: "hpm", words: lazy.Regexp(`homotopy[- ]perturbation|\b[a-z]?hp[a-z]?m\b`)},
	{name: "vim", words: lazy.Regexp(`variational iteration|correction(al)? functional|\b[a-z]?vit?m\b`)},
	{name: "rpsm", words: lazy.Regexp(`residual[- ]power|\b[a-z]?rpsm?\b`)},
	{name: "fdtm", words: lazy.Regexp(`differential transform|\b[a-z]{0,2}dtm\b`)},
	{name: "picard", words: lazy.Regexp(
		`picard|successive approximation|iterative (\w+ )?(transform|method)|daftardar|temimi|\b(nit?m|djm)\b`)},
	{name: "ladm", words: lazy.Regexp(`laplace[- ]+(adomian|decomposition)|\bla?dm\b`)},
	{name: "fadm", words: lazy.Regexp(`decomposition|adomian('s)? method|\b[a-z]?adm\b|\b[ensy]t?dm\b`)},
}

var derivativeWords = []keyword{
	{name: "abc", words: lazy.Regexp(`atangana[- –]+baleanu( \w+ in (the )?caputo|[- –]+caputo)?|\babc\b`)},
	{name: "cf", words: lazy.Regexp(`caputo[- –]+fabrizio`)},
	{name: "conformable", words: lazy.Regexp(`conformable`)},
	{name: "caputo", words: lazy.Regexp(`caputo`)},
}

var (
	// Titles of sections in which a formula is seldom part of a problem or of its solution.
	surveys      = lazy.Regexp(`introduction|literature|related work`)
	applications = lazy.Regexp(`numerical|simulation|example|application|series|approximat|formulation`)
	basics       = lazy.Regexp(`preliminar|definitions|background`)
	qualitative  = lazy.Regexp(`equilibri|stability|existence|uniqueness|positivity|bounded|invarian|` +
		`reproducti|sensitivity|bifurcation|convergence`)

	steadyWords     = lazy.Regexp(`reproducti|equilibri|steady|threshold|disease[- ]free|eigenvalue`)
	initialWords    = lazy.Regexp(`initial (cond|val|dat|stat|pop)|subject|conditions?\b`)
	operatorWords   = lazy.Regexp(`linear (\S+ ){0,4}(operator|part|term)|\bgeneral\b`)
	stepWords       = lazy.Regexp(`homotopy|transform|appl(y|ying)\b|correction|residual|operator form`)
	recursionWords  = lazy.Regexp(`recurs|recurr|deformation`)
	exactWords      = lazy.Regexp(`exact|closed[- ]form|analytic`)
	polynomialWords = lazy.Regexp(`polynomial`)
	modifiedWords   = lazy.Regexp(`modif|initial (guess|approximation)`)
	whereWords      = lazy.Regexp(`^\W*(where|with|here|in which)\b`)
	exampleNumber   = lazy.Regexp(`(?:example|problem|application) \(?(\d+(?:\.\d+)*)`)
	termCount       = lazy.Regexp(`\b(\w+)[- ](?:terms?|components|order approx\w+|iterat\w+|approximation)\b`)
)

// A mention is a keyword in a sentence.
type mention struct {
	*manuscript.Sentence
	name string
}

func (p *paper) mentions(keywords []keyword) (found []mention) {
	for _, s := range p.Sentences {
		for _, name := range mentioned(s.Words, keywords) {
			found = append(found, mention{Sentence: s, name: name})
		}
	}
	return found
}

func mentioned(words string, keywords []keyword) (found []string) {
	for _, k := range keywords {
		if k.words().MatchString(words) {
			found, words = append(found, k.name), k.words().ReplaceAllString(words, "")
		}
	}
	return found
}

// likely returns what the paper mentions, in the order in which it may be meant at a sentence:
// the latest in its section, the first of all, which is the paper's subject, and then the rest.
func likely(mentions []mention, at *manuscript.Sentence) (ordered []string) {
	var near, rest []string
	nearest := -1
	for _, m := range mentions {
		isNear := m.Titles == at.Titles || m.Example != nil && m.Example == at.Example
		switch {
		case m.Example != nil && m.Example != at.Example && m.Index > at.Index:
		case isNear && m.Index <= at.Index && m.Index > nearest:
			near, nearest = slices.Insert(near, 0, m.name), m.Index
		case isNear || !surveys().MatchString(m.Titles) && !qualitative().MatchString(m.Titles):
			rest = append(rest, m.name)
		}
	}
	if len(near)+len(rest) == 0 && len(mentions) > 0 && mentions[len(mentions)-1].Index < at.Index {
		return []string{mentions[len(mentions)-1].name}
	}
	return distinct(slices.Concat(near, rest))
}

// PlainMethod is the decomposition that a paper may use without naming it.
const PlainMethod = "fadm"

// methodsAt returns the methods that the text names for a sentence, or else the plain one.
func (p *paper) methodsAt(s *manuscript.Sentence) []string {
	methods := likely(p.methods, s)
	if slices.Contains(methods, "ham") {
		methods = append(methods, "qham")
	}
	if methods == nil {
		return []string{PlainMethod}
	}
	return distinct(methods)
}

func distinct[T comparable](all []T) (kept []T) {
	for _, item := range all {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// isTheory reports whether a sentence lies where a paper states general facts.
func isTheory(s *manuscript.Sentence) bool {
	own := s.Titles[strings.LastIndexByte(s.Titles, ';')+1:]
	return s.Theorem || s.Example == nil && !applications().MatchString(own) &&
		(surveys().MatchString(s.Titles) || basics().MatchString(s.Titles) || qualitative().MatchString(s.Titles))
}

// counts returns the numbers of components that some words may speak of, as in "the first three terms".
func counts(words string) (found []int) {
	cardinals := []string{"one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"}
	ordinals := []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	for _, match := range termCount().FindAllStringSubmatch(words, -1) {
		n, _ := strconv.Atoi(strings.TrimSuffix(match[1], "th"))
		n = max(n, slices.Index(cardinals, match[1])+1, slices.Index(ordinals, match[1])+1)
		if n > 0 {
			found = append(found, n, n+1)
		}
	}
	return found
}
