package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/google/renameio/v2"
	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"drayd/daemon/view"
	"drayd/internal/say"
)

// harmless keeps a file's name, or anything else a user chose, from steering the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// note writes a line of progress or warning.
func (a *app) note(format string, args ...any) {
	_, _ = fmt.Fprintln(a.stderr, harmless(fmt.Sprintf(format, args...)))
}

// tellOf is note for a message.
func (a *app) tellOf(m say.Message) { a.note("%s", m.In(a.language)) }

func (a *app) noteThat(notes ...say.Message) {
	for _, note := range notes {
		a.tellOf(say.Of("receipt.note", "text", note))
	}
}

func (a *app) warnOf(warnings ...say.Message) {
	for _, warning := range warnings {
		a.tellOf(say.Of("status.warning", "warning", warning))
	}
}

// text collects a result for people.
type text struct {
	strings.Builder
	language say.Language
}

func (t *text) words(m say.Message) string { return m.In(t.language) }

func (t *text) say(m say.Message) { t.line("%s", t.words(m)) }

// headings words the first row of a table.
func (t *text) headings(keys ...say.Key) []string {
	return view.Each(keys, func(key say.Key) string { return strings.ToUpper(t.language.Say(key)) })
}

func (t *text) line(format string, args ...any) {
	t.WriteString(harmless(fmt.Sprintf(format, args...)) + "\n")
}

// table aligns rows by the width that they take on a terminal. The first row is the header.
func (t *text) table(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	for _, row := range rows {
		padded := make([]string, len(row))
		for i, cell := range row {
			padded[i] = runewidth.FillRight(cell, widths[i])
		}
		t.line("%s", strings.TrimRight(strings.Join(padded, "  "), " "))
	}
}

// result writes the value as JSON if that was asked for, and otherwise what words makes of it.
func result[T any](a *app, value T, words func(*text)) error {
	if a.json {
		return view.WriteJSON(a.stdout, value)
	}
	t := text{language: a.language}
	words(&t)
	_, err := io.WriteString(a.stdout, t.String())
	return err
}

// writeFile never shows a file in part, unless the path is a device or a pipe.
func writeFile(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, content.Bytes(), 0o666)
	}
	if err := renameio.WriteFile(path, content.Bytes(), 0o666); err != nil {
		return fmt.Errorf("write %s: %w", path, err)
	}
	return nil
}

func isTerminal(w io.Writer) bool {
	f, isFile := w.(*os.File)
	return isFile && term.IsTerminal(int(f.Fd()))
}
