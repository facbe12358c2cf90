package board

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"drayd/daemon/internal/questions"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// How much the board lists.
const (
	troublesShown = 30
	versionsShown = 8
	longestQuery  = 100
)

type todayPage struct {
	frame
	planner.Overview
	described
	// Chosen is zero when the page follows the plan in force.
	Chosen   store.VersionID
	Versions []view.Version
	Unserved []model.Unserved
	Notices  []questions.Attention
	// Hidden counts the troubles that are not listed. Mend is set if a replan would help, and MendRunning if it must be of the running shift.
	Hidden, Unconfirmed int
	Mend, MendRunning   bool

	Running  shiftState
	Handover handover
	Phones   phoneList
	Replans  []replan
	Found    found

	Shifts   []model.Instant
	Shown    model.Shift
	Filter   rowFilter
	Timeline timeline
	Flows    []flowPicture
}

// listedApart are the concerns that the page shows in places of their own.
var listedApart = []questions.Concern{questions.Unserved, questions.Unconfirmed, questions.NotPlanned}

// shiftState counts the running shift's containers.
type shiftState struct {
	UnderWay                []planner.Driven
	Done, Confirmed, ToCome int
	Free                    []questions.TruckStatus
	Unplanned               bool
}

func (b *board) today(c *call) (err error) {
	query, page := c.URL.Query(), &todayPage{}
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	page.Query, page.Filter = strings.TrimSpace(query.Get("q")), rowFilter{Show: cmp.Or(query.Get("show"), showWorking), Terminal: model.TerminalCode(query.Get("terminal"))}
	if len(page.Query) > longestQuery {
		return refuse(http.StatusBadRequest, say.Of("request.long_search", "most", longestQuery))
	}
	page.Chosen, err = versionID(query.Get("version"))
	if err != nil {
		return err
	}
	at, err := c.instant(query.Get("day"))
	if err != nil {
		return err
	}
	page.Overview, err = c.planner.Overview(c.Context())
	if err != nil {
		return err
	}
	page.Config = page.Config.WithCalendar(page.Status.Calendar)
	page.sortAttention()
	page.countRunningShift()
	page.Handover = handoverOf(page.Ended)
	page.Phones, err = phoneListOf(c)
	if err != nil {
		return err
	}
	page.Found, err = search(c, page)
	if err != nil {
		return err
	}
	if id := cmp.Or(page.Chosen, page.Status.Latest.ID); id != 0 {
		page.described, err = b.describe(c, id)
		if err != nil {
			return err
		}
		summaries, err := c.planner.Summaries(c.Context(), versionsShown)
		if err != nil {
			return err
		}
		slices.Reverse(summaries)
		page.Versions = view.VersionsOf(summaries, page.Config.Calendar)
		page.Replans, err = b.replansAmong(c, summaries, page.Chosen)
		if err != nil {
			return err
		}
		if err := page.addPlan(c, at); err != nil {
			return err
		}
	}
	return render(c, "today", page)
}

func (p *todayPage) sortAttention() {
	for _, item := range p.Status.Attention() {
		if !slices.Contains(listedApart, item.Kind) {
			p.Notices = append(p.Notices, item)
		}
		p.Running.Unplanned = p.Running.Unplanned || item.Kind == questions.NotPlanned
		p.MendRunning = p.MendRunning || item.Kind == questions.MissedRun || item.Kind == questions.NotPlanned && item.Said.Advises(say.PlanRunning)
	}
	p.Unconfirmed = p.MoreUnconfirmed
	for _, t := range p.Troubles {
		if t.Kind == questions.UnconfirmedMove {
			p.Unconfirmed++
		}
		p.Mend, p.MendRunning = p.Mend || !t.Begun, p.MendRunning || !t.Begun && t.Running
	}
	p.Hidden, p.Troubles = max(0, len(p.Troubles)-troublesShown), p.Troubles[:min(len(p.Troubles), troublesShown)]
}

