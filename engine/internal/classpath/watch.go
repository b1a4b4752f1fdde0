package classpath

import (
	"maps"
	"os"
	"slices"
	"sync"
)

// Watch remembers how files looked when they were read. The zero Watch is ready
// for use, also from several goroutines.
type Watch struct {
	mu     sync.Mutex
	stamps map[string]stamp
}

// stamp is zero for a file that is not there.
type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// Add notes a file's present state, unless it is watched already. Call it before
// reading the file, so that no change can fall in between.
func (w *Watch) Add(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.stamps == nil {
		w.stamps = map[string]stamp{}
	}
	if _, watched := w.stamps[path]; !watched {
		w.stamps[path] = stampOf(path)
	}
}

// Changed lists the watched files that have since been written or removed.
func (w *Watch) Changed() []string {
	w.mu.Lock()
	stamps := maps.Clone(w.stamps)
	w.mu.Unlock()
	maps.DeleteFunc(stamps, func(path string, then stamp) bool { return stampOf(path) == then })
	return slices.Sorted(maps.Keys(stamps))
}
