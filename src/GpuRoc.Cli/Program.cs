using System.CommandLine;

return new RootCommand("Confidence intervals for ROC statistics.").Parse(args).Invoke();
