package store

import (
	"database/sql/driver"
	"encoding/json"

	"drayd/solver/model"
)

// storedShape is a column that holds one.
type storedShape model.Shape

func shapeColumn(shape *model.Shape) *storedShape { return (*storedShape)(shape) }

// Value is null for the zero shape, which most are.
func (s *storedShape) Value() (driver.Value, error) {
	if *s == (storedShape{}) {
		return nil, nil
	}
	text, err := json.Marshal(s)
	return string(text), err
}

// Scan is the reverse.
func (s *storedShape) Scan(value any) error {
	*s = storedShape{}
	if text, given := value.(string); given {
		return json.Unmarshal([]byte(text), s)
	}
	return nil
}
