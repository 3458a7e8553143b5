using GpuRigid.Translator;

namespace GpuRigid.Tests;

public sealed class TranslatorTests
{
    private const uint OpTypeFloat = 22;

    private static readonly string Kernels = Repository.At("kernels");

    [Fact, Trait("Size", "Large")]
    public void The_committed_hlsl_is_current()
    {
        (string Path, string Text)[] expected = [.. Outputs.Translate(Kernels)];
        Assert.All(expected, file =>
            Assert.True(file.Text == File.ReadAllText(file.Path), $"{file.Path} is stale: run ./build.sh kernels")
        );
        Assert.Equal(
            expected.Length + expected.Count(file => Path.GetExtension(file.Path) == ".hlsl"),
            Directory.GetFiles(Path.Combine(Kernels, "compiled"), "*", SearchOption.AllDirectories).Length
        );
    }

    [ExhaustiveFact, Trait("Size", "Large")]
    public void The_committed_spirv_is_current()
    {
        Repository.RequireProgram("glslangValidator");
        string version = Command.Run("glslangValidator", "--version").Output;
        Assert.SkipUnless(
            version.Contains(":12.0.0", StringComparison.Ordinal),
            "The committed SPIR-V is from glslang 12.0.0, and others lay it out differently."
        );
        Assert.All(Outputs.Build(Kernels), file =>
            Assert.True(
                file.Content.AsSpan().SequenceEqual(File.ReadAllBytes(file.Path)),
                $"{file.Path} is stale: run ./build.sh kernels"
            )
        );
    }

    [Fact]
    public void The_double_kernels_hold_no_narrower_number()
    {
        string[] shaders = Directory.GetFiles(
            Path.Combine(Kernels, "compiled"),
            "*.f64*.spv",
            SearchOption.AllDirectories
        );
        Assert.All(KernelCase.All.Where(kernel => kernel.IsDouble), kernel =>
            Assert.Contains($"{kernel}.spv", shaders.Select(Path.GetFileName))
        );

        // A twin may hold no real at all.
        ILookup<bool, string> areTwins = shaders.ToLookup(path =>
            Path.GetFileName(Path.GetDirectoryName(path)) == "twins"
        );
        Assert.All(areTwins[false], path => Assert.Equal([64u], FloatWidths(File.ReadAllBytes(path))));
        Assert.All(areTwins[true], path => Assert.DoesNotContain(32u, FloatWidths(File.ReadAllBytes(path))));
    }

    [Fact]
    public void Every_buffer_that_a_call_in_place_binds_twice_is_declared_aliased()
    {
        const uint OpDecorate = 71;
        const uint Aliased = 20;
        string[] shaders = Directory.GetFiles(Path.Combine(Kernels, "compiled"), "*.hlsl", SearchOption.AllDirectories);
        Assert.NotEmpty(shaders);
        Assert.All(shaders, path =>
            Assert.Equal(
                File.ReadLines(path).Count(line => line.Contains("RWStructuredBuffer", StringComparison.Ordinal)),
                Spirv
                    .Instructions(File.ReadAllBytes(Path.ChangeExtension(path, "spv")))
                    .Count(found => found is (OpDecorate, _, [_, Aliased]))
            )
        );
    }

    /// <summary>Each line of the list is a shader, the types of its constants, and those of its buffers.</summary>
    [Fact]
    public void The_released_shaders_keep_their_bindings()
    {
        string[] released = File.ReadAllLines(Repository.At("tests/GpuRigid.Tests/Kernels/released-bindings.txt"));
        Assert.Equal(released, released.Select(line => line.Split(':')[0]).Select(Describe));

        static string Describe(string name)
        {
            string[] lines = File.ReadAllLines(Path.Combine(Kernels, "compiled", "library", $"{name}.f32.hlsl"));
            IEnumerable<string> constants = lines
                .SkipWhile(line => line != "{")
                .Skip(1)
                .TakeWhile(line => line != "};")
                .Select(line => line.Trim().Split(' ')[0]);
            IEnumerable<string> buffers = lines
                .Where(line => line.Contains("StructuredBuffer"))
                .Select(line => line.Split(' ')[1].Replace("StructuredBuffer", ""));
            return $"{name}: {string.Join(' ', constants)}; {string.Join(' ', buffers)}";
        }
    }

    [Fact]
    public void That_check_sees_the_narrowing_that_glslang_does_silently()
    {
        Repository.RequireProgram("glslangValidator");
        string hlsl = Translate("values[0] = values[1].X * values[2];", isDouble: true)
            .Replace("values[1].x", "dot(values[1], values[1])", StringComparison.Ordinal);
        Assert.Contains(32u, FloatWidths(Glslang.Compile(hlsl)));
    }

    [Fact]
    public void Literals_keep_their_digits_when_widened()
    {
        Assert.Contains(
            "0.1234567890123456L * values[1]",
            Translate("values[0] = 0.1234567890123456f * values[1];", isDouble: true)
        );
        Assert.Contains("2.0f * values[1]", Translate("values[0] = 2f * values[1];", isDouble: false));
    }

    [Theory]
    [InlineData("while (true) { }", "WhileStatement")]
    [InlineData("float x = System.MathF.Sqrt(2);", "can be called")]
    [InlineData("double x = 1;", "no type double")]
    [InlineData("float x = (float)0.5;", "0.5")]
    [InlineData("int x = ThreadIds.X % 2;", "no operator %")]
    [InlineData("Execute();", "recurse")]
    [InlineData("Other(); } void Other() { int x = ThreadIds.X;", "only in Execute")]
    [InlineData("float x;", "needs a value")]
    [InlineData("values[0] = missing;", "missing")]
    public void What_is_outside_the_dialect_is_refused_with_file_line_and_reason(string statement, string reason) =>
        Refused.With<TranslationException>(() => Translate(statement, false), "Sample.cs(7): ", reason);

    [Theory]
    [InlineData("ReadWriteBuffer<Float3> values", "stride")]
    [InlineData("ReadWriteBuffer<Float4> values, int count, float scale", "then floats, then ints")]
    public void A_layout_that_the_two_apis_would_read_differently_is_refused(string fields, string reason) =>
        Refused.With<TranslationException>(() => Translate("", false, fields), "Sample.cs(3): ", reason);

    private static uint[] FloatWidths(byte[] code) =>
        [
            .. Spirv
                .Instructions(code)
                .Where(instruction => instruction.Opcode == OpTypeFloat)
                .Select(instruction => instruction.Operands[1]),
        ];

    private static string Translate(string statement, bool isDouble, string fields = "ReadWriteBuffer<Float4> values")
    {
        string shader = $$"""
            using ComputeSharp;
            [ThreadGroupSize(64, 1, 1)]
            readonly struct Sample({{fields}}) : IComputeShader
            {
                public void Execute()
                {
                    {{statement}}
                }
            }
            """;
        IEnumerable<(string, string)> dialect = Directory
            .GetFiles(Path.Combine(Kernels, "Dialect"), "*.cs")
            .Select(path => (path, File.ReadAllText(path)));
        return ShaderSources
            .Translate([.. dialect, ("Sample.cs", shader)], new ShaderVariant(isDouble), _ => true)
            .Single()
            .Hlsl;
    }
}
