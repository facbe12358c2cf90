package importers

import (
	"regexp"
	"strings"

	"drayd/internal/say"
)

// Status is what a file says has become of a task. The zero value is open.
type Status string

// The statuses of work that is not to be planned.
const (
	Cancelled Status = "cancelled"
	OnHold    Status = "on hold"
	Finished  Status = "done"
)

func (s Status) whySkipped() say.Message {
	switch s {
	case Cancelled:
		return once.Of("row.skipped.cancelled")
	case OnHold:
		return once.Of("row.skipped.on_hold")
	default:
		return once.Of("row.skipped.done")
	}
}

var statusWords = wordsFor(map[string]Status{
	"open new pending planned unplanned booked confirmed active scheduled assigned unassigned dispatched ready released available accepted todo ok live waiting " +
		"amended updated changed notstarted notdelivered undelivered notcancelled incomplete " +
		"新建 新单 正常 有效 待处理 待派车 待派 待提箱 待运 待运输 待执行 待配送 未完成 未开始 未送达 未派车 已确认 已接单 已派车 已下单 已放行 已计划": "",
	"cancelled canceled cancel cancellation cxl cxld cnl canx void voided deleted withdrawn rejected storniert storno " +
		"取消 已取消 作废 已作废 撤销 已撤销 退关 已退关 退单 已退单 删除 已删除 撤单 已撤单 客户取消 订单取消 订单已取消": Cancelled,
	"hold onhold held suspended postponed paused blocked customshold draft 暂停 已暂停 暂缓 挂起 待定 扣留 草稿":                     OnHold,
	"done delivered complete completed finished closed invoiced billed pod 完成 已完成 送达 已送达 已交付 已到货 已签收 已完结 已关闭 已结束 已结算": Finished,
})

var (
	// A cancellation or a hold may go on to say who, when or why.
	statusWithReason = regexp.MustCompile(`(?i)^(cancell?ed|void|on hold|delivered|已取消|已作废|已完成|已送达)(?: (?:by|on|at|due|per)\b| ?[-–:(（,，]| \d)`)
	cancelStem       = regexp.MustCompile(`(?i)cancel|取消|作废`)
	yesWords         = wordsFor(map[string]bool{"y yes true 1 x 是 ✓ √ ✔": true, "n no false 0 - 否": false})
)

func parseStatus(text string) (Status, bool) {
	if status, known := statusWords[fold(text)]; known {
		return status, true
	}
	if m := statusWithReason.FindStringSubmatch(text); m != nil {
		return statusWords[fold(m[1])], true
	}
	// In two languages, both must agree.
	han := strings.Map(func(r rune) rune { return map[bool]rune{true: r, false: -1}[isHan(r)] }, text)
	status, known := statusWords[han]
	other, alsoKnown := statusWords[strings.Replace(fold(text), han, "", 1)]
	return status, known && alsoKnown && status == other
}

func isStatus(text string) bool {
	_, known := parseStatus(text)
	return known || cancelStem.MatchString(text)
}

func isClosedStatus(text string) bool {
	status, known := parseStatus(text)
	return known && status != ""
}

func parseYes(text string) (yes, known bool) {
	yes, known = yesWords[strings.ToLower(text)]
	if known {
		return yes, true
	}
	status, known := parseStatus(text)
	return status == Cancelled || isDate(text), known || isDate(text)
}

// status reads a row's status, and its column "cancelled". A word that is not known leaves the row open, since that loses no container.
func (r *row) status() Status {
	if text := r.text("cancelled"); text != "" {
		switch yes, known := parseYes(text); {
		case !known:
			r.reject("cancelled", once.Advise("cell.cancelled_unclear"))
		case yes:
			return Cancelled
		}
	}
	text := r.text("status")
	status, known := parseStatus(text)
	switch {
	case known:
		return status
	case cancelStem.MatchString(text):
		r.reject("status", once.Advise("cell.status_unclear"))
	case text != "":
		r.warnOnce("status", text, once.Advise("cell.status_unknown"))
	}
	return ""
}
