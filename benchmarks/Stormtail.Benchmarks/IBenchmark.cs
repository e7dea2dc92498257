namespace Stormtail.Benchmarks;

/// <summary>One measurement, found by reflection and run by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>Its arguments and what it measures, on one line.</summary>
    string Usage { get; }

    void Run(string[] arguments);
}
