package board_test

import (
	"context"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/planner"
)

func TestThePublicAddressIsTheBoardsOwnWhateverHostAProxyPassesOn(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, `board.public_url = "http://drayd.test:8080"`))
	c.MustImport("J1,A,B,1,2026-03-02 09:00,2026-03-02 18:00")
	for _, host := range []string{"drayd.test", "127.0.0.1:8470"} {
		for origin, want := range map[string]int{"http://drayd.test:8080": 200, "http://drayd.test:8081": 403, "https://drayd.test:8080": 403, "null": 403} {
			assert.Equal(t, want, c.post("/api/tasks/J1/cancel?dry_run=true", "", atHost(host), header("Origin", origin)).Code, "%s from %s", host, origin)
		}
	}
}

func TestTheSessionsCookieIsSecureIfTheBrowserSpeaksTLS(t *testing.T) {
	c := newClient(t, porttest.MustOpen(t, `board.public_url = "https://drayd.test:8443"`))
	c.signIn("desk", accounts.Dispatcher)
	isSecure := func(edits ...edit) bool {
		answer := send(c.handler, http.MethodPost, "/sign-in", url.Values{"name": {"desk"}, "password": {password}}.Encode(), edits...)
		cookie, err := http.ParseSetCookie(answer.Header().Get("Set-Cookie"))
		require.NoError(t, err)
		return cookie.Secure
	}
	assert.True(t, isSecure(atHost("drayd.test"), header("Origin", "https://drayd.test:8443")))
	assert.True(t, isSecure(atHost("drayd.test"), header("X-Forwarded-Proto", "https")))
	assert.True(t, isSecure(atHost("drayd.test:8443")))
	assert.False(t, isSecure(atHost("drayd.test:8470"), header("Origin", "http://drayd.test:8470")), "past the proxy, the browser would drop it")
}

// proxyName is the board's in the manual. Nothing looks it up: every connection goes to the proxy on loopback.
const proxyName = "drayd.example.com"

// proxied is a board, and the makings of a proxy before it.
type proxied struct {
	*client
	// front is where the proxy listens, back where the board does, and site what the browser asks for.
	front, back, site string
	browser           *http.Client
}

