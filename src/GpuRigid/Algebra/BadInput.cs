namespace GpuRigid;

/// <summary>
/// Makes the exceptions that refuse a value which a person may have typed, such as a zero quaternion. They have .NET's
/// usual types, and carry a mark. The tool reports an exception of the same type without that mark as a bug.
/// </summary>
internal static class BadInput
{
    private const string MarkKey = "GpuRigid.BadInput";

    public static ArgumentException Argument(string message, string? parameterName = null) =>
        Marked(new ArgumentException(message, parameterName));

    public static InvalidOperationException InvalidOperation(string message) =>
        Marked(new InvalidOperationException(message));

    public static NotSupportedException NotSupported(string message) => Marked(new NotSupportedException(message));

    public static bool IsCauseOf(Exception error) => error.Data.Contains(MarkKey);

    private static T Marked<T>(T error)
        where T : Exception
    {
        error.Data[MarkKey] = true;
        return error;
    }
}
