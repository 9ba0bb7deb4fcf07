namespace GpuRoc;

/// <summary>How precision is read off a curve that moves in steps.</summary>
public enum PrecisionRule
{
    /// <summary>At the first cut-off that reaches a recall. Its mean over the cases is the usual average precision.</summary>
    Step,

    /// <summary>For one recall only: the best precision among the cut-offs that reach it.</summary>
    Best,

    /// <summary>For the area only: straight lines between the points, from a precision of 1. A top tie inflates it.</summary>
    Trapezoid,

    /// <summary>For the area only: the exact integral as subjects enter a tie evenly (Keilwagen, Grosse and Grau 2014).</summary>
    Integral,
}
