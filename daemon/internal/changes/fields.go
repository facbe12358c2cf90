package changes

import (
	"time"

	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// FieldError is a change that makes no sense as it is written. A command names the field as a flag.
type FieldError struct {
	// Field is empty if no one field is at fault.
	Field string
	Cause say.Message
}

// Message puts the field first.
func (e FieldError) Message() say.Message {
	if e.Field == "" {
		return e.Cause
	}
	return say.Labelled(e.Field, e.Cause)
}

func (e FieldError) Error() string { return e.Message().String() }

// fields reads a change's texts. It keeps the first error, so that a change can be read straight through.
type fields struct {
	txn.Env
	now      model.Instant
	err      error
	presumed []say.Message
}

func fieldsOf(env txn.Env) *fields { return &fields{Env: env, now: env.Now()} }

func (f *fields) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *fields) refuse(field string, cause error) {
	if cause != nil {
		f.fail(FieldError{field, say.From(cause)})
	}
}

// then returns the step, with what was presumed in reading for it, or else the first error.
func (f *fields) then(apply step) (step, error) {
	return func(a *attempt) error {
		a.Presume(f.presumed...)
		return apply(a)
	}, f.err
}

func (f *fields) truck(name string) model.TruckID {
	id, err := txn.FindTruck(f.Config, f.now, name)
	f.fail(err)
	return id
}

func (f *fields) terminal(name string) model.TerminalCode {
	code, err := f.Config.Directory().Find(name)
	f.fail(err)
	return code
}

func (f *fields) terminalIfAny(field, name string) model.TerminalCode {
	if name == "" {
		return ""
	}
	code, err := f.Config.Directory().Find(name)
	f.refuse(field, err)
	return code
}

func (f *fields) length(field, text string) model.Minutes {
	length, err := time.ParseDuration(text)
	if err != nil {
		f.refuse(field, say.Of("change.not_a_length", "text", text))
	}
	return model.Minutes((length + time.Minute - 1) / time.Minute)
}

// timeAfter gives zero for no text. A time of day alone is the first such after the instant.
func (f *fields) timeAfter(after model.Instant, field, text string) model.Instant {
	if text == "" {
		return 0
	}
	at, err := importers.ParseTimeAfter(text, after, f.Config.ImportOptions(f.Clock()))
	f.refuse(field, err)
	return at
}

// pastTime is timeAfter where a time of day alone is the latest such.
func (f *fields) pastTime(field, text string) model.Instant {
	if text == "" {
		return 0
	}
	at, err := importers.ParseTimeBy(text, f.now, f.Config.ImportOptions(f.Clock()))
	f.refuse(field, err)
	return at
}

// A time of day up to justNow ago is surely that one, and one over longAgo ago surely the next.
const justNow, longAgo = 3 * model.Hour, 12 * model.Hour

// onset reads the time from which an outage or a closure holds, or stops holding. Empty is now.
//
// A time of day alone may be past or to come. In doubt it is the one to come, which rewrites nothing, unless
// hasBegun says that the rest of the change needs the past one.
func (f *fields) onset(text string, hasBegun func(past model.Instant) bool) model.Instant {
	if text == "" {
		return f.now
	}
	past := f.pastTime("from", text)
	if !importers.IsTimeOfDay(text) || f.now.Sub(past) <= justNow {
		return past
	}
	taken, other := f.timeAfter(f.now, "from", text), past
	if f.now.Sub(past) >= longAgo {
		return taken
	}
	if hasBegun != nil && hasBegun(past) {
		taken, other = other, taken
	}
	format := f.Config.Calendar.Format
	f.presumed = append(f.presumed, say.Of("presume.time_of_day", "text", text, "taken", format(taken), "other", format(other)))
	return taken
}
