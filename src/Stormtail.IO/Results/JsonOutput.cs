using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Stormtail.IO.Results;

/// <summary>Helps to write JSON by hand, which starts far sooner than a serializer does.</summary>
internal static class JsonOutput
{
    private static readonly JsonWriterOptions Options =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes one indented object and closes the stream.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        using (stream)
        {
            using (Utf8JsonWriter json = new(stream, Options))
            {
                json.WriteStartObject();
                writeMembers(json);
                json.WriteEndObject();
            }

            stream.WriteByte((byte)'\n');
        }
    }

    /// <summary>
    /// One indented object as text, with every letter beyond ASCII escaped. It then survives a pipe on Windows, whose reader
    /// seldom assumes UTF-8.
    /// </summary>
    public static string ToAscii(Action<Utf8JsonWriter> writeMembers)
    {
        using MemoryStream bytes = new();
        Write(bytes, writeMembers);
        StringBuilder text = new();
        foreach (char letter in Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd())
        {
            text.Append(char.IsAscii(letter) ? $"{letter}" : $"\\u{(int)letter:X4}");
        }

        return text.ToString();
    }

    /// <summary>A number, or null where it is missing or not finite.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>The messages as <c>warnings</c>, and the same again with their codes as <c>findings</c>.</summary>
    public static void WriteFindings(this Utf8JsonWriter json, IReadOnlyList<Finding> findings)
    {
        json.WriteTexts("warnings", Finding.MessagesOf(findings));
        json.WriteObjects("findings", findings, finding =>
        {
            json.WriteString("code", finding.Code);
            json.WriteString("message", finding.Message);
        });
    }

    /// <summary>An array with an object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
