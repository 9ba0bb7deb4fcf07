namespace GpuRoc.Kernels;

/// <summary>
/// The pairs of sorted controls that a resample's cut-off can fall between, with their exact probabilities. They depend on the
/// number of controls and the specificity alone. A row holds the pairs with one lower place, by rising gap from 0.
/// </summary>
/// <param name="Lowest">The first row's place.</param>
/// <param name="Highest">The highest upper place of any pair.</param>
/// <param name="Starts">Each row's first weight, and then the end.</param>
internal readonly record struct CutoffAtoms(
    int Lowest, int Highest, int Rows, Column<int> Starts, Column<double> Weights, CutoffRule Rule, QuantilePosition Position);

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
        CutoffAtoms atoms = Atoms;
        int cases = sample.Cases.Count;
        int least = cases - m[sample.Controls.AtOrBelow, atoms.Highest], most = cases - m[sample.Controls.Below, atoms.Lowest];
        for (int positives = least; positives <= most; positives++)
        {
            m[weights, positives] = 0;
        }

        for (int row = 0; row < atoms.Rows; row++)
        {
            AddRow(m, sample, atoms, row, weights);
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

    /// <summary>The cut-off rises along a row, so the first positive case only ever moves up.</summary>
    private static void AddRow<TMemory>(TMemory m, Sample sample, CutoffAtoms atoms, int row, Column<double> weights)
        where TMemory : struct, IMemory
    {
        Ranked cases = sample.Cases, controls = sample.Controls;
        QuantilePosition position = atoms.Position;
        int lower = atoms.Lowest + row, start = m[atoms.Starts, row], gaps = m[atoms.Starts, row + 1] - start;
        int first = SensitivityStatistic.FirstPositive(m, sample, atoms.Rule, position, lower, lower);
        double score = controls.Score(m, lower), weight = m[atoms.Weights, start];
        for (int gap = 1; gap < gaps; gap++)
        {
            double cutoff = position.Between(score, controls.Score(m, lower + gap));
            if (first < cases.Count && cases.Score(m, first) < cutoff)
            {
                m[weights, cases.Count - first] += weight;
                weight = 0;
                first = cases.Search(m, Key.Of(cutoff), first + 1, m[controls.Below, lower + gap]);
            }

            weight += m[atoms.Weights, start + gap];
        }

        m[weights, cases.Count - first] += weight;
    }
}
