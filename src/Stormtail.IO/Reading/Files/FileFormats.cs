using System.IO.Compression;
using Stormtail.IO.Reading.NetCdf;
using Stormtail.IO.Reading.Sheets;
using Stormtail.IO.Reading.Tables;
using Stormtail.IO.Reading.Text;

namespace Stormtail.IO.Reading.Files;

internal enum FileFormat
{
    Text,
    ClassicNetCdf,
    NetCdf4,
    Workbook,
    Parquet,
}

/// <summary>An open file, or a member of an archive. The stream can seek unless it is text.</summary>
internal sealed record DataStream(string Name, FileFormat Format, Stream Stream, bool WasNamed)
{
    /// <summary>Lends a second stream of the same bytes; null for a pipe, which can be read only once.</summary>
    public Action<Action<Stream>>? Reread { get; init; }
}

/// <summary>Tells formats by their first bytes, whatever the files are called, and looks inside archives.</summary>
internal static class FileFormats
{
    private const int HeadLength = 4096;

    private static readonly (byte[] Start, string What, string Advice)[] Unread =
    [
        ([0xD0, 0xCF, 0x11, 0xE0], "an Excel 97-2003 workbook, or one with a password", "Save it as .xlsx or CSV."),
        ([.. "GRIB"u8], "GRIB", "Download it as NetCDF, or convert it with grib_to_netcdf or cdo."),
        ([.. "MATLAB "u8], "a MATLAB file", "Save it as CSV with writetable."),
        ([.. "DHI_DFS"u8], "a MIKE file", "Export it as text or NetCDF."),
        ([.. "%PDF-"u8], "a PDF document", "Name the data file."),
        ([0x0E, 0x03, 0x13, 0x01], "HDF4", "Convert it to NetCDF."),
        ([.. "BZh9"u8], "packed with bzip2", "Unpack it first."),
        ([0xFD, .. "7zXZ"u8], "packed with xz", "Unpack it first."),
        ([0x28, 0xB5, 0x2F, 0xFD], "packed with zstd", "Unpack it first."),
        ([.. "7z"u8, 0xBC, 0xAF], "a 7-Zip archive", "Unpack it first."),
        ([.. "Rar!"u8], "a RAR archive", "Unpack it first."),
        ([.. "version https://git-lfs"u8], "a Git LFS pointer, not the data", "Fetch the file with git lfs pull."),
        ([.. "<!DOCTYPE"u8], "a web page, not data", "Download the file again."),
        ([.. "<html"u8], "a web page, not data", "Download the file again."),
    ];

    /// <summary>The tables in the files, for each of some places. Only NetCDF gives each place tables of its own.</summary>
    public static List<RawTable>[] ReadTables(IReadOnlyList<InputFile> files, IReadOnlyList<SeaPoint?> places, ReadContext context)
    {
        List<RawTable>[] tables = [.. places.Select(_ => new List<RawTable>())];
        NetCdfTables netCdf = new(places, context);
        InputException? firstRefusal = null;
        ForEach(files, context, data =>
        {
            try
            {
                if (data.Format is FileFormat.ClassicNetCdf or FileFormat.NetCdf4)
                {
                    CfDataset.Use(data, context, dataset => netCdf.Read(dataset, tables));
                    return;
                }

                List<RawTable> found = data.Format == FileFormat.Workbook ? SheetTable.Read(data, context)
                    : [data.Format == FileFormat.Parquet ? ParquetTable.Read(data, context) : TextTable.Read(data, context)];
                Array.ForEach(tables, list => list.AddRange(found));
            }
            catch (InputException error) when (!data.WasNamed && error.InnerException is NoTableException)
            {
                firstRefusal ??= error;
                context.Account.Warn("Files that hold no table of data, passed over", 1, data.Name);
            }
        });
        return tables[0].Count > 0 ? tables
            : throw firstRefusal ?? new InputException($"{files[0].Path} holds no data files. Name text, NetCDF, Excel or Parquet files.");
    }

