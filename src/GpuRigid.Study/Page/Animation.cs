using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace GpuRigid.Study;

/// <summary>
/// The thesis's four panes, with a whole cloud in each. The library's kernels compute every frame; the page only draws
/// them.
/// </summary>
internal static class Animation
{
    private const int Points = 900;
    private const int Frames = 48;
    private const double Extent = 2;

    /// <summary>For each pane, a signed byte for each coordinate of each point of each frame.</summary>
    public static string ToJson()
    {
        using CpuDevice cpu = new();
        Vector3[] knot = Samples.Array(Points, Knot);
        Vector3[] moved = new Vector3[Points];
        Trajectory keyframes = new([0, 0.25, 0.5, 0.75, 1], Samples.Array(5, k => PoseAt(k / 4.0)));
        (string Name, Action<double> Move)[] panes =
        [
            ("matrix", time => cpu.Transform(knot, moved, PoseAt(time), Representation.Matrix)),
            ("quaternion with SLERP", time =>
                cpu.TransformAlong(knot, moved, keyframes, Samples.Array(Points, _ => time))
            ),
            ("dual quaternion", time => cpu.Transform(knot, moved, PoseAt(time), Representation.DualQuaternion)),
            ("hyper-dual quaternion", time =>
                cpu.Transform(knot, moved, PoseAt(time), Representation.HyperDualQuaternion)
            ),
        ];
        Film film = new(Points, Frames, [.. panes.Select(pane => new Pane(pane.Name, Record(pane.Move, moved)))]);
        return JsonSerializer.Serialize(film, StudyJson.Default.Film);
    }

    private static byte[] Record(Action<double> move, Vector3[] moved)
    {
        List<byte> bytes = [];
        for (int frame = 0; frame < Frames; frame++)
        {
            move((double)frame / Frames);
            foreach (float coordinate in MemoryMarshal.Cast<Vector3, float>(moved))
            {
                bytes.Add((byte)(sbyte)Math.Round(coordinate * 127 / Extent));
            }
        }

        return [.. bytes];
    }

    /// <summary>One full rotation about a slanted axis, while moving up and down.</summary>
    private static RigidTransform PoseAt(double time) =>
        new(Quaterniond.FromAxisAngle(new(0.3, 1, 0.2), Math.Tau * time), new(0, 0.6 * Math.Sin(Math.Tau * time), 0));

    /// <summary>A point on a tube round a trefoil knot.</summary>
    private static Vector3 Knot(int i)
    {
        double along = Math.Tau * i / Points;
        double round = 2.4 * i;
        double radius = 0.8 + 0.33 * Math.Cos(3 * along) + 0.11 * Math.Cos(round);
        return (Vector3)
            new Vector3d(
                radius * Math.Cos(2 * along),
                radius * Math.Sin(2 * along),
                0.33 * Math.Sin(3 * along) + 0.11 * Math.Sin(round)
            );
    }

    internal sealed record Film(int Points, int Frames, Pane[] Panes);

    internal sealed record Pane(string Name, byte[] Bytes);
}