func (p *todayPage) countRunningShift() {
	busy := map[model.TruckID]bool{}
	for _, leg := range p.Legs {
		if leg.Shift >= p.Status.NextShift.Start {
			continue
		}
		busy[leg.Truck] = busy[leg.Truck] || leg.Expected.End > p.Now
		if leg.Kind != model.Loaded {
			continue
		}
		switch leg.State {
		case "under way":
			p.Running.UnderWay = append(p.Running.UnderWay, leg)
		case "planned":
			p.Running.ToCome++
		case "done":
			p.Running.Done++
			if leg.Outcome == store.Done {
				p.Running.Confirmed++
			}
		}
	}
	// Those that are furthest behind come first.
	slices.SortStableFunc(p.Running.UnderWay, func(a, b planner.Driven) int { return cmp.Compare(behind(b.MoveStatus), behind(a.MoveStatus)) })
	p.Running.Free = slices.DeleteFunc(slices.Clone(p.Trucks), func(t questions.TruckStatus) bool { return busy[t.ID] || t.State == "out of service" })
}

func behind(m planner.MoveStatus) model.Minutes { return max(0, m.Expected.End.Sub(m.End)) }

// Behind is how much later than its sheet a move ends.
func (frame) Behind(m planner.MoveStatus) model.Minutes { return behind(m) }

// addPlan draws one shift: the one asked for, or the first with a leg that was searched for, or the first with any.
func (p *todayPage) addPlan(c *call, at model.Instant) (err error) {
	v, calendar := p.version, p.Config.Calendar
	p.Unserved = v.Plan.AsAt(p.Now).Unserved
	first, legs := calendar.ShiftAt(v.FirstShift), p.Legs
	if p.Chosen == 0 {
		first = calendar.ShiftFrom(p.Now)
	} else {
		legs = view.Each(v.Legs(), asPrinted)
	}
	last := first.Start
	for _, shift := range p.Plan.Shifts {
		if shift.DriverShifts > 0 {
			last = p.Instant(shift.Start)
		}
	}
	if p.Chosen == 0 && p.Handover.Shift != 0 {
		p.Shifts = append(p.Shifts, p.Handover.Shift)
	}
	for shift := first; shift.Start <= max(last, first.Start); shift = calendar.NextShift(shift.Start) {
		p.Shifts = append(p.Shifts, shift.Start)
	}
	if i := slices.IndexFunc(legs, func(l planner.Driven) bool { return l.Shift >= first.Start }); at == 0 && i >= 0 {
		at = cmp.Or(p.Found.firstMove(first.Start), legs[i].Shift)
	}
	p.Shown = calendar.ShiftFrom(cmp.Or(at, first.Start))
	if p.Chosen == 0 && (p.Shown.Start < first.Start || p.Shown.Start > p.Status.NextShift.Start) {
		legs, err = c.planner.Progress(c.Context(), p.Shown.Period)
		if err != nil {
			return err
		}
	}
	legs = slices.DeleteFunc(slices.Clone(legs), func(l planner.Driven) bool { return l.Shift != p.Shown.Start })
	p.Timeline = p.drawTimeline(legs)
	p.Flows = drawFlows(&v.Problem.Network, store.Driven(view.Each(legs, func(l planner.Driven) store.Leg { return l.Leg })))
	return nil
}

func asPrinted(leg model.Leg) (d planner.Driven) {
	d.Leg.Leg, d.State, d.Expected, d.Overdue = leg, "planned", model.Period{Start: leg.Start, End: leg.End}, leg.Late
	return d
}

// NextRun is when the daemon next plans.
func (p *todayPage) NextRun() model.Instant { return model.InstantOf(p.Status.NextRun) }

// Riskiest lists the moves of the shift that is drawn which are likeliest to be late, and have not begun.
func (p *todayPage) Riskiest() []model.RiskyMove {
	return slices.DeleteFunc(slices.Clone(cmp.Or(p.version.Advice.Forecast, &model.Forecast{}).Riskiest), func(m model.RiskyMove) bool {
		return m.Shift != p.Shown.Start || m.Start < p.Now
	})
}

// IsBest reports whether the plan is proved to be.
func (p *todayPage) IsBest() bool { return p.Plan.Gap != nil && *p.Plan.Gap == 0 }
