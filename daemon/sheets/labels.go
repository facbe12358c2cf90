package sheets

import (
	"drayd/internal/say"
	"drayd/solver/model"
)

func (o Options) language() say.Language {
	switch {
	case o.Language != "":
		return say.Language(o.Language)
	case o.Chinese:
		return "zh"
	}
	return say.English
}

func (w writer) say(key say.Key, values ...any) string { return w.Language.Say(key, values...) }

func (w writer) reason(r model.Reason) string { return r.Message(w.calendar()).In(w.Language) }

func (w writer) duration(m model.Minutes) string { return m.Message().In(w.Language) }
