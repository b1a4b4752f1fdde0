package jdk

import (
	"cmp"
	"maps"
	"os"
	"os/user"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// systemProperties are those that a JVM and its launcher supply. The JDK adds its version and vendor.
func (l *library) systemProperties() map[string]string {
	properties := map[string]string{
		"java.home":             l.options.Home,
		"java.class.path":       strings.Join(l.options.ClassPath, string(os.PathListSeparator)),
		"java.library.path":     "",
		"sun.boot.library.path": filepath.Join(l.options.Home, "lib"),
		"java.io.tmpdir":        filepath.Clean(os.TempDir()),

		"java.vm.name":                  "djvm",
		"java.vm.vendor":                "djvm",
		"java.vm.info":                  "defensive mode",
		"java.vm.version":               strconv.Itoa(l.release),
		"java.vm.specification.name":    "Java Virtual Machine Specification",
		"java.vm.specification.vendor":  "Oracle Corporation",
		"java.vm.specification.version": strconv.Itoa(l.release),
		"jdk.debug":                     "release",

		"os.name":                 cmp.Or(map[string]string{"linux": "Linux", "darwin": "Mac OS X", "windows": "Windows"}[runtime.GOOS], runtime.GOOS),
		"os.arch":                 cmp.Or(map[string]string{"arm64": "aarch64"}[runtime.GOARCH], runtime.GOARCH),
		"os.version":              kernelVersion(),
		"sun.arch.data.model":     "64",
		"sun.cpu.endian":          "little",
		"sun.io.unicode.encoding": "UnicodeLittle",
		"file.separator":          string(os.PathSeparator),
		"path.separator":          string(os.PathListSeparator),
		"line.separator":          "\n",
	}
	addUser(properties)
	maps.Copy(properties, l.options.Properties)
	return properties
}

func kernelVersion() string {
	version, _ := os.ReadFile("/proc/sys/kernel/osrelease") // only Linux has it
	return cmp.Or(strings.TrimSpace(string(version)), "0.0")
}

func addUser(properties map[string]string) {
	const unknown = "?" // as java puts it
	folder, _ := os.Getwd()
	home, _ := os.UserHomeDir()
	properties["user.dir"], properties["user.home"] = classpath.Identity(cmp.Or(folder, ".")), cmp.Or(home, unknown)
	properties["user.name"] = cmp.Or(os.Getenv("USER"), os.Getenv("LOGNAME"), unknown)
	if account, err := user.Current(); err == nil {
		properties["user.name"] = account.Username
	}
	language, country := parseLocale(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")))
	properties["user.language"] = language
	if country != "" {
		properties["user.country"] = country
	}
}

// parseLocale reads a POSIX locale such as de_AT.UTF-8@euro.
func parseLocale(locale string) (language, country string) {
	if end := strings.IndexAny(locale, ".@"); end >= 0 {
		locale = locale[:end]
	}
	switch locale {
	case "", "C", "POSIX":
		return "en", ""
	}
	language, country, _ = strings.Cut(locale, "_")
	return language, country
}

func (l *library) vmProperties(c *vm.Call) vm.Action {
	var pairs []string
	for _, key := range slices.Sorted(maps.Keys(l.properties)) {
		pairs = append(pairs, key, l.properties[key])
	}
	return vm.ReturnRef(newStringArray(c.Machine, pairs))
}

// platformProperties gives the encodings, which the JDK takes from nowhere
// else. Constants of the calling class say where each belongs.
func platformProperties(c *vm.Call) vm.Action {
	raw := c.Method.Class
	values := make([]vm.Ref, c.Get(vm.Null, field(raw, "FIXED_LENGTH")).Int())
	for _, name := range []string{"_sun_jnu_encoding_NDX", "_file_encoding_NDX", "_native_encoding_NDX"} {
		if index := raw.Field(name); index != nil {
			values[c.Get(vm.Null, index).Int()] = c.Literal("UTF-8")
		}
	}
	return vm.ReturnRef(newArray(c.Machine, stringClass, values))
}

// systemTimeZone returns the name of the host's time zone, or "".
func systemTimeZone() string {
	if zone := os.Getenv("TZ"); zone != "" {
		return strings.TrimPrefix(strings.TrimPrefix(zone, ":"), "posix/")
	}
	if zone, err := os.ReadFile("/etc/timezone"); err == nil {
		return strings.TrimSpace(string(zone))
	}
	target, _ := os.Readlink("/etc/localtime") // without it there is no name
	_, zone, _ := strings.Cut(target, "zoneinfo/")
	return zone
}

func systemTimeOffset() string { return time.Now().Format("GMT-07:00") }
