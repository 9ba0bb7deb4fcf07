using System.Text;
using GpuRoc.Cli.Input;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>Ways to feed the loader, and to compare what it gives.</summary>
internal static class Load
{
    /// <summary>Standard input, with the classes in a column named ill.</summary>
    public static InputOptions Ill { get; } = new("-") { Label = "ill" };

    public static InputOptions Ovarian { get; } = new("-") { Label = "popind" };

    public static string OvarianText { get; } = File.ReadAllText(Repository.PathOf("examples/ovarian.csv"));

    public static string Sample(string name) => Repository.PathOf("tests/GpuRoc.Cli.Tests/Input/Samples/" + name);

    public static LoadedData Bytes(byte[] bytes, InputOptions? options = null) =>
        DataLoader.Load(options ?? Ill, new Pipe(bytes), CancellationToken.None);

    public static LoadedData Text(string text, InputOptions? options = null) => Bytes(Encoding.UTF8.GetBytes(text), options);

    public static LoadedData Path(string path, InputOptions options) => Bytes([], options with { Path = path });

    public static double[] Scores(this LoadedData loaded, int marker = 0) => loaded.Data.Markers[marker].Scores;

    public static void Fails(int exitCode, Action action, params string[] parts)
    {
        CommandException error = Assert.Throws<CommandException>(action);
        Assert.All(parts, part => Assert.Contains(part, error.Message));
        Assert.Equal(exitCode, error.ExitCode);
    }

    public static void Faults(string text, InputOptions options, params string[] parts) =>
        Fails(1, () => Text(text, options), parts);

    public static void Notes(this LoadedData loaded, string part) =>
        Assert.Contains(loaded.Notices, notice => notice.Text.Contains(part));

    /// <summary>Checks every class and score against examples/ovarian.csv, as a plain split reads it.</summary>
    public static void IsOvarian(this LoadedData loaded)
    {
        string[][] rows = [.. OvarianText.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];
        Assert.Equal(rows.Select(row => row[5] == "1"), loaded.Data.IsCase);
        Assert.Equal(
            new[] { 1, 2, 3, 4, 6 }.Select(
                column => rows.Select(row => row[column] == "" ? double.NaN : Number(row[column])).ToArray()),
            loaded.Data.Markers.Select(marker => marker.Scores));
        Assert.Equal(0, loaded.Dropped);
    }

    public static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>
    /// Cannot seek, and gives an odd number of bytes at a time, so that characters and line ends are cut in two.
    /// </summary>
    private sealed class Pipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 333));
    }
}
