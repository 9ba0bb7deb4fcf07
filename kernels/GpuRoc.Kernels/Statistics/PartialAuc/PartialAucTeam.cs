namespace GpuRoc.Kernels;

/// <summary>
/// <see cref="PartialAucStatistic"/> in phases. Even phases have one thread, which adds up what the odd one before it found in
/// each stretch: the cases' moments, the shares, a few steps of Newton's method, and last the likelihood ratio.
/// </summary>
internal readonly record struct PartialAucTeam(PartialAucStatistic Statistic)
{
    private const int CasePhase = 1, SharePhase = 3, FirstNewtonPhase = 5;

    /// <summary>Most resamples need fewer steps. One that needs more takes them on one thread.</summary>
    private const int SharedSteps = 5;

    private const int RatioPhase = FirstNewtonPhase + (2 * SharedSteps);

    /// <summary>Shared rows. They follow the shares of the controls outside the range, which are one row.</summary>
    private const int Sum = 5, Squares = 6, Room = 7, Multiplier = 8, Low = 9, High = 10, Gain = 11;

    /// <summary>A part starts with some sums, and its shares follow.</summary>
    private const int PartSums = 5;

    public int Phases => Statistic.Outputs > PartialAucStatistic.LikelihoodRatio ? RatioPhase + 2 : SharePhase + 2;

    public int PartRows(int cells) => PartSums + Shares.RowsFor(Statistic.KeptControls > 0 ? cells : 0);

    public int Members(int phase, Team team) =>
        phase is CasePhase or CasePhase + 1 && Statistic.IsEmpirical ? 0
        : phase % 2 == 0 ? 1
        : phase == CasePhase ? team.OfCases
        : team.OfControls;

    public void Share<TMemory>(TMemory m, Resample resample, int phase, Team team, int member, Column<double> output)
        where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch, part = team.ForCases.Part(member);
        if (phase == 0)
        {
            Statistic.FindWindows<TMemory, Real1>(m, resample, shared);
        }
        else if (phase == CasePhase)
        {
            Put(m, part, Statistic.SumCases<TMemory, Real1>(m, resample, team.StretchOf(member, resample.Cases.Places)));
        }
        else if (phase == CasePhase + 1)
        {
            m[shared, Sum] = team.ForCases.Sum(m, team.OfCases, 0);
            m[shared, Squares] = team.ForCases.Sum(m, team.OfCases, 1);
        }
        else if (phase == SharePhase)
        {
            FindShares(m, resample, team, member);
        }
        else if (phase == SharePhase + 1)
        {
            AddShares(m, resample, team, output);
        }
        else
        {
            SolveLikelihood(m, Statistic.EstimateOf(m, resample), phase, team, member, output);
        }
    }

    private static Shares SharesOf(Team team, int member) => new(team.Part(member).From(PartSums));

    private static void Put<TMemory>(TMemory m, Column<double> rows, TwoSums<Real1> sums) where TMemory : struct, IMemory
    {
        m[rows, 0] = sums.First.Value;
        m[rows, 1] = sums.Second.Value;
    }

    private static void Put<TMemory>(TMemory m, Column<double> shared, Newton<Real1> state) where TMemory : struct, IMemory
    {
        m[shared, Multiplier] = state.Multiplier.Value;
        m[shared, Low] = state.Low.Value;
        m[shared, High] = state.High.Value;
        m[shared, Gain] = state.Gain.Value;
    }

    private static void SolveLikelihood<TMemory>(TMemory m, double mean, int phase, Team team, int member, Column<double> output)
        where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch;
        var state = new Newton<Real1>(m[shared, Multiplier], m[shared, Low], m[shared, High], m[shared, Gain]);
        if (phase >= RatioPhase)
        {
            Shares shares = phase == RatioPhase ? SharesOf(team, member) : new(shared);
            double logs = EmpiricalLikelihood<TMemory, Real1>.SumLogs(m, shares, mean, state.Multiplier).Value;
            if (phase == RatioPhase)
            {
                m[team.Part(member), 0] = logs;
                return;
            }

            m[output, PartialAucStatistic.LikelihoodRatio] =
                EmpiricalLikelihood<TMemory, Real1>.Ratio(logs + team.Sum(m, team.OfControls, 0), m[shared, Room]).Value;
            return;
        }

        // A step is each stretch's score and then their sum. The last phase does both, for as long as it takes.
        int steps = phase == RatioPhase - 1 ? Newton<Real1>.MostSteps - SharedSteps + 1 : 1;
        for (int step = 0; step < steps && state.IsMoving; step++)
        {
            int first = (phase & 1) == 1 ? member : 0, end = (phase & 1) == 1 ? member + 1 : step > 0 ? team.OfControls : 0;
            for (int part = first; part < end; part++)
            {
                Put(m, team.Part(part),
                    EmpiricalLikelihood<TMemory, Real1>.Score(m, SharesOf(team, part), mean, state.Multiplier));
            }

            if ((phase & 1) == 0)
            {
                TwoSums<Real1> own = EmpiricalLikelihood<TMemory, Real1>.Score(m, new(shared), mean, state.Multiplier);
                state = state.Next(
                    new(own.First + team.Sum(m, team.OfControls, 0), own.Second + team.Sum(m, team.OfControls, 1)),
                    m[shared, Room]);
                Put(m, shared, state);
            }
        }
    }

    private void FindShares<TMemory>(TMemory m, Resample resample, Team team, int member) where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch, part = team.Part(member);
        Ranked ranked = resample.Sample.Controls;
        (int start, int end) =
            Statistic.IsEmpirical ? team.TiesOf(m, member, ranked) : team.StretchOf(member, ranked.Count);
        var within =
            new Stretch(Math.Max(start, (int)m[shared, Shares.FirstPlace]), Math.Min(end, (int)m[shared, Shares.LastPlace] + 1));
        Shares shares = SharesOf(team, member);
        ShareSums<Real1> sums =
            Statistic.SumShares<TMemory, Real1>(m, resample, within, shared, new(m[shared, Sum], m[shared, Squares]), shares);
        m[shares.Scratch, Shares.RowCount] = sums.Rows;
        var hull = EmpiricalLikelihood<TMemory, Real1>.HullOf(m, shares);
        m[part, 0] = sums.Count.Value;
        Put(m, part.From(1), new TwoSums<Real1>(sums.Sum, sums.Squares));
        Put(m, part.From(3), new TwoSums<Real1>(hull.Least, hull.Most));
    }

    private void AddShares<TMemory>(TMemory m, Resample resample, Team team, Column<double> output)
        where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch;
        var sums = new ShareSums<Real1>(new(shared), keep: true)
        {
            Count = team.Sum(m, team.OfControls, 0),
            Sum = team.Sum(m, team.OfControls, 1),
            Squares = team.Sum(m, team.OfControls, 2),
        };
        Statistic.Conclude(m, resample, sums, shared, output);
        if (Statistic.Outputs > PartialAucStatistic.LikelihoodRatio)
        {
            (Real1 least, Real1 most, _) = EmpiricalLikelihood<TMemory, Real1>.HullOf(m, new(shared));
            for (int member = 0; member < team.OfControls; member++)
            {
                (least, most) = (Real1.Min(least, m[team.Part(member), 3]), Real1.Max(most, m[team.Part(member), 4]));
            }

            var hull = new Hull<Real1>(least, most, (double)resample.Controls.Total(m));
            m[shared, Room] = hull.RoomFor(Statistic.EstimateOf(m, resample)).Value;
            Put(m, shared, Newton<Real1>.Within(hull, Statistic.EstimateOf(m, resample)));
        }
    }
}
