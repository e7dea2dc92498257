using Stormtail.Cli;

using StartupProfile? profile = StartupProfile.Start(args);
using Interruption interruption = new();
return CommandLine.Run(args, Terminal.OfProcess(interruption.Token));