func newProxied(t *testing.T, scheme string) *proxied {
	// This server lends its certificate, its free address and a client that trusts it.
	lender := httptest.NewTLSServer(nil)
	p := &proxied{front: lender.Listener.Addr().String(), browser: lender.Client()}
	_, port, _ := net.SplitHostPort(p.front)
	p.site = scheme + "://" + net.JoinHostPort(proxyName, port)
	p.client = newClient(t, porttest.MustOpen(t, fmt.Sprintf("board.public_url = %q", p.site)))
	p.back = strings.TrimPrefix(serve(t, p.handler), "http://")
	lender.Close()

	pair := lender.TLS.Certificates[0]
	key, err := x509.MarshalPKCS8PrivateKey(pair.PrivateKey)
	require.NoError(t, err)
	p.WriteFile("fullchain.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: pair.Certificate[0]})))
	p.WriteFile("privkey.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))

	transport, isTransport := p.browser.Transport.(*http.Transport)
	require.True(t, isTransport)
	transport.DialContext = func(ctx context.Context, network, _ string) (net.Conn, error) {
		return new(net.Dialer).DialContext(ctx, network, p.front)
	}
	p.browser.Jar, err = cookiejar.New(nil)
	require.NoError(t, err)
	return p
}

// example is the manual's for a program, with this test's addresses and files in place of the given ones.
func (p *proxied) example(language string, replacements map[string]string) string {
	manual, err := os.ReadFile("../../docs/board.md")
	require.NoError(p.t, err)
	found := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(manual)
	require.NotNil(p.t, found, language)
	text := string(found[1])
	replacements["127.0.0.1:8470"] = p.back
	for given, own := range replacements {
		require.Contains(p.t, text, given)
		text = strings.ReplaceAll(text, given, own)
	}
	return text
}

func (p *proxied) start(program string, args ...string) {
	proxy := exec.CommandContext(p.t.Context(), program, args...)
	proxy.Dir, proxy.Env, proxy.Stderr = p.Folder, []string{"HOME=" + p.Folder}, p.t.Output()
	require.NoError(p.t, proxy.Start())
	p.t.Cleanup(func() { _ = proxy.Wait() })
	require.Eventually(p.t, func() bool {
		connection, err := net.Dial("tcp", p.front)
		return err == nil && connection.Close() == nil
	}, time.Minute, 20*time.Millisecond)
}

// ask sends what a browser does from one of the board's pages, over plain http too, where it has no Sec-Fetch-Site.
func (p *proxied) ask(method, target, body string) (status int, text string) {
	request, err := http.NewRequestWithContext(p.t.Context(), method, p.site+target, strings.NewReader(body))
	require.NoError(p.t, err)
	request.Header.Set("Origin", p.site)
	answer, err := p.browser.Do(request)
	require.NoError(p.t, err)
	defer answer.Body.Close()
	content, err := io.ReadAll(answer.Body)
	require.NoError(p.t, err)
	return answer.StatusCode, string(content)
}

func (p *proxied) must(method, target, body string) string {
	p.t.Helper()
	status, text := p.ask(method, target, body)
	require.Equal(p.t, http.StatusOK, status, "%s: %s", target, text)
	return text
}

// workADay signs in, uploads, changes, taps and signs out through the proxy.
func (p *proxied) workADay() {
	_, err := p.AddAccount(p.t.Context(), planner.User, "desk", planner.Dispatcher, password)
	require.NoError(p.t, err)
	assert.Contains(p.t, p.must(http.MethodPost, "/sign-in", url.Values{"name": {"desk"}, "password": {password}}.Encode()), "Sign out (desk)")

	const window = ",A,B,1,2026-03-02 09:00,2026-03-02 18:00,"
	orders := "id,from,to,containers,available,deadline,filler\nJ1" + window + "\nBK/26/7" + window + "\n"
	for i := range 600 {
		orders += fmt.Sprint("LATER", i, ",A,B,1,2026-03-20 09:00,2026-03-21 18:00,", strings.Repeat("x", 1900), "\n")
	}
	require.Greater(p.t, len(orders), 1<<20)
	p.must(http.MethodPost, "/api/files?name=orders.csv", orders)
	p.must(http.MethodPost, "/api/tasks/BK%2F26%2F7/cancel", "{}")
	assert.True(p.t, p.task("BK/26/7").Cancelled)

	p.MustPlan()
	p.SetTime("2026-03-02 09:10")
	assert.Contains(p.t, p.must(http.MethodGet, p.link("J1"), ""), "J1")
	p.must(http.MethodPost, p.link("J1"), `{"event": "arrived", "task": "J1"}`)
	log, err := p.Log(p.t.Context(), "J1", 1)
	require.NoError(p.t, err)
	assert.Contains(p.t, log[0].Actor, "driver of")

	p.must(http.MethodPost, "/sign-out", "")
	status, _ := p.ask(http.MethodGet, "/api/status", "")
	assert.Equal(p.t, http.StatusUnauthorized, status)
}

func TestTheManualsExampleWorksBehindNginx(t *testing.T) {
	nginx, p := porttest.NeedTool(t, "nginx"), newProxied(t, "https")
	site := p.example("nginx", map[string]string{"listen 443": "listen " + p.front, "/etc/ssl/drayd": p.Folder})
	require.NoError(t, os.Symlink("/etc/nginx/proxy_params", filepath.Join(p.Folder, "proxy_params")))
	// These only keep it in the foreground, and its files in the test's folder.
	settings := "daemon off; master_process off; pid nginx.pid; events {}\nhttp { access_log off;\n"
	for _, kind := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		settings += kind + "_temp_path temp;\n"
	}
	p.WriteFile("nginx.conf", settings+site+"}\n")
	p.start(nginx, "-p", p.Folder, "-c", filepath.Join(p.Folder, "nginx.conf"), "-e", "stderr")
	p.workADay()
}

func TestTheManualsExampleWorksBehindCaddy(t *testing.T) {
	caddy, p := porttest.NeedTool(t, "caddy"), newProxied(t, "http")
	p.WriteFile("Caddyfile", "{\n\tadmin off\n\tauto_https off\n\tdefault_bind 127.0.0.1\n}\n\n"+p.example("caddyfile", map[string]string{proxyName: p.site}))
	p.start(caddy, "run", "--config", "Caddyfile")
	p.workADay()
}
