// Package roads fills in the roads that a port has no figures for.
package roads

import (
	"math"

	"drayd/importers"
	"drayd/solver/model"
)

// Detour is how much longer a road usually is than the straight line.
const Detour = 1.3

// straightKm is the distance as the crow flies.
func straightKm(a, b *model.Position) float64 {
	const earthKm = 6371
	radians := func(degrees float64) float64 { return degrees * math.Pi / 180 }
	north, east := math.Sin(radians(b.Lat-a.Lat)/2), math.Sin(radians(b.Lon-a.Lon)/2)
	return 2 * earthKm * math.Asin(math.Sqrt(min(1, north*north+math.Cos(radians(a.Lat))*math.Cos(radians(b.Lat))*east*east)))
}

// Estimate works a road out from two positions.
func Estimate(from, to model.Terminal, options importers.Options) importers.RoadRow {
	distance := tenthsOfKm(Detour * straightKm(from.Position, to.Position))
	return importers.RoadRow{From: from.Code, To: to.Code, Road: model.Road{Distance: distance, Time: options.DriveTime(distance)}, Basis: importers.Estimated}
}

func tenthsOfKm(km float64) model.Metres { return model.Metres(max(1, math.Round(10*km))) * 100 }
