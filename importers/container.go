package importers

import (
	"regexp"
	"strings"
)

var containerNumber = regexp.MustCompile(`^[A-Z]{4}\d{7}$`)

// ContainerNumber writes an ISO 6346 number without spaces and in capitals. Any other text stays as it is.
func ContainerNumber(text string) string {
	if number := strings.ToUpper(fold(text)); containerNumber.MatchString(number) {
		return number
	}
	return text
}

// checkDigit computes the last digit of an ISO 6346 number from the first ten characters.
func checkDigit(number string) byte {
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
