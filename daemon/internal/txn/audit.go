package txn

import (
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/store"
)

// The actions in the audit log.
const (
	ActionImport    store.Action = "import"
	ActionAdd       store.Action = "add"
	ActionAmend     store.Action = "amend"
	ActionCancel    store.Action = "cancel"
	ActionReinstate store.Action = "reinstate"
	ActionDone      store.Action = "done"
	ActionFailed    store.Action = "failed"
	ActionArrived   store.Action = "arrived"
	ActionLoaded    store.Action = "loaded"
	ActionLeft      store.Action = "left"
	ActionDelay     store.Action = "delay"
	ActionUndo      store.Action = "undo"
	ActionClose     store.Action = "close"
	ActionPlace     store.Action = "place"
	ActionReopen    store.Action = "reopen"
	ActionWarning   store.Action = "warning"
	ActionSeen      store.Action = "seen"
	ActionTold      store.Action = "told"
	ActionPin       store.Action = "pin"
	ActionUnpin     store.Action = "unpin"
	ActionTruckOut  store.Action = "truck-out"
	ActionTruckBack store.Action = "truck-back"
	ActionPlan      store.Action = "plan"
	ActionRollback  store.Action = "rollback"
	ActionSupersede store.Action = "supersede"
	ActionAccess    store.Action = "access"
	ActionDismiss   store.Action = "dismiss"
	ActionRunFailed store.Action = "run-failed"
)

// UndoDays is how long a change can be taken back, and its first answer repeated.
const UndoDays = 90

// Entry returns a line for the audit log.
func (tx *Txn) Entry(action store.Action, subject string, detail say.Message) store.Entry {
	return store.Entry{At: tx.Time.Unix(), Actor: tx.Actor, Action: action, Subject: usertext.Line(subject), Detail: usertext.Line(detail.String()), Said: detail, Via: tx.Via}
}

// Note adds a line to the audit log.
func (tx *Txn) Note(action store.Action, subject string, detail say.Message) error {
	return tx.Log(tx.Entry(action, subject, detail))
}
