//go:build linux

package hostio_test

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// tree describes all below a folder, a line for each file.
func tree(t *testing.T, folder string) string {
	var text strings.Builder
	must(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		data, _ := os.ReadFile(filepath.Join(folder, path)) // a folder or a loop of links has none
		fmt.Fprintf(&text, "%s %s %d bytes %x\n", path, info.Mode(), len(data), crc32.ChecksumIEEE(data))
		return nil
	}))
	return text.String()
}

func compare(t *testing.T, what, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got+"\n(end)", "\n"), strings.Split(want+"\n(end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s, line %d:\n got %s\nwant %s", what, i+1, gotLines[i], wantLines[i])
		}
	}
}

// checkpoints runs a guest to its end, and returns snapshots from along the way.
func (g guest) checkpoints(t *testing.T, ticksApart int64) []*vm.Snapshot {
	t.Helper()
	var taken []*vm.Snapshot
	for g.Status() == vm.Running {
		taken = append(taken, g.Snapshot())
		g.Run(vm.Until{Tick: g.Ticks() + ticksApart})
	}
	g.finish(t)
	return taken
}

func TestProgramsDoWhatJavaDoesAndReplayWithoutTheHost(t *testing.T) {
	t.Setenv("GREETING", "good day")
	onEachJDK(t, func(t *testing.T, home string) {
		for program, leftOpen := range map[string][]string{"Streams": {"left open"}, "Nio": nil, "Channels": {"data", "late"}, "Zips": nil} {
			t.Run(program, func(t *testing.T) {
				java := exec.Command(filepath.Join(home, "bin", "java"), "-cp", classes, program)
				java.Dir, java.Stdin = t.TempDir(), strings.NewReader(input)
				want, err := java.CombinedOutput()
				must(t, err)

				folder := t.TempDir()
				t.Chdir(folder)
				g := start(t, program, jdk.Options{Home: home, AllowWrite: []string{"."}})
				snapshots := g.checkpoints(t, 200_000)
				compare(t, "output", g.output.String(), string(want))
				compare(t, "files", tree(t, folder), tree(t, java.Dir))
				for _, name := range heldOpen(t, folder) {
					if !slices.Contains(leftOpen, name) {
						t.Errorf("%s is still open", name)
					}
				}

				entries, err := os.ReadDir(folder)
				must(t, err)
				for _, entry := range entries {
					must(t, os.RemoveAll(entry.Name()))
				}
				g.replay(t, snapshots)
				compare(t, "output after replays", g.output.String(), string(want))
				compare(t, "files after replays", tree(t, folder), tree(t, t.TempDir()))
			})
		}
	})
}

// replay runs each stretch between snapshots again, the last first, and demands the same state at its end.
func (g guest) replay(t *testing.T, snapshots []*vm.Snapshot) {
	t.Helper()
	var end vm.Until
	want := g.Dump()
	for _, snapshot := range slices.Backward(snapshots) {
		g.Restore(snapshot)
		atStart := g.Dump()
		g.Run(end)
		compare(t, fmt.Sprint("replay from tick ", snapshot.Ticks()), g.Dump(), want)
		end, want = vm.Until{Tick: snapshot.Ticks()}, atStart
	}
}

func TestWhatIsLeftOpenGoesWithItsMachine(t *testing.T) {
	onEachJDK(t, func(t *testing.T, home string) {
		testkit.InFolder(t, nil)
		g := start(t, "Streams", jdk.Options{Home: home, AllowWrite: []string{"."}})
		g.finish(t)
		folder, err := os.Getwd()
		must(t, err)
		if open := heldOpen(t, folder); len(open) != 1 {
			t.Fatalf("the open files are %q; want the one that the program left", open)
		}
		runtime.KeepAlive(g)
		for deadline := time.Now().Add(10 * time.Second); len(heldOpen(t, folder)) > 0; runtime.GC() {
			if time.Now().After(deadline) {
				t.Fatal("the file outlives the machine")
			}
		}
	})
}

func TestTheGuestIsConfined(t *testing.T) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Skip("cannot listen on the loopback interface: ", err)
	}
	defer listener.Close()
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	t.Setenv("PORT", port)
	wanted := map[string]string{
		"read":    `^java\.(io\.FileNotFound|nio\.file\.AccessDenied|lang\.Security)Exception: \S+.*--allow-read`,
		"write":   `^java\.(io\.FileNotFound|io\.IO|nio\.file\.AccessDenied|lang\.Security)Exception: \S+.*--allow-write`,
		"network": `^java\.net\.SocketException: djvm gives a program no network$`,
		"process": `^java\.io\.IOException: .*djvm lets a program start no process$`,
		"allowed": `^(inside shared|false false false false|null localhost/127\.0\.0\.1)$`,
	}
	onEachJDK(t, func(t *testing.T, home string) {
		testkit.InFolder(t, testkit.Files{"work/in.txt": "inside ", "hidden/secret": "secret", "shared/data": "shared"})
		before := tree(t, ".")
		must(t, os.Mkdir("work/out", 0o777))
		t.Chdir("work")
		g := start(t, "Confined", jdk.Options{Home: home, AllowRead: []string{"../shared"}, AllowWrite: []string{"out"}})
		g.finish(t)
		for line := range strings.Lines(g.output.String()) {
			kind, outcome, _ := strings.Cut(strings.TrimSpace(line), ": ")
			if pattern, known := wanted[kind]; !known || !regexp.MustCompile(pattern).MatchString(outcome) {
				t.Errorf("unexpected: %s", line)
			}
		}
		must(t, os.RemoveAll("out"))
		compare(t, "files", tree(t, ".."), before)
	})
	must(t, listener.SetDeadline(time.Now().Add(10*time.Millisecond)))
	if _, err := listener.Accept(); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("the guest connected: %v", err)
	}
}
