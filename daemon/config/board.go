package config

import "strings"

// PublicOrigin is the public address as a browser writes it: in lower case, with no usual port and no last slash.
func (b Board) PublicOrigin() string {
	origin, usualPort := strings.ToLower(strings.TrimSuffix(b.PublicURL, "/")), ":80"
	if strings.HasPrefix(origin, "https:") {
		usualPort = ":443"
	}
	return strings.TrimSuffix(origin, usualPort)
}
