package importers_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"drayd/importers"
	"drayd/solver/model"
)

// Container numbers with the right check digit.
const (
	box1 = "CSQU3054383"
	box2 = "MSKU9070323"
	box3 = "TGHU1234567"
)

// routed puts a route and a window after each line's own cells.
func routed(header string, rows ...string) string {
	content := header + ",from,to,available,deadline\n"
	for _, row := range rows {
		content += row + ",EAST,WEST,2026-03-02 08:00,2026-03-02 19:30\n"
	}
	return content
}

// loads words each task as its id, count and any size.
func loads(tasks []model.Task) string {
	var words []string
	for _, task := range tasks {
		words = append(words, strings.TrimSuffix(fmt.Sprintf("%s:%dx%d", task.ID, task.Containers, task.Size), "x0"))
	}
	return strings.Join(words, " ")
}

func TestContainersAreCountedAsDispatchersWriteThem(t *testing.T) {
	merged := func(content string, ranges ...string) string {
		return sheetOf(t, content, func(b *excelize.File) error {
			for _, cells := range ranges {
				from, to, _ := strings.Cut(cells, ":")
				require.NoError(t, b.MergeCell("Sheet1", from, to))
			}
			return nil
		})
	}
	twoBoxes := "K/" + box1 + ":1 K/" + box2 + ":1"
	for _, c := range [][2]string{
		{routed("id,container", "K,"+box1+" / "+box2), twoBoxes},
		{routed("箱号", box1+"、"+box2), box1 + ":1 " + box2 + ":1"},
		{routed("id,qty,container", "K,2,"+box1+" "+box2), "K:2"},
		{routed("id,container", "K,"+box1, "K,"+box2), twoBoxes},
		{routed("id,qty,container", "K,2,"+box1, "K,2,"+box2), twoBoxes},
		{routed("id,container", "K,"+box1) + "," + box2 + "\n", twoBoxes},
		{merged(routed("id,qty,container", "K,2,"+box1, "L,,"+box2), "B2:B3"), "K:1 L:1"},
		{merged(routed("id,qty", "K,2")+",3\n", "A2:A3", "C2:C3", "D2:D3", "E2:E3", "F2:F3"), "K/1:2 K/2:3"},
		{routed("id,containers,container", "K,3,"+box1), "K:3"},
		{routed("Booking number,boxes", "K,4"), "K:4"},
		{routed("id,qty", "K,3 x 40HQ", "L,20GP*2"), "K:3x40 L:2x20"},
		{routed("id,箱型箱量", "K,1x20GP+4x45HC"), "K/20ft:1x20 K/45ft:4x45"},
		{routed("id,20' qty,40' qty", "K,1,6", "L,-,2"), "K/20ft:1x20 K/40ft:6x40 L:2x40"},
		{routed("id,size,qty", "K,20,2", "K,40,1"), "K/20ft:2x20 K/40ft:1x40"},
		{routed("id,Container Type", "K,22G1", "L,45R1", "M,40' HC", "N,20.0"), "K:1x20 L:1x40 M:1x40 N:1x20"},
		{routed("id,TEU,size", "K,6,40", "L,3,20"), "K:3x40 L:3x20"},
		{routed("id,Amount (EUR)", "K,12"), "K:1"},
		{routed("id,Quantity (pallets)", "K,22"), "K:1"},
	} {
		tasks, _, err := read(c[0], options())
		require.NoError(t, err, c[1])
		assert.Equal(t, c[1], loads(tasks))
	}
}

