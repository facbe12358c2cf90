package edits_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/importers"
	"drayd/store"
)

var orderStories = flag.Uint64("orders", 4, "random stories of an order that changes its shape")

// orderInSomeShape writes one order of up to four containers: whole, by number or by size.
func orderInSomeShape(random *rand.Rand) (content string, containers int) {
	row := func(count, number, size string) {
		content += fmt.Sprintf("K,%s,%s,%s,A,B,2026-03-03 09:00,2026-03-04 18:00\n", count, number, size)
	}
	content, containers = "id,qty,container,size,from,to,available,deadline\n", 1+random.IntN(4)
	switch short := random.IntN(containers + 1); random.IntN(3) {
	case 0:
		row(fmt.Sprint(containers), "", "")
	case 1:
		for _, k := range random.Perm(5)[:containers] {
			row("1", fmt.Sprintf("ABCU000000%d", k), "")
		}
	default:
		for i, count := range []int{short, containers - short} {
			if count > 0 {
				row(fmt.Sprint(count), "", fmt.Sprint(20+20*i))
			}
		}
	}
	return content, containers
}

func TestAnOrderThatChangesShapeIsNeverCountedTwice(t *testing.T) {
	t.Parallel()
	var taken uint64
	for seed := range *orderStories {
		d, random, story := blank.at(t, "07:00"), rand.New(rand.NewPCG(seed, 1)), ""
		for range 6 {
			content, want := orderInSomeShape(random)
			story += content
			list := changes.Import{Files: []importers.File{{Name: "orders.csv", Data: []byte(content)}}, Mode: edits.ImportMode{WholeList: true, Confirmed: true}}
			if _, err := d.Send(t.Context(), list, changes.Terms{Unwatched: true}); err != nil {
				require.ErrorContains(t, err, "the row does not say which of them change", story)
				continue
			}
			taken++
			open := 0
			for _, task := range stored(d, (*store.Tx).Tasks) {
				if !task.Cancelled {
					open += task.Containers
				}
			}
			require.Equal(t, want, open, story)
			again, err := d.Send(t.Context(), list, changes.Terms{Unwatched: true})
			require.NoError(t, err, story)
			require.Regexp(t, `^0 tasks added .* 0 amended, \d unchanged$`, again.Files[0].Summary().String(), story)
		}
	}
	require.Greater(t, taken, *orderStories*4)
}

// orderK has rows of the order K, from A to B, that give a count, a number, a size, a deadline and a status.
func orderK(rows ...string) changes.Import {
	for i := range rows {
		rows[i] = "K,A,B,09:00," + rows[i]
	}
	return tasks(append([]string{"id,from,to,available,qty,container,size,deadline,status"}, rows...)...)
}

func TestAnOrdersNumbersTakeThePlaceOfItsCount(t *testing.T) {
	t.Parallel()
	const second, third = "K/" + msku, "K/" + tghu
	d := blank.at(t, "06:00")
	d.must(orderK("2,,,18:00,"))
	d.does(orderK("1,"+csqu+",,18:00,", "1,"+msku+",,18:00,"), "1 task added (1 container), 1 amended, 0 unchanged", second+": added", "K: containers 2 → 1, container none → "+csqu+", order none → K")
	d.would(orderK("1,"+msku+",,18:00,"), "… 0 amended, 1 unchanged", "warning on K: the order also has this part, which the file does not list, and which stays; `cancel K…` if it is off")
	d.would(orderK("1,"+tghu+",,18:00,"), "1 task added…", third+": added", "warning on K: the order also…", "warning on "+second+": the order also…")
	d.would(orderK("2,,,19:00,"), "… 2 amended…", "K: deadline 18:00 → 19:00", second+": deadline 18:00 → 19:00")
	d.would(tasks("id,note", "K,x"), "… 2 amended…", "K: note none → x", second+": note none → x")
	d.would(orderK("3,,,18:00,"), "refused: …this order has 2 containers in the tasks K, "+second+", and the row does not say which of them change; …")
	d.would(orderK("1,"+msku+",,18:00,cancelled"), "… 1 cancelled", second+": the file has it as cancelled; 1 container cancelled")
	d.would(tasks("id,status", "K,cancelled"), "… 2 cancelled", "K: the file has it as cancelled…", second+": …")
	d.must(cancel(msku))
	d.would(orderK("1,,,19:00,"), "… 1 amended…", "K: deadline 18:00 → 19:00")
	d.must(reinstate(msku), done(msku).outside())
	d.would(orderK("1,"+csqu+",,18:00,"), "… 1 unchanged")
	d.must(retract(msku), cancel("K"))
	d.would(tasks("id,note", "K,x"), "refused: …the row does not say which of them change…")
}

func TestAnOrderBySizeIsMatchedBySize(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.does(orderK("1,,20,18:00,", "2,,40,18:00,"), "2 tasks added (3 containers)…", "K/20…: added", "K/40…: added")
	d.would(orderK("3,,40,18:00,"), "… 1 amended…", "K/40…: containers 2 → 3", "warning on K/20…: the order also has this part…")
	d.would(orderK("2,,40,18:00,cancelled"), "… 1 cancelled", "K/40…: the file has it as cancelled; 2 containers cancelled")
}

func TestAnOrderOfWhichSomeHaveGoneStaysOneTask(t *testing.T) {
	t.Parallel()
	d := blank.at(t, "06:00")
	d.must(orderK("2,,,18:00,"), done("K").outside())
	d.does(orderK("1,"+csqu+",,18:00,", "1,"+msku+",,18:00,", "1,"+tghu+",,18:00,"), "0 tasks added (0 containers), 1 amended, 0 unchanged", "K: containers 2 → 3")
}

func TestARowThatIsAvailableAtOnceKeepsTheTimeAtWhichItFirstWas(t *testing.T) {
	t.Parallel()
	d, asap := blank.at(t, "06:00"), func(from, deadline string) changes.Import { return tasks(window, "J1,"+from+",B,ASAP,"+deadline) }
	d.must(asap("A", "18:00"))
	d.at("06:30").would(asap("A", "18:00"), "… 1 unchanged")
	d.would(asap("A", "19:00"), "…", "J1: deadline 18:00 → 19:00")
	d.would(asap("C", "18:00"), "…", "J1: from A → C, available 06:00 → 06:30")
	d.must(done("J1").outside())
	d.would(asap("A", "18:00"), "… 1 unchanged")
}
