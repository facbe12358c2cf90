package chinese

var sheetLabels = map[string]string{
	"Route sheets": "行车路单", "continued": "续页", "Day shift": "白班", "Night shift": "夜班", "Plan version %d": "计划版本 %d",
	"Mon": "周一", "Tue": "周二", "Wed": "周三", "Thu": "周四", "Fri": "周五", "Sat": "周六", "Sun": "周日",

	"Truck %s": "车辆 %s", "Driver": "司机", "Take over": "接车", "REVISED %d": "第%d次修订", "DRAFT": "草案", "WITHDRAWN": "已撤销",
	"This truck has no work in this shift. Hand the old sheet back.": "本车本班没有任务，请交回旧路单。",
	"Time": "时间", "Leg": "行程", "From": "起点", "To": "终点", "km": "公里", "Window": "时间窗", "Actual": "实际", "Done": "完成",
	"LOADED": "重载", "Empty": "空驶", "Break": "休息", "Wait": "等待", "Note": "备注", "LATE by %s": "迟到 %s",
	"not before %s": "不早于 %s", "deliver by %s": "最迟送达 %s", "SLOT to load %s": "提箱时段 %s", "SLOT to unload %s": "送达时段 %s", "2 containers": "双背", "Container %s": "集装箱 %s",
	"%d ft": "%d 尺", "needs %s": "需要 %s", "customer": "客户", "vessel": "船名", "booking": "订舱号", "release code": "提箱码",
	"Leave the truck": "交车", "Out of service": "停运", "Totals": "合计", "Signature": "签名",
	"%d moved · %s km loaded · %s km empty": "%d 箱 · 重载 %s 公里 · 空驶 %s 公里",

	"Dispatcher's cover sheet": "调度汇总表", "Trucks out": "出车", "%d of %d": "%d / %d", "Sheets to reprint": "需重印的路单",
	"Unserved containers": "无法安排的集装箱", "Task": "任务", "Containers": "箱量", "Deadline": "截止时间", "Reason": "原因",
	"Moves with little slack": "时间紧张的行程", "Truck": "车辆", "Trucks": "车辆", "Delivered": "送达", "Slack": "余量",
	"Handover points": "交接地点", "Terminal": "码头", "Out": "出发", "In": "结束", "Ends at": "结束地点", "none": "无", "withdrawn": "已撤销",
	"and %d more": "另有 %d 项", "Expected on time": "预计准点率", "%.1f%% of the whole plan's moves": "全部计划行程的 %.1f%%",
	"GATE HOUR %s": "预约时段 %s", "Wait for the hour: %s has no visit for this truck before %s": "等待预约时段：%s 在 %s 之前没有本车的名额",
	"On your phone":        "手机扫码",
	"Likeliest to be late": "最可能迟到的行程", "Loads": "提箱", "Chance": "概率",

	"Expected at %s": "%s 预计到车", "Hour": "时段", "To load": "提箱", "To unload": "卸箱",
}
