package importers

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"drayd/importers/internal/workbook"
	"drayd/internal/say"
)

// source is a file split into rows and cells. A text file is one sheet with no name.
type source struct {
	file   File
	most   extent
	sheets []*sheet
	// separator is zero unless it is a text file.
	separator rune
	// typed says that its numbers are numbers, not text that looks like them.
	typed, from1904 bool
	// guessedEncoding is set if the encoding is only the likeliest.
	guessedEncoding string
	// merged counts the cells that merged ranges reach, to bound the work.
	merged int
}

type sheet struct {
	grid
	name   string
	hidden bool
	merges []workbook.Merged
}

func isArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func readSource(file File, options Options, words *vocabulary) (*source, error) {
	s := &source{file: file, most: words.extent()}
	var err error
	switch {
	case bytes.HasPrefix(file.Data, []byte("\xD0\xCF\x11\xE0")):
		return nil, file.refuse(0, say.Advise("workbook.old_or_locked"))
	case isArchive(file.Data):
		s.typed = true
		s.from1904, err = workbook.ReadXLSX(file.Data, s)
	default:
		err = s.readText(options, words)
	}
	for _, sheet := range s.sheets {
		err = cmp.Or(err, s.fillMerged(sheet))
	}
	return s, s.explain(err)
}

func (s *source) readText(options Options, words *vocabulary) error {
	encoding := options.Encoding
	if declared := workbook.DeclaredEncoding(s.file.Data); KnownEncoding(declared) && !strings.HasPrefix(strings.ToLower(declared), "utf") {
		encoding = declared
	}
	text, err := s.file.Text(encoding)
	s.guessedEncoding = s.file.guessedEncoding(encoding)
	switch start := strings.TrimSpace(text[:min(len(text), 100)]); {
	case err != nil:
		return err
	case workbook.IsHTML(text):
		return workbook.ReadHTML(text, s)
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "MIME-Version:"):
		return s.file.refuse(0, say.Advise("workbook.xml_or_archive"))
	}
	s.BeginSheet("", false)
	s.sheets[0].records, s.separator, err = splitAtBestSeparator(s.file, text, words)
	return err
}

func (s *source) explain(err error) error {
	switch broken, isBroken := errors.AsType[*workbook.Broken](err); {
	case isBroken:
		return s.file.refuse(broken.Line, say.Advice{Cause: broken.Message(), Remedy: say.Of("workbook.export_again")})
	case errors.Is(err, workbook.ErrOpenDocument):
		return s.file.refuse(0, say.Advise("workbook.open_document"))
	case errors.Is(err, workbook.ErrBinary):
		return s.file.refuse(0, say.Advise("workbook.binary"))
	case errors.Is(err, workbook.ErrTooLarge):
		return s.file.refuse(0, say.Advise("workbook.too_large", "most", workbook.MaxUnpackedBytes>>20))
	case errors.Is(err, workbook.ErrDamaged):
		return s.file.refuse(0, say.Advise("workbook.damaged"))
	}
	return err
}

func (s *source) last() *sheet { return s.sheets[len(s.sheets)-1] }

func (s *source) BeginSheet(name string, hidden bool) {
	s.sheets = append(s.sheets, &sheet{grid: grid{file: s.file, most: s.most}, name: cleanCell(name), hidden: hidden})
}

func (s *source) AddRow(row workbook.Row) error {
	g, before := &s.last().grid, len(s.last().records)
	err := g.add(row.Line, row.Cells)
	if len(g.records) > before && (row.Hidden || row.Struck) {
		g.records[before].look = &look{hidden: row.Hidden, struck: row.Struck}
	}
	return err
}

func (s *source) Merge(m workbook.Merged) error {
	s.last().merges = append(s.last().merges, m)
	return s.countMerged()
}

func (s *source) countMerged() error {
	s.merged++
	if s.merged > maxMergedCells {
		return s.file.refuse(0, say.Advise("workbook.too_many_merged", "most", maxMergedCells))
	}
	return nil
}

// fillMerged gives a merged range's value to each of its rows that has anything of its own.
func (s *source) fillMerged(sheet *sheet) error {
	for _, m := range sheet.merges {
		top, found := slices.BinarySearchFunc(sheet.records, m.Top, func(r record, line int) int { return cmp.Compare(r.line, line) })
		if !found || sheet.records[top].at(m.Column) == "" {
			continue
		}
		for i := top + 1; i < len(sheet.records) && sheet.records[i].line <= m.Bottom; i++ {
			if err := s.countMerged(); err != nil {
				return err
			}
			sheet.records[i].inherit(m.Column, sheet.records[top])
		}
	}
	return nil
}
