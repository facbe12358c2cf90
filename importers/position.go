package importers

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"drayd/internal/say"
	"drayd/solver/model"
)

var (
	decimalDegrees = regexp.MustCompile(`^([+-]?\d+[.,]\d+)°?$`)
	// sidedDegrees has a side before it or after, and may have minutes and seconds.
	sidedDegrees = regexp.MustCompile(`^([NSEW]?) ?(\d{1,3}(?:[.,]\d+)?) ?°?(?: ?\b(\d\d?(?:[.,]\d+)?) ?'?(?: ?\b(\d\d?(?:[.,]\d+)?) ?(?:"|'')?)?)? ?([NSEW]?)$`)
	// locode is degrees and minutes with nothing between them, as in the UN's list of places.
	locode = regexp.MustCompile(`^(\d\d)(\d\d)([NS]) ?(\d{3})(\d\d)([EW])$`)
	// point is a GIS's, which has the longitude first.
	point       = regexp.MustCompile(`^POINT ?\((\S+) (\S+)\)$`)
	degreeMarks = strings.NewReplacer("º", "°", "′", "'", "’", "'", "″", `"`, "”", `"`, "−", "-")
)

func plainDegrees(text string) string {
	return strings.Join(strings.Fields(degreeMarks.Replace(strings.ToUpper(width.Fold.String(text)))), " ")
}

// ParsePosition reads a latitude and a longitude as a map shows them, such as 51.92, 4.37 or 51°55'N 4°22'E.
func ParsePosition(text string) (*model.Position, error) {
	if position := positionIn(text); position != nil {
		return position, nil
	}
	return nil, say.Of("place.bad_position", "text", strconv.Quote(text))
}

// positionIn is nil unless there is just one way to part the text into the two.
func positionIn(text string) (found *model.Position) {
	const longest = 80
	text = point.ReplaceAllString(plainDegrees(text), "$2 $1")
	text = strings.Trim(locode.ReplaceAllString(text, "$1°$2'$3 $4°$5'$6"), "()[] ")
	for at, c := range text {
		if len(text) > longest || !strings.ContainsRune(",;/ ", c) {
			continue
		}
		first, second := strings.Trim(text[:at], ",; "), strings.Trim(text[at+1:], ",; ")
		if strings.ContainsAny(first, "EW") {
			first, second = second, first
		}
		lat, isLat := parseDegrees(first, "NS", 90)
		lon, isLon := parseDegrees(second, "EW", 180)
		switch position := (model.Position{Lat: lat, Lon: lon}); {
		case !isLat || !isLon:
		case found != nil && *found != position:
			return nil
		default:
			found = &position
		}
	}
	return found
}

// parseDegrees reads one of the two. sides has the letters of its positive side and its negative.
func parseDegrees(text, sides string, most float64) (degrees float64, ok bool) {
	number := func(text string) float64 {
		value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		return value
	}
	if m := decimalDegrees.FindStringSubmatch(text); m != nil {
		degrees = number(m[1])
		return degrees, max(degrees, -degrees) <= most
	}
	m := sidedDegrees.FindStringSubmatch(text)
	if m == nil || len(m[1]+m[5]) != 1 || !strings.Contains(sides, m[1]+m[5]) || number(m[3]) >= 60 || number(m[4]) >= 60 {
		return 0, false
	}
	degrees = number(m[2]) + number(m[3])/60 + number(m[4])/3600
	if m[1]+m[5] == sides[1:] {
		return -degrees, degrees <= most
	}
	return degrees, degrees <= most
}

func isPosition(text string) bool { return positionIn(text) != nil }

// position reads a terminal's, from two columns or one. It is nil if the row has none.
func (r *row) position() *model.Position {
	if r.isFilled("lat") || r.isFilled("lon") {
		return &model.Position{Lat: r.degrees("lat", "NS", 90), Lon: r.degrees("lon", "EW", 180)}
	}
	if !r.isFilled("position") {
		return nil
	}
	position := positionIn(r.text("position"))
	// The longitude comes first if the title says so, or if the first number is past 90.
	title := r.table.header.at(r.table.header.columns["position"])
	if longitudeFirst.MatchString(title) || position == nil {
		position = positionIn(twoNumbers.ReplaceAllString(plainDegrees(r.text("position")), "$2 $1"))
	}
	if position == nil {
		r.reject("position", once.Advise("cell.bad_position"))
	}
	return position
}

var (
	longitudeFirst = regexp.MustCompile(`(?i)(lon|lng).*lat`)
	twoNumbers     = regexp.MustCompile(`^[(\[]?([+-]?\d+[.,]\d+)[,; ]+([+-]?\d+[.,]\d+)[)\]]?$`)
)

func (r *row) degrees(column, sides string, most float64) float64 {
	if text := plainDegrees(r.text(column)); strings.ContainsAny(text, "NSEW°") {
		if degrees, ok := parseDegrees(text, sides, most); ok {
			return degrees
		}
	}
	return r.number(column, -most, most)
}
