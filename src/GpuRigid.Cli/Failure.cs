namespace GpuRigid.Cli;

internal enum ExitCode
{
    Done = 0,
    BadInput = 1,
    Usage = 2,
    OutOfBound = 3,

    /// <summary>EX_SOFTWARE, the usual code for a fault in the program itself.</summary>
    Bug = 70,
    Interrupted = 130,
}

internal sealed class UsageException(string message) : Exception(message);

/// <summary>Turns an exception into an exit code and a message.</summary>
internal static class Failure
{
    private static string BugMessage =>
        $"gpurigid {Program.Version} stopped because of a bug of its own. "
        + "Please report the bug, with your command and the lines below.";

    public static ExitCode CodeFor(Exception error) =>
        error switch
        {
            UsageException => ExitCode.Usage,
            ParityException => ExitCode.OutOfBound,
            OperationCanceledException => ExitCode.Interrupted,
            IOException or UnauthorizedAccessException or DeviceException or OutOfMemoryException => ExitCode.BadInput,
            _ when BadInput.IsCauseOf(error) => ExitCode.BadInput,
            _ => ExitCode.Bug,
        };

    public static string Describe(Exception error) =>
        error switch
        {
            _ when CodeFor(error) == ExitCode.Bug => BugMessage,
            OperationCanceledException => "Interrupted. No file was left half written.",
            OutOfMemoryException => "There is too little memory for so many points.",
            FileNotFoundException { FileName: { } name } => $"{name}: there is no such file.",
            ArgumentException { ParamName: { } name } => error.Message.Split($" (Parameter '{name}')")[0],
            _ => error.Message,
        };

    /// <summary>Prints a message about an exception. For a bug, the stack trace follows.</summary>
    public static void Report(string message, Exception error, Terminal terminal)
    {
        terminal.Error(message);
        if (CodeFor(error) == ExitCode.Bug)
        {
            terminal.StackTrace(error);
        }
    }

    /// <summary>Reads a value. If the value is refused, the message starts with <paramref name="source"/>.</summary>
    public static T Blaming<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (BadInput.IsCauseOf(error))
        {
            throw BadInput.Argument($"{source}: {Describe(error)}");
        }
    }
}
