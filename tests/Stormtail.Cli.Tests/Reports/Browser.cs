using PuppeteerSharp;

namespace Stormtail.Cli.Tests.Reports;

/// <summary>What Chromium made of a page.</summary>
/// <param name="Messages">Console messages and script errors.</param>
/// <param name="Requests">Everything that it asked for besides the page itself.</param>
/// <param name="Faults">Empty plots, and text that is clipped, collides or sticks out of the page.</param>
/// <param name="Figures">The number of figures.</param>
/// <param name="Scripts">The number of elements that could run or load something.</param>
/// <param name="Text">The page's text, that of its figures included.</param>
internal sealed record Visit(string[] Messages, string[] Requests, string[] Faults, int Figures, int Scripts, string Text)
{
    public void IsClean()
    {
        Assert.True(Faults.Length + Messages.Length + Requests.Length == 0, string.Join('\n', [.. Messages, .. Requests, .. Faults]));
        Assert.Equal(0, Scripts);
    }
}

/// <summary>Opens local pages in the Chromium on the path.</summary>
internal static class Browser
{
    // The width that A4 leaves between the page's margins, in CSS pixels.
    private const int PrintedWidth = 680;

    private const string FindFaults = """
        () => {
          const faults = [];
          for (const figure of document.querySelectorAll('figure')) {
            const frame = figure.querySelector('svg').getBoundingClientRect(), plots = [...figure.querySelectorAll('.marks')];
            if (plots.length == 0 || plots.some(plot => plot.getBBox().width + plot.getBBox().height == 0)) faults.push(`${figure.id}: an empty plot`);
            const texts = [...figure.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
            texts.forEach(([text, box], index) => {
              if (box.left < frame.left - 2 || box.right > frame.right + 2 || box.top < frame.top - 2 || box.bottom > frame.bottom + 2) faults.push(`${figure.id}: '${text}' is clipped`);
              for (const [other, next] of texts.slice(index + 1)) {
                if (Math.min(box.right, next.right) - Math.max(box.left, next.left) > 2 && Math.min(box.bottom, next.bottom) - Math.max(box.top, next.top) > 2) faults.push(`${figure.id}: '${text}' overlaps '${other}'`);
              }
            });
          }
          for (const table of document.querySelectorAll('.table')) {
            if (table.querySelector('table').offsetWidth > table.offsetWidth + 1) faults.push(`${table.querySelector('b').textContent} is wider than the page`);
          }
          return faults;
        }
        """;

    public static string? Program { get; } = Programs.All("chromium", "chromium-browser", "google-chrome").FirstOrDefault();

    /// <summary>Opens each page, and lays it out for the screen and for print.</summary>
    public static async Task<Visit[]> Open(params string[] paths)
    {
        // Chromium's sandbox cannot start in a container that runs as root, and the pages are the tests' own.
        await using IBrowser browser =
            await Puppeteer.LaunchAsync(new() { ExecutablePath = Program, Args = ["--no-sandbox", "--disable-gpu"], Timeout = 180_000 });
        List<Visit> visits = [];
        foreach (string address in paths.Select(path => new Uri(path).AbsoluteUri))
        {
            await using IPage page = await browser.NewPageAsync();
            System.Collections.Concurrent.ConcurrentQueue<string> messages = [], requests = [];
            page.Console += (_, logged) => messages.Enqueue(logged.Message.Text);
            page.PageError += (_, error) => messages.Enqueue(error.Message);
            page.Request += (_, asked) => requests.Enqueue(asked.Request.Url);
            await page.SetViewportAsync(new() { Width = 1280, Height = 900 });
            await page.GoToAsync(address, timeout: 180_000);
            string[] onScreen = await page.EvaluateFunctionAsync<string[]>(FindFaults);
            await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
            await page.SetViewportAsync(new() { Width = PrintedWidth, Height = 1000 });
            string[] inPrint = await page.EvaluateFunctionAsync<string[]>(FindFaults);
            visits.Add(new(
                [.. messages],
                [.. requests.Where(url => url != address)],
                [.. onScreen.Union(inPrint)],
                await page.EvaluateExpressionAsync<int>("document.querySelectorAll('figure').length"),
                await page.EvaluateExpressionAsync<int>(
                    "document.querySelectorAll('script, img, iframe, object, embed, foreignObject').length"),
                await page.EvaluateExpressionAsync<string>("document.body.textContent")));
        }

        return [.. visits];
    }
}

/// <summary>A test that needs Chromium, skipped where there is none.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Program is null ? "Needs Chromium on the PATH: apt-get install chromium." : null;
}
