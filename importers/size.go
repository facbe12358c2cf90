package importers

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"drayd/solver/model"
)

const sizeEnding = `(?: ?(?:'|"|’|′|-?ft\.?|-?foot|feet|英?尺))? ?(?:gp|dc|dv|dry|st|std|sd|hc|hq|high ?cube|rf|rh|hr|rq|re|reefer|nor|ot|fr|tk|tank|pw|高)?(?: ?[柜箱])?`

var (
	statedSize = regexp.MustCompile(`^(20|40|45)(?:[.,]0+)?` + sizeEnding + `$`)
	// In an ISO 6346 code the first character is the length, so 45G1 is 40 ft long.
	isoSize     = regexp.MustCompile(`^([24l])[0-9cdeflmnp](?:[a-z][0-9]|[0-9]{2})$|^([24l])[2](?:gp|rt|ut|tn|pf)$`)
	sizeWords   = wordsFor(map[string]model.Size{"小柜 小箱": 20, "大柜 大箱 高柜 高箱": 40})
	countFirst  = regexp.MustCompile(`^(\d{1,5}) ?(?:[x×*]|[个只]) ?(.+)$`)
	countLast   = regexp.MustCompile(`^(.+?) ?[x×*] ?(\d{1,5})$`)
	betweenLots = regexp.MustCompile(` ?(?:[+,;&/、]| and ) ?`)
	// A space parts two lots only before a count.
	spacedLot = regexp.MustCompile(`([^x×* ]) (\d{1,5} ?[x×*] ?[24])`)
)

func plainSize(text string) string {
	return strings.ToLower(norm.NFKC.String(strings.ReplaceAll(text, "´", "'")))
}

// parseSize reads a container's size or type, such as 40, 20'GP or 45R1.
func parseSize(text string) (model.Size, bool) {
	text = plainSize(text)
	// Some mean a 45 ft box by this, and some the code of a high 40 ft one.
	if text == "45gp" {
		return 0, false
	}
	if m := statedSize.FindStringSubmatch(text); m != nil {
		return model.Size(atoi(m[1])), true
	}
	if m := isoSize.FindStringSubmatch(text); m != nil {
		return map[string]model.Size{"2": 20, "4": 40, "l": 45}[m[1]+m[2]], true
	}
	size, known := sizeWords[text]
	return size, known
}

// lot is so many containers of one size, which may be unknown.
type lot struct {
	size     model.Size
	boxCount int
}

type lots []lot

func (all lots) count() (n int) {
	for _, l := range all {
		n += l.boxCount
	}
	return n
}

func (all lots) with(more lot) lots {
	if i := slices.IndexFunc(all, func(l lot) bool { return l.size == more.size }); i >= 0 {
		all[i].boxCount += more.boxCount
	} else if more.boxCount > 0 {
		all = append(all, more)
	}
	return all
}

// parseLots reads counts by size, such as 2x40HC or 20GP*1+40HQ*3.
func parseLots(text string) (all lots, ok bool) {
	if !strings.ContainsAny(text, "xX×*＊ｘＸ个只") {
		return nil, false
	}
	for _, part := range betweenLots.Split(spacedLot.ReplaceAllString(plainSize(text), "$1+$2"), -1) {
		var readings lots
		if m := countFirst.FindStringSubmatch(part); m != nil {
			if size, known := parseSize(m[2]); known {
				readings = append(readings, lot{size, atoi(m[1])})
			}
		}
		if m := countLast.FindStringSubmatch(part); m != nil {
			if size, known := parseSize(m[1]); known {
				readings = append(readings, lot{size, atoi(m[2])})
			}
		}
		// 20x40 could be read either way.
		if len(slices.Compact(readings)) != 1 {
			return nil, false
		}
		all = all.with(readings[0])
	}
	return all, len(all) > 0
}

func isSizeOrLots(text string) bool {
	_, isSize := parseSize(text)
	_, isLots := parseLots(text)
	return isSize || isLots
}

var countOfSize = regexp.MustCompile(`(?i)\b(qty|quantity|count|no\.? of|number of|containers?|boxes|units)\b|数量|箱量|[()\[\]（）#]|['’]?s$`)

// sizeCountedIn returns the size that a header such as "20ft" or "Qty (40HC)" counts containers of.
func sizeCountedIn(title string) (model.Size, bool) {
	text := strings.TrimSpace(countOfSize.ReplaceAllString(strings.ReplaceAll(title, "_", " "), ""))
	// A bare number of four digits is more likely a year than a code.
	if len(text) == 4 && strings.Trim(text, "0123456789") == "" {
		return 0, false
	}
	return parseSize(text)
}
