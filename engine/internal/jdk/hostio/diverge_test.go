//go:build linux

package hostio_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func TestANewFutureGoesOnFromItsOwnPast(t *testing.T) {
	const pieces = 40
	var plain, packed bytes.Buffer
	files := testkit.Files{}
	for i := range pieces {
		files[fmt.Sprint("folder/", i)] = ""
		for j := range 100 {
			fmt.Fprintf(&plain, "%9d\n", i*7919+j*j)
		}
	}
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(plain.Bytes())
	must(t, err)
	must(t, writer.Close())
	files["in.gz"] = packed.String()

	onEachJDK(t, func(t *testing.T, home string) {
		testkit.InFolder(t, files)
		g := start(t, "Rereads", jdk.Options{Home: home, AllowWrite: []string{"out.gz"}})
		var snapshots []*vm.Snapshot
		for printed := int64(0); g.Status() == vm.Running; printed = g.Written() {
			snapshots = append(snapshots, g.Snapshot())
			g.Run(vm.Until{AfterNative: func() bool { return g.Written() > printed+100 }})
		}
		if len(snapshots) < 5 {
			t.Fatalf("only %d snapshots in\n%s", len(snapshots), g.output)
		}
		first := g.output.String()
		for _, snapshot := range slices.Backward(snapshots) {
			g.Restore(snapshot)
			g.Diverge()
			g.output.Truncate(int(g.Written()))
			g.finish(t)
			compare(t, "output", g.output.String(), first)
			compare(t, "out.gz", unpack(t, "out.gz"), plain.String())
			folder, _ := os.Getwd()
			if open := heldOpen(t, folder); len(open) > 0 {
				t.Errorf("%q are still open", open)
			}
		}
	})
}

func unpack(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	must(t, err)
	reader, err := gzip.NewReader(bytes.NewReader(data))
	must(t, err)
	data, err = io.ReadAll(reader)
	must(t, err)
	return string(data)
}
