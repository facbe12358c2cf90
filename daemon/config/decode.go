package config

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"drayd/importers"
)

var typeMismatch = regexp.MustCompile(`^toml: line (\d+) \(last key "(.*?)"\): (.*)$`)

func (c *Config) decode() error {
	file, err := importers.Open(c.Path)
	if err != nil {
		return err
	}
	if c.text, err = file.Text(""); err != nil {
		return err
	}
	// Text copied from a web page or a document brings spaces that TOML does not know.
	c.text = strings.NewReplacer("\u00a0", " ", "\u3000", " ").Replace(c.text)
	meta, err := toml.Decode(c.text, &c.Settings)
	if parse, ok := errors.AsType[toml.ParseError](err); ok {
		problem := importers.Problem{File: c.Path, Line: parse.Position.Line, Cause: strings.TrimPrefix(parse.LastKey+": ", ": ") + parse.Message}
		if strings.ContainsAny(c.text, "“”‘’") {
			problem.Remedy = `use straight quotes (") in place of curly ones`
		}
		return importers.Problems{problem}
	}
	if err != nil {
		if m := typeMismatch.FindStringSubmatch(err.Error()); m != nil {
			line, _ := strconv.Atoi(m[1])
			return importers.Problems{{File: c.Path, Line: line, Cause: m[2] + ": " + m[3], Remedy: "write numbers without quotes and text with them"}}
		}
		return fmt.Errorf("%s: %w", c.Path, err)
	}
	c.neverLate = !c.Planning.DeliverLate && slices.ContainsFunc(meta.Keys(), func(key toml.Key) bool { return strings.EqualFold(key.String(), "planning.deliver_late") })
	var problems importers.Problems
	unknownTable := ""
	for _, key := range meta.Undecoded() {
		if name := strings.Join(key, "."); unknownTable == "" || !strings.HasPrefix(name, unknownTable+".") {
			unknownTable = name
			problems = append(problems, c.problem(name, "unknown key", suggestKey(name)))
		}
	}
	return problems.Err()
}

func suggestKey(key string) string {
	known := keysOf(reflect.TypeFor[Settings](), "")
	last := func(key string) string { return key[strings.LastIndex(key, ".")+1:] }
	if i := slices.IndexFunc(known, func(k string) bool { return last(k) == last(key) }); i >= 0 {
		return fmt.Sprintf("did you mean %s?", known[i])
	}
	if near, ok := importers.Nearest(key, known); ok {
		return fmt.Sprintf("did you mean %s?", near)
	}
	return "remove it; config.example.toml lists every key"
}

func keysOf(t reflect.Type, prefix string) []string {
	var keys []string
	for field := range t.Fields() {
		key := prefix + field.Tag.Get("toml")
		table := field.Type
		for table.Kind() == reflect.Pointer || table.Kind() == reflect.Slice {
			table = table.Elem()
		}
		if keys = append(keys, key); table.Kind() == reflect.Struct {
			keys = append(keys, keysOf(table, key+".")...)
		}
	}
	return keys
}

func (c *Config) problem(key, cause, remedy string) importers.Problem {
	return importers.Problem{File: c.Path, Line: c.lineOf(key), Cause: key + ": " + cause, Remedy: remedy}
}

// lineOf finds the line that sets the key, or the nearest table around it, or 0.
func (c *Config) lineOf(key string) int {
	bare := strings.NewReplacer(" ", "", "\t", "", `"`, "", "'", "")
	key = strings.ToLower(bare.Replace(key))
	table, best, bestLength := "", 0, 0
	for i, line := range strings.Split(strings.ToLower(c.text), "\n") {
		name, _, assigns := strings.Cut(bare.Replace(line), "=")
		switch {
		case strings.HasPrefix(name, "["):
			name, _, _ = strings.Cut(strings.TrimLeft(name, "["), "]")
			table = name + "."
		case assigns:
			name = table + name
		default:
			continue
		}
		if strings.HasPrefix(key+".", name+".") && len(name) > bestLength {
			best, bestLength = i+1, len(name)
		}
	}
	return best
}
