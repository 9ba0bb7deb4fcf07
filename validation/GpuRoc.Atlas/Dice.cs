using MathNet.Numerics.Random;

namespace GpuRoc.Atlas;

/// <summary>The random choices of one design. They depend on the seed and the design's name alone.</summary>
internal sealed class Dice(int seed, string name)
{
    private readonly MersenneTwister random = new(name.Aggregate(seed, (hash, letter) => unchecked((hash * 1_000_003) + letter)));

    public bool Chance(double share) => random.NextDouble() < share;

    public double Uniform(double from, double to) => from + ((to - from) * random.NextDouble());

    /// <summary>Evenly on the log scale.</summary>
    public double Spread(double from, double to) => from * Math.Pow(to / from, random.NextDouble());

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
