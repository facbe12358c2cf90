package roads

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/usertext"
	"drayd/solver/model"
)

// OSRM is the user's own routing server.
type OSRM struct {
	URL *url.URL
	// Slower is how many times as long a truck takes as the server's car.
	Slower float64
}

const (
	// A server takes 100 places in a request unless it is set otherwise.
	usualBlock   = 50
	largestReply = 16 << 20
	patience     = time.Minute
	// farFromRoad is more than a gate is from its site's middle.
	farFromRoad = 1000
	// A server moves a place that is off its map to the map's edge, however far that is.
	offTheMap = 5000
)

var errTooBig = errors.New("too many places")

// table is a reply of the table service: seconds and metres, or null where there is no route.
type table struct {
	Code, Message        string
	Durations, Distances [][]*float64
	Sources              []struct{ Distance float64 }
}

// roads asks for every two places, in smaller blocks if the server wants that.
func (o *OSRM) roads(ctx context.Context, places []model.Terminal) (roads importers.RoadMap, warnings []say.Message, err error) {
	for block := usualBlock; ; block /= 2 {
		roads, warnings, err = o.inBlocks(ctx, places, block)
		if !errors.Is(err, errTooBig) || block == 1 {
			return roads, warnings, err
		}
	}
}

func (o *OSRM) inBlocks(ctx context.Context, places []model.Terminal, block int) (roads importers.RoadMap, warnings []say.Message, err error) {
	roads = importers.RoadMap{}
	for sources := range slices.Chunk(places, block) {
		var reply table
		for targets := range slices.Chunk(places, block) {
			reply, err = o.ask(ctx, sources, targets)
			if err != nil {
				return nil, nil, err
			}
			for i, from := range sources {
				for k, to := range targets {
					if seconds, metres := reply.Durations[i][k], reply.Distances[i][k]; seconds != nil && metres != nil {
						road := model.Road{Distance: tenthsOfKm(*metres / 1000), Time: model.Minutes(max(1, math.Ceil(min(*seconds*o.Slower/60, float64(model.Day)))))}
						roads[[2]model.TerminalCode{from.Code, to.Code}] = importers.RoadRow{From: from.Code, To: to.Code, Road: road, Basis: importers.Routed}
					}
				}
			}
		}
		for i, source := range reply.Sources[:min(len(reply.Sources), len(sources))] {
			switch km := fmt.Sprintf("%.1f", source.Distance/1000); {
			case source.Distance > offTheMap:
				return nil, nil, say.Of("osrm.off_the_map", "terminal", sources[i].Code, "km", km)
			case source.Distance > farFromRoad:
				warnings = append(warnings, say.Of("osrm.far_from_road", "terminal", sources[i].Code, "km", km))
			}
		}
	}
	return roads, warnings, nil
}

func (o *OSRM) ask(ctx context.Context, sources, targets []model.Terminal) (reply table, err error) {
	var points, indices []string
	for i, place := range slices.Concat(sources, targets) {
		points, indices = append(points, fmt.Sprintf("%.6f,%.6f", place.Position.Lon, place.Position.Lat)), append(indices, strconv.Itoa(i))
	}
	address := o.URL.JoinPath("table/v1/driving", strings.Join(points, ";"))
	address.RawQuery = "annotations=duration,distance&sources=" + strings.Join(indices[:len(sources)], ";") + "&destinations=" + strings.Join(indices[len(sources):], ";")
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return reply, err
	}
	answer, err := http.DefaultClient.Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return reply, say.Of("osrm.unreachable", "address", o.URL.Redacted(), "error", failure.Err).OfKind(failure.Err)
	} else if err != nil {
		return reply, err
	}
	defer answer.Body.Close()
	fits := func(rows [][]*float64) bool {
		return len(rows) == len(sources) && !slices.ContainsFunc(rows, func(row []*float64) bool { return len(row) != len(targets) })
	}
	switch err := json.NewDecoder(io.LimitReader(answer.Body, largestReply)).Decode(&reply); {
	case err != nil || reply.Code == "":
		return reply, say.Of("osrm.strange_answer", "address", o.URL.Redacted(), "status", answer.StatusCode)
	case reply.Code == "TooBig":
		return reply, say.Of("osrm.too_few_places").OfKind(errTooBig)
	case reply.Code != "Ok":
		return reply, say.Of("osrm.refused", "code", usertext.Line(reply.Code), "reason", usertext.Line(reply.Message))
	case !fits(reply.Durations) || !fits(reply.Distances):
		return reply, say.Of("osrm.incomplete")
	}
	return reply, nil
}
