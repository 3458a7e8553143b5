using System.Text.RegularExpressions;
using GpuRigid.Study;

namespace GpuRigid.Tests;

public sealed class PageTests : Scratch
{
    private const string Hostile = "<img src=x onerror='window.broken=1'></script>&amp;";

    /// <summary>Puts the names of the checks that fail, or "none", in its title.</summary>
    private const string Inspection = """
        function inspect(view, page) {
          const all = selector => [...page.querySelectorAll(selector)];
          const box = element => element.getBoundingClientRect();
          const within = (inner, outer) => box(inner).left >= box(outer).left - 1 && box(inner).right <= box(outer).right + 1;
          const scale = svg => box(svg).width / svg.viewBox.baseVal.width;
          const pictures = () => all("canvas").map(canvas => canvas.toDataURL());
          const before = pictures();
          all("details").forEach(details => details.open = true);
          setTimeout(() => {
            const checks = {
              pageFits: page.documentElement.scrollWidth <= view.innerWidth,
              tablesFit: all("table, td, th").every(each => within(each, page.body) && each.scrollWidth <= each.clientWidth + 1),
              chartTextFits: all("svg text").every(text => within(text, text.closest("svg"))),
              chartsAreLegible: all("svg").length >= 20 && all("svg").every(svg => scale(svg) > 0.97),
              chartsHaveTitles: all("svg").every(svg => svg.querySelector("title")),
              contentsLead: all("nav a").length >= 5 && all("nav a").every(link => page.querySelector(link.hash)),
              animates: pictures().filter((picture, i) => picture !== before[i]).length === 4,
              asksForNothing: view.performance.getEntriesByType("resource").length === 0 && all("img, link, [src]").length === 0,
              namesStayText: !view.broken && page.body.innerText.includes("onerror='window.broken=1'"),
              noIdentifiersLeak: !/vulkan:0|gfx1100|navi21|dual-quaternion/.test(page.body.innerText),
              figuresAreTagged: all("figure:not(#panes *)").every(figure => figure.querySelector(".tag")),
            };
            document.title = Object.keys(checks).filter(name => !checks[name]).join() || "none";
          }, 500);
        }
        """;

    [ExhaustiveTheory]
    [InlineData(1280)]
    [InlineData(390)]
    public void In_a_browser_nothing_is_clipped_or_fetched_and_names_stay_text(int width)
    {
        Repository.RequireProgram("chromium");
        Results latest = Recorded.Latest;
        Results first = Recorded.Load(Recorded.FirstVersion);
        DeviceInfo[] renamed = [.. first.Devices.Select(device => device with { Adapter = Hostile, Driver = Hostile })];
        Write("index.html", new StudyPage(new Findings(latest, first with { Devices = renamed })).Text);

        // A frame has the width that it is given, while a headless window has a least one.
        Write(
            "frame.html",
            $"""
            <script>{Inspection}</script>
            <iframe src="index.html" width="{width}" height="800" style="border: 0"
              onload="inspect(this.contentWindow, this.contentDocument)"></iframe>
            """
        );
        Assert.Equal("none", Regex.Match(Browse("frame.html"), "<title>(.*)</title>").Groups[1].Value);
    }

    private string Browse(string name)
    {
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments =
        [
            .. asRoot,
            "--headless",
            "--hide-scrollbars",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            $"--user-data-dir={At("profile")}",
            "--allow-file-access-from-files",
            "--virtual-time-budget=3000",
            "--dump-dom",
            new Uri(At(name)).AbsoluteUri,
        ];
        return Command.Run("chromium", arguments).Output;
    }
}
