package starter

import "net"

// UsualListen is where a board listens unless it is told otherwise.
const UsualListen = "127.0.0.1:8470"

// PublicURL is where a browser finds a board that listens at Listen.
func (p Port) PublicURL() string {
	host, port, _ := net.SplitHostPort(p.Listen)
	if host == "" || net.ParseIP(host).IsUnspecified() {
		// With none to be had, this machine at least can reach it.
		own, _ := net.InterfaceAddrs()
		host = hostForPhones(own)
	}
	return "http://" + net.JoinHostPort(host, port)
}

// hostForPhones is a number, since a phone may not know the machine's name.
func hostForPhones(own []net.Addr) string {
	for _, address := range own {
		if network, isIP := address.(*net.IPNet); isIP && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			return network.IP.String()
		}
	}
	return "127.0.0.1"
}
