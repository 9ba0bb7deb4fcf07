namespace GpuRoc;

/// <summary>The Anderson-Darling test of a fitted distribution, with Stephens's corrections for estimated parameters.</summary>
internal static class AndersonDarling
{
    /// <summary>Whether the model is rejected at the 1% level.</summary>
    public static bool Rejects(HostMemory m, CaseModels models, int series, int cases)
    {
        double sum = 0;
        for (int i = 0; i < cases; i++)
        {
            double survival = models.Survival<Real1>(m[models.Cases[series], i]).Value;
            sum += (((2.0 * i) + 1) * Scalar.Log(1 - survival)) + (((2.0 * (cases - i)) - 1) * Scalar.Log(survival));
        }

        double statistic = -cases - (sum / cases);
        return models.Model == CaseModel.Normal
            ? statistic * (1 + (0.75 / cases) + (2.25 / cases / cases)) > 1.035
            : statistic * (1 + (0.6 / cases)) > 1.959;
    }
}
