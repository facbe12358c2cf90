package board

import (
	"errors"
	"slices"

	"drayd/daemon/internal/changes"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// pageHeader marks a request by one of the board's own pages, which is answered with a part of a page, in its language.
const pageHeader = "Drayd-Page"

func (c *call) fromPage() bool { return c.Request.Header.Get(pageHeader) != "" }

// receiptPart is a receipt, a preview or a refusal, as a page shows it.
type receiptPart struct {
	frame
	ID       store.EntryID
	DryRun   bool
	Disrupts bool
	Lines    []say.Message
	// Doubts are all that somebody should read before confirming.
	Doubts  []say.Message
	Refusal []say.Message
}

const linesShown = 12

func receiptPartOf(c *call, o outcome) receiptPart {
	part := receiptPart{frame: frameOf(c), ID: o.ID, DryRun: o.DryRun, Disrupts: o.Disrupts}
	if o.ID != 0 {
		part.Seen = &o.ID
	}
	for _, file := range o.Files {
		if len(o.Lines) != 1 {
			part.Lines = append(part.Lines, file.Summary())
		}
	}
	part.Lines = append(part.Lines, some(o.Lines, func(line planner.Line) say.Message { return say.Labelled(line.Subject, line.Said) })...)
	if o.repeated {
		part.Lines = []say.Message{say.Of("request.repeated")}
	}
	part.Doubts = slices.Concat(o.Presumes, some(o.Warnings(), part.problem), view.BreakLines(o.Breaks))
	return part
}

// some words the first few items, and counts the rest.
func some[S ~[]E, E any](items S, word func(E) say.Message) []say.Message {
	lines := view.Each(items[:min(len(items), linesShown)], word)
	if more := len(items) - linesShown; more > 0 {
		lines = append(lines, say.Of("join.more", "count", more))
	}
	return lines
}

func refusalPartOf(c *call, err error) receiptPart {
	part := receiptPart{frame: frameOf(c), Refusal: []say.Message{say.From(err)}}
	if news, overtaken := errors.AsType[changes.Overtaken](err); overtaken {
		part.Seen = &news.Upto
	}
	if problems := problemsIn(err); len(problems) > 0 {
		part.Refusal = some(problems, part.problem)
	}
	return part
}

// problem names no file where there was only a form.
func (f frame) problem(p importers.Problem) say.Message {
	if p.File == requestName {
		p.File = ""
	}
	if p.Line == 0 && p.Column == "id" {
		return say.Labelled(p.Value, p.Advice())
	}
	return p.Message()
}

// Offers returns the buttons for all that it advises. A preview has none, since nothing has happened yet.
func (p receiptPart) Offers() []button {
	if p.DryRun {
		return nil
	}
	return p.Buttons(say.Join(slices.Concat(p.Refusal, p.Lines, p.Doubts)...))
}
