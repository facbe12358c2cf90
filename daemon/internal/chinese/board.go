package chinese

var boardLabels = map[string]string{
	// Every page.
	"The daemon does not answer. This page may be out of date.": "服务无响应，本页可能已过时。",
	"Done.": "已完成。", "Working…": "正在计算…", "Pages": "页面", "Today": "今日", "Tasks": "任务", "Upload": "上传", "Report": "报表", ", ": "，",
	"Task, container, truck, driver or customer": "任务、箱号、车辆、司机或客户", "Search": "搜索", "Sign out": "退出",
	"Sign in": "登录", "The name or the password is wrong.": "用户名或密码错误。", "Name": "用户名", "Password": "密码",

	// Tasks and moves.
	"cancelled": "已取消", "unconfirmed": "未确认", "unserved": "无法安排", "pending": "待计划", "deferred": "已延后", "planned": "已计划",
	"done": "已送达", "under way": "在途", "failed": "未完成", "void": "无效", "presumed done": "推定送达", "%s behind": "落后 %s", "late by %s": "迟到 %s",
	"loads at %s %s": "%s 提箱 %s", "delivered at %s %s": "%s 已送达 %s", "to be delivered at %s %s": "%s 预计送达 %s",
	"%d from %s to %s, available %s, due %s.": "%d 箱，%s 至 %s，%s 可提，%s 截止。",
	"about %s": "约 %s", "pinned": "已指定", "Why": "原因", "Unserved task": "无法安排的任务", "Was": "原计划", "Becomes": "新计划",
	"State": "状态", "All open": "全部未完成", "Last delivery": "末箱送达", "%d late": "%d 箱迟到", "Search finds older tasks too.": "更早的任务请用搜索。",
	"Undo the last report": "撤回上一条报告", "Unpin": "取消指定", "Bring it back": "恢复任务", "Cancel the task": "取消任务",

	// Forms.
	"Save": "保存", "Close": "关闭", "Available": "可提时间", "Container number": "箱号", "Latest pickup": "最迟提箱", "Earliest delivery": "最早送达",
	"If it cannot be on time": "无法准时送达时", "may be late": "可以迟到", "on time or not at all": "不能准时则不运",
	"Size in feet": "尺寸（尺）", "Weight in kg": "重量（千克）", "Equipment needed": "所需设备", "Priority (above 0 is urgent)": "优先级（大于 0 为紧急）",
	"Add a task": "新增任务", "Amend": "修改", "Pin": "指定", "A time in the shift": "班次内的任一时间", "Report a move": "报告进度",
	"Task or container": "任务或箱号", "What happened": "情况", "Arrived": "已到达", "Loaded": "已装箱", "Not made": "未完成",
	"Where the truck or the container is, if that is in doubt": "车辆或集装箱所在位置（如有疑问）",
	"Truck delayed": "车辆延误", "Minutes behind its sheet": "比路单晚（分钟）", "Truck out": "车辆停运", "Where it stands": "所在位置",
	"Start (default: now)": "开始（默认为现在）", "Until": "结束", "Truck back": "车辆复运", "Close a terminal": "关闭码头", "Reopen": "重开码头",
	"Settle all unconfirmed moves": "确认全部未确认行程", "They were not made. Leave this empty if they were delivered.": "这些行程未完成。如已送达，请勿勾选。",

	// What needs attention.
	"Needs attention": "需要处理", "Nothing needs attention": "一切正常", "Conflict": "冲突", "Will be late": "将迟到", "Unconfirmed": "未确认",
	"Reports disagree": "报告矛盾", "Not on its sheet": "不在路单上",
	"is due at %s, too soon for the next shift.": "%s 截止，下一班来不及。", "expected at %s, %s after its deadline.": "预计 %s 送达，比截止时间晚 %s。",
	"It is under way, so tell the customer.": "已在途，请通知客户。", "Ask the driver.": "请询问司机。", "%d moves are unconfirmed.": "%d 个行程未确认。",
	"Not planned": "未计划", "There are changes that no plan has taken in yet.": "有变更尚未纳入计划。",
	"Replan": "重排", "Replan this shift": "重排本班", "Replan from the next": "从下一班起重排",
	"Run missed": "漏排", "Run failed": "排程失败", "Backup restored": "已恢复备份", "Wrong clock": "时钟有误", "Planned late": "计划内迟到",
	"Fault in a file": "文件有误", "Inbox": "收件箱", "File rejected": "文件被拒", "Warning": "警告", "Printing failed": "打印失败", "Terminal closed": "码头关闭",

	// The day.
	"No load in this shift or the next.": "本班和下一班没有任务。", "No task or container matches, nor any truck or driver.": "没有匹配的任务、箱号、车辆或司机。",
	"Under way": "在途", "containers, in this shift": "本班箱量", "%d confirmed by a report": "%d 箱已有报告确认", "To come": "待运",
	"next shift %s, next run %s": "下一班 %s，下次排程 %s", "Free trucks": "空闲车辆", "with no more work in this shift": "本班已无任务",
	"Moves under way, furthest behind first": "在途行程（延误最多的在前）", "Expected": "预计送达", "Where the free trucks are": "空闲车辆位置",
	"Version %d": "版本 %d", "show the plan in force": "查看现行计划", "%d containers, %s km empty, LDR %s": "%d 箱，空驶 %s 公里，重载率 %s",
	"%s expected on time": "预计准点率 %s", "at most %s above the best possible": "与最优解至多相差 %s",
	"Which trucks": "车辆筛选", "Working (%d)": "出车（%d）", "Behind or in trouble": "延误或异常", "Idle (%d)": "未出车（%d）", "All": "全部", "Any terminal": "所有码头",
	"late or in trouble": "迟到或异常", "as on the sheet": "路单时间", "idle": "未出车", "out of service": "停运",
	"Each truck's legs against the hours of the shift": "各车辆在本班各时段的行程", "No truck matches.": "没有符合条件的车辆。",
	"No truck goes out on this day, in this shift.": "这一班没有车辆出车。", "Empty flows": "空驶流向", "Loaded flows": "重载流向", "%d legs, %s km in this shift": "本班 %d 趟，%s 公里",
	"Sheets and files": "路单与文件", "Shift": "班次", "draft": "草案", "The running shift's sheets": "本班路单", "This version as CSV": "本版本 CSV",
	"All shifts driven as CSV": "全部历史 CSV", "Versions": "版本", "Version": "版本", "Unserved": "无法安排", "Made": "生成时间", "What to expect, and what would help": "预期与建议",
	"From version %d to %d: %s → %s km empty, %d → %d containers moved": "版本 %d 到 %d：空驶 %s → %s 公里，运箱 %d → %d",
	"Plan: None yet. Upload a file of tasks, or put one in the inbox.":  "尚无计划。请上传任务文件，或将其放入收件箱。",

	// Uploads and proposals.
	"A CSV or .xlsx file of tasks, or of reports. You see how it is read before anything changes.": "任务或报告的 CSV 或 .xlsx 文件。先查看读取结果，确认后才会生效。",
	"The file cannot be taken as it is": "文件有误，无法导入", "%d reports": "%d 条报告", "%d to add, %d to amend, %d to cancel, %d unchanged": "新增 %d，修改 %d，取消 %d，不变 %d",
	"%d rows: %d read, %d skipped, %d refused": "共 %d 行：读取 %d，跳过 %d，拒绝 %d", "Take the file": "导入文件", "Warnings, by line": "警告（按行）",
	"Skipped, by line": "已跳过（按行）", "How each column is read": "各列的读取方式", "by its title": "按列名", "not used": "不使用",
	"How each row is read": "各行的读取结果", "Line": "行", "Change": "变更", "added": "新增",
	"Proposal": "方案", "Nothing has changed yet. Decide before %s.": "尚未生效，请在 %s 之前决定。", "Accept": "采纳", "Discard": "放弃", "Propose again": "重新计算",
	"Containers moved": "运箱量", "%d in the plan in force": "现行计划为 %d", "Empty km": "空驶公里", "New sheets": "新路单", "of those that are out": "已发路单中需更换的",
	"With other loads": "任务有变", "With the same loads, at other times": "任务不变，仅时间调整", "To correct one, choose what it holds.": "如有误，请选择该列的内容。",
	"What it mends": "可解决的问题", "Who gets a new sheet": "需更换路单的司机", "What changes, drafts included": "变更明细（含草案）",

	// The manager's report.
	"Shifts": "班次", "Hours": "工时", "On time": "准点率", "Confirmed": "已确认", "First day": "开始日期", "Last day": "结束日期", "Show": "查看",
	"%d missed, %d unconfirmed": "漏运 %d，未确认 %d", "of those delivered": "占已送达箱量", "the rest is presumed to have gone as expected": "其余推定按预期完成",
	"%s km loaded, %s km empty": "重载 %s 公里，空驶 %s 公里", "By day": "按日", "Working day": "工作日", "Missed": "漏运", "Loaded km": "重载公里",
	"Time at each terminal": "各码头停留时间", "Mean stay": "平均停留", "By driver": "按司机", "(not named)": "（未署名）", "By truck": "按车辆",
	"Nothing was driven.": "没有行车记录。", "not reported": "无报告", "%.0f min (%d timed)": "%.0f 分钟（%d 次计时）",

	// The driver's page.
	"No signal. Taps kept to send later:": "没有信号。已保存、稍后发送的操作：", "A tap did not fit the sheet. Call the dispatcher.": "有一项操作与路单不符，请联系调度。",
	"Report this move as not made?": "确定报告此行程未完成？", "Sent.": "已发送。", "Taken off: %s, %s → %s": "已撤下：%s，%s → %s",
	"New: %s, %s → %s at %s": "新增：%s，%s → %s，%s", "%s is now at %s, not %s": "%s 改为 %s（原 %s）", "Call the dispatcher.": "请联系调度。",
	"This page is newer than any paper with a lower number.": "修订号较小的纸质路单以本页为准。",
	"Arrived to load": "到达提箱点", "Arrived to unload": "到达卸箱点", "Delayed: minutes behind the sheet": "延误：比路单晚多少分钟",
}
