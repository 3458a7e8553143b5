using System.Text;

namespace GpuRigid.Tests;

/// <summary>Seeded damage to bytes. GPURIGID_MUTATIONS sets the rounds, for a longer run on demand.</summary>
internal static class Mutations
{
    public static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("GPURIGID_MUTATIONS") ?? "500",
        null
    );

    private static readonly string[] Words =
        "-1|0|4294967295|99999999999999999999|1e999|1e308|nan|\n| |\"|,|list |#".Split('|');

    public static byte[] Apply(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            byte[] word = Encoding.ASCII.GetBytes(Words[random.Next(Words.Length)]);
            switch (random.Next(6))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes[at] = random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF, (byte)'0', (byte)'9'], 1)[0];
                    break;
                case 2:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(1, 12)));
                    break;
                case 3:
                    bytes.InsertRange(at, word);
                    break;
                case 4:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, word.Length));
                    bytes.InsertRange(at, word);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return [.. bytes];
    }
}
