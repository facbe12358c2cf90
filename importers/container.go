package importers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"drayd/internal/boxes"

	"golang.org/x/text/width"
)

// ContainerNumber writes an ISO 6346 number without spaces and in capitals. Any other text stays as it is.
func ContainerNumber(text string) string {
	if number := strings.ToUpper(fold(text)); boxes.IsStandard(number) {
		return number
	}
	return text
}

var (
	// likeNumber also matches a number with a slip in its length.
	likeNumber = regexp.MustCompile(`[A-Za-z]{2,4}[Uu] ?\d{5,9}|^[ ,;/]*[,;/] ?\d{4,7}$`)
	listMark   = regexp.MustCompile(`\d ?[,;、，；] ?\w`)
)

// numbers returns the ISO 6346 numbers in a row's cell.
func (r *row) numbers() (numbers []string) {
	text := width.Fold.String(r.text("container"))
	if text == "" {
		return nil
	}
	if numbers = []string{text}; !boxes.IsStandard(text) {
		numbers = boxes.ISONumber.FindAllString(text, -1)
		rest := boxes.ISONumber.ReplaceAllString(text, "")
		if len(numbers) > 0 && likeNumber.MatchString(rest) && (len(numbers) > 1 || r.text("containers") == "") {
			r.reject("container", flaw{fmt.Sprintf("%s is not a whole container number", likeNumber.FindString(rest)), "correct it, or move it to the note"})
		}
		if len(numbers) == 0 && r.text("containers") == "" && listMark.MatchString(text) {
			r.reject("container", flaw{"this looks like several containers, but not by their ISO 6346 numbers", `give each its own row, or the count in a column "containers"`})
		}
	}
	for i, number := range numbers {
		if number = ContainerNumber(number); slices.Contains(numbers[:i], number) {
			r.reject("container", flaw{number + " is there twice", "correct one of the two"})
		}
		if numbers[i] = number; number[10] != boxes.CheckDigit(number) {
			which := map[bool]string{true: " of " + number}[len(numbers) > 1]
			r.warn("container", flaw{fmt.Sprintf("the ISO 6346 check digit%s should be %c", which, boxes.CheckDigit(number)), "check the number for a typing slip"})
		}
	}
	return numbers
}
