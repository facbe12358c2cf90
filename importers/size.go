package importers

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"drayd/solver/model"
)

const (
	feet      = `(?: ?(?:''|'|"|’|′′|′|-?ft\.?|-?foot(?:ers?)?|feet|fu(?:ß|ss)|voet|pieds|英?尺))?`
	typeWords = `gp|dc|dv|dry|van|st|std|standard|sd|hc|hq|high[ -]?cube|general purpose|rf|rh|hr|rq|re|reefer|refrigerated|nor|ot|open[ -]?top|fr|flat[ -]?rack|tk|tank|pw|pallet[ -]?wide|` +
		`iso|empty|full|laden|containers?|cntrs?|box(?:es)?|高|普|干|冷冻|冷藏|集装箱|柜|箱`
	// isoGroups are those of ISO 6346, whose codes stand for a kind of container whatever its details.
	isoGroups = `gp|vh|bu|bk|sn|re|rt|rs|hr|hi|ut|up|pl|pf|pc|ps|tn|td|tg`
)

var (
	statedSize = regexp.MustCompile(`^(?:(?:` + typeWords + `)[ -]?)*(20|40|45)(?:[.,]0+)?` + feet + `(?:[ -]?(?:` + typeWords + `))*s?$`)
	// In an ISO 6346 code the first character is the length, so 45G1 is 40 ft long.
	isoSize = regexp.MustCompile(`^([24l])[0-9cdeflmnp](?:[a-z][0-9]|[0-9]{2}|[gvbsrhupnkt][abdjkmvwxy]|` + isoGroups + `)$`)
	// Some mean a 45 ft box by 45GP, and some the code of a high 40 ft one.
	eitherSize  = regexp.MustCompile(`^45(?:` + isoGroups + `)$`)
	sizeInWords = strings.NewReplacer("forty-five", "45", "forty five", "45", "forty", "40", "twenty", "20", "二十", "20", "四十五", "45", "四十", "40")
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
	const longest = 60
	if len(text) > longest {
		return 0, false
	}
	text = sizeInWords.Replace(plainSize(text))
	if eitherSize.MatchString(text) {
		return 0, false
	}
	if m := statedSize.FindStringSubmatch(text); m != nil {
		return model.Size(atoi(m[1])), true
	}
	if m := isoSize.FindStringSubmatch(text); m != nil && digit.MatchString(text) {
		return map[string]model.Size{"2": 20, "4": 40, "l": 45}[m[1]], true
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

var (
	countWordValues = wordsFor(map[string]int{
		"one 一": 1, "two 二 两": 2, "three 三": 3, "four 四": 4, "five 五": 5, "six 六": 6, "seven 七": 7, "eight 八": 8, "nine 九": 9, "ten 十": 10, "eleven": 11, "twelve": 12,
	})
	// countInWords starts a lot. The five of forty five does not.
	countInWords = regexp.MustCompile(`(?i)(^|[+,;&/、] ?| and )(?:(one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve) (?:[x×*] ?)?|([一二两三四五六七八九十])[个只])`)
)

// countInDigits rewrites a count such as "two" or "two containers".
func countInDigits(text string) string {
	if text == "" || text[0] <= '9' {
		return text
	}
	word, rest, _ := strings.Cut(strings.TrimRight(strings.ToLower(text), "个只箱柜"), " ")
	if count := countWordValues[word]; count > 0 {
		return strings.TrimSpace(strconv.Itoa(count) + " " + rest)
	}
	return text
}

// parseLots reads counts by size, such as 2x40HC, 20GP*1+40HQ*3 or "two 40 ft".
func parseLots(text string) (all lots, ok bool) {
	if !strings.ContainsAny(text, "xX×*＊ｘＸ个只") && !countInWords.MatchString(text) {
		return nil, false
	}
	text = countInWords.ReplaceAllStringFunc(plainSize(text), func(words string) string {
		m := countInWords.FindStringSubmatch(words)
		return m[1] + strconv.Itoa(countWordValues[m[2]+m[3]]) + "x"
	})
	for _, part := range betweenLots.Split(spacedLot.ReplaceAllString(text, "$1+$2"), -1) {
		part = strings.TrimSuffix(part, " and")
		if part == "" {
			continue
		}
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

// hidesCount is true of what cannot be read, but seems to have a count beside a size, as "2 40HC" and "a pair of 20s" have.
var hidesCount = regexp.MustCompile(`(?i)(\b\d\d?\b|\b(two|three|four|five|six|seven|eight|nine|ten|pair|couple|dozen)\b).*(\b(20|40|45)|twenty|forty)|\b(20|40|45)\D*[ (]\d\d?\)?$|\d.*[x×*] ?\d`).MatchString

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
