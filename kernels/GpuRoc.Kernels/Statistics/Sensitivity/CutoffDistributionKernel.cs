namespace GpuRoc.Kernels;

/// <summary>Maps each possible cut-off to the cases that it leaves positive.</summary>
internal readonly record struct CutoffDistributionKernel(Samples Samples, CutoffAtoms Atoms, CutoffDistribution Distribution)
    : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Sample sample = Samples[work.Item];
        Column<double> weights = Distribution.Weights[work.Item];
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
            m[Distribution.Thresholds[work.Item], positives] = Threshold32.Of(cumulative);
        }

        m[Distribution.Ranges[work.Item], 0] = least;
        m[Distribution.Ranges[work.Item], 1] = most;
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
