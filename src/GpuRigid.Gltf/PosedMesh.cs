using System.Numerics;
using System.Text;
using GpuRigid.IO;

namespace GpuRigid.Gltf;

/// <summary>All meshes of a posed <see cref="GltfModel"/>, joined into one, in the scene's frame.</summary>
public sealed class PosedMesh
{
    internal PosedMesh(MeshPart[] parts, GltfAnimation? animation, string[] warnings)
    {
        List<Vector3> positions = [];
        List<(int A, int B, int C)> triangles = [];
        foreach (MeshPart part in parts)
        {
            int first = positions.Count;
            triangles.AddRange(
                part.Triangles.Select(corners => (first + corners.A, first + corners.B, first + corners.C))
            );
            positions.AddRange(part.Positions);
        }

        bool allHaveNormals = parts.All(part => part.Normals is not null);
        Positions = positions.ToArray();
        Normals = allHaveNormals ? parts.SelectMany(part => part.Normals!).ToArray() : default;
        Triangles = triangles.ToArray();
        Animation = animation;
        Warnings = warnings;
    }

    /// <summary>The position of each vertex.</summary>
    public ReadOnlyMemory<Vector3> Positions { get; }

    /// <summary>The normal of each vertex. It is empty unless every part of the model has normals.</summary>
    public ReadOnlyMemory<Vector3> Normals { get; }

    /// <summary>The three corners of each triangle, as indices into <see cref="Positions"/>.</summary>
    public ReadOnlyMemory<(int A, int B, int C)> Triangles { get; }

    /// <summary>The animation that was used. Null if the model has none, and so stands in its rest pose.</summary>
    public GltfAnimation? Animation { get; }

    /// <summary>Messages about what may not be as the caller meant, such as a time outside the animation.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private bool HasNormals => Normals.Length == Positions.Length;

    /// <summary>Writes the mesh as a binary PLY file. The file appears only once it is complete.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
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

        for (int i = 0; i < Positions.Length; i++)
        {
            Write(writer, Positions.Span[i]);
            if (HasNormals)
            {
                Write(writer, Normals.Span[i]);
            }
        }

        foreach ((int a, int b, int c) in Triangles.Span)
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
            $"element vertex {Positions.Length}",
            .. names.Select(name => $"property float {name}"),
            $"element face {Triangles.Length}",
            "property list uchar int vertex_indices",
            "end_header",
        ];
        return string.Join('\n', lines) + '\n';
    }
}
