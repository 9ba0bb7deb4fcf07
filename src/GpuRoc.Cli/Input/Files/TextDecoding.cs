using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>Turns bytes into text: by the byte-order mark, else as UTF-8 with windows-1252 for any byte that is not.</summary>
internal static class TextDecoding
{
    private const int Utf8 = 65001, Utf16 = 1200, Utf16BigEndian = 1201, Utf32 = 12000, Utf32BigEndian = 12001;

    /// <summary>The whole text of a small file, with "\n" for every line end, plain spaces and joined accents.</summary>
    /// <param name="onCodePage">Called once if the file is not Unicode, and windows-1252 is assumed.</param>
    public static string Decode(byte[] bytes, string source, Action? onCodePage = null)
    {
        try
        {
            using TextReader reader = Open(new PeekedStream(new MemoryStream(bytes), _ => { }), source, null, onCodePage);
            return TypedText.JoinAccents(reader.ReadToEnd()).Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u00A0', ' ');
        }
        catch (DecoderFallbackException error)
        {
            throw CommandException.Fault($"{source} is damaged: it is not valid text. Save it again as UTF-8.", error);
        }
    }

    /// <summary>
    /// The encoding of a format that is always Unicode, where no code page may be assumed: null if it is marked.
    /// </summary>
    public static string? UnicodeOf(PeekedStream bytes) => bytes.Head is [0xFF or 0xFE or 0, ..] or [_, 0, ..] ? null : "utf-8";

    /// <summary>
    /// A reader that throws <see cref="DecoderFallbackException"/> at bytes that a known encoding does not have.
    /// </summary>
    public static TextReader Open(PeekedStream bytes, string source, string? encodingName, Action? onCodePage)
    {
        (int marked, int markLength) = bytes.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Utf32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Utf32BigEndian, 4),
            [0xFF, 0xFE, ..] => (Utf16, 2),
            [0xFE, 0xFF, ..] => (Utf16BigEndian, 2),
            [> 0, 0, > 0, 0, ..] => (Utf16, 0),
            [0, > 0, 0, > 0, ..] => (Utf16BigEndian, 0),
            _ => (Utf8, 0),
        };
        int page = encodingName is null ? marked : CodePageNamed(encodingName);
        if (markLength > 0 && page != marked)
        {
            // The names utf-16 and utf-32 leave the byte order to the mark.
            page = page is Utf16 or Utf32 && marked == page + 1 ? marked : throw CommandException.Fault(
                $"{source} marks itself as {Encoding.GetEncoding(marked).WebName}, not {encodingName}. Leave --encoding out.");
        }

        DecoderFallback fallback =
            page == Utf8 && encodingName is null ? new WesternFallback(onCodePage) : DecoderFallback.ExceptionFallback;
        Encoding encoding = Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, fallback);
        if (IsBinary(bytes.Head, page))
        {
            throw CommandException.Fault(
                $"{source} is not a text file, an Excel workbook, Parquet or NumPy's. Unpack it, or save it as CSV.");
        }

        // The reader drops the mark, which is its encoding's preamble.
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15);
    }

    /// <summary>Text may hold a stray control character; one in fifty is another kind of file.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> head, int page)
    {
        int controls = 0, zeros = 0;
        foreach (char c in Encoding.GetEncoding(page).GetString(head))
        {
            controls += c is (> '\0' and < '\t') or (> '\r' and < '\x1A') ? 1 : 0;
            zeros += c == '\0' ? 1 : 0;
        }

        return controls > head.Length / 50 || zeros > head.Length / 3;
    }

    private static int CodePageNamed(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string known = name.ToLowerInvariant() switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            "macroman" or "mac-roman" => "macintosh",
            ['c', 'p', .. string number] => number,
            string other => other,
        };
        try
        {
            bool numbered = int.TryParse(known, out int page) && page > 0;
            return (numbered ? Encoding.GetEncoding(page) : Encoding.GetEncoding(known)).CodePage;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw CommandException.Usage(
                $"--encoding takes a name such as utf-8, windows-1250 or shift_jis, not {Cell.Quote(name)}.");
        }
    }

    /// <summary>Reads bytes that are not UTF-8 as windows-1252. A stream cannot start again, and some files hold both.</summary>
    private sealed class WesternFallback(Action? onFirstUse) : DecoderFallback
    {
        private Encoding? western;

        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private string Decode(byte[] bytes)
        {
            if (western is null)
            {
                western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
                onFirstUse?.Invoke();
            }

            return western.GetString(bytes);
        }

        private sealed class Buffer(WesternFallback owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (owner.Decode(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                bool moved = next > 0;
                next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
