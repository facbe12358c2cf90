package changes

import (
	"slices"

	"drayd/daemon/internal/edits"
	"drayd/internal/say"
	"drayd/store"
)

// Overtaken refuses a change whose sender has not seen the latest of something that it touches.
type Overtaken struct {
	// Upto is the last change that it tells of.
	Upto store.EntryID
	news say.Message
}

// Message says what has changed, and by whom.
func (o Overtaken) Message() say.Message { return say.Of("change.overtaken", "news", o.news) }

func (o Overtaken) Error() string { return o.Message().String() }

// alsoNews has what else a sender should know of, beside changes to the very thing that is touched.
var alsoNews = map[store.TouchKind]store.TouchKind{
	store.TouchOrder: store.TouchContainer, store.TouchContainer: store.TouchOrder,
	store.TouchOutage: store.TouchDelay, store.TouchDelay: store.TouchOutage,
}

// checkSeenExists refuses a line that the log does not have, which would turn the guard off. A restore can bring that about.
func (a *attempt) checkSeenExists() error {
	if a.Seen == nil {
		return nil
	}
	last, err := a.LastEntry()
	if err == nil && *a.Seen > store.EntryID(last) {
		return Overtaken{store.EntryID(last), say.Of("change.log_ends_sooner", "seen", *a.Seen, "last", last)}
	}
	return err
}

func (a *attempt) checkSeen(touched []store.Touch) error {
	if a.Seen == nil {
		return nil
	}
	things := slices.Concat(touched, a.heeded)
	for _, thing := range things {
		if kind, found := alsoNews[thing.Kind]; found {
			things = append(things, store.Touch{Kind: kind, Name: thing.Name})
		}
	}
	news, err := edits.StandingSince(a.Txn, *a.Seen, things)
	if err != nil || len(news) == 0 {
		return err
	}
	return a.overtaken(news)
}

func (a *attempt) overtaken(news []store.Touching) error {
	what, err := edits.DescribeChanges(a.Txn, news)
	if err != nil {
		return err
	}
	return Overtaken{news[len(news)-1].Change, what}
}

// heed has any report of the subject's task count as news, if the change does not say which container it means.
func (a *attempt) heed(subject string) error {
	if a.Seen == nil {
		return nil
	}
	named, err := a.Name(subject)
	for _, task := range named.Tasks {
		if named.Number == "" {
			a.heeded = append(a.heeded, store.Touch{Kind: store.TouchContainer, Name: string(task.ID), Box: named.Box})
		}
	}
	return err
}
