namespace GpuRoc.Kernels;

/// <summary>64 bits wide, so that ILGPU does not take a <see cref="CalibratedRate"/> for another struct.</summary>
internal enum RateRole : long
{
    /// <summary>To widen <see cref="ArcsineInterval"/> where that falls short.</summary>
    Backstop,

    /// <summary>The same for a band, whose far critical values that interval takes less well.</summary>
    Band,

    /// <summary>To stand alone, as a marker's limits in a comparison.</summary>
    Contrast,
}

/// <summary>
/// Calibrated limits for the sensitivity at some specificities. The numbers of controls and of cases beyond the true cut-off are
/// independent binomials. So each plausible number of controls gives a cut-off, and what is left of z² gives limits there.
/// </summary>
internal readonly record struct CalibratedRate(SensitivityStatistic Statistic, RateRole Role) : ICalibrated
{
    /// <summary>The variance of a count that one unseen subject makes up, where the sample shows none.</summary>
    private const double Unseen = 2.5;

    public int Outputs => Statistic.Outputs;

    public int ScratchRows => 0;

    public void Widen<TMemory>(
        TMemory m, int series, Sample sample, Dependence dependence, LimitCurve limits, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        for (int output = 0; output < Outputs; output++)
        {
            // The slope of the curve weighs the two classes, and is taken over the range in which the cut-off may lie.
            double rate = 1 - m[Statistic.Specificities, output];
            double reach = 1.5 * Math.Sqrt(rate * (1 - rate) / sample.Controls.Size);
            double from = Math.Max(rate - reach, 0), to = Math.Min(rate + reach, 1);
            DesignEffect effect = dependence.Of(m, sample, AreaTangent.At(m, sample, from, to, from, to));
            double share = ShareOfCritical(m, sample, rate, dependence.Clusters > 0);
            for (int side = -1; side <= 1; side += 2)
            {
                Sizes sizes = SizesAt(m, sample, rate, side);
                for (int node = 0; node < limits.Count; node++)
                {
                    double z = m[limits.Criticals, node], rows = effect.At(z), farthest = 1;
                    for (int step = 0; step <= Budget.Steps; step++)
                    {
                        var budget = Budget.Of(share * z, step);
                        double height = Height(m, sample, Beyond(rate, sizes.Controls / rows, side * budget.Cutoff));
                        double limit = UnseenSubjects.LowerRate(side < 0 ? height : 1 - height, sizes.Cases / rows, budget.Rates);
                        farthest = Real1.Min(farthest, limit).Value;
                    }

                    limits.Include(m, output, node, side < 0 ? farthest : 1, side < 0 ? 0 : 1 - farthest);
                }
            }
        }
    }

    /// <summary>
    /// The farthest point of a rough curve overstates its doubt, so only a curve that jumps takes the whole critical value.
    /// <see cref="ArcsineInterval"/> holds on independent, untied scores, unless a few controls place the cut-off among many
    /// cases. Where it holds, a backstop takes so little that it seldom reaches past it. The shares were tuned on the atlas.
    /// </summary>
    private double ShareOfCritical<TMemory>(TMemory m, Sample sample, double rate, bool clustered) where TMemory : struct, IMemory
    {
        double beyond = sample.Controls.Size * Math.Min(rate, 1 - rate);
        bool coarse = sample.IsCoarseNear(m, rate);
        bool steep = beyond < 1.99 || sample.Controls.Size < 20 || sample.Cases.Size > 12 * beyond;
        return Role switch
        {
            RateRole.Backstop => coarse ? 1 : clustered || steep ? 0.85 : 0.6,
            RateRole.Band => coarse && !clustered ? 1 : 0.7,
            _ => coarse && !clustered && Statistic.Rule != CutoffRule.Interpolate ? 1 : 0.85,
        };
    }

    /// <summary>A quantile of the share of a sample's controls beyond the true cut-off (Cornish and Fisher 1938).</summary>
    private static double Beyond(double rate, double controls, double z)
    {
        double sd = Math.Sqrt(controls * rate * (1 - rate)), skew = (1 - (2 * rate)) / 6;
        z = sd + (2 * skew * z) < 0 ? -sd / (2 * skew) : z;
        return rate + (((z * sd) + (skew * ((z * z) - 1))) / controls);
    }

    /// <summary>
    /// The curve with its steps joined at their middles, since the cut-off may lie anywhere between two controls. Past the
    /// middle of the outermost gap nothing is known, so it goes to 0 or 1.
    /// </summary>
    private double Height<TMemory>(TMemory m, Sample sample, double rate) where TMemory : struct, IMemory
    {
        int controls = sample.Controls.Size;
        double place = Scalar.Clamp(rate * controls, 0, controls), below = Real1.Floor(place - 0.5).Value + 0.5;
        double left = Math.Max(below, 0), right = Math.Min(below + 1, controls);
        double low = below > 0 ? sample.Height(m, below, Statistic.Rule) : 0, high = sample.Height(m, below + 1, Statistic.Rule);
        return low + ((high - low) * (place - left) / (right - left));
    }

    /// <summary>
    /// The sizes of binomial samples that vary as much as the classes do. Interpolation counts a fixed part of each subject in
    /// a tie, which varies less than a count would, though never less than an unseen subject allows.
    /// </summary>
    private Sizes SizesAt<TMemory>(TMemory m, Sample sample, double rate, int side) where TMemory : struct, IMemory
    {
        Ranked ranked = sample.Controls;
        double cases = sample.Cases.Size, controls = ranked.Size;
        if (Statistic.Rule != CutoffRule.Interpolate)
        {
            return new(cases, controls);
        }

        int place = ranked.PlaceOf(m, ranked.Size - 1 - Math.Min((int)(rate * controls), ranked.Size - 1));
        int end = ranked.TieEnd(m, place);
        double tied = ranked.Between(m, ranked.TieStart(m, place), end);
        double part = Scalar.Clamp(((rate * controls) - ranked.Between(m, end, ranked.Count)) / tied, 0, 1);
        double tiedCases = ranked.TiedWith(m, place, sample.Cases), adverse = side < 0 ? part : 1 - part;
        return new(
            Size(cases, sample.Height(m, rate * controls, Statistic.Rule), tiedCases * part * (1 - part), adverse),
            Size(controls, rate, (tied - 1) * part * (1 - part), 1 - adverse));
    }

    private static double Size(double count, double rate, double spared, double adverse)
    {
        double binomial = count * rate * (1 - rate), variance = binomial - spared + (Unseen * adverse * adverse);
        return variance < binomial ? count * binomial / Math.Max(variance, 1e-9) : count;
    }

    private readonly record struct Sizes(double Cases, double Controls);
}
