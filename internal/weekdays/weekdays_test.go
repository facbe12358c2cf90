package weekdays_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/internal/weekdays"
	"drayd/solver/model"
)

func TestEverySetReadsBackAsItself(t *testing.T) {
	for set := model.Weekdays(1); set <= model.Daily; set++ {
		days, ok := weekdays.Parse(weekdays.Format(set))
		assert.True(t, ok && weekdays.SetOf(days...) == set, weekdays.Format(set))
	}
}

func TestDaysAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{"": "daily", "Weekdays": "mon-fri", "Friday – Monday": "mon,fri-sun", "星期一至星期五": "mon-fri", "周六、周日": "sat-sun", "Mon/Wed": "mon,wed"} {
		days, _ := weekdays.Parse(text)
		assert.Equal(t, want, weekdays.Format(weekdays.SetOf(days...)), text)
	}
	for _, text := range []string{"mo", "holidays", "mon-", "1-5"} {
		_, ok := weekdays.Parse(text)
		assert.False(t, ok, text)
	}
}
