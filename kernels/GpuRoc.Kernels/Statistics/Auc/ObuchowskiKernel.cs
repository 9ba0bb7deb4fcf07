namespace GpuRoc.Kernels;

/// <summary>Covariances of AUCs from clustered subjects (Obuchowski 1997). Subjects are numbered cluster by cluster.</summary>
internal readonly record struct ObuchowskiKernel(
    Samples Samples, Grid<int> Placements, Column<int> Weights, Flag Paired, Column<double> Estimates,
    Covariances Covariances) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets;
        MarkerPair pair = Covariances.PairOf(work);
        int a = (dataSet * Samples.Markers) + pair.A, b = (dataSet * Samples.Markers) + pair.B;
        int nextCase = 0, nextControl = 0, clusters = Paired || a == b ? Samples.Clusters : 0;
        (Subjects casesA, Subjects controlsA) = (ClassOf(m, a, 0), ClassOf(m, a, 1));
        (Subjects casesB, Subjects controlsB) = (ClassOf(m, b, 0), ClassOf(m, b, 1));
        double caseTerm = 0, controlTerm = 0, crossTerm = 0;
        for (int unit = 0; unit < clusters; unit++)
        {
            int caseEnd = casesA.End(m, unit, nextCase), controlEnd = controlsA.End(m, unit, nextControl);
            double caseA = Deviation(m, casesA, nextCase, caseEnd), controlA = -Deviation(m, controlsA, nextControl, controlEnd);
            double caseB = a == b ? caseA : Deviation(m, casesB, nextCase, caseEnd);
            double controlB = a == b ? controlA : -Deviation(m, controlsB, nextControl, controlEnd);
            caseTerm += caseA * caseB;
            controlTerm += controlA * controlB;
            crossTerm += (caseA * controlB) + (caseB * controlA);
            nextCase = caseEnd;
            nextControl = controlEnd;
        }

        Units units = Samples.Sizes.UnitsOf(m, a);
        m[Covariances.Entries[dataSet], pair.Index] = (Bessel(units.WithCases) * caseTerm)
            + (Bessel(units.WithControls) * controlTerm) + (Bessel(units.Count) * crossTerm);
    }

    private static double Bessel(int clusters) => (double)clusters / Math.Max(clusters - 1, 1);

    /// <summary>A control's placement counts the cases below it, so the controls' mean is 1 less the AUC.</summary>
    [MethodImpl(AggressiveInlining)]
    private Subjects ClassOf<TMemory>(TMemory m, int series, int kind) where TMemory : struct, IMemory
    {
        Sample sample = Samples.Of(m, series);
        return new(
            sample.Class(kind).Count, Samples.Class(kind).Clusters[series], Placements[series].From(kind * Samples.Cases.Room),
            Weights.From(kind * Samples.Cases.Room), SubjectPlacementKernel.Centre(m, sample, kind),
            kind == 0 ? m[Estimates, series] : 1 - m[Estimates, series], sample.Class(kind).Size, sample.Class(1 - kind).Size);
    }

    /// <summary>How far some subjects move their class's mean placement.</summary>
    [MethodImpl(AggressiveInlining)]
    private double Deviation<TMemory>(TMemory m, Subjects group, int start, int end) where TMemory : struct, IMemory
    {
        long sum = 0, subjects = 0;
        for (int row = start; row < end; row++)
        {
            long weight = Samples.IsWeighted ? m[group.Weights, row] : 1;
            sum += weight * (group.Centre + m[group.Placements, row]);
            subjects += weight;
        }

        return ((0.5 * sum / group.Others) - (group.Mean * subjects)) / group.Size;
    }

    /// <summary>One class of one series.</summary>
    private readonly record struct Subjects(
        int Rows, Column<int> Clusters, Column<int> Placements, Column<int> Weights, long Centre, double Mean, double Size,
        double Others)
    {
        [MethodImpl(AggressiveInlining)]
        public int End<TMemory>(TMemory m, int unit, int row) where TMemory : struct, IMemory
        {
            while (row < Rows && m[Clusters, row] == unit)
            {
                row++;
            }

            return row;
        }
    }
}
