namespace Stormtail.Responses;

/// <summary>A response of your own, such as a load. Add it to <see cref="ResponseSettings.Custom"/>.</summary>
public interface IResponse
{
    /// <summary>Its name in the results: lower-case letters, digits and underscores.</summary>
    string Name { get; }

    /// <summary>Its unit, for display.</summary>
    string Unit { get; }

    /// <summary>
    /// What it depends on: any variable of the record, <c>depth</c>, and the periods <c>tp</c>, <c>te</c>, <c>t01</c> and
    /// <c>t02</c>. With one wave's <c>height</c>, or its <c>crest</c> or <c>crest_level</c>, it applies to every wave;
    /// without, it has one value in a sea state.
    /// </summary>
    IReadOnlyList<string> Inputs { get; }

    /// <summary>The response, a finite number. It is called from many threads at once, and may jump, rise and fall.</summary>
    /// <param name="inputs">A value for each of <see cref="Inputs"/>, in order.</param>
    double Evaluate(ReadOnlySpan<double> inputs);
}
