package ledger

// IsOpen reports whether something is still to be done about a task or container in this state.
func (s State) IsOpen() bool { return s != StateDone && s != StateCancelled }
