using System.CommandLine;
using Stormtail.Cli.Clusters;
using Stormtail.IO;
using Stormtail.IO.Results;
using Stormtail.IO.Shards;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail run</c>: the whole analysis. A bootstrap saves its resamples as it goes, and can be shared out.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("run", "Analyses a record and writes its design conditions.");
        StudyOptions options = new StudyOptions(command).WithData().WithSite().WithAnalysis().WithOutput();
        ClusterOptions cluster = new(command, options, "the bootstrap's resamples");
        command.SetAction(parsed =>
        {
            (string? mode, int threads, string output) = (cluster.FindMode(parsed), options.Threads(parsed), options.OutputFolder(parsed));
            SiteAnalysis analysis = new(terminal, threads, options.WantsReport(parsed));
            StudyFile study = options.Resolve(parsed);
            int batches = BootstrapEngine.ChunkCount(study.Settings);
            if (batches == 0 && mode is not null)
            {
                throw new InputException($"{mode} shares out the resamples of --engine bootstrap. Add that, or use 'stormtail basin' for many sites.");
            }

            string[] files = RecordReader.ListFiles(study.Input);
            using ResultsFolder? folder = cluster.IsShard(parsed) ? null : ResultsFolder.Prepare(output, analysis.Names, files);
            ShardStore? store = batches == 0 ? null : ShardStore.Open(output, study, files, batches, new(threads, terminal.Cancellation));
            ResampleStore? resamples = store is null ? null : new(store);
            void Analyse() => analysis.Run(study, folder!, progress => SiteAnalysis.Read(study.Input, progress), resamples);
            void FitBatches(int[] some) => terminal.ShowProgress(threads, resamples, progress =>
            {
                Study.FitChunks(RecordReader.Read(study.Input, terminal.Cancellation), study.Settings, progress, some);
                return some;
            });

            if (store is null)
            {
                Analyse();
            }
            else if (mode is not null)
            {
                cluster.Carry(parsed, new(study, store, "batches of resamples", FitBatches, Analyse), terminal);
            }
            else
            {
                Resume(store, Analyse, terminal);
            }
        });
        return command;
    }

    /// <summary>Runs an analysis that takes what the store has and adds the rest. The store stays only if it holds unused work.</summary>
    private static void Resume(ShardStore store, Action analyse, Terminal terminal)
    {
        if (store.CountSaved() is > 0 and int saved)
        {
            terminal.Note($"{saved} of {store.Pieces} batches of resamples are already done");
        }

        bool isDone = false;
        try
        {
            analyse();
            isDone = true;
        }
        finally
        {
            if (isDone || store.CountSaved() == 0)
            {
                store.Clear();
            }
        }
    }
}
