using Stormtail.IO.Results;

namespace Stormtail.IO.Tests.Results;

public sealed class WindowsFilesTests
{
    [Theory]
    [InlineData("nul", "nul for a device")]
    [InlineData(@"runs\Aux.tar.gz", "Aux for a device")]
    [InlineData("runs/com1 /a.csv", "com1 for a device")]
    [InlineData("run 12:30", "no : in")]
    [InlineData(@"which?\a.csv", "no ? in")]
    public void ANameThatWindowsRefusesIsExplained(string path, string expected) => Assert.Contains(expected, WindowsFiles.FaultIn(path));

    [Theory]
    [InlineData(@"..\résultats 北\site (A).v2\")]
    [InlineData("auxiliary/null.con")]
    [InlineData("com10")]
    public void OtherNamesPass(string path) => Assert.Null(WindowsFiles.FaultIn(path));
}
