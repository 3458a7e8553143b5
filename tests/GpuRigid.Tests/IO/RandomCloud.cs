using System.Text;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>A point as a user would describe it, whatever file holds it. What it lacks is 0.</summary>
internal readonly record struct MeantPoint(Vector3d Position, Vector3d Colour, double Intensity, double Time)
{
    public static MeantPoint[] Read(string path)
    {
        CloudArrays cloud = PointCloud.Read(path);
        Vector3d[] colours = Array.ConvertAll(cloud.GetColours(), colour => (Vector3d)colour);
        float[] intensities = cloud.GetIntensities();
        double[] times = cloud.GetTimes();
        return
        [
            .. cloud.Positions.Select(
                (position, i) =>
                    new MeantPoint(
                        position,
                        colours.ElementAtOrDefault(i),
                        intensities.ElementAtOrDefault(i),
                        times.ElementAtOrDefault(i)
                    )
            ),
        ];
    }
}

/// <summary>A seeded cloud as a table, with some of the usual fields, each in one of its usual units.</summary>
internal sealed class RandomCloud
{
    private readonly Random random;
    private readonly List<(string Name, Func<int, double> Value)> columns = [];

    /// <param name="random">Decides all else.</param>
    /// <param name="count">How many points. Only the last reaches the end of each range, which shows its unit.</param>
    /// <param name="decimals">Of the coordinates.</param>
    public RandomCloud(Random random, int count, int decimals = 3)
    {
        this.random = random;
        Count = count;
        double size = Pick(1.0, 100, 3000);
        double offset = Pick(0.0, 0, 500_000);
        foreach (string axis in (string[])["x", "y", "z"])
        {
            columns.Add((axis, i => Math.Round(offset + size * Share(i), decimals)));
        }

        AddScaled(Pick(0, 1, 255, 65535), "red", "green", "blue");
        AddScaled(Pick(0, 1, 65535), "intensity");
        double perSecond = Pick(0, 1, 1e3, 1e6);
        if (perSecond > 0)
        {
            columns.Add(("time", i => (1_700_000_000 + i / 8.0) * perSecond));
        }

        if (Pick(false, true))
        {
            int classes = Pick(20, 200, 2000);
            columns.Add(("class", i => Math.Round(classes * Share(i))));
        }
    }

    public int Count { get; }

    public string Header => string.Join(',', columns.Select(column => column.Name)) + "\n";

    /// <summary>Each call gives other values.</summary>
    public string[] Rows() =>
        [
            .. Enumerable
                .Range(0, Count)
                .Select(i =>
                    string.Join(',', columns.Select(column => Invariant($"{column.Value(i):0.############}"))) + "\n"
                ),
        ];

    public string Table() => new StringBuilder(Header).AppendJoin("", Rows()).ToString();

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>All points but the last stay near the low end.</summary>
    private double Share(int point) => point == Count - 1 ? 1 : random.NextDouble() / 300;

    private void AddScaled(double full, params string[] names)
    {
        foreach (string name in full > 0 ? names : [])
        {
            columns.Add((name, i => Math.Round(full * Share(i), full > 1 ? 0 : 4)));
        }
    }
}
