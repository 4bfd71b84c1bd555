package archive

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
)

// asJSON stores a value as JSON text, or reads such text into the value that it points to.
type asJSON struct{ value any }

func (j asJSON) Value() (driver.Value, error) {
	encoded, err := json.Marshal(j.value)
	return string(encoded), err
}

func (j asJSON) Scan(stored any) error {
	encoded, ok := stored.(string)
	if !ok {
		return fmt.Errorf("a column holds %T where JSON is due", stored)
	}
	return json.Unmarshal([]byte(encoded), j.value)
}
