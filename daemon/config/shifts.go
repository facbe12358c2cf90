package config

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/internal/weekdays"
	"drayd/solver/model"
)

func (c *checker) calendar() {
	zone, err := time.LoadLocation(c.Timezone)
	if err != nil || c.Timezone == "" || c.Timezone == "Local" {
		c.refuse("timezone", say.Advise("config.timezone", "text", strconv.Quote(c.Timezone)))
		zone = time.UTC
	}
	c.Calendar = model.Calendar{Zone: zone, Day: model.Minutes(c.Shifts.Day), Night: model.Minutes(c.Shifts.Night)}
	if c.Shifts.Pattern == nil {
		c.require(c.shortestShift() >= model.Hour, "shifts.night", say.Advise("config.day_and_night"))
	} else {
		usual := defaults().Shifts
		c.require(c.Shifts.Day == usual.Day && c.Shifts.Night == usual.Night, "shifts.pattern", say.Advise("config.pattern_and_times"))
		c.Calendar.Pattern = c.pattern()
	}
	if c.Shifts.DaysOff != nil && len(*c.Shifts.DaysOff) > 0 {
		c.daysOff(slices.Compact(slices.Sorted(slices.Values(*c.Shifts.DaysOff))))
	}
}

// daysOff makes a pattern of day and night, where there is none, since only a pattern may leave time between shifts.
func (c *checker) daysOff(days []Date) {
	const most = 1000
	var dates []string
	for _, day := range days {
		text := string(day)
		dates = append(dates, text)
		_, err := time.Parse(time.DateOnly, text)
		c.require(err == nil, "shifts.days_off", say.Advise("config.day_off", "text", strconv.Quote(text)))
	}
	c.require(len(dates) <= most, "shifts.days_off", say.Advise("config.days_off", "most", most))
	if calendar := &c.Calendar; c.Shifts.Pattern == nil {
		calendar.Pattern = &model.Pattern{Shifts: []model.ShiftRule{
			{Name: "day", Start: calendar.Day, End: calendar.Night, Days: model.Daily}, {Name: "night", Start: calendar.Night, End: calendar.Day + model.Day, Days: model.Daily},
		}}
	}
	if c.Calendar.Pattern != nil {
		c.Calendar.Pattern.DaysOff = dates
	}
}

// shortestShift allows for a change of the clocks, which can take an hour off either.
func (c *checker) shortestShift() model.Minutes {
	day, night := c.Calendar.Day, c.Calendar.Night
	return min(night-day, model.Day-night+day) - model.Hour
}

// pattern returns nil if the shifts make no sense.
func (c *checker) pattern() *model.Pattern {
	const key, longestName = "shifts.pattern", 30
	before, pattern := len(c.problems), &model.Pattern{}
	for i, shift := range *c.Shifts.Pattern {
		name := cmp.Or(usertext.Line(strings.TrimSpace(shift.Name)), fmt.Sprint("shift ", i+1))
		start, startOK := parseClock(shift.Start)
		end, endOK := parseClock(shift.End)
		days, daysOK := weekdays.Parse(shift.Days)
		rule := model.ShiftRule{Name: name, Start: model.Minutes(start) % model.Day}
		rule.End = rule.Start + (model.Minutes(end)-rule.Start+model.Day-1)%model.Day + 1
		for _, day := range days {
			rule.Days |= 1 << day
		}
		taken := slices.ContainsFunc(pattern.Shifts, func(other model.ShiftRule) bool { return strings.EqualFold(other.Name, name) })
		c.require(!taken && len([]rune(name)) <= longestName, key, say.Advise("config.shift_name", "name", strconv.Quote(name)))
		c.require(startOK && endOK, key, say.Advise("config.shift_times", "name", strconv.Quote(name)))
		c.require(daysOK, key, say.Advise("config.shift_days", "text", strconv.Quote(shift.Days)))
		c.require(rule.End-rule.Start >= 2*model.Hour || !startOK || !endOK, key, say.Advise("config.short_shift", "name", strconv.Quote(name)))
		pattern.Shifts = append(pattern.Shifts, rule)
	}
	if len(c.problems) > before {
		return nil
	}
	// A shift for other weekdays, such as a short Saturday, need not come after those listed before it.
	ordered := inOrder(pattern, model.Daily)
	if n := len(ordered.Shifts); n > 0 && ordered.Shifts[n-1].End-ordered.Shifts[0].Start > model.Day {
		ordered = inOrder(pattern, 0)
	}
	if err := ordered.Validate(); err != nil {
		c.refuse(key, say.Advise("config.long_day", "error", err))
		return nil
	}
	return ordered
}

// inOrder starts each shift at the first such time after the end of those before it that share a day with it, or with also.
func inOrder(pattern *model.Pattern, also model.Weekdays) *model.Pattern {
	shifts := slices.Clone(pattern.Shifts)
	for i := range shifts {
		for _, before := range shifts[:i] {
			for before.Days&(shifts[i].Days|also) != 0 && shifts[i].Start < before.End {
				shifts[i].Start, shifts[i].End = shifts[i].Start+model.Day, shifts[i].End+model.Day
			}
		}
	}
	return &model.Pattern{Shifts: shifts}
}

