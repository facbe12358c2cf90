// Package benchmarks measures drayd against its targets for quality, speed and
// size. docs/benchmarks.md has the commands and the current figures.
package benchmarks
