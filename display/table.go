package display

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"lamanbook/display/internal/picture"
	"lamanbook/display/internal/scene"
)

// Table is rows of values under headers. A slice of structs shows as one by itself.
type Table struct {
	columns []column
	rows    int
	cell    func(row, column int) any // nil where a row is short
	err     error
}

type column struct{ header, format string }

// Limits on what a table shows. Of more rows, it shows the first and the last.
const (
	maxRows    = 60
	maxColumns = 40
	maxCell    = 200 // bytes
)

// NewTable returns a table with a row for each element of a slice, or for each key of a map, in order.
// A struct gives a column for each field, a slice one for each element, and anything else one column.
// The headers, if given, replace the fields' names. A cell that holds a graph or a drawing shows its picture.
//
// A field's tag can rename it, give it a format for fmt, or hide it:
//
//	Seconds float64 `display:"time (s),%.3f"`
//	Seed    uint64  `display:"-"`
//
// Without a format, floating-point numbers are rounded to six digits. A rounded one keeps its trailing zeros,
// and gets more digits rather than look like a whole number.
func NewTable(rows any, headers ...string) *Table {
	var keys, elements []reflect.Value
	list := reflect.ValueOf(rows)
	switch list.Kind() {
	case reflect.Slice, reflect.Array:
		for _, element := range list.Seq2() {
			elements = append(elements, element)
		}
	case reflect.Map:
		for _, e := range sortedEntries(list) {
			keys, elements = append(keys, e.key), append(elements, e.value)
		}
	default:
		return &Table{err: fmt.Errorf("a table needs a slice or a map, not %T", rows)}
	}
	t := &Table{rows: len(elements)}
	t.columns, t.cell = split(list.Type().Elem(), elements)
	if list.Kind() == reflect.Map {
		rest := t.cell
		t.columns = slices.Insert(t.columns, 0, column{header: "key"})
		t.cell = func(row, column int) any {
			if column == 0 {
				return keys[row].Interface()
			}
			return rest(row, column-1)
		}
	}
	if len(headers) > 0 && len(headers) != len(t.columns) && t.rows > 0 {
		return &Table{err: fmt.Errorf("the table has %d headers for %d columns", len(headers), len(t.columns))}
	}
	for i, header := range headers {
		if i == len(t.columns) {
			t.columns = append(t.columns, column{})
		}
		t.columns[i].header = header
	}
	return t
}

// split divides elements of a type into columns.
func split(element reflect.Type, elements []reflect.Value) (columns []column, cell func(row, column int) any) {
	if record := recordType(element); record != nil {
		var fields []int
		for i := range record.NumField() {
			field := record.Field(i)
			if header, format, _ := strings.Cut(field.Tag.Get("display"), ","); header != "-" && field.Name != "_" {
				columns, fields = append(columns, column{cmp.Or(header, field.Name), format}), append(fields, i)
			}
		}
		return columns, func(row, column int) any { return fieldOf(reflect.Indirect(elements[row]), fields[column]) }
	}
	if element.Kind() != reflect.Slice && element.Kind() != reflect.Array {
		return []column{{header: "value"}}, func(row, _ int) any { return elements[row].Interface() }
	}
	for _, e := range elements {
		for len(columns) < e.Len() {
			columns = append(columns, column{header: fmt.Sprint(len(columns))})
		}
	}
	return columns, func(row, column int) any {
		if column >= elements[row].Len() {
			return nil
		}
		return elements[row].Index(column).Interface()
	}
}

// recordType returns the struct type that t is or points to, unless its values print themselves.
func recordType(t reflect.Type) reflect.Type {
	if printsItself(reflect.Zero(t)) {
		return nil
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || t.NumField() == 0 {
		return nil
	}
	return t
}

func isRecordList(v reflect.Value) bool {
	return (v.Kind() == reflect.Slice || v.Kind() == reflect.Array) && v.Len() > 0 && recordType(v.Type().Elem()) != nil
}

// fieldOf returns a field of a struct, exported or not: in a cell, fields are often written in lower case.
func fieldOf(record reflect.Value, i int) any {
	if !record.IsValid() {
		return nil
	}
	copied := reflect.New(record.Type()).Elem()
	copied.Set(record)
	field := copied.Field(i)
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem().Interface()
}

// text returns what a cell shows, and whether it is a number, which goes to the right.
func (t *Table) text(row, column int) (text string, number bool) {
	value := t.cell(row, column)
	v := reflect.ValueOf(value)
	switch format := t.columns[column].format; {
	case value == nil:
	case format != "":
		text = fmt.Sprintf(format, value)
	case v.CanFloat() && !printsItself(v):
		text = floatText(v.Float(), v.Type().Bits())
	default:
		text = Text(value)
	}
	return strings.ReplaceAll(text, "\n", " "), v.CanInt() || v.CanUint() || v.CanFloat()
}

// floatText rounds x to six digits, but never so that it looks exact: a rounded number keeps its
// trailing zeros, and a fraction gets as many digits as tell it from a whole number.
func floatText(x float64, bits int) string {
	whole := x == math.Trunc(x)
	if whole && math.Abs(x) < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, bits)
	}
	for digits := 6; ; digits++ {
		text := strconv.FormatFloat(x, 'g', digits, bits)
		rounded, _ := strconv.ParseFloat(text, bits) // an overflow gives infinity, which is rounded too
		if rounded == x || math.IsNaN(x) {
			return text
		}
		if whole || rounded != math.Trunc(rounded) {
			return fmt.Sprintf("%#.*g", digits, x)
		}
	}
}

