package board

import (
	"cmp"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// event is what a tap says.
type event string

const (
	eventArrived       event = "arrived"
	eventLoaded        event = "loaded"
	eventAtStop        event = "at_stop"
	eventLeft          event = "left"
	eventAtDestination event = "at_destination"
	eventDone          event = "done"
	eventFailed        event = "failed"
	eventStillAboard   event = "still_aboard"
	eventNumber        event = "number"
	eventDelay         event = "delay"
	eventSeen          event = "seen"
	eventUndo          event = "undo"
)

var eventKinds = map[event]store.FactKind{
	eventArrived: store.FactArrived, eventLoaded: store.FactLoaded, eventAtDestination: store.FactArrived, eventDone: store.FactDone,
	eventAtStop: store.FactArrived, eventLeft: store.FactLeft,
	eventFailed: store.FactFailed, eventStillAboard: store.FactFailed, eventNumber: store.FactLoaded, eventDelay: store.FactDelay,
}

type tapRequest struct {
	Event    event              `json:"event" enum:"arrived,loaded,at_stop,left,at_destination,done,failed,still_aboard,number,delay,undo,seen"`
	Leg      store.LegID        `json:"leg,omitempty"`
	Task     model.TaskID       `json:"task,omitempty"`
	Box      store.Box          `json:"box,omitempty"`
	Minutes  model.Minutes      `json:"minutes,omitempty"`
	Number   string             `json:"number,omitempty" doc:"The one on the container"`
	Obstacle store.Obstacle     `json:"obstacle,omitempty" enum:"not_ready,turned_away,papers,damaged,truck,no_time,another" doc:"Why the move failed, or why its container is still aboard"`
	Remark   string             `json:"remark,omitempty" maxLength:"200"`
	LeftAt   model.TerminalCode `json:"left_at,omitempty" doc:"Where a failure has left the container. Where it stood, if it is left out"`
	Tap      store.TapID        `json:"tap,omitempty" doc:"The Idempotency-Key of the tap to undo"`
	Version  store.VersionID    `json:"version,omitempty" doc:"The one whose changes the driver has seen"`
}

// The most characters in a remark, and the most bytes in any name.
const (
	longestRemark = 200
	longestName   = 256
)

func (in tapRequest) isSound() bool {
	isFailure := in.Event == eventFailed || in.Event == eventStillAboard
	switch {
	case max(len(in.Task), len(in.Number), len(in.LeftAt), len(in.Tap)) > longestName, utf8.RuneCountInString(in.Remark) > longestRemark:
		return false
	case in.Minutes < 0 || in.Minutes > importers.MaxDelay, in.LeftAt != "" && in.Event != eventFailed, in.Number != "" && in.Event == eventDelay:
		return false
	case in.Obstacle != "" || in.Remark != "" || in.Event == eventStillAboard:
		return isFailure && slices.Contains(store.Obstacles(), in.Obstacle)
	}
	return eventKinds[in.Event] != "" || in.Event == eventUndo && in.Tap != "" || in.Event == eventSeen && in.Version > 0
}

// Tapped says whether a tap fitted the sheet. One that does not is shown to the dispatcher.
type Tapped struct {
	Taken    bool `json:"taken"`
	Repeated bool `json:"repeated,omitempty"`
}

// ageHeader has the seconds since the tap, since a phone's clock may be wrong. It is no part of the body, which a retry must repeat.
const ageHeader = "Tap-Age"

func tap(c *call, in tapRequest) (planner.Edit, error) {
	key := c.Request.Header.Get(keyHeader)
	if !in.isSound() {
		return nil, say.Of("request.bad_tap")
	}
	age, _ := time.ParseDuration(c.Request.Header.Get(ageHeader) + "s")
	made := planner.Tap{
		Sheet: c.sheet, Kind: eventKinds[in.Event], Leg: in.Leg, Task: in.Task, Box: in.Box, When: model.InstantOf(c.arrived.Add(-max(age, 0))),
		AtStop: in.Event == eventAtStop, AtDestination: in.Event == eventAtDestination, Behind: in.Minutes, Number: strings.TrimSpace(in.Number), NumberOnly: in.Event == eventNumber,
		Obstacle: in.Obstacle, Remark: strings.Join(strings.Fields(in.Remark), " "), LeftAt: in.LeftAt, StillAboard: in.Event == eventStillAboard,
	}
	if len(key) <= longestName {
		made.ID = store.TapID(key)
	}
	switch {
	case in.Event == eventSeen:
		return changes.Acknowledge{Sheet: c.sheet, Version: in.Version}, nil
	case made.When >= c.linkEnd():
		return nil, refuseLateTap(c, made)
	case in.Event == eventUndo:
		return changes.UndoTap{Sheet: c.sheet, ID: in.Tap}, nil
	}
	return changes.Tap(made), nil
}

// refuseLateTap is for one that was made after its link had ended.
func refuseLateTap(c *call, made planner.Tap) (err error) {
	if made.Kind != "" {
		_, err = c.planner.Send(c.Context(), changes.LateTap(made), c.terms)
	}
	return cmp.Or(err, refuseDriver(c, http.StatusGone, say.Of("request.shift_over")))
}

func tapped(_ *call, o outcome) Tapped { return Tapped{Taken: !o.Unfit, Repeated: o.repeated} }
