package planner

import (
	"context"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/internal/roads"
)

// OSRM is the port's own routing server.
type OSRM = roads.OSRM

// FilledRoads is a file of roads with none missing.
type FilledRoads = roads.FilledFile

// FillRoads works out the roads that the config's file lacks, by the server unless that is nil. It writes nothing.
// Unless out is empty, it names the new file that they are for.
func FillRoads(ctx context.Context, cfg *config.Config, server *OSRM, out string) (FilledRoads, error) {
	return roads.FillFile(ctx, cfg.Resolve(cfg.Network.Roads), out, cfg.Port.Terminals, cfg.ImportOptions(time.Now()), server)
}
