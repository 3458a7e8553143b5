using System.Globalization;
using System.Text;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The short cuts for usual numbers and rows give what the general ways give, or decline.</summary>
public sealed class PlainTextTests
{
    private const int Rounds = 200_000;
    private const string Padding = "9.9-9.9-9.9-9.9-";

    [Fact]
    public void A_plain_number_is_read_as_the_runtime_reads_it()
    {
        Random random = new(1);
        int taken = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string cell = random.GetString("01234567890123456789012345678901234567899..-e/:", random.Next(1, 19));
            byte[] text = Encoding.ASCII.GetBytes(Padding + cell);
            if (PlainDecimal.TryParse(text, new Token(Padding.Length, text.Length), (byte)'.', out double value))
            {
                Assert.Equal(
                    BitConverter.DoubleToInt64Bits(double.Parse(cell, CultureInfo.InvariantCulture)),
                    BitConverter.DoubleToInt64Bits(value)
                );
                taken++;
            }
        }

        Assert.InRange(taken, System.Runtime.Intrinsics.X86.Sse41.IsSupported ? Rounds / 4 : 0, Rounds);
    }

    [Fact]
    public void Digits_are_written_as_the_runtime_writes_them()
    {
        Random random = new(2);
        byte[] text = new byte[NumberPrinter.Longest];
        for (int round = 0; round < Rounds; round++)
        {
            long number = random.NextInt64(1, (long)Math.Pow(10, random.Next(1, 16)));
            int decimals = random.Next(16);
            double value = (round % 2 == 0 ? number : -number) / Math.Pow(10, decimals);
            int length = ShortestDecimal.PrintFixed(value, decimals, text);
            Assert.Equal(
                value.ToString($"F{decimals}", CultureInfo.InvariantCulture),
                Encoding.ASCII.GetString(text, 0, length)
            );
        }
    }

    [Theory]
    [InlineData(' ')]
    [InlineData(',')]
    [InlineData('\t')]
    public void A_plain_row_is_cut_as_any_row_is(char separator)
    {
        Random random = new(3);
        TextDialect dialect = new((byte)separator, DecimalComma: false);
        string letters = $"{new string('1', 150)}{new string(separator, 20)} \t,\"\r";
        List<Token> expected = [];
        int taken = 0;
        for (int round = 0; round < Rounds / 4; round++)
        {
            string line = random.GetString(letters, random.Next(1, 140)) + (round % 2 == 0 ? "\n" : "\r\n");
            byte[] text = Encoding.ASCII.GetBytes(line + new string('2', 64));
            dialect.Split(text, 0, line.Length, expected);
            var cells = new Token[Math.Max(1, expected.Count + random.Next(-1, 2))];
            if (PlainRow.TrySplit(text, 0, (byte)separator, cells) is >= 0 and var end)
            {
                Assert.Equal(line.Length, end);
                Assert.Equal(expected, cells);
                taken++;
            }
        }

        Assert.InRange(taken, Rounds / 200, Rounds);
    }
}
