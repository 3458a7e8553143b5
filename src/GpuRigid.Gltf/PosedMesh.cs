using System.Numerics;
using System.Text;
using GpuRigid.IO;

namespace GpuRigid.Gltf;

/// <summary>Posed primitives, joined. It has normals only if all of them did.</summary>
internal sealed class TriangleMesh
{
    public List<Vector3> Positions { get; } = [];

    public List<Vector3> Normals { get; } = [];

    public List<(int A, int B, int C)> Triangles { get; } = [];

    private bool HasNormals => Normals.Count == Positions.Count;

    public void Add(
        Vector3[] positions,
        Vector3[]? normals,
        IEnumerable<(int A, int B, int C)> triangles,
        bool mirrored
    )
    {
        int first = Positions.Count;
        foreach ((int a, int b, int c) in triangles)
        {
            Triangles.Add(mirrored ? (first + a, first + c, first + b) : (first + a, first + b, first + c));
        }

        Positions.AddRange(positions);
        Normals.AddRange(normals ?? []);
    }

    public void WritePly(string path) => LocalFile.Write(path, WritePly);

    private static void Write(BinaryWriter writer, Vector3 vector)
    {
        writer.Write(vector.X);
        writer.Write(vector.Y);
        writer.Write(vector.Z);
    }

    private void WritePly(Stream stream)
    {
        using BinaryWriter writer = new(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(Header()));

        for (int i = 0; i < Positions.Count; i++)
        {
            Write(writer, Positions[i]);
            if (HasNormals)
            {
                Write(writer, Normals[i]);
            }
        }

        foreach ((int a, int b, int c) in Triangles)
        {
            writer.Write((byte)3);
            writer.Write(a);
            writer.Write(b);
            writer.Write(c);
        }
    }

    private string Header()
    {
        string[] names = HasNormals ? ["x", "y", "z", "nx", "ny", "nz"] : ["x", "y", "z"];
        string[] lines =
        [
            "ply",
            "format binary_little_endian 1.0",
            $"element vertex {Positions.Count}",
            .. names.Select(name => $"property float {name}"),
            $"element face {Triangles.Count}",
            "property list uchar int vertex_indices",
            "end_header",
        ];
        return string.Join('\n', lines) + '\n';
    }
}
