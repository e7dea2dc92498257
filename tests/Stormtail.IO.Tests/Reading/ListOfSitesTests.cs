using System.Text;
using Stormtail.IO.Basins;
using Stormtail.IO.Spatial;

namespace Stormtail.IO.Tests.Reading;

public sealed class ListOfSitesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("site,Water depth,file\n007,25,a.csv\nB,1200,b.csv\n")]
    [InlineData("SITE;Depth [m];File name\r\n007;25,0;a.csv\r\n;;\r\nB;1.200;b.csv\r\n")]
    [InlineData("Platform list 2026\n\nsite,depth,file\n007,25.0,a.csv\nB,\"1,200\",b.csv\n")]
    [InlineData("Sites and their files,,\n# site,depth_cm,file\n007,2500,a.csv\n# Not yet built:\nB,120000,b.csv\n")]
    [InlineData("Name\tWassertiefe (m LAT)\tDatei\tOperator\n007\t25 m\ta.csv\tUs, and them\nB\t1 200\tb.csv\t\n")]
    [InlineData("site,depth,file\n,dm,\n007,250,a.csv\nB,12000,b.csv\n")]
    [InlineData("site  depth  file\n007     25  a.csv\nB     1200  b.csv\n")]
    [InlineData("\"site;depth;file\"\n\"007;25;a.csv\"\n\"B;1200;b.csv\"\n")]
    public void EveryWayOfWritingAListGivesTheSameSites(string text)
    {
        List<BasinSite> sites = Read(text);
        Assert.Equal([("007", 25.0, folder["a.csv"]), ("B", 1200.0, folder["b.csv"])], sites.Select(site => (site.Name, site.Depth!.Value, site.File!)));
        Assert.All(sites, site => Assert.Null(site.Doubt));
    }

    [Theory]
    [InlineData(1252)]
    [InlineData(1200)]
    [InlineData(65001)]
    public void NamesKeepTheirAccents(int codePage)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(folder["sites.csv"], encoding.GetBytes("site,file\nÅsgard,a.csv\nSnøhvit,b.csv\n"));
        Assert.Equal(["Åsgard", "Snøhvit"], BasinList.Read(folder["sites.csv"], default).Select(site => site.Name));
    }

    [Theory]
    [InlineData("lat,lon", "55.25,-2.5")]
    [InlineData("Latitude (°N),Longitude (°W)", "55.25,2.5")]
    [InlineData("LAT_DEG,Long", "55.25 N,2.5W")]
    [InlineData("Latitude,Longitude", "55° 15' N,002° 30' W")]
    [InlineData("lat,lon", "\"55,250\",\"-2,5\"")]
    public void PositionsAreReadInTheirUsualForms(string headings, string cells)
    {
        BasinSite site = Assert.Single(Read($"file,{headings}\na.csv,{cells}\n"));
        Assert.Equal((55.25, -2.5), (site.Position!.Latitude, site.Position.Longitude));
    }

    [Theory]
    [InlineData("site,depth,file\nA,\"1,200\",a.csv\n", "1.2 or 1200")]
    [InlineData("site,depth,file\nA,-25,a.csv\n", "line 2: depth is '-25'")]
    [InlineData("site,Depth (fathoms),file\nA,25,a.csv\n", "m or ft")]
    [InlineData("site,Water depth,Sea depth,file\nA,25,26,a.csv\n", "several columns of depth")]
    [InlineData("site,depth,file\nA,25,5,a.csv\n", "4 cells")]
    [InlineData("site,file\n\"A,a.csv\nB,b.csv\n", "never closed")]
    public void WhatIsUnclearIsRefused(string text, string phrase) => Sea.AssertRefused(() => Read(text), phrase);

    [Fact]
    public void ANameMayRunOverLinesOrHaveItsAccentsApart() =>
        Assert.Equal(["North Sea", "\u00C5sgard"], Read("site,file\n\"North\nSea\",a.csv\nA\u030Asgard,b.csv\n").Select(site => site.Name));

    [Fact]
    public void NamesAreNotGarbledInSilence()
    {
        File.WriteAllBytes(folder["sites.csv"], CodePagesEncodingProvider.Instance.GetEncoding(949)!.GetBytes("site,file\n울릉도,a.csv\n"));
        Sea.AssertRefused(() => BasinList.Read(folder["sites.csv"], default), "line 2", "UTF-8");
    }

    [Fact]
    public void NumbersThatMayBeDepthsAreNotIgnoredInSilence()
    {
        BasinSite site = Assert.Single(Read("site,WD,Sensor depth,file\nA,25,3,a.csv\n"));
        Assert.Null(site.Depth);
        Assert.Contains("'WD', 'Sensor depth'", site.Doubt!.Message);
    }

    [Fact]
    public void ASpatialListTakesTheSameForms()
    {
        string path = folder.Write("sites.csv", "Our sites\nSite;X (m);Y [m]\n001;0;0\n002;40000;0\n003;80000,5;0\n");
        Assert.Equal([new("001", 0, 0), new("002", 40, 0), new("003", 80.0005, 0)], PlacedSites.Read(path, default).Sites);
    }

    private List<BasinSite> Read(string text) => BasinList.Read(folder.Write("sites.csv", text), default);
}
