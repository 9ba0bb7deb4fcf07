namespace GpuRoc;

/// <summary>Fills the resampler's <see cref="PoissonTables"/>.</summary>
internal static class PoissonLadder
{
    /// <summary>
    /// How many standard deviations the Poisson total stays below the number of cells. Less means more restarts of a whole
    /// vector, and more means more draws to scatter.
    /// </summary>
    private const double Margin = 2.6;

    private static readonly int[] Thresholds = Build();

    public static PoissonTables In(Layout layout) => new(layout.Constant<int>(Thresholds));

    private static int[] Build()
    {
        int[] thresholds = new int[PoissonTables.Rungs * PoissonTables.Length];
        for (int rung = 0; rung < PoissonTables.Rungs; rung++)
        {
            int cells = PoissonTables.Cells(rung);
            double root = Math.Sqrt(cells + (Margin * Margin / 4)) - (Margin / 2), rate = root * root / cells;
            double term = Scalar.Exp(-rate), cumulative = 0;
            for (int count = 0; count < PoissonTables.Length; count++)
            {
                cumulative += term;
                term *= rate / (count + 1);
                thresholds[(rung * PoissonTables.Length) + count] = Threshold32.Of(cumulative);
            }
        }

        return thresholds;
    }
}
