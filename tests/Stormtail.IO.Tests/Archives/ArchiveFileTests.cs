using System.Security.Cryptography;
using Stormtail.IO.Archives;

namespace Stormtail.IO.Tests.Archives;

public sealed class ArchiveFileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EveryKindOfValueComesBackAndSharingIsKept()
    {
        ArchiveNode read = Read(Bytes(Sample(), 1));

        Assert.Equal(("sample", -7, double.NaN, "Snøhvit", true), (read.Kind, read.Whole("whole"), read.Number("nan"), read.Text("text"), read.Get<bool>("flag")));
        Assert.Equal([[1.5, -2], []], read.List<double[]>("jagged"));
        Assert.Equal([0.25f], read.Get<float[]>("floats"));
        Assert.Equal([-1], read.Get<int[]>("ints"));
        Assert.Equal([long.MaxValue], read.Get<long[]>("longs"));
        Assert.Equal([255], read.Get<byte[]>("bytes"));
        Assert.Null(read.Find("added later", _ => ""));
        object[] parts = read.List("parts", _ => new object());
        Assert.Same(parts[0], parts[1]);
    }

    [Fact]
    public void ARunOfDecimalsComesBackBitForBitAndTakesLittleRoom()
    {
        double[] awkward = [double.NaN, -0.0, Math.PI, 1e300, -1e14, double.Epsilon, double.NegativeInfinity];
        Random random = new(1);
        for (int decimals = 0; decimals <= 9; decimals++)
        {
            long multiple = 0;
            double Next(int row) => row % 100 == 7
                ? awkward[random.Next(awkward.Length)]
                : (multiple += random.Next(-50, 51)) / Math.Pow(10, decimals);
            double[] values = [.. Enumerable.Range(0, 5000).Select(Next)];

            byte[] packed = ArchivePart.Pack(new("run") { ["values"] = values });

            double[] unpacked = ArchivePart.Unpack(packed).Numbers("values");
            Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), unpacked.Select(BitConverter.DoubleToInt64Bits));
            Assert.InRange(packed.Length, 0, 1.2 * values.Length);
        }
    }

    [Fact]
    public void TheBytesAreAsDocumented() => Assert.Equal(
        "53544F524D5441494C0D0A00" + "01000000" + "0C01" + "050161" + "0D00" + "0601000000000000F03F",
        Convert.ToHexString(Bytes(new("a") { ["a"] = new[] { 1.0 } }, 1)[..^32]));

    [Fact]
    public void AnyChangedByteOrCutIsRefused()
    {
        byte[] clean = Bytes(Sample(), 1);
        for (int place = 0; place < clean.Length; place++)
        {
            byte[] changed = [.. clean];
            changed[place] ^= 1;
            Assert.True(Record.Exception(() => Read(changed)) is InvalidDataException or NotSupportedException, $"byte {place}");
            Assert.Throws<InvalidDataException>(() => Read(clean[..place]));
        }

        Assert.Throws<NotSupportedException>(() => Read(Bytes(Sample(), 2)));
    }

    [Fact]
    public void NonsenseUnderAValidChecksumIsReadOrRefused()
    {
        byte[] clean = Bytes(Sample(), 1)[..^32];
        Random random = new(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            byte[] changed = [.. clean];
            changed[random.Next(16, changed.Length)] = (byte)random.Next(trial % 2 == 0 ? 14 : 256);
            Assert.True(Record.Exception(() => Read([.. changed, .. SHA256.HashData(changed)])) is null or InvalidDataException);
        }
    }

    private static ArchiveNode Sample()
    {
        ArchiveNode part = new("part");
        return new("sample")
        {
            ["whole"] = -7,
            ["nan"] = double.NaN,
            ["text"] = "Snøhvit",
            ["flag"] = true,
            ["jagged"] = new double[][] { [1.5, -2], [] },
            ["decimals"] = Enumerable.Range(0, 256).Select(step => step / 10.0).ToArray(),
            ["floats"] = new[] { 0.25f },
            ["ints"] = new[] { -1 },
            ["longs"] = new[] { long.MaxValue },
            ["bytes"] = new byte[] { 255 },
            ["parts"] = new[] { part, part },
        };
    }

    private static byte[] Bytes(ArchiveNode root, int format)
    {
        using MemoryStream stream = new();
        ArchiveFile.Write(stream, format, root);
        return stream.ToArray();
    }

    private ArchiveNode Read(byte[] bytes)
    {
        File.WriteAllBytes(scratch["archive"], bytes);
        return ArchiveFile.Read(scratch["archive"], 1);
    }
}
