namespace GpuRoc.Kernels;

/// <summary>The AUC of a resample in the general bootstrap. Its sums are whole numbers below 2⁵³, and so exact.</summary>
internal readonly record struct AucStatistic(int Outputs) : IStatistic
{
    public int ScratchRows => 0;

    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Ranked cases = resample.Sample.Cases;
        Column<int> caseTotals = resample.Cases.Totals, controlTotals = resample.Controls.Totals;
        TReal sum = 0, before = 0;
        for (int i = 0; i < cases.Count; i++)
        {
            TReal through = TReal.Load(ref m[caseTotals, i + 1]);
            TReal placement = TReal.Load(ref m[controlTotals, m[cases.Below, i]])
                + TReal.Load(ref m[controlTotals, m[cases.AtOrBelow, i]]);
            sum += (through - before) * placement;
            before = through;
        }

        TReal.Store(sum / (before * TReal.Load(ref m[controlTotals, resample.Controls.Places]) * 2), ref m[output, 0]);
    }
}
