package board

import "drayd/daemon/internal/changes"

// driverRoutes are those of a driver's phone, and of the dispatcher who watches the phones.
func (b *board) driverRoutes() []route {
	return []route{
		get("/d/{link}", "A driver's sheet", htmlType, b.driverPage, "lang").forAll(byLink).compressed(),
		read("/d/{link}/news", "The time, and the sheet if it has changed", b.driverNews, "lang").meaning("edition", "The one that the page has").forAll(byLink).compressed(),
		editWith("/d/{link}", "A driver's report", tapped, tap).forAll(byLink),
		read("/api/phones", "Which drivers have seen their changed sheets, and when each phone was last heard from", b.phones),
		edit("/api/trucks/{truck}/told", "Note that a driver has been told of a changed sheet", func(e *changes.Tell, truck string) { e.Truck = truck }),
	}
}
