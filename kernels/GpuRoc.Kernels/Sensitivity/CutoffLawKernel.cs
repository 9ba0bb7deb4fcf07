namespace GpuRoc.Kernels;

/// <summary>
/// The pairs of sorted controls that a resample's cut-off can fall between, with their exact probabilities. They depend on the
/// number of controls and the specificity alone.
/// </summary>
internal readonly record struct CutoffAtoms(
    int Count, Column<int> Lower, Column<int> Upper, Column<double> Weights, CutoffRule Rule, QuantilePosition Position);

/// <summary>For each series, the law of how many of its cases lie beyond a resampled cut-off.</summary>
/// <param name="Weights">The probability of each number of cases, from the least to the most.</param>
/// <param name="Thresholds">The cumulative probabilities, scaled to the range of a signed 32-bit draw.</param>
/// <param name="Ranges">The least and the most.</param>
internal readonly record struct CutoffLaw(Grid<double> Weights, Grid<int> Thresholds, Grid<int> Ranges)
{
    public int Least<TMemory>(TMemory m, int series) where TMemory : struct, IMemory => m[Ranges[series], 0];

    public int Most<TMemory>(TMemory m, int series) where TMemory : struct, IMemory => m[Ranges[series], 1];
}

/// <summary>Maps each possible cut-off to the cases that it leaves positive.</summary>
internal readonly record struct CutoffLawKernel(Samples Samples, CutoffAtoms Atoms, CutoffLaw Law) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Sample sample = Samples[work.Item];
        Column<double> weights = Law.Weights[work.Item];
        int cases = sample.Cases.Count, highest = 0;
        for (int atom = 0; atom < Atoms.Count; atom++)
        {
            highest = Math.Max(highest, m[Atoms.Upper, atom]);
        }

        int least = cases - m[sample.Controls.AtOrBelow, highest], most = cases - m[sample.Controls.Below, m[Atoms.Lower, 0]];
        for (int positives = least; positives <= most; positives++)
        {
            m[weights, positives] = 0;
        }

        for (int atom = 0; atom < Atoms.Count; atom++)
        {
            int first = SensitivityStatistic.FirstPositive(m, sample, Atoms.Rule, Atoms.Position, m[Atoms.Lower, atom], m[Atoms.Upper, atom]);
            m[weights, cases - first] += m[Atoms.Weights, atom];
        }

        double cumulative = 0;
        for (int positives = least; positives <= most; positives++)
        {
            cumulative += m[weights, positives];
            m[Law.Thresholds[work.Item], positives] = Threshold32.Of(cumulative);
        }

        m[Law.Ranges[work.Item], 0] = least;
        m[Law.Ranges[work.Item], 1] = most;
    }
}
