using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace GpuRigid.Benchmarks;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is ["peers", var tool, .. var arguments])
        {
            return PeersCommand.Run(tool, arguments);
        }

        if (args is [ShaderListings.Verb])
        {
            Console.WriteLine(ShaderListings.ReportAsJson());
            return 0;
        }

        // In process, so that each case need not build the solution again. The short job keeps a full run to minutes.
        IConfig config = DefaultConfig
            .Instance.AddJob(
                BenchmarkDotNet.Jobs.Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault()
            )
            .WithArtifactsPath("artifacts/benchmarks");
        string[] chosen = args.Length == 0 ? ["--filter", "*"] : args;
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(chosen, config);
        bool hasFailed = summaries.Any(summary =>
            summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)
        );
        return hasFailed ? 1 : 0;
    }
}
