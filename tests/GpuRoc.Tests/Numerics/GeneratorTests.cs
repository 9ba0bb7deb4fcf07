using GpuRoc.Kernels;

namespace GpuRoc.Tests.Numerics;

public class GeneratorTests
{
    /// <summary>Random123's known answers for Philox4x32-10.</summary>
    [Theory]
    [InlineData(0, new uint[] { 0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8 })]
    [InlineData(-1, new uint[] { 0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd })]
    public void Philox_gives_its_known_answers_in_every_lane(int word, uint[] expected)
    {
        Check<Int1>(word, expected);
        Check<IntVector>(word, expected);
        if (Inside.Widths.Contains(Int512.Count))
        {
            Check<Int512>(word, expected);
        }
    }

    [Fact]
    public void Xoshiro_follows_its_definition()
    {
        uint[] s = [1, 2, 3, 0x80000004];
        var stream = new Xoshiro<Int1>(1, 2, 3, (int)s[3]);
        for (int i = 0; i < 1000; i++)
        {
            Assert.Equal(uint.RotateLeft(s[0] + s[3], 7) + s[0], (uint)stream.Next().Value);
            s = [s[0] ^ s[3] ^ s[1], s[1] ^ s[2] ^ s[0], s[2] ^ s[0] ^ (s[1] << 9), uint.RotateLeft(s[3] ^ s[1], 11)];
        }
    }

    [Fact]
    public void Streams_that_differ_in_any_part_of_their_name_differ()
    {
        (int, int)[] starts =
        [
            .. from key in new RandomKey[] { new(0, 0), new(1, 0), new(0, 1) }
               from run in Enumerable.Range(0, 9)
               from replicate in Enumerable.Range(0, 9)
               from purpose in Enum.GetValues<Purpose>()
               from index in Enumerable.Range(0, 9)
               from attempt in Enumerable.Range(0, 3)
               let stream = new StreamName<Int1>(key, run, replicate, purpose, index).Open(attempt)
               select (stream.S0.Value, stream.S1.Value),
        ];

        Assert.Equal(starts.Length, starts.Distinct().Count());
    }

    private static void Check<TInt>(int word, uint[] expected) where TInt : struct, IIntLanes<TInt>
    {
        Xoshiro<TInt> block = Philox<TInt>.Block(new(word, word), word, word, word, word);
        int[] lanes = new int[TInt.Count];
        foreach ((TInt found, uint wanted) in new[] { block.S0, block.S1, block.S2, block.S3 }.Zip(expected))
        {
            TInt.Store(found, ref lanes[0]);
            Assert.All(lanes, lane => Assert.Equal(wanted, (uint)lane));
        }
    }
}
