// Package importers turns files, as people and terminal systems save them, into
// model values. What it cannot read for certain it refuses, naming the line, the
// cause and the remedy.
package importers

import (
	"time"

	"drayd/solver/model"
)

// Limits, far above real use, past which a file is refused.
const (
	MaxFileBytes      = 64 << 20
	maxMergedCells    = 2_000_000
	maxLineBytes      = 256 << 10
	maxFieldRunes     = 2000
	maxNameRunes      = 64
	maxFileContainers = 500_000
	maxTerminals      = 1000
	// MaxContainers limits one task.
	MaxContainers = 10_000
)

// extent limits a sheet.
type extent struct{ rows, columns int }

var (
	usualExtent = extent{250_000, 500}
	// Roads take a row for each direction between two terminals, or a column for each terminal.
	roadsExtent = extent{maxTerminals*maxTerminals + mostTitleRows, maxTerminals + 10}
)

// DateOrder says how to read a date such as 02/03/2026.
type DateOrder string

// The date orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)

// DecimalMark says how to read a number such as 1,234.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// Options settle what a file does not say about itself. Only Zone is required.
type Options struct {
	// Zone holds for times that have no offset.
	Zone *time.Location
	// Now tells a two-digit year from a day.
	Now model.Instant
	// Encoding is a name such as gb18030 or windows-1252.
	Encoding  string
	DateOrder DateOrder
	Decimal   DecimalMark
	// Columns maps a column's usual name to the header that a port's files use.
	Columns map[string]string
	// Aliases maps other names of terminals to their codes.
	Aliases map[string]model.TerminalCode
	// Outcomes maps a port's own words in files of reports to OutcomeNames.
	Outcomes Meanings
	// Ignore has the headers of columns, and the names of sheets, that are neither read nor warned of.
	Ignore []string
	// Keep has the headers of further columns to keep with each task.
	Keep []string
	// SpeedKmh gives the minutes for a matrix of roads.
	SpeedKmh float64
	// Shifts are the port's names for them, if it has its own. Yards, if set, has the terminals that a truck may be based at.
	Shifts []string
	Yards  *Directory
	// Tell, if set, is given the account of each file that is read, other than tasks, which have their own.
	Tell func(Account)

	reading Reading
}
