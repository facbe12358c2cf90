package config

import (
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"drayd/importers"
	"drayd/internal/say"
)

var typeMismatch = regexp.MustCompile(`^toml: line (\d+) \(last key "(.*?)"\): (.*)$`)

func (c *Config) decode() error {
	file, err := importers.Open(c.Path)
	if err != nil {
		return err
	}
	c.text, err = file.Text("")
	if err != nil {
		return err
	}
	// Text copied from a web page or a document brings spaces that TOML does not know.
	c.text = strings.NewReplacer("\u00a0", " ", "\u3000", " ").Replace(c.text)
	meta, err := toml.Decode(c.text, &c.Settings)
	if parse, ok := errors.AsType[toml.ParseError](err); ok {
		advice := say.Advice{Cause: c.causeOf(parse)}
		if parse.LastKey != "" {
			advice.Cause = say.Labelled(parse.LastKey, advice.Cause)
		}
		if strings.ContainsAny(c.text, "“”‘’") {
			advice.Remedy = say.Of("config.curly_quotes")
		}
		return importers.Problems{importers.Problem{File: c.Path, Line: parse.Position.Line}.Saying(advice)}
	}
	if err != nil {
		if m := typeMismatch.FindStringSubmatch(err.Error()); m != nil {
			line, _ := strconv.Atoi(m[1])
			advice := say.Advice{Cause: say.Labelled(m[2], m[3]), Remedy: say.Of("config.wrong_type")}
			return importers.Problems{importers.Problem{File: c.Path, Line: line}.Saying(advice)}
		}
		return say.Labelled(c.Path, err).OfKind(err)
	}
	c.neverLate = !c.Planning.DeliverLate && slices.ContainsFunc(meta.Keys(), func(key toml.Key) bool { return strings.EqualFold(key.String(), "planning.deliver_late") })
	var problems importers.Problems
	unknownTable := ""
	for _, key := range meta.Undecoded() {
		if name := strings.Join(key, "."); unknownTable == "" || !strings.HasPrefix(name, unknownTable+".") {
			unknownTable = name
			problems = append(problems, c.problem(name, say.Advice{Cause: say.Of("config.unknown_key"), Remedy: suggestKey(name)}))
		}
	}
	return problems.Err()
}

// causeOf reads the value again, since the TOML library keeps only the English of a refusal by one of this package's types.
func (c *Config) causeOf(parse toml.ParseError) say.Message {
	var value any
	// With bad syntax there is no value, and the cause is the library's own.
	_, _ = toml.Decode(c.text, &value)
	for name := range strings.SplitSeq(parse.LastKey, ".") {
		table, _ := value.(map[string]any)
		value = table[name]
	}
	for _, reader := range []toml.Unmarshaler{new(Duration), new(Clock), new(Strings)} {
		if refusal := say.From(reader.UnmarshalTOML(value)); refusal.String() == parse.Message {
			return refusal
		}
	}
	return say.Text(parse.Message)
}

func suggestKey(key string) say.Message {
	known := keysOf(reflect.TypeFor[Settings](), "")
	last := func(key string) string { return key[strings.LastIndex(key, ".")+1:] }
	if i := slices.IndexFunc(known, func(k string) bool { return last(k) == last(key) }); i >= 0 {
		return say.Of("config.did_you_mean", "name", known[i])
	}
	if near, ok := importers.Nearest(key, known); ok {
		return say.Of("config.did_you_mean", "name", near)
	}
	return say.Of("config.remove_key")
}

func keysOf(t reflect.Type, prefix string) []string {
	var keys []string
	for field := range t.Fields() {
		key := prefix + field.Tag.Get("toml")
		table := field.Type
		for table.Kind() == reflect.Pointer || table.Kind() == reflect.Slice {
			table = table.Elem()
		}
		keys = append(keys, key)
		if table.Kind() == reflect.Struct {
			keys = append(keys, keysOf(table, key+".")...)
		}
	}
	return keys
}

func (c *Config) problem(key string, advice say.Advice) importers.Problem {
	advice.Cause = say.Labelled(key, advice.Cause)
	return importers.Problem{File: c.Path, Line: c.lineOf(key)}.Saying(advice)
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
