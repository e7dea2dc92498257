using System.Reflection;
using Stormtail.Benchmarks;

IBenchmark[] benchmarks =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];

if (args.Length > 0 && benchmarks.FirstOrDefault(benchmark => benchmark.Name == args[0]) is { } chosen)
{
    chosen.Run(args[1..]);
    return 0;
}

Console.Error.WriteLine("Name a benchmark:");
foreach (IBenchmark benchmark in benchmarks)
{
    Console.Error.WriteLine($"  {benchmark.Name} {benchmark.Usage}");
}

return 2;
