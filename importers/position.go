package importers

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"drayd/internal/say"
	"drayd/solver/model"
)

var twoDegrees = regexp.MustCompile(`^\(?\s*([+-]?\d+[.,]\d+)\s*°?\s*([NS]?)\s*[,; ]\s*([+-]?\d+[.,]\d+)\s*°?\s*([EW]?)\s*\)?$`)

// ParsePosition reads a latitude and a longitude in decimal degrees, as a map shows them: 51.92, 4.37.
func ParsePosition(text string) (*model.Position, error) {
	m := twoDegrees.FindStringSubmatch(strings.ToUpper(width.Fold.String(strings.TrimSpace(text))))
	if m == nil {
		return nil, say.Of("place.bad_position", "text", strconv.Quote(text))
	}
	degrees := func(number, side string) float64 {
		value, _ := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if side == "S" || side == "W" {
			return -math.Abs(value)
		}
		return value
	}
	position := &model.Position{Lat: degrees(m[1], m[2]), Lon: degrees(m[3], m[4])}
	if math.Abs(position.Lat) > 90 || math.Abs(position.Lon) > 180 {
		return nil, say.Of("place.bad_position", "text", strconv.Quote(text))
	}
	return position, nil
}