// ShiftNames lists a pattern's.
func (c *Config) ShiftNames() (names []string) {
	if c.Calendar.Pattern != nil {
		for _, rule := range c.Calendar.Pattern.Shifts {
			names = append(names, rule.Name)
		}
	}
	return names
}

// What may count towards a break.
const countsDuty, countsDriving = "duty", "driving"

func (c *checker) sheets() {
	c.oneOf("shifts.handover", c.Shifts.Handover, handoverInField, handoverAtYard)
	if c.Shifts.MaxDuty != 0 {
		c.lasts("shifts.max_duty", c.Shifts.MaxDuty, time.Hour, 24*time.Hour)
	}
	if c.Shifts.MinRest != 0 {
		c.lasts("shifts.min_rest", c.Shifts.MinRest, time.Minute, 48*time.Hour)
	}
	c.Rules.HandoverAtYard, c.Rules.MaxDuty = c.Shifts.Handover == handoverAtYard, c.Shifts.MaxDuty.Minutes()

	rule, usual := c.Shifts.Break, defaults().Shifts.Break
	c.between("shifts.break.minutes", float64(rule.Minutes), 0, 240)
	c.oneOf("shifts.break.counts", cmp.Or(rule.Counts, countsDuty), countsDuty, countsDriving)
	c.require(rule.Counts != countsDriving || rule.After > 0, "shifts.break.counts", say.Advise("config.break_counts"))
	switch {
	case rule.After > 0:
		c.Rules.Break = model.Break{Length: model.Minutes(rule.Minutes), After: rule.After.Minutes(), OnlyDriving: rule.Counts == countsDriving}
		c.lasts("shifts.break.after", rule.After, time.Hour, 24*time.Hour)
		c.require(rule.Minutes > 0, "shifts.break.after", say.Advise("config.break_length"))
		c.require(rule.Earliest == usual.Earliest && rule.Latest == usual.Latest, "shifts.break.after", say.Advise("config.break_after_and_window"))
	case rule.Minutes > 0:
		c.Rules.Break = model.Break{Length: model.Minutes(rule.Minutes), Earliest: rule.Earliest.Minutes(), Latest: rule.Latest.Minutes()}
		c.require(rule.Earliest > 0 && rule.Earliest <= rule.Latest, "shifts.break.earliest", say.Advise("config.break_earliest"))
		fits := c.Shifts.Pattern != nil || c.Rules.Break.Latest+c.Rules.Break.Length <= c.shortestShift()
		c.require(rule.Latest.Std() < 24*time.Hour && fits, "shifts.break.latest", say.Advise("config.break_latest"))
	}
}

func (c *checker) drivers() {
	var week [7]ShiftDrivers
	for day := range week {
		week[day] = ShiftDrivers{c.Fleet.Drivers.Day, c.Fleet.Drivers.Night}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Fleet.Drivers.Weekdays)) {
		days, ok := weekdays.Parse(name)
		c.require(ok, "fleet.drivers.weekdays."+name, say.Advise("config.weekday"))
		for _, day := range days {
			limits := c.Fleet.Drivers.Weekdays[name]
			if limits.Day != nil {
				week[day].Day = limits.Day
			}
			if limits.Night != nil {
				week[day].Night = limits.Night
			}
		}
	}
	for day, limits := range week {
		for shift, limit := range []*int{limits.Day, limits.Night} {
			if limit != nil {
				c.Rules.Drivers = append(c.Rules.Drivers, model.DriverLimit{Weekday: time.Weekday(day), Night: shift == 1, Drivers: *limit})
			}
		}
	}
	if c.Calendar.Pattern != nil {
		c.driversOfPattern()
	}
	negative := slices.ContainsFunc(c.Rules.Drivers, func(l model.DriverLimit) bool { return l.Drivers < 0 })
	c.require(!negative, "fleet.drivers", say.Advise("config.negative_drivers"))
}

// driversOfPattern has limits on day and night hold for the shifts of those names, before each shift's own.
func (c *checker) driversOfPattern() {
	names := c.ShiftNames()
	for i := range c.Rules.Drivers {
		limit := &c.Rules.Drivers[i]
		limit.Shift, limit.Night = (model.Shift{Night: limit.Night}).Called(), false
		if !slices.Contains(names, limit.Shift) {
			c.refuse("fleet.drivers", say.Advise("config.drivers_of_no_shift", "name", limit.Shift))
			return
		}
	}
	if c.Shifts.Pattern == nil {
		return
	}
	for i, shift := range *c.Shifts.Pattern {
		for day := time.Sunday; day <= time.Saturday && shift.Drivers != nil; day++ {
			c.Rules.Drivers = append(c.Rules.Drivers, model.DriverLimit{Weekday: day, Shift: names[i], Drivers: *shift.Drivers})
		}
	}
}
