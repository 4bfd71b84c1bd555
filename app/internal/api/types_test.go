package api_test

import (
	"flag"
	"os"
	"testing"

	"tankcert/app/internal/api"
)

var update = flag.Bool("update", false, "write the frontend's types again")

func TestFrontendTypesAreCurrent(t *testing.T) {
	const path = "../../../frontend/src/api/types.ts"
	want := api.New(api.Config{}).TypeScript()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s is out of date (%v); run: go test ./app/internal/api -update", path, err)
	}
}
