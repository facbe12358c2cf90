package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"

	"drayd/internal/say"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxUnpackedBytes limits a workbook.
const MaxUnpackedBytes = 256 << 20

// Why an archive cannot be read as a workbook.
var (
	ErrDamaged      = errors.New("not a whole workbook")
	ErrTooLarge     = errors.New("too large")
	ErrOpenDocument = errors.New("an OpenDocument file")
	ErrBinary       = errors.New("a binary workbook")
)

// book is an .xlsx archive, with what its sheets refer to.
type book struct {
	parts    map[string]*zip.File
	strings  []richText
	styles   []style
	from1904 bool
	// recalculates says that the book asks for all its formulas to be worked out when it is opened.
	recalculates bool
}

type link struct{ kind, target string }

// ReadXLSX hands over every sheet, and reports whether the book counts its days from 1904.
func ReadXLSX(data []byte, to Collector) (from1904 bool, err error) {
	b, err := unpack(data)
	if err != nil {
		return false, err
	}
	main := "xl/workbook.xml"
	roots, _ := b.links("")
	for _, root := range roots {
		if root.kind == "officeDocument" {
			main = root.target
		}
	}
	links, err := b.links(main)
	for _, l := range links {
		switch l.kind {
		case "sharedStrings":
			err = errors.Join(err, b.readStrings(l.target))
		case "styles":
			err = errors.Join(err, b.readStyles(l.target))
		}
	}
	var sheets []xml.StartElement
	err = errors.Join(err, b.walk(main, func(_ string, token xml.Token) error {
		switch e, _ := token.(xml.StartElement); e.Name.Local {
		case "sheet":
			sheets = append(sheets, e)
		case "workbookPr":
			b.from1904 = b.from1904 || isTrue(attribute(e, "date1904"))
		case "calcPr":
			b.recalculates = isTrue(attribute(e, "fullCalcOnLoad"))
		}
		return nil
	}))
	if err != nil || len(sheets) == 0 {
		return false, ErrDamaged
	}
	return b.from1904, b.readSheets(sheets, links, to)
}

func (b *book) readSheets(sheets []xml.StartElement, links map[string]link, to Collector) error {
	seen := map[string]bool{}
	for _, e := range sheets {
		name, l := attribute(e, "name"), links[attribute(e, "id")]
		// One part under many names would get round the limit of size.
		if seen[l.target] {
			return ErrDamaged
		}
		seen[l.target] = true
		hidden := strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden")
		to.BeginSheet(name, hidden)
		if hidden {
			continue
		}
		if err := b.readSheet(name, l.target, to); err != nil {
			return err
		}
	}
	return nil
}

func unpack(data []byte) (*book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, ErrDamaged
	}
	b := &book{parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, MaxUnpackedBytes+1)
		if unpacked > MaxUnpackedBytes {
			return nil, ErrTooLarge
		}
		b.parts[partName(part.Name)] = part
	}
	switch {
	case b.parts["content.xml"] != nil:
		return nil, ErrOpenDocument
	case b.parts["xl/workbook.bin"] != nil:
		return nil, ErrBinary
	}
	return b, nil
}

func partName(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// links returns, by id, the parts that a part refers to.
func (b *book) links(part string) (map[string]link, error) {
	folder, name := path.Split(part)
	links := map[string]link{}
	err := b.walk(folder+"_rels/"+name+".rels", func(_ string, token xml.Token) error {
		if e, opens := token.(xml.StartElement); opens && e.Name.Local == "Relationship" {
			target := attribute(e, "Target")
			if !strings.HasPrefix(target, "/") {
				target = path.Join(folder, target)
			}
			links[attribute(e, "Id")] = link{path.Base(attribute(e, "Type")), partName(target)}
		}
		return nil
	})
	return links, err
}

var errNoPart = errors.New("no such part")

// walk visits a part's tokens, each with the name of the element that holds it, and fails at any flaw in the XML.
func (b *book) walk(part string, visit func(parent string, token xml.Token) error) error {
	const deepest = 100
	if b.parts[part] == nil {
		return say.Of("workbook.part_missing").OfKind(errNoPart)
	}
	content, err := b.parts[part].Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder, open := newDecoder(content), []string{""}
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(open) == 1 {
			return nil
		}
		if err != nil {
			return err
		}
		parent := open[len(open)-1]
		switch e := token.(type) {
		case xml.StartElement:
			open = append(open, e.Name.Local)
			if len(open) > deepest {
				return say.Of("workbook.nested_too_deep")
			}
		case xml.EndElement:
			open = open[:len(open)-1]
			if e.Name.Local != parent {
				return say.Of("workbook.open_element")
			}
		}
		if err := visit(parent, token); err != nil {
			return err
		}
	}
}

// newDecoder reads UTF-16 too, which the standard allows.
func newDecoder(content io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(transform.NewReader(content, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = func(label string, decoded io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf-16") {
			return decoded, nil
		}
		return charset.NewReaderLabel(label, decoded)
	}
	return decoder
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// isOn is true of an element such as <strike/>, unless its value turns it off.
func isOn(e xml.StartElement) bool { return attribute(e, "val") == "" || isTrue(attribute(e, "val")) }

// richText is a string that may be made of runs.
type richText struct {
	text   string
	struck bool
}

// runs collects one string, without its reading aids.
type runs struct {
	text             []byte
	struck, phonetic bool
}

func (r *runs) take(parent string, token xml.Token) {
	switch e := token.(type) {
	case xml.StartElement:
		r.phonetic = r.phonetic || e.Name.Local == "rPh"
		r.struck = r.struck || e.Name.Local == "strike" && isOn(e)
	case xml.EndElement:
		r.phonetic = r.phonetic && e.Name.Local != "rPh"
	case xml.CharData:
		if (parent == "t" || parent == "v") && !r.phonetic {
			r.text = append(r.text, e...)
		}
	}
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (r *runs) finish() richText {
	done := richText{string(r.text), r.struck}
	*r = (runs{text: r.text[:0]})
	if strings.Contains(done.text, "_x") {
		done.text = escaped.ReplaceAllStringFunc(done.text, func(code string) string {
			value, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(value))
		})
	}
	return done
}

func (b *book) readStrings(part string) error {
	const most = 5_000_000
	var item runs
	err := b.walk(part, func(parent string, token xml.Token) error {
		if e, closes := token.(xml.EndElement); closes && e.Name.Local == "si" {
			b.strings = append(b.strings, item.finish())
		}
		item.take(parent, token)
		if len(b.strings) > most {
			return ErrTooLarge
		}
		return nil
	})
	if errors.Is(err, errNoPart) {
		return nil
	}
	return err
}
