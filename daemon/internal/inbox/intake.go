package inbox

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"drayd/daemon/datadir"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/usertext"
)

// A file is claimed by moving it into claimedFolder, imported together with a
// receipt, and then archived. After a crash at any point it is still in one of
// the folders, and the receipt says whether it was applied. For the same reason,
// one that cannot be moved can be read where it is.
const claimedFolder = ".importing"

// retryMoveAfter spares a share, and the log, a failing move twice a second.
const retryMoveAfter = 10 * time.Second

// arrival is a file in the inbox, or among those claimed.
type arrival struct {
	fs.FileInfo
	claimed bool
}

// identity changes when there is cause to read a file again.
type identity struct {
	name           string
	size, modified int64
	mode           fs.FileMode
}

func (a arrival) identity() identity {
	return identity{a.Name(), a.Size(), a.ModTime().UnixNano(), a.Mode()}
}

// verdict is what became of a file, and where it is to go.
type verdict struct {
	outcome        say.Message
	folder, report string
	// stuck is why it could not be moved at triedAt.
	stuck   error
	triedAt time.Time
}

func (in *Inbox) claimed() string { return filepath.Join(in.Dir.Inbox(), claimedFolder) }

func (in *Inbox) path(file arrival) string {
	if file.claimed {
		return filepath.Join(in.claimed(), file.Name())
	}
	return filepath.Join(in.Dir.Inbox(), file.Name())
}

// take applies a file, unless it has its verdict already, and puts it away. A trouble
// is this file's alone; after an error, no later file may be taken either.
func (in *Inbox) take(ctx context.Context, file arrival, v *verdict) (trouble, err error) {
	if v == nil || in.Clock().Sub(v.triedAt).Abs() >= retryMoveAfter {
		stuck := in.claim(&file)
		if v == nil {
			v, trouble, err = in.judge(ctx, file)
			if v == nil {
				return trouble, err
			}
		}
		if stuck == nil {
			stuck = in.archive(file, v)
		}
		v.stuck, v.triedAt = stuck, in.Clock()
		if stuck == nil {
			return nil, nil
		}
	}
	in.judged[file.identity()] = v
	return say.Of("inbox.stuck", "file", file.Name(), "error", rootCause(v.stuck), "outcome", v.outcome), nil
}

func rootCause(err error) error {
	if number, ok := errors.AsType[syscall.Errno](err); ok {
		return number
	}
	return err
}

func (in *Inbox) claim(file *arrival) error {
	if file.claimed {
		return nil
	}
	claimed := arrival{file.FileInfo, true}
	if _, err := os.Lstat(in.path(claimed)); err == nil {
		return say.Of("inbox.name_taken")
	}
	if err := datadir.MakeFolder(in.claimed()); err != nil {
		return err
	}
	if err := datadir.Move(in.path(*file), in.path(claimed)); err != nil {
		return err
	}
	*file = claimed
	return nil
}

// judge returns no verdict if the file must be tried again.
func (in *Inbox) judge(ctx context.Context, file arrival) (v *verdict, trouble, err error) {
	name := usertext.Line(file.Name())
	delivery, err := in.read(file)
	_, refused := errors.AsType[importers.Problems](err)
	var receipt Receipt
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, nil
	case err == nil:
		receipt, err = in.Apply(ctx, delivery)
	case !refused:
		return nil, say.Of("inbox.file_unreadable", "file", name, "error", rootCause(err)), nil
	}
	switch problems, refused := errors.AsType[importers.Problems](err); {
	case refused:
		in.Log.Warn("file rejected", "file", name, "problems", len(problems), "first", problems[0].String())
		in.Rejected(say.Of("inbox.rejected", "file", name, "problem", problems[0]))
		report := in.paragraphs([]say.Message{say.Of("inbox.report.rejected", "file", name), say.Of("inbox.report.correct_it")}, messagesOf(problems))
		return &verdict{outcome: say.Of("inbox.was_rejected", "problem", problems[0]), folder: in.Dir.Rejected(), report: report}, nil, nil
	case err != nil:
		return nil, nil, err
	}
	in.Log.Info("file imported", "file", name, "result", receipt.Result.String(), "warnings", len(receipt.Warnings))
	return &verdict{outcome: say.Of("inbox.was_imported"), folder: in.Dir.Done(), report: in.reportOf(name, receipt)}, nil, nil
}

// reportOf is empty if there is nothing to tell of a file that was imported.
func (in *Inbox) reportOf(name string, receipt Receipt) string {
	var remarks []say.Message
	if len(receipt.Remarks) > 0 {
		remarks = append([]say.Message{receipt.Result}, receipt.Remarks...)
	}
	switch {
	case len(receipt.Warnings) > 0:
		return in.paragraphs([]say.Message{say.Of("inbox.report.warnings", "file", name)}, messagesOf(receipt.Warnings), remarks)
	case len(remarks) > 0:
		return in.paragraphs([]say.Message{say.Of("inbox.report.imported", "file", name)}, remarks)
	}
	return ""
}

func messagesOf(problems importers.Problems) (messages []say.Message) {
	for _, problem := range problems {
		messages = append(messages, problem.Message())
	}
	return messages
}

// paragraphs words a report, with a line for each message.
func (in *Inbox) paragraphs(all ...[]say.Message) string {
	var text strings.Builder
	language := in.Language()
	for _, paragraph := range all {
		if text.Len() > 0 && len(paragraph) > 0 {
			text.WriteString("\n")
		}
		for _, line := range paragraph {
			text.WriteString(usertext.Line(line.In(language)) + "\n")
		}
	}
	return text.String()
}

func (in *Inbox) read(file arrival) (Delivery, error) {
	name := file.Name()
	f, err := os.Open(in.path(file))
	if errors.Is(err, fs.ErrPermission) {
		return Delivery{}, importers.Problems{importers.Problem{File: name}.Saying(say.Advise("inbox.forbidden"))}
	}
	if err != nil {
		return Delivery{}, err
	}
	defer f.Close()
	content, err := importers.Read(name, f)
	// The time is part of the receipt: the same rows sent again later are a new delivery.
	token := fmt.Sprintf("inbox %x %d", sha256.Sum256(append([]byte(name+"\x00"), content.Data...)), file.ModTime().UnixNano())
	return Delivery{content, file.ModTime(), token}, err
}
