package linebreak_test

import "testing"

func TestLinesHangUnderTheirStart(t *testing.T) {
	page := newPage(t, false, "24")
	for _, c := range []struct{ got, want string }{
		{
			got:  page.ParagraphAfter("note: ", "it is read as the solution itself"),
			want: "note: it is read as the\n      solution itself\n",
		},
		{
			got:  page.WrapAfter("claimed ", "alpha*beta + gamma*mu"),
			want: "claimed alpha*beta\n            + gamma*mu\n",
		},
		{
			got:  newPage(t, false, "").WrapAfter("claimed ", "alpha*beta + gamma*mu"),
			want: "claimed alpha*beta + gamma*mu\n",
		},
	} {
		if c.got != c.want {
			t.Errorf("got\n%swant\n%s", c.got, c.want)
		}
	}
}
