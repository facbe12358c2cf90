package board

import (
	"net/http"
	"strings"
	"unicode"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

type hiredPage struct {
	frame
	Lists []carrierList
}

// carrierList is what one haulier has yet to deliver.
type carrierList struct {
	Carrier string
	Boxes   []view.Hired
}

// carrierPage has one list alone, to be sent.
type carrierPage struct {
	frame
	carrierList
}

// carrierOnly is the body of a hire whose task is in the path.
type carrierOnly struct {
	Carrier string `json:"carrier" doc:"The other haulier's name"`
}

func hireTask(c *call, in carrierOnly) (planner.Edit, error) {
	return planner.Hire{Subjects: []string{c.PathValue("id")}, Carrier: in.Carrier}, nil
}

func (b *board) hired(c *call) ([]view.Hired, error) {
	boxes, err := c.planner.HiredOut(c.Context())
	return view.HiredTo(c.URL.Query().Get("carrier"), view.HiredOf(boxes, c.calendar())), err
}

func (b *board) carriers(c *call) ([]string, error) {
	names, err := c.planner.Carriers(c.Context())
	return view.List(names), err
}

func (b *board) hiredPage(c *call) (err error) {
	var page hiredPage
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	boxes, err := b.hired(c)
	if err != nil {
		return err
	}
	for _, box := range boxes {
		if n := len(page.Lists); n == 0 || page.Lists[n-1].Carrier != box.Carrier {
			page.Lists = append(page.Lists, carrierList{Carrier: box.Carrier})
		}
		last := &page.Lists[len(page.Lists)-1]
		last.Boxes = append(last.Boxes, box)
	}
	return render(c, "hired", page)
}

// carrierPage refuses to mix several firms' work in what is to be sent to one.
func (b *board) carrierPage(c *call) error {
	carrier := c.URL.Query().Get("carrier")
	if carrier == "" {
		return refuse(http.StatusBadRequest, say.Of("hire.name_carrier"))
	}
	boxes, err := b.hired(c)
	if err != nil {
		return err
	}
	return render(c, "carrier", carrierPage{frameOf(c), carrierList{carrier, boxes}})
}

func (b *board) hiredFile(c *call) error {
	boxes, err := b.hired(c)
	if err != nil {
		return err
	}
	words := strings.FieldsFunc(c.URL.Query().Get("carrier"), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	c.offer(csvType, strings.Join(append([]string{"hired"}, words...), "-")+".csv")
	return view.WriteHired(&c.body, boxes)
}

// Dated writes a time in full, for a reader who does not know when the page was made.
func (p carrierPage) Dated(text string) string { return p.Config.Calendar.Format(p.Instant(text)) }

// Made is when that was.
func (p carrierPage) Made() string { return p.Config.Calendar.Format(p.Now) }