    /// <summary>Opens each file, and each member of an archive, in turn.</summary>
    public static void ForEach(IEnumerable<InputFile> files, ReadContext context, Action<DataStream> read)
    {
        foreach (InputFile file in files)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                // Excel keeps an open file locked against all but those that let it write.
                FileStream OpenFile() => new(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
                using FileStream stream = OpenFile();
                DataStream data = new(Wording.Printable(file.Path), FileFormat.Text, stream,
                    file.WasNamed)
                { Reread = stream.CanSeek ? use => Lend(OpenFile(), use) : null };
                Open(data, 0, context, read);
            }
            catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
            {
                throw Damaged(file.Path, error);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"{file.Path} cannot be read: {error.Message}", error);
            }
        }
    }

    public static InputException Damaged(string name, Exception cause) => new(
        cause is EndOfStreamException
            ? $"{name} ends too early, as after a download that was cut off. Fetch or save it again."
            : $"{name} is damaged. Fetch or save it again. ({Wording.Printable(cause.Message)})",
        cause);

    private static void Lend(Stream stream, Action<Stream> use)
    {
        using (stream)
        {
            use(stream);
        }
    }

    private static void Open(DataStream data, int depth, ReadContext context, Action<DataStream> read)
    {
        Limits.Check(depth, Limits.ArchiveDepth, "archives inside each other", data.Name, "Unpack it first.");
        byte[] head = new byte[HeadLength];
        head = head[..data.Stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (data.Stream.CanSeek)
        {
            data.Stream.Position = 0;
        }
        else
        {
            data = data with { Stream = Unpacking.Prepend(head, data.Stream) };
        }

        if (head is [0x1F, 0x8B, ..])
        {
            using Stream unpacked = Unpacking.Gunzip(data.Stream, data.Name);
            Open(data with
            {
                Stream = unpacked,
                Reread = data.Reread is { } reread ? use => reread(packed => Lend(Unpacking.Gunzip(packed, data.Name), use)) : null
            }, depth + 1, context, read);
            return;
        }

        FileFormat format = Identify(head, data.Name);
        using Stream? copy = format == FileFormat.Text || data.Stream.CanSeek ? null : Unpacking.Copy(data.Stream, context.Cancellation);
        data = data with { Format = format, Stream = copy ?? data.Stream };
        if (format == FileFormat.Workbook)
        {
            OpenZip(data, depth, context, read);
        }
        else
        {
            read(data);
        }
    }

    /// <summary>A workbook is a zip archive too, and only the members tell them apart.</summary>
    private static void OpenZip(DataStream data, int depth, ReadContext context, Action<DataStream> read)
    {
        using ZipArchive archive = new(data.Stream, ZipArchiveMode.Read, leaveOpen: true);
        Limits.Check(archive.Entries.Count, Limits.Files, "files", data.Name);
        Limits.Check(archive.Entries.Sum(entry => (double)entry.Length), Limits.UnpackedBytes, "bytes when unpacked", data.Name, "Unpack it first.");
        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("xl/workbook.xml") is not null || archive.GetEntry("content.xml") is not null)
        {
            read(data);
            return;
        }

        ZipArchiveEntry[] members = [.. archive.Entries
            .Where(entry => entry.Name.Length > 0 && InputFiles.MayHoldData(entry.Name))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)];
        foreach (ZipArchiveEntry member in members)
        {
            string name = $"{data.Name}/{Wording.Printable(member.FullName)}";
            using Stream unpacked = Unpacking.Open(member, name);
            Open(new DataStream(name, FileFormat.Text, unpacked,
                data.WasNamed && members.Length == 1)
            { Reread = use => Lend(Unpacking.Open(member, name), use) }, depth + 1, context, read);
        }
    }

    private static FileFormat Identify(ReadOnlySpan<byte> head, string name)
    {
        foreach ((byte[] start, string what, string advice) in Unread)
        {
            if (head.StartsWith(start))
            {
                throw new InputException($"{name} is {what}. {advice}");
            }
        }

        return head switch
        {
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => FileFormat.ClassicNetCdf,
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => FileFormat.NetCdf4,
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileFormat.Workbook,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => FileFormat.Parquet,
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[256] == 0 => throw new InputException($"{name} is a tar archive. Unpack it first."),
            _ => FileFormat.Text,
        };
    }
}
