namespace GpuRoc.Kernels;

/// <summary>Covariances of AUCs from clustered subjects (Obuchowski 1997). Subjects are numbered cluster by cluster.</summary>
internal readonly record struct ObuchowskiKernel(
    Samples Samples, Units Units, Grid<int> Placements, Column<int> Weights, Flag Paired, Column<double> Estimates,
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
        int cases = Samples.Cases.Count, nextCase = 0, nextControl = cases;
        double caseTerm = 0, controlTerm = 0, crossTerm = 0;
        for (int unit = 0; unit < Units.Count; unit++)
        {
            int caseEnd = End(m, unit, nextCase, cases), controlEnd = End(m, unit, nextControl, cases + Samples.Controls.Count);
            double caseA = Deviation(m, a, 0, nextCase, caseEnd), controlA = Deviation(m, a, 1, nextControl, controlEnd);
            double caseB = Deviation(m, b, 0, nextCase, caseEnd), controlB = Deviation(m, b, 1, nextControl, controlEnd);
            caseTerm += caseA * caseB;
            controlTerm += controlA * controlB;
            crossTerm += (caseA * controlB) + (caseB * controlA);
            nextCase = caseEnd;
            nextControl = controlEnd;
        }

        double covariance = (Bessel(Units.WithCases) * caseTerm) + (Bessel(Units.WithControls) * controlTerm)
            + (Bessel(Units.Count) * crossTerm);
        m[Covariances.Entries[dataSet], pair.Index] = Paired || a == b ? covariance : 0;
    }

    private static double Bessel(int clusters) => (double)clusters / Math.Max(clusters - 1, 1);

    private int End<TMemory>(TMemory m, int unit, int subject, int limit) where TMemory : struct, IMemory
    {
        while (subject < limit && m[Units.OfSubject, subject] == unit)
        {
            subject++;
        }

        return subject;
    }

    /// <summary>How far some subjects of one class move the AUC.</summary>
    private double Deviation<TMemory>(TMemory m, int series, int kind, int start, int end) where TMemory : struct, IMemory
    {
        long centre = SubjectPlacementKernel.Centre(m, Samples[series], kind), sum = 0, subjects = 0;
        for (int row = start; row < end; row++)
        {
            long weight = Samples.IsWeighted ? m[Weights, row] : 1;
            sum += weight * (centre + m[Placements[series], row]);
            subjects += weight;
        }

        // A control's placement counts the cases below it, which lowers the AUC.
        double mean = kind == 0 ? m[Estimates, series] : 1 - m[Estimates, series];
        double deviation = ((0.5 * sum / Samples.SizeOf(1 - kind)) - (mean * subjects)) / Samples.SizeOf(kind);
        return kind == 0 ? deviation : -deviation;
    }
}
