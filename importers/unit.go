package importers

import (
	"strings"

	"drayd/internal/say"
)

// measure is what a quantity is of.
type measure int

const (
	noMeasure measure = iota
	distance
	duration
	weight
	boxCount
	teu
	// otherGoods is money, cartons and the like: nothing that drayd reads.
	otherGoods
)

// unit is so many km, minutes, kg or containers.
type unit struct {
	name    string
	measure measure
	size    float64
}

// Message names the unit in a sentence.
func (u unit) Message() say.Message { return say.Of("number.unit." + say.Key(strings.ToLower(u.name))) }

var (
	kilometre = unit{"km", distance, 1}
	metre     = unit{"metres", distance, 0.001}
	minute    = unit{"minutes", duration, 1}
	hour      = unit{"hours", duration, 60}
	second    = unit{"seconds", duration, 1.0 / 60}
	kilogram  = unit{"kg", weight, 1}
)

var units = wordsFor(map[string]unit{
	"km kms kilometre kilometres kilometer kilometers 公里 千米": kilometre,
	"m metre metres meter meters 米":                          metre,
	"mi mile miles 英里":                                       {"miles", distance, 1.609344},
	"min mins minute minutes 分钟 分":                           minute,
	"h hr hrs hour hours std 小时 时":                           hour,
	"s sec secs second seconds 秒":                            second,
	"days 天":                                                 {"days", duration, 24 * 60},
	"kg kgs kilo kilos kilogram kilograms 公斤 千克":             kilogram,
	"t mt ton tons tonne tonnes 吨":                           {"tonnes", weight, 1000},
	"lb lbs pound pounds 磅":                                  {"pounds", weight, 0.45359237},

	"box boxes container containers cntr cntrs ctr ctrs pcs ea 个 只 箱 柜 自然箱": {"containers", boxCount, 1},
	"teu teus 标箱 标准箱": {"TEU", teu, 1},
	"feu feus ffe":    {"FEU", teu, 2},

	"$ € £ ¥ usd eur gbp cny rmb jpy krw hkd sgd aud nzd cad chf inr aed sar brl mxn zar sek nok dkk pln myr thb vnd idr php twd " +
		"dollar dollars euro euros yuan 元 美元 欧元 人民币 金额 运费": {"money", otherGoods, 1},
	"pallet pallets plts carton cartons ctn ctns package packages pkg pkgs bags drums cbm m3 件 件数 托 立方": {"goods", otherGoods, 1},
})

func wordsFor[T any](meanings map[string]T) map[string]T {
	byWord := map[string]T{}
	for words, meaning := range meanings {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = meaning
		}
	}
	return byWord
}

// unitOf finds a unit by name, in the light of what is measured.
func unitOf(word string, wanted measure) (unit, bool) {
	if word == "m" && wanted == duration {
		return minute, true
	}
	u, known := units[word]
	return u, known
}
