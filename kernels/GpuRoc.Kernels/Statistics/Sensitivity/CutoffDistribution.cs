namespace GpuRoc.Kernels;

/// <summary>
/// The pairs of sorted controls that a resample's cut-off can fall between, with their exact probabilities. They depend on the
/// number of controls and the specificity alone. A row holds the pairs with one lower rank, by rising gap from 0.
/// </summary>
/// <param name="Lowest">The first row's rank.</param>
/// <param name="Highest">The highest upper rank of any pair.</param>
/// <param name="Starts">Each row's first pair, and then the end.</param>
/// <param name="Tails">The probability of each pair and of those after it in its row.</param>
/// <param name="Beyond">The probability of each row and of those after it.</param>
internal readonly record struct CutoffAtoms(
    int Lowest, int Highest, int Rows, Column<int> Starts, Column<double> Tails, Column<double> Beyond, CutoffRule Rule,
    QuantilePosition Position);

/// <summary>For each series, the distribution of how many of its cases lie beyond a resampled cut-off.</summary>
/// <param name="Weights">The probability of each number of cases, from the least to the most.</param>
/// <param name="Thresholds">The cumulative probabilities, scaled to the range of a signed 32-bit draw.</param>
/// <param name="Ranges">The least and the most.</param>
internal readonly record struct CutoffDistribution(Grid<double> Weights, Grid<int> Thresholds, Grid<int> Ranges)
{
    public int Least<TMemory>(TMemory m, int series) where TMemory : struct, IMemory => m[Ranges[series], 0];

    public int Most<TMemory>(TMemory m, int series) where TMemory : struct, IMemory => m[Ranges[series], 1];
}
