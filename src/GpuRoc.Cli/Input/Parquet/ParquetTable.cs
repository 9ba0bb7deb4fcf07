namespace GpuRoc.Cli.Input;

/// <summary>A Parquet file, one row group at a time. A column is unpacked only when a cell of it is asked for.</summary>
internal sealed class ParquetTable(ParquetFile file, InputOptions options, List<Message> notices) : Table(options)
{
    /// <summary>For each column that has been unpacked: its numbers (NaN if null) or its texts.</summary>
    private readonly Array?[] columns = new Array?[file.Names.Length];

    /// <summary>Why a column could not be unpacked. That matters only if an option names it.</summary>
    private readonly Dictionary<int, CommandException> faults = [];

    private int group = -1, rowsInGroup, index;

    public override string[] Schema { get; } = [.. file.Names];

    /// <summary>Arrow reads every kind of column, but its native library is not built for every system.</summary>
    public static Table Open(Stream stream, InputOptions options, List<Message> notices)
    {
        ParquetFile? file = null;
        try
        {
            file = options.UsesArrow && ArrowFile.IsAvailable ? new ArrowFile(stream) : new PortableFile(stream);
            options.Limits.CheckColumns(options.Source, file.Names.Length);
            options.Limits.CheckRows(options.Source, file.Groups.Sum());
            return new ParquetTable(file, options, notices) { Count = file.Names.Length };
        }
        catch (Exception error)
        {
            file?.Dispose();
            string fault = IsWhole(stream) ? $"is a Parquet file that cannot be read: {Reason(error)} Save it as CSV."
                : "is a damaged or unfinished Parquet file. Write it again.";
            throw error as CommandException ?? CommandException.Fault($"{options.Source} {fault}", error);
        }
    }

    public override bool Read()
    {
        for (index++; index >= rowsInGroup; index = 0)
        {
            if (group + 1 == file.Groups.Length)
            {
                return false;
            }

            rowsInGroup = (int)file.Groups[++group];
            Array.Clear(columns);
        }

        Row++;
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) =>
        !TryNumber(column, out double number) ? TypedText.Trim(((string?[])columns[column]!)[index])
        : double.IsNaN(number) ? "" : Format(number);

    public override bool TryNumber(int column, out double value)
    {
        double[]? numbers = (columns[column] ??= Unpack(column)) as double[];
        value = numbers?[index] ?? 0;
        return numbers is not null;
    }

    public override void RequireValue(int column, string name, bool named = true)
    {
        if (named && faults.TryGetValue(column, out CommandException? fault))
        {
            notices.Remove(Message.Note("passed_over", fault.Error.Marked));
            throw fault;
        }
    }

    public override void Dispose() => file.Dispose();

    /// <summary>A file ends on its mark, or on that of an encrypted one.</summary>
    private static bool IsWhole(Stream stream)
    {
        Span<byte> end = stackalloc byte[4];
        stream.Position = stream.Length - end.Length;
        stream.ReadExactly(end);
        return end.SequenceEqual("PAR1"u8) || end.SequenceEqual("PARE"u8);
    }

    /// <summary>Arrow's messages come wrapped in the name of a C++ type.</summary>
    private static string Reason(Exception error) =>
        error.Message.Split("(message: '")[^1].Split('\n')[0].TrimEnd('\'', ')', '.', ' ') + ".";

    private Array Unpack(int column)
    {
        string where = $"{Source}, column {Cell.Quote(Schema[column])},";
        try
        {
            InputLimits.Check(where, file.UnpackedBytes(group, column), "bytes in one row group once unpacked", Limits.Held,
                "Write it with smaller row groups.");
            return file.Read(group, column) ?? Filled("(neither a number nor text)");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            CommandException fault =
                error as CommandException ?? CommandException.Fault($"{where} cannot be unpacked: {Reason(error)}", error);
            notices.Add("passed_over", faults.TryAdd(column, fault) ? fault.Error.Marked : null);
            return Filled("(unreadable)");
        }
    }

    /// <summary>As text, a column is passed over, or refused by name.</summary>
    private string[] Filled(string text) => [.. Enumerable.Repeat(text, rowsInGroup)];
}
