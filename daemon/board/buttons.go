package board

import (
	"encoding/json"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"drayd/daemon/internal/questions"
	"drayd/internal/say"
)

// button is a remedy on a page. It has one of Link, Dialog, Post and Propose.
type button struct {
	Label, Link, Dialog, Post, Propose string
	// Then is where to go after a Post that has no preview.
	Then string
	// Values are the dialog's, or the body to post, as JSON.
	Values string
	// Subject tells it from others with its label.
	Subject string
}

// Buttons returns those of a message's remedies, for a reader who may use them.
func (f frame) Buttons(m say.Message) (buttons []button) {
	const most = 8
	for _, remedy := range m.Remedies() {
		b := buttonFor(remedy)
		if b.Link == "" && (!f.MayChange || b.Dialog+b.Post+b.Propose == "") {
			continue
		}
		b.Label = remedy.Label(f.language())
		if !slices.Contains(buttons, b) && len(buttons) < most {
			buttons = append(buttons, b)
		}
	}
	shared := map[string]int{}
	for _, b := range buttons {
		shared[b.Label]++
	}
	for i, b := range buttons {
		if shared[b.Label] > 1 && b.Subject != "" {
			buttons[i].Label = f.Say(say.Aside(b.Label, b.Subject))
		}
	}
	return buttons
}

// Offer returns the button of one action.
func (f frame) Offer(action say.Action, subject string) []button {
	return f.Buttons(say.Do(action, subject).Message())
}

// fields are a remedy's options, as the API has them.
type fields map[string]any

func (v fields) with(name string, value any) fields {
	v[name] = value
	return v
}

func (v fields) String() string {
	// They are only text, numbers and switches.
	text, _ := json.Marshal(v)
	return string(text)
}

func fieldsOf(r say.Remedy) (values fields, asks bool) {
	values = fields{}
	for _, option := range r.Options {
		name := strings.ReplaceAll(option.Name, "-", "_")
		count, notCount := strconv.Atoi(option.Value)
		switch {
		case option.Asked:
			asks = true
		case option.Value == "":
			values[name] = true
		case name == "containers" && notCount == nil:
			values[name] = count
		default:
			values[name] = option.Value
		}
	}
	return values, asks
}

var links = map[say.Action]string{
	say.Import: "/upload", say.ReportFile: "/upload", say.Show: "/#attention", say.Plans: "/#versions", say.Rollback: "/#versions", say.Log: "/changes",
}

func buttonFor(r say.Remedy) button {
	values, asks := fieldsOf(r)
	task := "/api/tasks/" + url.PathEscape(r.Subject)
	post := func(path string, body fields) button {
		return button{Post: path, Values: body.String(), Subject: r.Subject}
	}
	open := func(dialog string, with fields) button {
		return button{Dialog: dialog, Values: with.String(), Subject: r.Subject}
	}
	switch r.Action {
	case say.Plan:
		return button{Propose: "next"}
	case say.PlanRunning:
		return button{Propose: "running"}
	case say.Tasks:
		state, _ := values["state"].(string)
		return button{Link: strings.TrimSuffix("/tasks?state="+state, "?state=")}
	case say.CancelOffNetwork:
		return post("/api/cancel", fields{"off_network": true})
	case say.SettleDone, say.SettleFailed:
		return post("/api/reports/settle", values.with("failed", r.Action == say.SettleFailed))
	case say.TruckOut:
		return open("out", values.with("truck", r.Subject))
	case say.TruckBack:
		return open("back", values.with("truck", r.Subject))
	case say.Close:
		return open("close", values.with("terminal", r.Subject))
	case say.Undo:
		id, _ := strconv.Atoi(r.Subject)
		return post("/api/undo", values.with("id", id))
	case say.Amend:
		if len(values) > 0 {
			return post(amendment(r))
		}
	default:
	}
	if links[r.Action] != "" || r.Subject == "" {
		return button{Link: links[r.Action]}
	}
	switch r.Action {
	case say.Amend, say.Explain:
		return button{Link: "/task?" + url.Values{"id": {r.Subject}}.Encode(), Subject: r.Subject}
	case say.Cancel:
		return post(task+"/cancel", fields{})
	case say.Reinstate:
		return post(task+"/reinstate", fields{})
	case say.Hire:
		return open("hire", fields{"tasks": []string{r.Subject}})
	case say.Place:
		return open("place", fields{"terminal": r.Subject})
	case say.Unpin:
		return post(task+"/unpin", fields{})
	case say.ReportUndo:
		return post(task+"/undo", fields{})
	case say.ReportArrived, say.ReportLoaded, say.ReportLeft, say.ReportDone, say.ReportFailed:
		values["outcome"] = strings.TrimPrefix(string(r.Action), "report ")
		b := open("report", values.with("id", r.Subject))
		delete(values, "id")
		if !asks && (values["when"] != nil || values["outside"] != nil) {
			b = post(task+"/report", values)
		}
		if at, given := values["at"].(string); given {
			b.Subject = r.Subject + ", " + at
		}
		return b
	default:
		return button{}
	}
}

// amendment is the request that an amend command with all its flags stands for.
func amendment(r say.Remedy) (path string, body fields) {
	set, body := fields{}, fields{}
	var where []string
	for _, option := range r.Options {
		switch option.Name {
		case "where":
			where = append(where, option.Value)
		case "set":
			column, value, _ := strings.Cut(option.Value, "=")
			set[column] = value
		case say.WasMoved:
			body["was_moved"] = option.Value
		default:
			set[strings.ReplaceAll(option.Name, "-", "_")] = option.Value
		}
	}
	if r.Subject == "" {
		return "/api/amend", body.with("where", where).with("set", set)
	}
	maps.Copy(set, body)
	return "/api/tasks/" + url.PathEscape(r.Subject) + "/amend", set
}

// RemediesFor returns the buttons that a notice advises or, where it only states how things are, the one that ends that.
func (f frame) RemediesFor(notice questions.Attention) []button {
	if buttons := f.Buttons(notice.Said); len(buttons) > 0 {
		return buttons
	}
	switch notice.Kind {
	case questions.TruckOut:
		return f.Offer(say.TruckBack, "")
	case questions.RejectedFile:
		if f.MayChange {
			return append(f.Offer(say.Import, ""), button{Label: f.T("page.dismiss_rejected"), Post: "/api/rejected/dismiss", Then: "/"})
		}
	case questions.TerminalClosed:
		if f.MayChange {
			return []button{{Label: f.T("page.reopen"), Dialog: "reopen"}}
		}
	default:
	}
	return nil
}
