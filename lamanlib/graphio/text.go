package graphio

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const gzipMagic = "\x1f\x8b\x08"

// unpack undoes gzip, if r starts with it.
func unpack(r io.Reader) (*bufio.Reader, error) {
	size := bufferSize
	if text, ok := r.(*strings.Reader); ok {
		size = min(size, 512+3*text.Len()) // makes Parse cheap in a loop; decoding at most triples the length
	}
	packed := &countingReader{r: r}
	buffered := bufio.NewReaderSize(packed, size)
	if magic, _ := buffered.Peek(len(gzipMagic)); string(magic) != gzipMagic {
		return buffered, nil
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return bufio.NewReaderSize(&bombGuard{countingReader{r: unpacked}, packed, buffered}, bufferSize), nil
}

// countingReader also repeats its first error, which a bufio.Reader reports only once.
type countingReader struct {
	r     io.Reader
	count int64
	err   error
}

func (c *countingReader) Read(p []byte) (n int, err error) {
	if c.err == nil {
		n, c.err = c.r.Read(p)
		c.count += int64(n)
	}
	return n, c.err
}

// bombGuard stops a gzip stream that expands beyond all reason.
type bombGuard struct {
	unpacked countingReader
	packed   *countingReader
	unread   *bufio.Reader // of the packed bytes
}

func (b *bombGuard) Read(p []byte) (int, error) {
	if b.unpacked.count > freeUnpackedBytes+maxExpansion*(b.packed.count-int64(b.unread.Buffered())) {
		return 0, fmt.Errorf("the gzip data expands more than the limit of %d times: if that is meant, unpack it first", maxExpansion)
	}
	n, err := b.unpacked.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return n, err
}

// peekSome returns the start of the input: enough to know a binary format or an encoding by.
// So as not to wait for a pipe, it is content with a line of plain text.
func peekSome(r *bufio.Reader) ([]byte, error) {
	const enough = 256
	for want := 1; ; want = r.Buffered() + 1 {
		_, err := r.Peek(want)
		head, _ := r.Peek(min(r.Buffered(), enough))
		if err != nil && !errors.Is(err, io.EOF) && len(head) == 0 {
			return nil, err
		}
		if err != nil || len(head) == enough || bytes.IndexByte(head, '\n') > 0 && bytes.IndexByte(head, 0) < 0 {
			return head, nil
		}
	}
}

func refuseBinary(head []byte) error {
	for _, known := range [][2]string{
		{"PK\x03\x04", "a zip archive or a workbook: unpack it, or save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "an Office document: save the sheet as CSV"},
		{gzipMagic, "compressed twice: unpack it first"},
		{"\xfd7zXZ", "compressed with xz: unpack it first"},
		{"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first"},
		{"BZh91AY&SY", "compressed with bzip2: unpack it first"},
		{"%PDF-", "a PDF document, not a graph"},
		{"\x89PNG", "a picture, not a graph"},
	} {
		if bytes.HasPrefix(head, []byte(known[0])) {
			return errors.New("this is " + known[1])
		}
	}
	return nil
}

// markedEncoding returns the encoding that a byte-order mark shows, or the zeros of ASCII in UTF-16.
func markedEncoding(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		return unicode.UTF8
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), bytes.HasPrefix(head, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)
	}
	var little, big int
	for i := 0; i+1 < len(head); i += 2 {
		switch low, high := head[i], head[i+1]; {
		case max(low, high) < '\t':
			return nil
		case high == 0:
			little++
		case low == 0:
			big++
		}
	}
	switch {
	case 4*little > len(head):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case 4*big > len(head):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

var xmlEncoding = regexp.MustCompile(`(?i)^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

func (in *input) chooseEncoding(head []byte) (encoding.Encoding, error) {
	name := in.options.Encoding
	if marked := markedEncoding(head); marked != nil {
		return marked, nil
	}
	// A declaration of UTF-16 that can be read as ASCII is left over from before a conversion.
	if m := xmlEncoding.FindSubmatch(head); name == "" && m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		name = string(m[1])
	}
	if name == "" {
		return unicode.UTF8, nil
	}
	chosen, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %s: try a name such as windows-1252, koi8-r, shift_jis or gbk", quoted(name))
	}
	return chosen, nil
}

// decodeText makes in.r yield clean UTF-8.
func (in *input) decodeText(head []byte) error {
	chosen, err := in.chooseEncoding(head)
	if err != nil {
		return err
	}
	var r io.Reader = in.r
	if chosen != unicode.UTF8 {
		r = chosen.NewDecoder().Reader(r)
	}
	in.r = bufio.NewReaderSize(transform.NewReader(r, &cleaner{in: in, line: 1}), in.r.Size())
	return in.dropFence()
}

var (
	openingFence = regexp.MustCompile("^\\s*```[\\w-]{0,20}[ \t]*\n")
	fenceLine    = regexp.MustCompile("(?m)^[ \t]*```[\\w-]{0,20}[ \t]*$")
)

// dropFence blanks the Markdown fences around pasted text.
func (in *input) dropFence() error {
	head, err := peekSome(in.r)
	if err != nil || !openingFence.Match(head) {
		return err
	}
	text, err := io.ReadAll(in.r)
	in.r = bufio.NewReaderSize(bytes.NewReader(fenceLine.ReplaceAll(text, nil)), in.r.Size())
	return err
}

// cleaner ends each line with "\n", drops byte-order marks, refuses control characters, and takes
// bytes that are not UTF-8 for Windows-1252, with a warning.
type cleaner struct {
	transform.NopResetter
	in      *input
	line    int
	afterCR bool
	warned  bool
}

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const byteOrderMark, endOfDOSFile = '\ufeff', '\x1a'
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		b, afterCR := src[read], c.afterCR
		c.afterCR = b == '\r'
		switch {
		case ' ' <= b && b < utf8.RuneSelf, b == '\t', b == '\f':
			dst[written] = b
			written++
		case b == '\n' && afterCR, b == endOfDOSFile:
		case b == '\n', b == '\r':
			dst[written] = '\n'
			written++
			c.line++
		case b < ' ':
			return written, read, errorAt(c.line, "the control character %q has no place in a text file", b)
		case !atEOF && !utf8.FullRune(src[read:]):
			return written, read, transform.ErrShortSrc
		default:
			r, size := utf8.DecodeRune(src[read:])
			if size == 1 {
				r = c.legacy(b)
			}
			if r != byteOrderMark {
				written += utf8.EncodeRune(dst[written:], r)
			}
			read += size - 1
		}
		read++
	}
	return written, read, nil
}

func (c *cleaner) legacy(b byte) rune {
	r := charmap.Windows1252.DecodeByte(b)
	if r == utf8.RuneError {
		r = rune(b) // the five bytes that the code page leaves out must stay distinct
	}
	if !c.warned {
		c.warned = true
		c.in.warn(c.line, "the text is not UTF-8: byte 0x%X is read as %q, as in Windows-1252 (--encoding or Options.Encoding names another)", b, r)
	}
	return r
}
