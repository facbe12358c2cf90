package board

// driverRoutes are those of a driver's phone.
func (b *board) driverRoutes() []route {
	return []route{
		get("/d/{link}", "A driver's sheet", htmlType, b.driverPage, "lang").forAll(byLink),
		editWith("/d/{link}", "A driver's report", tapped, tap).forAll(byLink),
	}
}