// grid returns the text of the headers and of the given rows, where −1 stands for those left out.
func (t *Table) grid(rows []int, columns int) (cells [][]string, right []bool) {
	right = make([]bool, columns)
	cells = make([][]string, len(rows)+1)
	for c := range columns {
		cells[0] = append(cells[0], t.columns[c].header)
		for i, row := range rows {
			text, number := "…", false
			if row >= 0 {
				text, number = t.text(row, c)
			}
			cells[i+1], right[c] = append(cells[i+1], text), right[c] || number
		}
	}
	return cells, right
}

// shown returns the part of the table that fits in a notebook, and a note if that is not all.
func (t *Table) shown() (rows []int, cells [][]string, right []bool, note string) {
	const tail = 10
	for row := 0; row < t.rows; row++ {
		if t.rows > maxRows && row == maxRows/2 {
			rows, row = append(rows, -1), t.rows-tail
		}
		rows = append(rows, row)
	}
	if t.rows > maxRows || len(t.columns) > maxColumns {
		note = fmt.Sprintf("%s rows and %s columns in all", grouped(t.rows), grouped(len(t.columns)))
	}
	cells, right = t.grid(rows, min(len(t.columns), maxColumns))
	for _, line := range cells {
		for c := range line {
			line[c] = shorten(line[c], maxCell)
		}
	}
	return rows, cells, right, note
}

// String returns the table in aligned columns of text.
func (t *Table) String() string {
	if t.err != nil {
		return t.err.Error()
	}
	_, cells, right, note := t.shown()
	lines := make([]string, len(cells))
	measure := &runewidth.Condition{} // the default depends on the locale
	for c := range right {
		width := 0
		for _, line := range cells {
			width = max(width, measure.StringWidth(line[c]))
		}
		pad := measure.FillRight
		if right[c] {
			pad = measure.FillLeft
		}
		for i, line := range cells {
			lines[i] += pad(line[c], width) + "  "
		}
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.TrimSuffix(strings.Join(append(lines, note), "\n"), "\n")
}

// Tabular returns the whole table as a LaTeX tabular environment, for a paper.
func (t *Table) Tabular() (string, error) {
	if t.err != nil {
		return "", t.err
	}
	rows := make([]int, t.rows)
	for row := range rows {
		rows[row] = row
	}
	cells, right := t.grid(rows, len(t.columns))
	var tex strings.Builder
	tex.WriteString(`\begin{tabular}{`)
	for _, r := range right {
		tex.WriteString(map[bool]string{false: "l", true: "r"}[r])
	}
	tex.WriteString("}\n\\hline\n")
	for i, line := range cells {
		for c := range line {
			line[c] = scene.TeX(line[c])
		}
		text := strings.Join(line, " & ")
		if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "*") { // the \\ before would take it as its own
			text = "{}" + text
		}
		tex.WriteString(text + " \\\\\n")
		if i == 0 {
			tex.WriteString("\\hline\n")
		}
	}
	return tex.String() + "\\hline\n\\end{tabular}\n", nil
}

func (t *Table) bundle() Bundle {
	if t.err != nil {
		return Bundle{mimeText: "No table: " + t.err.Error() + "."}
	}
	rows, cells, right, note := t.shown()
	var page strings.Builder
	page.WriteString(`<table class="` + noMath + `"><thead>`)
	for i, line := range cells {
		page.WriteString("<tr>")
		for c, text := range line {
			tag, content := "td", html.EscapeString(text)
			if i == 0 {
				tag = "th"
			} else if rows[i-1] >= 0 && page.Len() < maxInlineBytes/2 {
				content = cmp.Or(richCell(t.cell(rows[i-1], c)), content)
			}
			fmt.Fprintf(&page, `<%s style="text-align:%s">%s</%[1]s>`, tag, map[bool]string{false: "left", true: "right"}[right[c]], content)
		}
		page.WriteString("</tr>\n")
		if i == 0 {
			page.WriteString("</thead><tbody>")
		}
	}
	return Bundle{mimeText: t.String(), mimeHTML: page.String() + "</tbody></table>" + paragraph(note)}
}

// richCell returns the HTML of a cell that holds markup or a small picture, and else nothing.
func richCell(v any) string {
	switch v.(type) {
	case HTML, Markdown, LaTeX, SVG, PNG:
		return Render(v).html()
	}
	if hasHook(v) {
		return Render(v).html()
	}
	if _, failure := v.(error); failure || !hasPicture(v) {
		return ""
	}
	f := NewFigure(v).with(func(s *picture.Spec) { s.NoLegend, s.Small = true, true })
	s, err := f.draw(picture.Medium{Format: "svg", Inline: true})
	if err != nil || len(s.Items) > 2000 {
		return ""
	}
	return imageTag(mimeSVG, s.SVG(), f.description())
}
