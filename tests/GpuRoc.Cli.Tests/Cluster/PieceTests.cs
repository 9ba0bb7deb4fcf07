using GpuRoc.Cli.Cluster;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Tests.Cluster;

/// <summary>The sharing and storing of pieces, apart from any statistic.</summary>
public sealed class PieceTests : IDisposable
{
    private static readonly byte[] Fingerprint = [.. Enumerable.Range(0, 32).Select(i => (byte)i)];

    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Shards_get_contiguous_runs_and_equal_shares()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var shares = new int[random.Next(1, 40)];
            for (int stage = 0; stage < 6; stage++)
            {
                var deal = new Deal(random.Next(1, 100), shares.Length, shares.Sum());
                int[] owners = [.. Enumerable.Range(0, deal.Pieces).Select(deal.Owner)];
                Array.ForEach(owners, owner => shares[owner]++);
                Assert.Equal(owners.Distinct().Count() - 1, owners.Zip(owners.Skip(1)).Count(pair => pair.First != pair.Second));
                Assert.InRange(shares.Max() - shares.Min(), 0, 1);
            }
        }
    }

    [Fact]
    public void Overlapping_files_give_back_exactly_the_pieces_written()
    {
        var random = new Random(2);
        HashSet<(int, int)> written = [];
        string[] files = [.. Enumerable.Range(0, 6).Select(file =>
        {
            (int, int)[] pieces =
            [
                .. from stage in Enumerable.Range(0, 3)
                   from piece in Enumerable.Range(random.Next(60), random.Next(40))
                   where random.Next(9) > 0
                   select (stage, piece),
            ];
            written.UnionWith(pieces);
            return Write($"{file}.bin", pieces);
        })];
        Assert.Equal(written.Order(), Held(files));
        Assert.Empty(IndexOf(files, Fingerprint).Damaged);
        Assert.False(IndexOf(files, new byte[32]).Holds(written.First().Item1, written.First().Item2));
    }

    [Fact]
    public void Any_altered_byte_costs_one_record_and_any_cut_only_the_tail()
    {
        (int, int)[] pieces = [(0, 1), (0, 3), (1, 2)];
        string path = Write("sound.bin", pieces);
        byte[] sound = File.ReadAllBytes(path);
        for (int at = 0; at < sound.Length; at++)
        {
            byte[] altered = [.. sound];
            altered[at] ^= 0x10;
            File.WriteAllBytes(path, altered);
            Assert.Equal(2, Held(path).Length);
            Assert.Single(IndexOf([path], Fingerprint).Damaged);

            // A record of one piece of n words takes 24 + 8 + 8n + 32 bytes.
            File.WriteAllBytes(path, sound[..at]);
            Assert.Equal(pieces[..(at < 72 ? 0 : at < 72 + 88 ? 1 : 2)], Held(path));
        }
    }

    [Fact]
    public void A_full_disk_is_an_error_that_says_how_to_go_on()
    {
        using var writer = new PieceWriter(new FullFile(scratch["full.bin"]), Fingerprint);
        CommandException error = Assert.Throws<CommandException>(() =>
        {
            writer.Add(0, 1, 0, [1]);
            writer.Complete();
        });
        Assert.Equal(1, error.ExitCode);
        Assert.Contains("run the same command again", error.Message);
    }

    [Fact]
    public void Missing_shards_are_written_as_Slurm_ranges() => Assert.Equal("0-2,5,7-8", Shard.Ranges([0, 1, 2, 5, 7, 8]));

    private static long[] Words(int stage, int piece) =>
        [.. Enumerable.Range(0, piece % 7).Select(i => long.MinValue + (stage * 1000) + (piece * 10) + i)];

    private static (int, int)[] Held(params string[] files)
    {
        var index = IndexOf(files, Fingerprint);
        (int Stage, int Piece)[] held = [.. from stage in Enumerable.Range(0, 3) from piece in Enumerable.Range(0, 100)
            where index.Holds(stage, piece) select (stage, piece)];
        Assert.All(held, one => Assert.Equal(Words(one.Stage, one.Piece), index.Read(one.Stage, one.Piece)));
        return held;
    }

    private string Write(string name, (int Stage, int Piece)[] pieces)
    {
        using var writer = new PieceWriter(new FileStream(scratch[name], FileMode.CreateNew), Fingerprint);
        Array.ForEach(pieces, one => writer.Add(one.Stage, 100, one.Piece, Words(one.Stage, one.Piece)));
        return scratch[name];
    }

    private sealed class FullFile(string path) : FileStream(path, FileMode.CreateNew)
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }

    private static PieceIndex IndexOf(IEnumerable<string> files, byte[] fingerprint) =>
        new(files.Select(file => (file, Roc.StreamVersion)), fingerprint, default);
}
