using GpuRoc.Cli.Wording;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Graphics;

/// <summary>Words citations, and remembers them so that the reference list holds exactly the works cited.</summary>
internal sealed class Citations
{
    private readonly HashSet<Source> cited = [];

    public IEnumerable<string> References => cited.Select(source => source.Reference).Order(StringComparer.Ordinal);

    public string InBrackets(params Source[] sources)
    {
        cited.UnionWith(sources);
        return $"({string.Join("; ", sources.Select(source => $"{source.Name}, {source.Year}"))})";
    }

    public string ByName(Source source)
    {
        cited.Add(source);
        return $"{source.Name} ({source.Year})";
    }

    /// <summary>An interval method with its source, to follow the words "came from".</summary>
    public string Method(IntervalMethod method, Statistic statistic)
    {
        string name = Names.Title(method);
        // Sun's intervals assume a parametric model of the cases, so their use without one is an adaptation.
        string Sun() => (statistic is PartialAuc { Model: CaseModel.Empirical } ? "adapted from " : "of ") + ByName(Source.Sun);
        return method switch
        {
            Btii or Bti => $"the bootstrap interval {name} of {ByName(Source.ZhouQin)}",
            Percentile => $"the percentile bootstrap {InBrackets(Source.Efron)}",
            Bca => $"the bias-corrected and accelerated bootstrap {InBrackets(Source.Efron)}",
            Naive => "the binomial Wald interval, which treats the cut-off as known",
            Linnet => $"the interval of {ByName(Source.Linnet)}",
            Calibrated => "the calibrated interval",
            Hbel1 or Hbel2 or Hbel3 or Hbel4 => $"the hybrid bootstrap and empirical likelihood interval {name} {Sun()}",
            Bi or Bii => $"the bootstrap interval {name} {Sun()}",
            Na => $"the normal approximation {Sun()}"
                + (statistic is PartialAuc { Variance: VarianceRule.Corrected } ? " with a corrected variance" : ""),
            Ml => "maximum likelihood with both classes modelled",
            Arcsinh => $"the inverse sinh transformation {InBrackets(Source.Newcombe, Source.Yue)}",
            Logit => "the logit transformation",
            Score => "a score-type interval",
            _ => $"the {name} interval",
        };
    }
}
