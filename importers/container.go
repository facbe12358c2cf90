package importers

import (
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
	text := width.Fold.String(r.containerText())
	if text == "" {
		return nil
	}
	numbers = []string{text}
	if !boxes.IsStandard(text) {
		numbers = boxes.ISONumber.FindAllString(text, -1)
		rest := boxes.ISONumber.ReplaceAllString(text, "")
		if len(numbers) > 0 && likeNumber.MatchString(rest) && (len(numbers) > 1 || r.text("containers") == "") {
			r.reject("container", once.Advise("cell.broken_number", "number", likeNumber.FindString(rest)))
		}
		if len(numbers) == 0 && r.text("containers") == "" && listMark.MatchString(text) {
			r.reject("container", once.Advise("cell.several_containers"))
		}
	}
	for i, number := range numbers {
		number = ContainerNumber(number)
		if slices.Contains(numbers[:i], number) {
			r.reject("container", once.Advise("cell.number_twice", "number", number))
		}
		numbers[i] = number
		if number[10] != boxes.CheckDigit(number) {
			r.warn("container", wrongCheckDigit(number, len(numbers) > 1))
		}
	}
	return numbers
}

func wrongCheckDigit(number string, amongOthers bool) *flaw {
	right := string(rune(boxes.CheckDigit(number)))
	if amongOthers {
		return once.Advise("cell.check_digit_of", "number", number, "digit", right)
	}
	return once.Advise("cell.check_digit", "digit", right)
}
