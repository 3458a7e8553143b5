using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>A recording that a command is working on, and which of its messages have been shown.</summary>
internal sealed class OpenRecording : IDisposable
{
    private readonly Recording recording;
    private readonly string[] parts;
    private readonly Terminal terminal;
    private int told;

    public OpenRecording(string[] parts, Terminal terminal)
    {
        this.parts = parts;
        this.terminal = terminal;
        string name = System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(parts[0]));
        terminal.Progress.Start($"opening {name}");
        recording = Recording.OpenParts(parts, terminal.Progress, terminal.Cancellation);
    }

    public string Path => recording.Path;

    /// <summary>Opens a command's inputs as the parts of one run, or gives null if they are no recordings.</summary>
    public static OpenRecording? Of(string[] inputs, Terminal terminal)
    {
        if (!inputs.Any(Recording.IsRecording))
        {
            return null;
        }

        Array.ForEach(inputs, Wildcards.ThrowIfUnmatched);
        if (Array.Find(inputs, input => !Recording.IsRecording(input)) is { } other)
        {
            throw new UsageException(
                $"Recordings and other files, such as {other}, cannot be mixed in one command. "
                    + "Make a cloud of the recording first."
            );
        }

        return new OpenRecording(inputs, terminal);
    }

    /// <summary>Whether a path is one of its parts.</summary>
    public bool Includes(string path) => parts.Any(part => Resolved(part) == Resolved(path));

    /// <summary>Asks the recording for something, and tells the user what was chosen, even if that fails.</summary>
    public T Ask<T>(Func<Recording, T> ask)
    {
        try
        {
            return ask(recording);
        }
        catch (CloudFormatException refusal)
        {
            throw new IOException(
                refusal.Message.Replace("MapOptions.PoseTopic = ", $"--trajectory {Path}#", StringComparison.Ordinal),
                refusal
            );
        }
        finally
        {
            terminal.Tell([.. recording.Messages.Skip(told)]);
            told = recording.Messages.Count;
        }
    }

    /// <inheritdoc cref="Ask{T}"/>
    public void Ask(Action<Recording> ask) =>
        Ask(recording =>
        {
            ask(recording);
            return recording;
        });

    public void Dispose() => recording.Dispose();

    private static string Resolved(string path) => System.IO.Path.TrimEndingDirectorySeparator(LocalFile.Resolve(path));
}
