package seal

import "testing"

func TestTheLastDayIsKnownWithoutTheScan(t *testing.T) {
	for _, name := range []string{"vertical-points", "sphere-points", "ship-points"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file := example(name)
			want := LastDay(file.Compute())
			// This is all that version 1.0.0 sealed of a certificate whose scan was too large to attach.
			s := &Sealed{attached: contents{}}
			s.Program, s.Record = firstRelease, s.attached.add(file.Edition.Decl.Format(file.Record))
			s.Files = []NamedFile{{Name: "scan", Size: 2 * attachedBytes}}
			if r := must(s.Recompute()); r.Result != nil || want == "" || r.LastDay != want {
				t.Errorf("the last day is %q, want %q", r.LastDay, want)
			}
			s.Record = s.attached.add([]byte(`{"kind": "unheard of"}`))
			if r, err := s.Recompute(); err == nil || !r.LastDayUnknown {
				t.Errorf("of a record that cannot be read: %+v, %v", r, err)
			}
		})
	}
}
