namespace Stormtail.IO;

/// <summary>The program, as its files name it.</summary>
internal static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
