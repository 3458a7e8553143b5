using System.Numerics;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Sample;

/// <summary>An arm of two bones, which is skinned into the application's own vertex buffer.</summary>
internal sealed class Arm
{
    /// <summary>A position, a normal and a texture coordinate, which is left alone.</summary>
    public const int VertexBytes = 32;

    /// <summary>A strip from x = −0.8 to 0.8, with its elbow at the origin.</summary>
    public const int Vertices = 2 * 17;

    private const int MeshBytes = Vertices * VertexBytes;

    private readonly DeviceBuffer<Vector3> restPositions;
    private readonly DeviceBuffer<Vector3> restNormals;
    private readonly DeviceBuffer<Vector3> positions;
    private readonly DeviceBuffer<Vector3> normals;
    private readonly PoseTable bones = new([RigidTransform.Identity, RigidTransform.Identity]);
    private readonly SkinWeights weights;

    public Arm(Engine engine, VulkanDevice gpu)
    {
        Vector3[] arm = [.. Enumerable.Range(0, Vertices).Select(ArmVertex)];
        restPositions = gpu.Upload(arm);
        restNormals = gpu.Upload(Array.ConvertAll(arm, _ => Vector3.UnitY));
        float[] forearm = Array.ConvertAll(arm, vertex => Math.Clamp(0.5f + 2.5f * vertex.X, 0, 1));
        weights = new SkinWeights(
            [.. arm.SelectMany<Vector3, int>(_ => [0, 1])],
            [.. forearm.SelectMany<float, float>(share => [1 - share, share])],
            perPoint: 2
        );

        Mesh = engine.CreateBuffer(MeshBytes, BufferUsageFlags.VertexBufferBit | BufferUsageFlags.StorageBufferBit);
        positions = gpu.Wrap<Vector3>(Mesh, Vertices, offsetInBytes: 0, strideInBytes: VertexBytes, MeshBytes);
        normals = gpu.Wrap<Vector3>(Mesh, Vertices, offsetInBytes: 12, strideInBytes: VertexBytes, MeshBytes);
    }

    public Buffer Mesh { get; }

    /// <summary>The same code would run on a batch, or at once on any device that holds the buffers.</summary>
    public void Bend(TransformDevice calls, double radians)
    {
        RigidTransform elbow = RigidTransform.FromRotation(Quaterniond.FromAxisAngle(Vector3d.UnitZ, radians));
        bones.Update([RigidTransform.Identity, elbow]);
        calls.TransformBlendedWithNormals(
            restPositions,
            positions,
            restNormals,
            normals,
            bones,
            weights,
            Representation.DualQuaternion
        );
    }

    private static Vector3 ArmVertex(int index) => new(0.1f * (index / 2) - 0.8f, index % 2 == 0 ? -0.08f : 0.08f, 0);
}
