package say

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Action is something that a person can have drayd do. Its value is its command.
type Action string

// The actions that messages advise.
const (
	Amend            Action = "amend"
	Cancel           Action = "cancel"
	CancelOffNetwork Action = "cancel --off-network"
	Reinstate        Action = "cancel --undo"
	Hire             Action = "hire"
	Unpin            Action = "unpin"
	Import           Action = "import"
	ReportArrived    Action = "report arrived"
	ReportLoaded     Action = "report loaded"
	ReportLeft       Action = "report left"
	ReportDone       Action = "report done"
	ReportFailed     Action = "report failed"
	ReportFile       Action = "report"
	ReportUndo       Action = "report undo"
	SettleDone       Action = "report done --unconfirmed"
	SettleFailed     Action = "report failed --unconfirmed"
	TruckOut         Action = "truck out"
	TruckBack        Action = "truck back"
	Close            Action = "close"
	Place            Action = "place"
	Undo             Action = "undo"
	Rollback         Action = "rollback"
	Plan             Action = "plan"
	PlanRunning      Action = "plan --running"
	Explain          Action = "explain"
	Tasks            Action = "tasks"
	Show             Action = "show"
	Plans            Action = "plans"
	Log              Action = "log"
)

// WasMoved is the option by which an amendment answers for moves that are only presumed made.
const WasMoved = "was-moved"

// Remedy is an action, with what it is to be done to. A terminal words it as a command, and a page as a button.
type Remedy struct {
	Action  Action   `json:"action"`
	Subject string   `json:"subject,omitempty"`
	Options []Option `json:"options,omitempty"`
}

// Option is a command's flag, or a form's field.
type Option struct {
	Name string `json:"name"`
	// Value is empty for a switch. If Asked, it only says what the person must give, such as TIME.
	Value string `json:"value,omitempty"`
	Asked bool   `json:"asked,omitempty"`
}

// Do returns the remedy for a task, container, truck or change. The subject may be empty.
func Do[S ~string](action Action, subject S) Remedy {
	return Remedy{Action: action, Subject: string(subject)}
}

// With adds an option.
func (r Remedy) With(name, value string) Remedy { return r.add(Option{Name: name, Value: value}) }

// Asking adds an option whose value only the person knows.
func (r Remedy) Asking(name, what string) Remedy { return r.add(Option{name, what, true}) }

func (r Remedy) add(option Option) Remedy {
	r.Options = append(slices.Clip(r.Options), option)
	return r
}

// Command writes it so that it is safe to paste into a shell.
func (r Remedy) Command() string {
	command := "drayd " + string(r.Action)
	if r.Subject != "" {
		command += " " + Argument(r.Subject)
	}
	for _, option := range r.Options {
		command += " --" + option.Name
		if option.Value != "" {
			command += " " + Argument(option.Value)
		}
	}
	return command
}

// Message lets a remedy stand in a sentence.
func (r Remedy) Message() Message {
	// These always encode.
	coded, _ := json.Marshal(r)
	return Message{fmt.Sprintf(`{"remedy":%s}`, coded), "`" + r.Command() + "`"}
}

// Message is for a remedy with no subject.
func (a Action) Message() Message { return Remedy{Action: a}.Message() }

// Label is what its button says. It is empty for what only an operator at a terminal can do.
func (r Remedy) Label(language Language) string {
	name := strings.NewReplacer(" --", "_", " ", "_", "-", "_").Replace(string(r.Action))
	for _, option := range r.Options {
		if key := "remedy.with_" + Key(strings.TrimSuffix(strings.ReplaceAll(option.Name, "-", "_")+"_"+option.Value, "_")); Has(key) {
			return language.Say(key)
		}
	}
	if key := "remedy." + Key(name); Has(key) {
		return language.Say(key)
	}
	return ""
}

var shellSafe = regexp.MustCompile(`^[\pL\d_./:][\pL\d_./:#+-]*$`)

// Argument makes text safe to paste into a shell.
func Argument(text string) string {
	if shellSafe.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
