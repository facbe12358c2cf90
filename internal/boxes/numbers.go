package boxes

import (
	"regexp"
	"strings"

	"golang.org/x/text/width"

	"drayd/solver/model"
)

var (
	// A container column also holds words such as "40HC" and "TBA", which name no one box.
	number = regexp.MustCompile(`^[A-Za-z]+[ -]?\d[\d -]*$`)
	// ISONumber finds an ISO 6346 number in any text, with or without spaces.
	ISONumber = regexp.MustCompile(`[A-Za-z]{3}[UuJjZz][ -]?\d{6}[ -]?\d\b`)
	standard  = regexp.MustCompile(`^[A-Z]{4}\d{7}$`)
	unspaced  = strings.NewReplacer(" ", "", "-", "")
)

// IsNumber reports whether the text could be one container's number, of any owner's kind.
func IsNumber(text string) bool { return number.MatchString(text) }

// IsStandard reports whether the text has the form of an ISO 6346 number, in capitals and without spaces.
func IsStandard(text string) bool { return standard.MatchString(text) }

// Numbered reports whether the task moves one container that is known by its number.
func Numbered(task model.Task) bool { return task.Containers == 1 && IsNumber(task.Container) }

// NumbersIn returns the ISO 6346 numbers in a text, as IsStandard has them.
func NumbersIn(text string) []string {
	numbers := ISONumber.FindAllString(width.Fold.String(text), -1)
	for i, found := range numbers {
		numbers[i] = strings.ToUpper(unspaced.Replace(found))
	}
	return numbers
}

// NumbersOf returns those that a task lists for its containers.
func NumbersOf(task model.Task) []string {
	switch {
	case task.Container == "":
		return nil
	case Numbered(task):
		return []string{task.Container}
	}
	return NumbersIn(task.Container)
}

// CheckDigit computes the last digit of an ISO 6346 number from the first ten characters.
func CheckDigit(number string) byte {
	sum := 0
	for i, c := range number[:10] {
		value := int(c - '0')
		if c >= 'A' {
			// Letters count from 10, skipping multiples of 11.
			value = int(c-'A') + 10
			value += (value - 1) / 10
		}
		sum += value << i
	}
	return byte('0' + sum%11%10)
}
