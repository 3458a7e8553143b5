using System.Text.RegularExpressions;

namespace GpuRigid.Study;

/// <summary>Counts the instructions in the listing that Mesa's AMD driver gives of a shader.</summary>
internal sealed partial class Disassembly(string listing)
{
    private readonly string[] lines = listing.Split('\n', StringSplitOptions.TrimEntries);

    /// <summary>False for another vendor's listing, and for a shader that the driver could not disassemble.</summary>
    public bool IsReadable => lines.Any(line => line.StartsWith("s_endpgm", StringComparison.Ordinal));

    /// <summary>The instructions that run once.</summary>
    public InstructionMix Straight => Mix(inLoop: false);

    /// <summary>The instructions that lie between a label and a branch back to it.</summary>
    public InstructionMix Loop => Mix(inLoop: true);

    private static Kind KindOf(string mnemonic) =>
        mnemonic switch
        {
            _ when MatrixInstruction().IsMatch(mnemonic) => Kind.Matrix,
            _ when SlowRealInstruction().IsMatch(mnemonic) => Kind.SlowReal,
            _ when RealInstruction().IsMatch(mnemonic) => Kind.Real,
            _ when MemoryInstruction().IsMatch(mnemonic) => Kind.Memory,
            ['v', '_', ..] => Kind.OtherVector,
            ['s', '_', ..] => Kind.Scalar,
            _ => Kind.NoInstruction,
        };

    [GeneratedRegex("^v_(wmma|swmmac|mfma|smfmac|dot)")]
    private static partial Regex MatrixInstruction();

    [GeneratedRegex("^v_(rcp|rsq|sqrt|sin|cos|exp|log)_f(32|64)")]
    private static partial Regex SlowRealInstruction();

    [GeneratedRegex("^v_.*_f(32|64)")]
    private static partial Regex RealInstruction();

    [GeneratedRegex("^(buffer|global|flat|scratch|ds)_")]
    private static partial Regex MemoryInstruction();

    [GeneratedRegex(@"^s_c?branch\w* (BB\d+)")]
    private static partial Regex Branch();

    private InstructionMix Mix(bool inLoop)
    {
        bool[] repeats = LinesInLoops();
        ILookup<Kind, string> kinds = lines
            .Where((_, index) => repeats[index] == inLoop)
            .ToLookup(line => KindOf(line.Split(' ')[0]));
        return new InstructionMix(
            kinds[Kind.Real].Count(),
            kinds[Kind.SlowReal].Count(),
            kinds[Kind.Matrix].Count(),
            kinds[Kind.OtherVector].Count(),
            kinds[Kind.Memory].Count(),
            kinds[Kind.Scalar].Count()
        );
    }

    private bool[] LinesInLoops()
    {
        var repeats = new bool[lines.Length];
        for (int index = 0; index < lines.Length; index++)
        {
            Match branch = Branch().Match(lines[index]);
            int target = branch.Success ? Array.IndexOf(lines, $"{branch.Groups[1].Value}:", 0, index) : -1;
            if (target >= 0)
            {
                repeats.AsSpan(target..(index + 1)).Fill(true);
            }
        }

        return repeats;
    }

    private enum Kind
    {
        NoInstruction,
        Real,
        SlowReal,
        Matrix,
        OtherVector,
        Memory,
        Scalar,
    }
}
