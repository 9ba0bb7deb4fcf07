namespace GpuRoc.Kernels;

/// <summary>What is counted over runs. All are whole numbers, so tallies add up the same in any order.</summary>
internal enum Tally
{
    Defined,
    Covered,
    LowerError,
    UpperError,
    Reached,

    /// <summary>The sum of the lengths, in units of <see cref="TallyKernel.LengthUnit"/>.</summary>
    Length,
    SquaredLength,
    Count,
}

/// <summary>
/// What is counted of the warning that an interval may cover too rarely. These follow all of a piece's other tallies, and
/// pieces that the first release stored lack them.
/// </summary>
internal enum WarningTally
{
    /// <summary>The runs in which the interval was held against the calibrated one.</summary>
    Checked,
    Warned,

    /// <summary>The runs that cover, when the calibrated interval is taken wherever there is a warning.</summary>
    Covered,
    Count,
}

/// <summary>
/// What is summed of a single estimate's errors, in units of its truth if that is over 1. These come after the warnings' tallies,
/// and pieces of the first two releases lack them. Each sum takes two words: see <see cref="TallyKernel.Exactly"/>.
/// </summary>
internal enum ErrorTally
{
    /// <summary>The runs with an interval, unless their error is too large to sum.</summary>
    Runs,

    /// <summary>Those with a standard error.</summary>
    Modelled,
    Error,
    Square = Error + 2,
    Fourth = Square + 2,
    Variance = Fourth + 2,
    SquaredVariance = Variance + 2,
    Count = SquaredVariance + 2,
}

/// <summary>What a run must achieve to count as <see cref="Tally.Reached"/>.</summary>
internal enum Aim
{
    /// <summary>Some interval leaves out the goal.</summary>
    Exclude,

    /// <summary>Some interval lies above the goal.</summary>
    Exceed,

    /// <summary>The mean length is at most the goal.</summary>
    Narrow,
}
