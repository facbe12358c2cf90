package importers

// TaskColumns lists what a column of a file of tasks can be read as.
func TaskColumns() []string { return taskSchema.names() }

// ReportColumns is TaskColumns for a file of reports.
func ReportColumns() []string { return reportSchema.names() }

func (s schema) names() (names []string) {
	for _, f := range s.fields {
		names = append(names, f.name)
		if f.isTime {
			names = append(names, f.name+clockSuffix)
		}
	}
	return names
}