func TestACountThatCannotBeTrustedIsRefused(t *testing.T) {
	for content, want := range map[string]string{
		routed("id,Qty (TEU)", "K,2"):                           "TEU is not a count of containers",
		routed("id,amount", "K,420"):                            "more like prices or pieces",
		routed("id,quantity,container", "K,18,"+box1):           "the count is 18, but the row has 1 container number",
		routed("id,containers,container", "K,1,"+box1+" "+box3): "the count is 1, but the row has 2 container numbers",
		routed("id,qty,20ft,40ft", "K,4,1,2"):                   "the counts by size add up to 3",
		routed("id,20ft,40ft", "K,#REF!,2"):                     "column 20ft",
		routed("id,size", "K,20x40", "L,40"):                    "not a count by size that can be read",
		routed("id,qty", "K,2", "K,2"):                          "duplicate id",
	} {
		_, _, err := read(content, options())
		assert.ErrorContains(t, err, want)
	}
}

func TestAWeightFollowsItsUnitOrIsLeftUnknown(t *testing.T) {
	for content, want := range map[string]model.Kilograms{
		routed("id,Gross weight (t)", "K,21.5"): 21_500,
		routed("id,毛重(吨)", "K,8"):               8000,
		routed("id,weight_lbs", "K,22046"):      10_000,
		routed("id,weight", "K,12 t"):           12_000,
		routed("id,weight", "K,21.5"):           0,
	} {
		tasks, warnings, err := read(content, options())
		require.NoError(t, err)
		assert.Equal(t, want, tasks[0].Weight, content)
		assert.Equal(t, want == 0, len(warnings) == 1, content)
	}
}

func TestAStatusKeepsClosedWorkOutOfThePlan(t *testing.T) {
	f := mustRead(t, routed("id,订单状态", "a,Booked", "b,已取消", "c,CANCELLED by shipper", "d,On hold", "e,已完成 Delivered", "f,Rolled", "g,")+"h,void\n", options())
	assert.Equal(t, "a:1 f:1 g:1", loads(f.Tasks()))
	closed := map[model.TaskID]importers.Status{}
	for _, row := range f.Closed {
		closed[row.ID] = row.Status
	}
	assert.Equal(t, map[model.TaskID]importers.Status{"b": "cancelled", "c": "cancelled", "d": "on hold", "e": "done", "h": "cancelled"}, closed)
	assert.Empty(t, f.Bad)
	assert.ErrorContains(t, f.Warnings, `("Rolled"): this status is not known`)

	assert.Equal(t, "b:1", loads(mustRead(t, routed("id,Cancelled?", "a,Y", "b,N"), options()).Tasks()))
	_, _, err := read(routed("id,status", "a,cancel requested?"), options())
	assert.ErrorContains(t, err, "not clear whether this is cancelled")
}

func TestSlotsAndDetailsAreKeptWithTheTask(t *testing.T) {
	tasks, _, err := read("id,from,to,Ready,Due date,Due time,Latest pickup,Client,船名,PIN\nK,EAST,WEST,a.s.a.p.,2026-03-03,14:00-16:30,2026-03-02 11:00,Acme,长风,0042\n", options())
	require.NoError(t, err)
	assert.Equal(t, []model.Task{{
		ID: "K", From: "EAST", To: "WEST", Containers: 1, Available: options().Now, PickupBy: at(2, 11, 0), DeliverFrom: at(3, 14, 0), Deadline: at(3, 16, 30),
		Details: model.Details("").With("customer", "Acme").With("vessel", "长风").With("release code", "0042"),
	}}, tasks)
}

func TestLateOKIsYesNoOrNotSaid(t *testing.T) {
	content := routed("id,Late OK", "a,Yes", "b,no", "c,", "d,-", "e,TRUE", "f,否", "g,2026-03-03")
	file, err := importers.ReadTasks(importers.File{Name: "tasks.csv", Data: []byte(content)}, options(), directory(options()))
	require.NoError(t, err)
	var answers []model.LateOK
	for _, row := range file.Rows {
		answers = append(answers, row.LateOK)
	}
	assert.Equal(t, []model.LateOK{"yes", "no", "", "", "yes", "no"}, answers)
	assert.ErrorContains(t, file.Bad, "write yes or no, or leave it empty")
}
