package board

import (
	"bytes"
	"compress/gzip"
	"embed"
	"io/fs"
	"mime"
	"path"
	"strings"
	"sync"
)

//go:embed phone
var phoneFolder embed.FS

// phoneBundle has the files of the driver's page. Its script is one, since every request is a risk with a poor signal.
type phoneBundle struct {
	byName map[string][]byte
	build  string
}

var phoneFiles = sync.OnceValue(func() phoneBundle {
	read := func(pattern string) (all []byte) {
		names, _ := fs.Glob(phoneFolder, pattern)
		for _, name := range names {
			content, _ := phoneFolder.ReadFile(name)
			all = append(all, content...)
		}
		return all
	}
	// The parts only declare things, so their order is of no matter.
	script := append(read("phone/script/*.js"), "start();\n"...)
	style, worker := read("phone/driver.css"), read("phone/offline.js")
	return phoneBundle{map[string][]byte{"driver.js": script, "driver.css": style, "offline.js": worker}, digest(bytes.Join([][]byte{script, style, worker}, nil))[:8]}
})

// servePublicFile lets a browser keep for good a file of the driver's page that is asked for by its build.
func servePublicFile(c *call) error {
	name := c.PathValue("file")
	content, isPhones := phoneFiles().byName[name]
	if !isPhones {
		return serveAsset(c)
	}
	c.header.Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	c.header.Set("Service-Worker-Allowed", "/d/")
	if c.URL.Query().Get("build") == phoneFiles().build {
		c.header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	return compressed(func(c *call) error {
		_, err := c.body.Write(content)
		return err
	})(c)
}

// compressed is for the answers that go to phones.
func compressed(handle handler) handler {
	const leastWorthIt = 1 << 10
	return func(c *call) error {
		if err := handle(c); err != nil || c.body.Len() < leastWorthIt || !strings.Contains(c.Request.Header.Get("Accept-Encoding"), "gzip") {
			return err
		}
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, _ = c.body.WriteTo(packer)
		err := packer.Close()
		c.body = packed
		c.header.Set("Content-Encoding", "gzip")
		c.header.Set("Vary", "Accept-Encoding")
		return err
	}
}

func (r route) compressed() route {
	r.handle = compressed(r.handle)
	return r
}
