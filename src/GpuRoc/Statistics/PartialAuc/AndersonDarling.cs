namespace GpuRoc;

/// <summary>The Anderson-Darling test of a fitted distribution, with Stephens's corrections for estimated parameters.</summary>
internal static class AndersonDarling
{
    /// <summary>Whether the model is rejected at the 1% level.</summary>
    public static bool Rejects(HostMemory m, CaseModels models, int series, Ranked ranked)
    {
        double sum = 0, cases = ranked.Size;
        for (int i = 0; i < ranked.Count; i++)
        {
            double survival = models.Survival<Real1>(m[models.Cases[series], i]).Value;

            // The sum of 2r + 1 over the place's ranks.
            double weight = ranked.WeightAt(m, i), odd = weight * ((2.0 * ranked.Before(m, i)) + weight);
            sum += (odd * Scalar.Log(1 - survival)) + (((2 * cases * weight) - odd) * Scalar.Log(survival));
        }

        double statistic = -cases - (sum / cases);
        return models.Model == CaseModel.Normal
            ? statistic * (1 + (0.75 / cases) + (2.25 / cases / cases)) > 1.035
            : statistic * (1 + (0.6 / cases)) > 1.959;
    }
}
