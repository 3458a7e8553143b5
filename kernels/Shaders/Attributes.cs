namespace GpuRigid.Kernels;

/// <summary>Marks a buffer that a part writes. Those are a shader's last buffers.</summary>
[System.AttributeUsage(System.AttributeTargets.Parameter)]
internal sealed class WrittenAttribute : System.Attribute;

/// <summary>
/// Marks a buffer of 32-bit words of any meaning, which a shader reads through <c>Hlsl.AsInt</c> or only copies. It is
/// never widened. Its type is float so that Direct3D can bind one buffer of records as points and as times.
/// </summary>
[System.AttributeUsage(System.AttributeTargets.Parameter)]
internal sealed class WordsAttribute : System.Attribute;
