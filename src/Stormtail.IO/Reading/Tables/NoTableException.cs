namespace Stormtail.IO.Reading.Tables;

/// <summary>The cause of a refusal where a file or sheet holds no table at all, so that one among many can be passed over.</summary>
internal sealed class NoTableException : Exception
{
    public static InputException Because(string message) => new(message, new NoTableException());
}
