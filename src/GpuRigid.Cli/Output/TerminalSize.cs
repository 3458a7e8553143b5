using System.Runtime.InteropServices;

namespace GpuRigid.Cli;

/// <summary>The width of the terminal that standard error goes to.</summary>
internal static class TerminalSize
{
    private const int UsualColumns = 80;
    private const int StandardError = 2;

    /// <summary>Linux's TIOCGWINSZ.</summary>
    private const nuint GetWindowSize = 0x5413;

    public static int Columns()
    {
        int columns = OperatingSystem.IsLinux() ? ColumnsOnLinux() : Console.WindowWidth;
        return columns > 0 ? columns : UsualColumns;
    }

    /// <summary>.NET asks standard output for the width, and gets no answer when only that is redirected.</summary>
    private static int ColumnsOnLinux() =>
        Ioctl(StandardError, GetWindowSize, out WindowSize size) == 0 ? size.Columns : 0;

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Ioctl(int descriptor, nuint request, out WindowSize size);

    private readonly record struct WindowSize(ushort Rows, ushort Columns, ushort PixelsWide, ushort PixelsHigh);
}
