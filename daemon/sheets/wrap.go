package sheets

import (
	"strings"
	"unicode"
)

const noBreakSpace = "\u00a0"

// wrap breaks text into lines no wider than limit: between words or Chinese
// characters where it can, and inside a word where it must.
func wrap(text string, limit float64, width func(rune) float64) []string {
	var lines []string
	for paragraph := range strings.Lines(text) {
		runes := []rune(strings.TrimRight(paragraph, "\n"))
		for len(runes) > 0 {
			end := lineEnd(runes, limit, width)
			lines = append(lines, strings.ReplaceAll(strings.TrimRight(string(runes[:end]), " "), noBreakSpace, " "))
			runes = []rune(strings.TrimLeft(string(runes[end:]), " "))
		}
	}
	return lines
}

func lineEnd(runes []rune, limit float64, width func(rune) float64) int {
	used, afterSpace, beforeHan := 0.0, 0, 0
	for i, r := range runes {
		if r == ' ' {
			afterSpace = i
		} else if unicode.Is(unicode.Han, r) {
			beforeHan = i
		}
		used += width(r)
		if used <= limit || i == 0 {
			continue
		}
		// A short Chinese name moves down whole; a long sentence breaks anywhere.
		const shortRun = 8
		switch {
		case afterSpace > 0 && (beforeHan < afterSpace || i-afterSpace <= shortRun):
			return afterSpace
		case beforeHan > 0:
			return beforeHan
		}
		return i
	}
	return len(runes)
}
