package txn

import (
	"slices"
	"strings"

	"drayd/daemon/config"
	"drayd/internal/say"
	"drayd/solver/model"
)

// FindTruck finds one by its own name or else by its driver's, in the running shift or failing that the next.
func FindTruck(c *config.Config, now model.Instant, name string) (model.TruckID, error) {
	id, unknown := c.Truck(name)
	if unknown == nil || strings.TrimSpace(name) == "" {
		return id, unknown
	}
	calendar := c.Calendar
	for _, shift := range []model.Shift{calendar.ShiftAt(now), calendar.NextShift(now)} {
		var driven []model.TruckID
		for _, truck := range c.Trucks {
			driver := strings.Fields(c.Roster.Driver(truck.ID, shift, calendar))
			if slices.EqualFunc(driver, strings.Fields(name), strings.EqualFold) {
				driven = append(driven, truck.ID)
			}
		}
		if len(driven) > 1 {
			return "", say.Of("truck.which_driver", "driver", name, "trucks", say.Names(driven))
		} else if len(driven) == 1 {
			return driven[0], nil
		}
	}
	return "", unknown
}
