package board

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

const tasksOnAPage = 100

type taskListPage struct {
	frame
	planner.TaskList
	// Asked is the query with the page's defaults filled in.
	Asked       planner.TaskQuery
	Page, Pages int
	// Refusal says what is wrong with the address.
	Refusal say.Message
}

// pageQuery lists what is open, soonest first. A search looks in every state, and a list with history in it begins with the latest.
func pageQuery(c *call) planner.TaskQuery {
	query := taskQuery(c)
	if query.Search != "" {
		query.State = cmp.Or(query.State, planner.AllTasks)
	}
	query.State = cmp.Or(query.State, planner.OpenTasks)
	if query.State == planner.AllTasks || !ledger.State(query.State).IsOpen() {
		query.Sort = cmp.Or(query.Sort, "-deadline")
	}
	query.Sort = cmp.Or(query.Sort, "deadline")
	return query
}

func (b *board) taskList(c *call) (err error) {
	page := taskListPage{Asked: pageQuery(c)}
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	number, err := c.number("page", 1)
	if err != nil {
		return err
	}
	err = page.turnTo(c, number)
	// A change may have emptied the last page.
	if err == nil && page.Page > page.Pages {
		err = page.turnTo(c, page.Pages)
	}
	miswritten, isMiswritten := errors.AsType[planner.FieldError](err)
	switch {
	case isMiswritten:
		c.status, page.Refusal = http.StatusBadRequest, miswritten.Cause
	case err != nil:
		return err
	}
	return render(c, "tasks", page)
}

func (p *taskListPage) turnTo(c *call, number int) (err error) {
	p.Page = max(1, min(number, math.MaxInt32/tasksOnAPage))
	p.Asked.Offset, p.Asked.Limit = (p.Page-1)*tasksOnAPage, tasksOnAPage
	p.TaskList, err = c.planner.ListTasks(c.Context(), p.Asked)
	p.Pages = max(1, (p.Count+tasksOnAPage-1)/tasksOnAPage)
	return err
}

// Given is a parameter as the address has it.
func (p taskListPage) Given(name string) string { return p.address.Query().Get(name) }

// linkTo returns a path with this list's parameters, some of them changed. It leads to the first page.
func (p taskListPage) linkTo(path string, changed url.Values) string {
	query := p.address.Query()
	query.Del("lang")
	query.Del("page")
	maps.Copy(query, changed)
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	return (&url.URL{Path: path, RawQuery: query.Encode()}).String()
}

// Download is the address of the whole list as a file.
func (p taskListPage) Download() string { return p.linkTo("/tasks.csv", nil) }

// DueToday is the address of the list for this date.
func (p taskListPage) DueToday() string {
	return p.linkTo("/tasks", url.Values{"due": {p.local(p.Now).Format(time.DateOnly)}})
}

// Turned is the address of the page so many further on, or "" if there is none.
func (p taskListPage) Turned(by int) string {
	if p.Page+by < 1 || p.Page+by > p.Pages {
		return ""
	}
	return p.linkTo("/tasks", url.Values{"page": {strconv.Itoa(p.Page + by)}})
}

// IsFiltered reports whether anything but the state narrows the list.
func (p taskListPage) IsFiltered() bool {
	q := p.Asked
	return q.Search+q.Day+q.Customer+q.Vessel+q.Terminal != "" || len(q.Where) > 0
}

type stateTab struct {
	Label, Link string
	Count       int
	Current     bool
}

// Tabs lead to the same list in each state.
func (p taskListPage) Tabs() []stateTab {
	tab := func(state, label string, count int) stateTab {
		return stateTab{label, p.linkTo("/tasks", url.Values{"state": {state}}), count, state == p.Asked.State}
	}
	var (
		tabs      []stateTab
		open, all int
	)
	for _, state := range planner.States() {
		tabs = append(tabs, tab(string(state), p.StateName(state), p.Counts[state]))
		all += p.Counts[state]
		if ledger.State(state).IsOpen() {
			open += p.Counts[state]
		}
	}
	return append([]stateTab{tab(planner.OpenTasks, p.T("page.all_open"), open), tab(planner.AllTasks, p.T("page.all"), all)}, tabs...)
}

type sortHeading struct {
	Label, Link string
	// Sorted is aria-sort's value, if the list goes by this column.
	Sorted string
}

// Heading sorts by its column, or the other way round if the list already does.
func (p taskListPage) Heading(column, label string) sortHeading {
	heading, next := sortHeading{Label: label}, column
	switch by, reversed := strings.CutPrefix(p.Asked.Sort, "-"); {
	case by == column && reversed:
		heading.Sorted = "descending"
	case by == column:
		heading.Sorted, next = "ascending", "-"+column
	}
	heading.Link = p.linkTo("/tasks", url.Values{"sort": {next}})
	return heading
}

// Changeable names, for the page's script, the tasks of all pages to which each kind of change applies.
func (p taskListPage) Changeable() string {
	return fields{"open": view.List(p.Open), "cancelled": view.List(p.Cancelled)}.String()
}

// Kind says which of those a task is among, or is empty.
func (p taskListPage) Kind(task planner.TaskStatus) string {
	switch {
	case ledger.State(task.State).IsOpen():
		return "open"
	case task.State == planner.StateCancelled:
		return "cancelled"
	}
	return ""
}

// Mixed says how a task's containers stand, if they are not all alike.
func (c Card) Mixed() string {
	if len(c.Counts) < 2 {
		return ""
	}
	return c.Say(view.Task{Containers: c.Containers, Counts: c.Counts}.StateMessage())
}
