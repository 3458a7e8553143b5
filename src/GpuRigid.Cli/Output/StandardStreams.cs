using System.Text;

namespace GpuRigid.Cli;

/// <summary>
/// Opens standard output and error so that they can print any file's name. On Windows, .NET would write in the
/// console's code page and print ? for all other letters. So there a console gets UTF-16, and a pipe or file UTF-8.
/// </summary>
internal static class StandardStreams
{
    public static Terminal Open(CancellationToken cancellation)
    {
        Func<int>? columns = Console.IsErrorRedirected ? null : TerminalSize.Columns;
        if (!OperatingSystem.IsWindows())
        {
            return new Terminal(Console.Out, Console.Error, columns, cancellation: cancellation);
        }

        // Unlike UTF-8, this leaves the code page as it was for the programs that share the console.
        Console.OutputEncoding = Encoding.Unicode;
        TextWriter output = Console.IsOutputRedirected ? Utf8(Console.OpenStandardOutput()) : Console.Out;
        TextWriter error = Console.IsErrorRedirected ? Utf8(Console.OpenStandardError()) : Console.Error;
        return new Terminal(output, error, columns, cancellation: cancellation);
    }

    private static TextWriter Utf8(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream) { AutoFlush = true });
}
