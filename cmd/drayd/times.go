package main

import (
	"drayd/importers"
	"drayd/solver/model"
)

// timeFlag reads a flag's time, or gives the fallback if it is not set. A time of day alone is the nearest such.
func (a *app) timeFlag(name, text string, fallback model.Instant) (model.Instant, error) {
	return a.timeAfter(a.now().Add(-12*model.Hour), name, text, fallback)
}

// comingTimeFlag is timeFlag where a time of day alone is the next such.
func (a *app) comingTimeFlag(name, text string, fallback model.Instant) (model.Instant, error) {
	return a.timeAfter(a.now()-1, name, text, fallback)
}

// timeAfter is timeFlag where a time of day alone is the first such after the instant.
func (a *app) timeAfter(after model.Instant, name, text string, fallback model.Instant) (model.Instant, error) {
	if text == "" {
		return fallback, nil
	}
	at, err := importers.ParseTimeAfter(text, after, a.config.ImportOptions(a.clock()))
	if err != nil {
		return 0, badFlag(name, err)
	}
	return at, nil
}
