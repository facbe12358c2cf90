package sheets

import (
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
)

// style is a size in points and a weight.
type style struct {
	size float64
	bold bool
}

// lineHeight is in millimetres.
func (s style) lineHeight() float64 { return s.size * 0.42 }

// pen writes text on a PDF, in whichever font has each character.
type pen struct {
	pdf   *fpdf.Fpdf
	fonts *fontSet
	// widths are those at one point, by weight.
	widths map[bool]map[rune]float64
	// extraAdded delays embedding the second font until a character needs it.
	extraAdded bool
}

const builtInFamily, extraFamily = "builtin", "extra"

func newPen(pdf *fpdf.Fpdf, fonts *fontSet) *pen {
	pdf.AddUTF8FontFromBytes(builtInFamily, "", builtIn().data)
	pdf.AddUTF8FontFromBytes(builtInFamily, "B", gobold.TTF)
	return &pen{pdf: pdf, fonts: fonts, widths: map[bool]map[rune]float64{false: {}, true: {}}}
}

func (p *pen) use(s style, extra bool) {
	switch {
	case extra:
		if !p.extraAdded {
			p.pdf.AddUTF8FontFromBytes(extraFamily, "", p.fonts.extra.data)
			p.extraAdded = true
		}
		p.pdf.SetFont(extraFamily, "", s.size)
	case s.bold:
		p.pdf.SetFont(builtInFamily, "B", s.size)
	default:
		p.pdf.SetFont(builtInFamily, "", s.size)
	}
}

func (p *pen) runeWidth(s style, r rune) float64 {
	width, known := p.widths[s.bold][r]
	if !known {
		g := p.fonts.pick(r)
		p.use(s, g.extra)
		width = p.pdf.GetStringWidth(string(g.char)) / s.size
		p.widths[s.bold][r] = width
	}
	return width * s.size
}

func (p *pen) width(s style, text string) float64 {
	total := 0.0
	for _, r := range text {
		total += p.runeWidth(s, r)
	}
	return total
}

func (p *pen) wrap(s style, text string, limit float64) []string {
	return wrap(text, limit, func(r rune) float64 { return p.runeWidth(s, r) })
}

// write puts one line with its top at y.
func (p *pen) write(s style, x, y float64, text string) {
	const baseline = 0.78
	for runes := []rune(text); len(runes) > 0; {
		extra, width := p.fonts.pick(runes[0]).extra, 0.0
		var run []rune
		for ; len(runes) > 0 && p.fonts.pick(runes[0]).extra == extra; runes = runes[1:] {
			run, width = append(run, p.fonts.pick(runes[0]).char), width+p.runeWidth(s, runes[0])
		}
		p.use(s, extra)
		p.pdf.Text(x, y+baseline*s.lineHeight(), string(run))
		x += width
	}
}
