package model

// TerminalCode names a terminal or the depot.
type TerminalCode string

// Position is a place on the map, in degrees.
type Position struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

// Terminal is a place where containers are loaded and unloaded.
type Terminal struct {
	Code    TerminalCode `json:"code"`
	Name    string       `json:"name,omitempty"`
	Address string       `json:"address,omitempty"`
	// Contact is whom a driver can call there.
	Contact  string    `json:"contact,omitempty"`
	Position *Position `json:"position,omitempty"`
	Load     Minutes   `json:"load"`
	Unload   Minutes   `json:"unload"`
	// Hours are the weekly opening hours. With none, the gate is always open.
	Hours    []Opening `json:"hours,omitempty"`
	Closures []Period  `json:"closures,omitempty"`
	// VisitsPerHour, unless zero, limits the loadings and unloadings that start in one clock hour.
	VisitsPerHour int `json:"visits_per_hour,omitempty"`
}

// Road is one direct drive.
type Road struct {
	Distance Metres  `json:"metres"`
	Time     Minutes `json:"minutes"`
}

// Network is the terminals and the road between every two of them.
type Network struct {
	Depot     TerminalCode `json:"depot"`
	Terminals []Terminal   `json:"terminals"`
	// Roads[a][b] leads from Terminals[a] to Terminals[b].
	Roads [][]Road `json:"roads"`
	// Estimated counts the pairs of terminals whose road is only worked out from their positions.
	Estimated int `json:"estimated,omitempty"`
	// RushHours make roads and handling slower, or quicker, than their usual times.
	RushHours []RushHour `json:"rush_hours,omitempty"`
}

// Index returns the terminal's place in Terminals, or -1.
func (n *Network) Index(code TerminalCode) int {
	for i := range n.Terminals {
		if n.Terminals[i].Code == code {
			return i
		}
	}
	return -1
}

// Has reports whether the network has the terminal.
func (n *Network) Has(code TerminalCode) bool { return n.Index(code) >= 0 }

// Terminal returns a terminal that the network has.
func (n *Network) Terminal(code TerminalCode) *Terminal { return &n.Terminals[n.Index(code)] }

// Road returns the drive between two terminals that the network has.
func (n *Network) Road(from, to TerminalCode) Road { return n.Roads[n.Index(from)][n.Index(to)] }

// MoveTime returns how long it usually takes to load, drive and unload.
func (n *Network) MoveTime(from, to TerminalCode) Minutes {
	return n.Terminal(from).Load + n.Road(from, to).Time + n.Terminal(to).Unload
}
