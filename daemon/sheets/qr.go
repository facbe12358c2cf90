package sheets

import (
	"fmt"
	"image/color"
	"strings"

	"github.com/boombuler/barcode/qr"

	"drayd/solver/model"
)

// WithLinks returns the book with each truck's page carrying the address that link gives for it; with none, if link is nil.
func (b *Book) WithLinks(link func(model.SheetID) string) *Book {
	linked := *b
	linked.link = nil
	if link != nil {
		linked.link = &link
	}
	return &linked
}

// code is an address as a QR code.
type code struct {
	Label, Address string
	Size           int
	runs           []run
}

// run is some dark squares in a row.
type run struct{ x, y, length int }

func (w writer) codeFor(truck model.TruckID) *code {
	if w.link == nil {
		return nil
	}
	c := &code{Label: w.say("label.your_phone"), Address: (*w.link)(model.SheetID{Shift: w.shift.Start, Truck: truck})}
	picture, err := qr.Encode(c.Address, qr.M, qr.Auto)
	if err != nil {
		return nil
	}
	c.Size = picture.Bounds().Dx()
	for y := range c.Size {
		for x := range c.Size {
			switch last := len(c.runs) - 1; {
			case picture.At(x, y) != color.Black:
			case last >= 0 && c.runs[last].y == y && c.runs[last].x+c.runs[last].length == x:
				c.runs[last].length++
			default:
				c.runs = append(c.runs, run{x, y, 1})
			}
		}
	}
	return c
}

// Path draws it in SVG.
func (c *code) Path() string {
	var path strings.Builder
	for _, r := range c.runs {
		fmt.Fprintf(&path, "M%d %dh%dv1h-%[3]dz", r.x, r.y, r.length)
	}
	return path.String()
}
