package starter

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestADemosLinksNameAnAddressThatAPhoneCanReach(t *testing.T) {
	var own []net.Addr
	for _, ip := range []string{"127.0.0.1", "fe80::1", "2001:db8::1", "192.0.2.7"} {
		own = append(own, &net.IPNet{IP: net.ParseIP(ip)})
	}
	assert.Equal(t, "192.0.2.7", hostForPhones(own))
	assert.Equal(t, "127.0.0.1", hostForPhones(own[:2]))
	assert.Equal(t, "http://[::1]:8480", Port{Listen: "[::1]:8480"}.PublicURL())
	assert.Regexp(t, `^http://[1-9][\d.]+:8480$`, Port{Listen: "0.0.0.0:8480"}.PublicURL())
}
