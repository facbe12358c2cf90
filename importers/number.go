package importers

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,2})?$`)
	// A grouped number has marks between thousands, and perhaps the other mark for decimals.
	commaGrouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)
	pointGrouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	spaceGrouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d+)?$`)
)

var numberColumns = []string{"km", "minutes", "lat", "lon", "load_min", "unload_min", "containers", "weight_kg", "speed_kmh", "factor"}

// findDecimalMark looks for a number in the file that can be read only one way.
func (t *table) findDecimalMark(separator rune) DecimalMark {
	if t.options.Decimal != "" {
		return t.options.Decimal
	}
	for _, r := range t.header.below {
		for _, column := range numberColumns {
			text, _ := splitUnit(t.cell(r, column))
			if mark := markIn(text); mark != "" {
				return mark
			}
		}
	}
	// Spreadsheets separate with commas only where the decimal mark is a point; a workbook has no separator.
	if separator == ',' || separator == 0 {
		return DecimalPoint
	}
	return ""
}

// markIn is empty if the number could have either.
func markIn(text string) DecimalMark {
	marks := strings.Count(text, ".") + strings.Count(text, ",")
	switch {
	case marks == 0:
	case commaGrouped.MatchString(text):
		return map[bool]DecimalMark{true: DecimalPoint}[marks > 1]
	case pointGrouped.MatchString(text):
		return map[bool]DecimalMark{true: DecimalComma}[marks > 1]
	case !plainNumber.MatchString(text) && !spaceGrouped.MatchString(text):
	case strings.Contains(text, ","):
		return DecimalComma
	default:
		return DecimalPoint
	}
	return ""
}

// parseNumber reads a number. most, the largest that makes sense, can rule out thousands.
func parseNumber(text string, mark DecimalMark, most float64) (float64, *flaw) {
	if value, err := strconv.Atoi(text); err == nil {
		return float64(value), nil
	}
	// With one or two decimals, a point cannot separate thousands.
	if whole, decimals, _ := strings.Cut(text, "."); len(decimals) < 3 && whole != "" && strings.Trim(whole+decimals, "0123456789") == "" {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return value, nil
		}
	}
	text = strings.ReplaceAll(norm.NFKC.String(text), "−", "-")
	if spaceGrouped.MatchString(text) {
		text = strings.NewReplacer(" ", "", "'", "").Replace(text)
	}
	read := func(text string) (float64, bool) {
		value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		return value, err == nil && plainNumber.MatchString(text)
	}
	asDecimal, isDecimal := read(text)
	var asGrouped float64
	groupedUnder := DecimalMark("")
	switch {
	case commaGrouped.MatchString(text):
		asGrouped, _ = read(strings.ReplaceAll(text, ",", ""))
		groupedUnder = DecimalPoint
	case pointGrouped.MatchString(text):
		asGrouped, _ = read(strings.ReplaceAll(text, ".", ""))
		groupedUnder = DecimalComma
	case !isDecimal:
		return 0, once.Advise("number.unreadable")
	}
	switch {
	case groupedUnder == "" || isDecimal && (mark != groupedUnder && mark != "" || max(asGrouped, -asGrouped) > most && most < 1000):
		return asDecimal, nil
	case !isDecimal || mark == groupedUnder:
		return asGrouped, nil
	}
	return 0, once.Advise("number.mark_in_doubt")
}
