package questions

import (
	"strings"
	"time"

	"drayd/internal/say"
)

// TimeOfWeek words one such as "Mon 15:04".
func TimeOfWeek(t time.Time) say.Message {
	return say.Words(say.Of("weekday."+say.Key(strings.ToLower(t.Format("Mon")))), say.Text(t.Format("15:04")))
}
