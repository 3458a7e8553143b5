using System.Reflection;
using ComputeSharp.Descriptors;

namespace ComputeSharp;

/// <summary>
/// The stand-in's list of commands. ComputeContext.cs: they run when it is disposed, which waits for them. There is no
/// way to throw them away.
/// </summary>
public struct ComputeContext : IDisposable
{
    private const int MostGroups = 65_535;

    private readonly List<Action> commands = [];
    private readonly List<ResourceUse> unfinished = [];
    private GraphicsDevice? device;

    internal ComputeContext(GraphicsDevice device) => this.device = device;

    public readonly GraphicsDevice GraphicsDevice => device ?? throw new InvalidOperationException();

    /// <summary>From one thread to 65,535 groups of them. The shader's generated code skips any spare.</summary>
    public readonly void For<T>(int x, in T shader)
        where T : struct, IComputeShader
    {
        int threadsPerGroup = typeof(T).GetCustomAttribute<ThreadGroupSizeAttribute>()!.Threads.X;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(x);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((x - 1) / threadsPerGroup + 1, MostGroups);
        GraphicsDevice.Descriptors.CheckSound();
        GraphicsDevice.CreatePipeline(typeof(T));

        IComputeShader bound = ShaderBinding.Bind(shader, GraphicsDevice);
        List<ResourceUse> earlier = unfinished;
        commands.Add(() => RunningDispatch.Run(bound, x, earlier));
    }

    /// <summary>A barrier may not be a context's first command.</summary>
    public readonly void Barrier<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged
    {
        Resource resource = ((IBoundResource)buffer).Bind(GraphicsDevice);
        if (commands.Count == 0)
        {
            throw new InvalidOperationException();
        }

        GraphicsDevice.Barriers++;
        List<ResourceUse> earlier = unfinished;
        commands.Add(() => earlier.RemoveAll(use => use.Resource == resource));
    }

    /// <summary>This may be its first command.</summary>
    public readonly void Clear<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged
    {
        Resource resource = ((IBoundResource)buffer).Bind(GraphicsDevice);
        commands.Add(() => resource.Bytes.Clear());
    }

    public void Dispose()
    {
        GraphicsDevice owner = GraphicsDevice;
        device = null;
        if (commands.Count == 0)
        {
            return;
        }

        List<Action> recorded = commands;
        owner.Submissions++;
        owner.Execute(() => recorded.ForEach(command => command()));
    }
}
