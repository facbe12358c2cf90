package workbook

import (
	"regexp"
	"slices"
	"strings"
)

// mask is a format's places for digits, and the text around and between them.
type mask []maskPart

// maskPart is text, or else one digit's place. A place that is not optional shows a zero where the number is too short.
type maskPart struct {
	text     string
	optional bool
}

var maskToken = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|.`)

// maskOf is empty for the format of a quantity, whose decimals, separators and trailing words are no part of its value.
func maskOf(code string) (m mask) {
	const longest = 64
	for _, token := range maskToken.FindAllString(code, longest) {
		switch first := token[0]; {
		case token == "0", token == "#":
			m = append(m, maskPart{optional: token == "#"})
		case first == '[', first == '_', first == '*', token == `""`:
		case first == '"' && len(token) > 1:
			m = append(m, maskPart{text: token[1 : len(token)-1]})
		case first == '\\' && len(token) > 1:
			m = append(m, maskPart{text: token[1:]})
		case strings.ContainsAny(token, ".,%?@Ee"):
			return nil
		default:
			m = append(m, maskPart{text: token})
		}
	}
	end := len(m)
	for end > 0 && m[end-1].text != "" {
		end--
	}
	if end == 0 || end < len(m) && !strings.ContainsAny(m[end].text[:1], "-/") {
		return m[:end]
	}
	return m
}

// fill deals digits out from the right. The first place takes all that are left.
func (m mask) fill(digits string) string {
	first := slices.IndexFunc(m, func(p maskPart) bool { return p.text == "" })
	if first < 0 {
		return digits
	}
	shown := ""
	for i, part := range slices.Backward(m) {
		cut := len(digits) - 1
		switch {
		case part.text != "":
			shown = part.text + shown
		case digits == "" && !part.optional:
			shown = "0" + shown
		case i == first:
			shown = digits + shown
		case digits != "":
			digits, shown = digits[:cut], digits[cut:]+shown
		}
	}
	return shown
}
