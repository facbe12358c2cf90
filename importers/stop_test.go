package importers_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func onlyTask(t *testing.T, text string) model.Task {
	t.Helper()
	tasks, _, err := read(text, options())
	require.NoError(t, err)
	require.Len(t, tasks, 1)
	return tasks[0]
}

func TestAStopReadsAlikeUnderTheHeadersThatHauliersUse(t *testing.T) {
	want := onlyTask(t, "id,from,via,to,available,deadline,via_from,via_by,via_min\nA1,EAST,WEST,EAST,2026-03-02 08:00,2026-03-02 19:30,2026-03-02 10:00,2026-03-02 11:00,90\n")
	assert.Equal(t, model.Shape{Via: "WEST", ViaFrom: want.Available + 120, ViaMin: model.Own(90)}, want.Shape)
	assert.Equal(t, 3*model.Hour, want.ViaBy.Sub(want.Available))
	const ends = "A1,EAST,WEST,EAST,2026-03-02 08:00,2026-03-02 19:30,"
	for _, text := range []string{
		"Job,Pickup,Warehouse,Destination,Ready,Cut-off,Appointment,Dwell (hours)\n" + ends + "2026-03-02 10:00-11:00,1.5\n",
		"Job,Pickup,Stop,Destination,Ready,Cut-off,Appointment date,Appointment time,Time on site\n" + ends + "2026-03-02,10:00-11:00,1:30\n",
		"Job,Pickup,Stuffing place,Destination,Ready,Cut-off,Appt from,Appt to,Stop minutes\n" + ends + "2026-03-02 10:00,2026-03-02 11:00,90\n",
		"单号,提箱点,门点,目的地,可提,截止,预约时间,作业时长\n" + ends + "2026-03-02 10:00-11:00,90\n",
	} {
		assert.Equal(t, want, onlyTask(t, text), text)
	}
}

func TestAnAppointmentIsAtTheDestinationOfARowWithNoStop(t *testing.T) {
	task := onlyTask(t, "id,from,via,to,available,deadline,appointment\nA1,EAST,-,WEST,2026-03-02 08:00,,2026-03-02 10:00\n")
	ten := task.Available + 120
	assert.Equal(t, model.Task{ID: "A1", From: "EAST", To: "WEST", Containers: 1, Available: task.Available, DeliverFrom: ten, ArriveBy: ten, Deadline: ten, NoDeadline: true}, task)
}

func TestALatestArrivalWillDoForADeadlineAndOwnTimesMayBeZero(t *testing.T) {
	task := onlyTask(t, "id,from,to,available,Arrive by,Loading (min),unload_min\nA1,EAST,WEST,2026-03-02 08:00,2026-03-02 10:00,0,\n")
	assert.True(t, task.NoDeadline)
	assert.Equal(t, task.Available+120, task.ArriveBy)
	assert.Equal(t, model.Shape{LoadMin: model.Own(0)}, task.Shape)
}

func TestAColumnThatOnlySoundsLikeAStopIsNotOne(t *testing.T) {
	for _, more := range [][2]string{{"Warehouse", "Bay 4"}, {"Factory", "WEST"}, {"Service time", "30"}, {"Appointment", "2026-03-02 10:00"}} {
		task := onlyTask(t, "id,from,to,available,deadline,"+more[0]+"\nA1,EAST,WEST,2026-03-02 08:00,2026-03-02 19:30,"+more[1]+"\n")
		assert.Equal(t, model.Task{ID: "A1", From: "EAST", To: "WEST", Containers: 1, Available: task.Available, Deadline: task.Deadline}, task, more[0])
	}
}

func TestAStopThatContradictsItselfIsRefusedWithItsColumn(t *testing.T) {
	for row, fault := range map[string]string{
		"EAST,,EAST,2026-03-02 19:30,,,,":                                     "for a round trip, name its stop under via",
		"EAST,EAST,EAST,2026-03-02 19:30,,,,":                                 "the same terminal as the origin",
		"EAST,MARS,EAST,2026-03-02 19:30,,,,":                                 "column via",
		"EAST,,WEST,2026-03-02 19:30,,,45,":                                   "times for a stop on the way, but no stop",
		"EAST,WEST,EAST,2026-03-02 19:30,2026-03-02 11:00,2026-03-02 10:00,,": "closes before it opens",
		"EAST,WEST,EAST,2026-03-02 19:30,2026-03-03 11:00,,,":                 "opens after the container is due",
		"EAST,WEST,EAST,2026-03-02 19:30,,,-5,":                               "column via_min",
		"EAST,,WEST,,,,,2026-03-02 07:00":                                     "the latest arrival is before",
		"EAST,,WEST,,,,,":                                                     "column deadline",
	} {
		_, _, err := read("id,available,from,via,to,deadline,via_from,via_by,via_min,arrive_by\nA1,2026-03-02 08:00,"+row+"\n", options())
		require.ErrorContains(t, err, fault, row)
		problems, _ := errors.AsType[importers.Problems](err)
		assert.Len(t, problems, 1, row)
	}
}

func TestAnAppointmentWithNoDateTakesItsDayFromTheWindow(t *testing.T) {
	const header = "id,from,door,to,ready,due,appointment,time at door\n"
	trip := onlyTask(t, header+"R,EAST,WEST,EAST,2026-03-02 20:00,2026-03-03 18:00,09:00-10:00,1h")
	assert.Equal(t, []any{at(3, 9, 0), at(3, 10, 0), model.Own(60)}, []any{trip.ViaFrom, trip.ViaBy, trip.ViaMin})

	_, _, err := read(header+"R,EAST,WEST,EAST,2026-03-02 08:00,2026-03-03 18:00,09:00,", options())
	require.ErrorContains(t, err, "does not show on which day")

	tasks, _, err := read(header+"R,EAST,WEST,EAST,2026-03-02,2026-03-02,,\nD,EAST,,WEST,2026-03-02,,14:00,30", options())
	require.NoError(t, err)
	assert.Equal(t, []any{at(2, 14, 0), model.Own(30)}, []any{tasks[1].ArriveBy, tasks[1].UnloadMin})
}
