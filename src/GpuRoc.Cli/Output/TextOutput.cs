namespace GpuRoc.Cli.Output;

/// <summary>A table for people, under a title.</summary>
internal sealed record TextBlock(string Title, int Rows, IReadOnlyList<TextColumn> Columns)
{
    /// <summary>Sentences under the table.</summary>
    public IReadOnlyList<string> Footer { get; init; } = [];
}

/// <summary>A column for people. One that has no text in any row is left out.</summary>
internal sealed record TextColumn(string Title, Func<int, string?> Text, TextRole Role = TextRole.Figure);

internal enum TextRole
{
    /// <summary>Says which row this is, and is repeated when a narrow terminal splits the table.</summary>
    Name,

    Figure,

    /// <summary>A figure that moves under the table when all rows share it.</summary>
    Detail,

    /// <summary>A sentence, shown as a footnote.</summary>
    Note,
}

/// <summary>Lays out tables. One wider than the terminal is split into panels, so that no figure is cut.</summary>
internal sealed class TextOutput(TextWriter writer, int? width, bool color, CancellationToken cancellation)
{
    private const int Gap = 2;

    public void Write(Document document)
    {
        bool first = true;
        foreach (TextBlock block in document.Text())
        {
            writer.Write(first ? "" : "\n");
            first = false;
            Line(block.Title, "1");
            Write(block);
        }

        if (document.Settings.Count > 0)
        {
            writer.WriteLine();
            Line($"Settings: {document.Settings}", "2");
        }
    }

    private void Write(TextBlock block)
    {
        var (shown, shared, notes) = (new List<Sized>(), new List<string>(), new Dictionary<string, int>());
        foreach (TextColumn given in block.Columns)
        {
            TextColumn column = given.Role != TextRole.Note ? given : given with
            {
                Text = row => given.Text(row) is not { } note ? null
                    : $"[{(notes.TryAdd(note, notes.Count + 1) ? notes.Count : notes[note])}]",
            };
            int widest = -1;
            bool same = true;
            string? top = block.Rows > 0 ? column.Text(0) : null;
            for (int row = 0; row < block.Rows; row++)
            {
                string? text = column.Text(row);
                widest = text is null ? widest : Math.Max(widest, PlainText.Width(PlainText.Safe(text)));
                same &= text == top;
            }

            if (widest >= 0 && same && column.Role == TextRole.Detail)
            {
                shared.Add($"{column.Title} {top}");
            }
            else if (widest >= 0)
            {
                shown.Add(new Sized(column, Math.Max(widest, column.Title.Length)));
            }
        }

        WritePanels(block.Rows, shown);
        string[] summary = shared.Count > 0 ? [string.Join("; ", shared)] : [];
        foreach (string line in summary.Concat(notes.Keys.Select(note => $"[{notes[note]}] {note}")).Concat(block.Footer))
        {
            Line(line, null);
        }
    }

    private void WritePanels(int rows, List<Sized> columns)
    {
        List<Sized> names = columns.FindAll(sized => sized.Column.Role == TextRole.Name);
        List<Sized> panel = [.. names];
        foreach (Sized next in columns.Except(names))
        {
            if (panel.Count > names.Count && panel.Sum(sized => sized.Width + Gap) + next.Width > width)
            {
                WritePanel(rows, panel);
                writer.WriteLine();
                panel = [.. names];
            }

            panel.Add(next);
        }

        WritePanel(rows, panel);
    }

    private void WritePanel(int rows, List<Sized> panel)
    {
        for (int row = -1; row < rows && panel.Count > 0; row++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Spaces are owed until text follows them, so that no line ends in any.
            int owed = 0;
            foreach ((TextColumn column, int room) in panel)
            {
                string text = row < 0 ? column.Title : PlainText.Safe(column.Text(row) ?? "");
                int spare = room - PlainText.Width(text);
                bool left = column.Role is TextRole.Name or TextRole.Note;
                for (owed += left ? 0 : spare; owed > 0 && text.Length > 0; owed--)
                {
                    writer.Write(' ');
                }

                writer.Write(text);
                owed += Gap + (left ? spare : 0);
            }

            writer.WriteLine();
        }
    }

    private void Line(string text, string? style)
    {
        text = PlainText.Wrap(PlainText.Safe(text), width);
        writer.WriteLine(color && style is not null ? $"\e[{style}m{text}\e[0m" : text);
    }

    private sealed record Sized(TextColumn Column, int Width);
}
