package store

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
)

// pack writes a value as gzipped JSON.
func pack[T any](value T) ([]byte, error) {
	data, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return zip(data)
}

func unpack[T any](packed []byte, into *T) error {
	data, err := unzip(packed)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, into)
}

func zip(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, err := zipper.Write(data)
	err = errors.Join(err, zipper.Close())
	return packed.Bytes(), err
}

// unzip reads to the end, which checks the checksum.
func unzip(packed []byte) ([]byte, error) {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unzipper)
}
