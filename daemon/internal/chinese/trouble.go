// Package chinese words troubles.
package chinese

import (
	"cmp"

	"drayd/daemon/internal/ledger"
)

var troubles = map[ledger.Trouble]string{
	ledger.Cancelled: "任务已取消", ledger.NoBox: "没有可运的集装箱", ledger.Rerouted: "任务的起点或终点已变更", ledger.NotAvailable: "集装箱尚不可提",
	ledger.PastDeadline: "截止时间已提前", ledger.PinnedAway: "任务已指定给其他车辆或班次", ledger.GateClosed: "闸口关闭", ledger.OffNetwork: "路网中已没有其码头",
	ledger.TruckOut: "车辆停运", ledger.TruckGone: "车辆已不在车队", ledger.ReportedAlready: "已报告结果，但仍在路单上", ledger.OutOfOrder: "该箱的前一任务届时尚未送达",
	ledger.Repeated: "另一任务运送同一个箱", ledger.SlotMissed: "车辆晚于最迟提箱时间到达", ledger.BeforeSlot: "早于最早送达时间", ledger.Unfit: "车辆不具备所需设备",
	ledger.NoPair: "该箱不能再双背", ledger.OverDuty: "超过司机最长工时", ledger.Unprinted: "来自未发布路单的草案", ledger.Skipped: "车辆已被报告在后续行程，来不及完成此行程",
	ledger.NoBreak:    "延误后司机无法按时休息",
	ledger.AfterDoubt: "该箱的前一任务未确认", ledger.Unreported: "尚无报告", ledger.PairFailed: "同车的另一个箱已报告未完成",
	ledger.BrokeDown: "车辆故障，尚无卸箱报告", ledger.OutOfSequence: "报告的时间先后矛盾", ledger.FailedAndDelivered: "既报告未完成，又报告已送达", ledger.TwoTimes: "同一步骤报告了两个时间",
	ledger.TwoNumbers: "同一个箱报告了两个箱号", ledger.SameNumber: "同一箱号同时在两辆车上", ledger.MovedTwice: "另一辆车也报告提走了该箱",
	ledger.TookCancelled: "提走的箱已被取消", ledger.Overtaken: "此任务未完成，但该箱的下一任务已执行", ledger.Detoured: "车辆当时在运送路单以外的箱",
}

// Trouble says why a move does not hold, or cannot be presumed made.
func Trouble(t ledger.Trouble) string { return cmp.Or(troubles[t], string(t)) }
