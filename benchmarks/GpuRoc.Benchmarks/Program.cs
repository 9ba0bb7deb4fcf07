using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GpuRoc.Benchmarks;

switch (args)
{
    case ["peers", .. string[] filters]:
        return PeerTable.Print(filters);
    case ["release", string folder, .. string[] filters]:
        ReleaseTable.Print(folder, filters);
        return 0;
    case ["scale", .. string[] filters]:
        ScaleTable.Print(filters);
        return 0;
    case ["auto"]:
        AutoTable.Print();
        return 0;
    case ["calibrated"]:
        CalibratedTable.Print();
        return 0;
    case ["study"]:
        StudyTable.Print();
        return 0;
    case ["cluster"]:
        ClusterTable.Print();
        return 0;
    case ["kernels", .. string[] options]:
        ManualConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(50)).WithArtifactsPath(Shell.Folder);
        return BenchmarkRunner.Run<KernelBenchmarks>(config, options).Reports.All(report => report.Success) ? 0 : 1;

    // These two are run by the tables, in a process of their own.
    case ["--contest", string name]:
        Func<Answer> work = Contests.All.Single(contest => contest.Name == name).Prepare(new());
        Clock.Warm(work);
        Console.WriteLine(Clock.Mean(() => work()));
        return 0;
    case ["--scale", string name, string size]:
        ScaleTable.Measure(name, int.Parse(size, null));
        return 0;
    default:
        Console.Error.WriteLine(
            "Choose one of: peers [WORD...], release FOLDER [WORD...], scale [WORD...], "
            + "auto, calibrated, cluster, study, kernels [OPTIONS].");
        return 2;
}
