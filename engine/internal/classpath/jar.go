package classpath

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A jar up to this size is read at once, so that a build may replace it while
// it is being debugged. A larger one stays open until it is collected.
const residentJarSize = 16 << 20

const versionsFolder = "META-INF/versions/"

// Jar is an open jar. It is safe for concurrent use.
type Jar struct {
	Path      string
	MainClass string   // from the manifest, as written there
	ClassPath []string // from the manifest, as paths

	files map[string]*zip.File
}

// OpenJar opens a jar. If it is a multi-release jar, release is asked for the
// version of Java whose view of it is wanted.
func OpenJar(path string, release func() int) (*Jar, error) {
	archive, err := openZip(path)
	if err != nil {
		return nil, err
	}
	if len(archive.File) > MaxEntries {
		return nil, fmt.Errorf("%s: has %d entries; the limit is %d", path, len(archive.File), MaxEntries)
	}
	jar := &Jar{Path: path, files: make(map[string]*zip.File, len(archive.File))}
	var unpacked uint64
	for _, file := range archive.File {
		if file.UncompressedSize64 > MaxUnpackedSize-unpacked {
			return nil, fmt.Errorf("%s: unpacks to more than %d GiB, which is the limit", path, MaxUnpackedSize>>30)
		}
		unpacked += file.UncompressedSize64
		jar.files[strings.ReplaceAll(file.Name, `\`, "/")] = file // some Windows tools write backslashes
	}

	manifest, err := jar.manifest()
	if err != nil {
		return nil, err
	}
	jar.MainClass = manifest["main-class"]
	for reference := range strings.FieldsSeq(manifest["class-path"]) {
		if entry, ok := resolveReference(path, reference); ok {
			jar.ClassPath = append(jar.ClassPath, entry)
		}
	}
	if strings.EqualFold(manifest["multi-release"], "true") {
		jar.selectRelease(release())
	}
	return jar, nil
}

func openZip(path string) (*zip.Reader, error) {
	size, err := regularSize(path)
	if err != nil {
		return nil, err
	}
	var contents io.ReaderAt
	if size <= residentJarSize {
		var data []byte
		data, err = os.ReadFile(path)
		contents, size = bytes.NewReader(data), int64(len(data))
	} else {
		contents, err = os.Open(path)
	}
	if err != nil {
		return nil, Plain(err)
	}

	archive, err := zip.NewReader(contents, size)
	if err == nil || errors.Is(err, zip.ErrInsecurePath) { // no entry is ever written to disk
		return archive, nil
	}
	head, _ := io.ReadAll(io.NewSectionReader(contents, 0, 512)) // what cannot be read is of no known kind
	switch kind, advice := Identify(head); {
	case size == 0:
		return nil, fmt.Errorf("%s: is empty, not a jar", path)
	case kind == Zip:
		return nil, fmt.Errorf("%s: is damaged or cut short: the list of entries at its end cannot be read", path)
	case kind == Unknown:
		return nil, fmt.Errorf("%s: is not a jar: it is no zip archive", path)
	default:
		return nil, fmt.Errorf("%s: is %s, not a jar; %s", path, kind, advice)
	}
}

// manifest returns the attributes of the main section, by lower-case name.
func (j *Jar) manifest() (map[string]string, error) {
	for name := range j.files {
		if strings.EqualFold(name, "META-INF/MANIFEST.MF") {
			data, err := j.Read(name)
			return parseManifest(string(data)), err
		}
	}
	return map[string]string{}, nil
}

func parseManifest(text string) map[string]string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	text, _, _ = strings.Cut(text, "\n\n")
	attributes := map[string]string{}
	for line := range strings.Lines(strings.ReplaceAll(text, "\n ", "")) {
		if name, value, ok := strings.Cut(line, ":"); ok {
			attributes[strings.ToLower(name)] = strings.TrimSpace(value)
		}
	}
	return attributes
}

// resolveReference turns one URL of a manifest's Class-Path into a local path.
func resolveReference(jarPath, reference string) (string, bool) {
	address, err := url.Parse(reference)
	if err != nil || address.Scheme != "" && address.Scheme != "file" || address.Host != "" {
		return "", false
	}
	path := filepath.FromSlash(address.Path + address.Opaque)
	if filepath.IsAbs(path) {
		return path, true
	}
	return filepath.Join(filepath.Dir(Identity(jarPath)), path), true
}

// selectRelease puts the newest version of each entry that is not past release
// in the place of the plain one.
func (j *Jar) selectRelease(release int) {
	chosen := map[string]int{}
	for _, name := range j.Names() {
		rest, versioned := strings.CutPrefix(name, versionsFolder)
		folder, plain, _ := strings.Cut(rest, "/")
		version, err := strconv.Atoi(folder)
		if versioned && err == nil && version <= release && version > chosen[plain] {
			chosen[plain], j.files[plain] = version, j.files[name]
		}
	}
}

// Names lists the jar's entries in lexical order.
func (j *Jar) Names() []string { return slices.Sorted(maps.Keys(j.files)) }

// Has reports whether the jar has an entry of that name.
func (j *Jar) Has(name string) bool { return j.files[name] != nil }

// Place names an entry of the jar for messages.
func (j *Jar) Place(name string) string { return j.Path + "!/" + name }

// Read unpacks an entry.
func (j *Jar) Read(name string) ([]byte, error) {
	file := j.files[name]
	if file == nil {
		return nil, fmt.Errorf("%s: %w", j.Place(name), os.ErrNotExist)
	}
	if file.UncompressedSize64 > MaxFileSize {
		return nil, tooLarge(j.Place(name), file.UncompressedSize64)
	}
	data, err := unpack(file)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot be unpacked: %w", j.Place(name), err)
	}
	return data, nil
}

func unpack(file *zip.File) ([]byte, error) {
	reader, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	// The reader fails once an entry yields more than its stated size.
	data := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	_, err = data.ReadFrom(reader)
	return data.Bytes(), err
}
