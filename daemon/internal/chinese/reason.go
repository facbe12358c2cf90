package chinese

import (
	"fmt"

	"drayd/solver/model"
)

var causes = map[model.Cause]string{
	model.DeadlinePast: "已过截止时间", model.BeforePlan: "截止时间早于本计划能送达的时间", model.WindowTooShort: "时间窗短于作业时间", model.NoSingleShift: "无法在一个班次内完成",
	model.GateClosed: "可作业时闸口均已关闭", model.Unreachable: "车辆无法及时往返车队", model.BreakInTheWay: "无法安排司机休息",
	model.PinnedAway: "指定的车辆或班次无法完成", model.NoTruckFree: "没有空闲车辆", model.NotInPlan: "本计划未包含此任务",
	model.NoEquipment: "没有具备所需设备的车辆", model.NoDrivers: "可作业的班次没有司机", model.TrucksOut: "可用的车辆均已停运",
	model.NoShift: "其时间窗内没有班次", model.DutyTooLong: "往返时间超过司机最长工时", model.SlotMissed: "已过最迟提箱时间", model.SlotsInTheWay: "无法在一个班次内满足提箱或送达时段",
	model.OutOfReach: "没有车辆能从其所在位置及时赶到",
	model.GateFull:   "可作业时段的闸口名额已满", model.OffNetwork: "路网中已没有其码头", model.EarlierMove: "该箱的前一任务无法及时完成", model.SameMove: "另一任务从同一码头提同一个箱",
}

// Reason says why a container is unserved.
func Reason(r model.Reason, calendar model.Calendar) string {
	text := causes[r.Cause]
	if r.OfDrivers {
		text = "没有空闲司机"
	} else if r.OfNear {
		text = "能及时赶到的车辆均不空闲"
	}
	if r.TakenOff != "" {
		text = "已从 " + string(r.TakenOff) + " 的路单上撤下：" + text
	}
	for _, detail := range []string{string(r.Other), string(r.Truck), string(r.Needs), string(r.Gate)} {
		if detail != "" {
			text += "（" + detail + "）"
		}
	}
	if r.Short > 0 {
		text += "，差" + Duration(r.Short)
	}
	for _, shift := range r.Shifts {
		text += fmt.Sprintf("（%s 班）", calendar.Format(shift))
	}
	if r.Deadline != 0 {
		text += "；截止时间改为 " + calendar.Format(r.Deadline) + " 即可"
	}
	return text
}
