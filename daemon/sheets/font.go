package sheets

import (
	"bytes"
	"encoding/binary"
	"os"
	"slices"

	"drayd/internal/say"

	"golang.org/x/image/font/sfnt"
)

// FontPackage is the Debian package with a font that prints Chinese.
const FontPackage = "fonts-wqy-microhei"

// stockFonts are tried in order when the config names none.
var stockFonts = []string{
	"/usr/share/fonts/truetype/wqy/wqy-microhei.ttc",
	"/usr/share/fonts/wqy-microhei/wqy-microhei.ttc",
	"/usr/share/fonts/wenquanyi/wqy-microhei/wqy-microhei.ttc",
	"/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc",
	"/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
	"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
}

// face is one TrueType font.
type face struct {
	path string
	data []byte
	font *sfnt.Font
}

func parseFace(path string, data []byte) (*face, error) {
	data, err := firstTrueTypeFace(path, data)
	if err != nil {
		return nil, err
	}
	font, err := sfnt.Parse(data)
	if err != nil {
		return nil, say.Of("print.font_unparsed", "file", path, "error", err)
	}
	return &face{path, data, font}, nil
}

// has is false beyond the basic plane, which the PDF library cannot write.
func (f *face) has(r rune) bool {
	if f == nil || r > 0xFFFF {
		return false
	}
	glyph, err := f.font.GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// findFont returns the named font or, failing that, a stock one or nil. The error is about the named one.
func findFont(named string) (*face, error) {
	load := func(path string) (*face, error) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, say.Of("print.font_unreadable", "error", err)
		}
		return parseFace(path, data)
	}
	var namedErr error
	if named != "" {
		var f *face
		f, namedErr = load(named)
		if namedErr == nil {
			return f, nil
		}
	}
	for _, path := range stockFonts {
		if f, err := load(path); err == nil {
			return f, namedErr
		}
	}
	return nil, namedErr
}

// CheckFont returns an error, with its remedy, unless PDF sheets can print the text.
func CheckFont(named, text string) error {
	fonts, warnings := chooseFonts(named, text)
	for _, r := range text {
		fonts.pick(r)
	}
	warnings = append(warnings, fonts.warnings()...)
	if len(warnings) > 0 {
		return warnings[0]
	}
	return nil
}

// firstTrueTypeFace takes the first font out of a collection, which the PDF library cannot read.
func firstTrueTypeFace(path string, data []byte) ([]byte, error) {
	const headerSize, entrySize = 12, 16
	damaged := say.Of("print.font_damaged", "file", path)
	number := func(at int) int { return int(binary.BigEndian.Uint32(data[at:])) }
	if len(data) < headerSize+4 {
		return nil, damaged
	}
	start := 0
	if bytes.HasPrefix(data, []byte("ttcf")) {
		start = number(headerSize)
	}
	if start > len(data)-headerSize {
		return nil, damaged
	}
	if bytes.HasPrefix(data[start:], []byte("OTTO")) {
		return nil, say.Of("print.font_postscript", "file", path)
	}
	end := start + headerSize + entrySize*int(binary.BigEndian.Uint16(data[start+4:]))
	if end > len(data) {
		return nil, damaged
	}
	single := slices.Clone(data[start:end])
	for entry := start + headerSize; entry < end; entry += entrySize {
		offset, length := number(entry+8), number(entry+12)
		if offset+length > len(data) || len(single) > 2*len(data) {
			return nil, damaged
		}
		binary.BigEndian.PutUint32(single[entry-start+8:], uint32(len(single)))
		single = append(single, data[offset:offset+length]...)
		single = append(single, make([]byte, -length&3)...)
	}
	return single, nil
}
