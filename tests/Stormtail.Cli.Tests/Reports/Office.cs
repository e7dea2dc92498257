using System.Diagnostics;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace Stormtail.Cli.Tests.Reports;

/// <summary>Other people's readers of the Word file and the workbook.</summary>
internal static class Office
{
    /// <summary>What the Open XML SDK's validator finds wrong, held to the oldest version of Office that is still in use.</summary>
    public static string[] Faults(OpenXmlPackage package) =>
        [.. new OpenXmlValidator(FileFormatVersions.Office2013).Validate(package).Select(fault => $"{fault.Path?.XPath}: {fault.Description}")];

    /// <summary>The text of the PDF that LibreOffice makes of each file, that of its pictures included.</summary>
    public static string[] TextsAsPrinted(ScratchFolder scratch, params string[] paths)
    {
        string profile = $"-env:UserInstallation={new Uri(scratch["profile"]).AbsoluteUri}";
        return Array.ConvertAll(paths, path =>
        {
            Run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", scratch["pdf"], path);
            return Run("pdftotext", "-layout", scratch[$"pdf/{Path.GetFileNameWithoutExtension(path)}.pdf"], "-");
        });
    }

    private static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}

/// <summary>A test that needs LibreOffice and Poppler, skipped where either is missing.</summary>
internal sealed class LibreOfficeFactAttribute : FactAttribute
{
    public LibreOfficeFactAttribute() => Skip = Programs.Has("soffice") && Programs.Has("pdftotext")
        ? null
        : "Needs LibreOffice and pdftotext: apt-get install libreoffice-writer libreoffice-calc poppler-utils.";
}
