package spell

import "testing"

func TestNearestForgivesSlipsButNotOtherWords(t *testing.T) {
	names := []string{"iadd", "ladd", "iload", "iload_1", "invokevirtual", "println", "größe"}
	for word, want := range map[string]string{
		"iad":          "iadd",
		"IADD":         "iadd",
		"ilaod":        "iload",
		"iload1":       "iload",
		"invokevirtal": "invokevirtual",
		"printLn":      "println",
		"gröse":        "größe",
		"iadd":         "ladd",
		"banana":       "",
		"x":            "",
		"":             "",
	} {
		if got := Nearest(word, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}
